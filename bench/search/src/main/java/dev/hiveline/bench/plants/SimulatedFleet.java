package dev.hiveline.bench.plants;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Several solvers of one run, each as if it had a processor to itself. A solver's clock is its thread's processor time, and one
 * that gets ahead waits for the others. They trade their best plans as workers do, ten times a second of that time.
 */
final class SimulatedFleet {
    private static final long TICK_NANOS = 20_000_000;
    private static final int TICKS_BETWEEN_TRADES = 5;

    private final List<Member> members = new ArrayList<>();
    private final Phaser ticks;

    private final class Member {
        private final Solver solver;
        private final AtomicReference<@Nullable Improvement> unsent = new AtomicReference<>();
        private long began = -1;
        private long passed;

        Member(Batch batch, SolveOptions options) {
            solver = new Solver(batch, options, this::clock);
        }

        private long clock() {
            long now = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            began = began < 0 ? now : began;
            for (; passed < (now - began) / TICK_NANOS; passed++) {
                if (passed % TICKS_BETWEEN_TRADES == 0) {
                    send();
                }
                ticks.arriveAndAwaitAdvance();
            }
            return now;
        }

        private void send() {
            Improvement best = unsent.getAndSet(null);
            for (Member other : members) {
                if (best != null && other != this) {
                    other.solver.offer(best.sequence(), best.plan());
                }
            }
        }

        Solution run() {
            try {
                return solver.run(unsent::set);
            } finally {
                ticks.arriveAndDeregister();
            }
        }
    }

    private SimulatedFleet(Batch batch, SolveOptions options, int workers) {
        ticks = new Phaser(workers);
        for (int number = 0; number < workers; number++) {
            members.add(new Member(batch, options));
            if (number > 0) {
                members.get(number).solver.asHelper(number, Duration.ZERO);
            }
        }
    }

    /** The holder's result. */
    static Solution solve(Batch batch, SolveOptions options, int workers) {
        List<CompletableFuture<Solution>> running = new SimulatedFleet(batch, options, workers)
                .members.stream()
                        .map(member -> CompletableFuture.supplyAsync(member::run, body -> new Thread(body).start()))
                        .toList();
        running.forEach(CompletableFuture::join);
        return running.get(0).join();
    }
}
