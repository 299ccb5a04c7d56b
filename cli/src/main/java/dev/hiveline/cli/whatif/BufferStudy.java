package dev.hiveline.cli.whatif;

import dev.hiveline.cli.run.Runner;
import dev.hiveline.cli.run.Runs;
import dev.hiveline.cli.run.Watcher;
import dev.hiveline.cli.whatif.Ranking.Buffer;
import dev.hiveline.cli.whatif.Ranking.Outcome;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Solves a line as it is, then with each blocking transition relaxed to {@code Wb} in turn.
 *
 * <p>The relaxed searches start from the first one's order, so they have had twice its time. To keep that from
 * counting as a buffer's saving, the line as it is gets a second search too, and the best of all orders found.
 */
public final class BufferStudy {
    private final Runner runner;
    private final int atOnce;
    private final CompletableFuture<Void> interrupt;
    private final Consumer<String> status;
    private volatile boolean stopped;

    /** A study that has up to {@code atOnce} runs under way. It completes {@code interrupt} itself if one fails. */
    public BufferStudy(Runner runner, int atOnce, CompletableFuture<Void> interrupt, Consumer<String> status) {
        this.runner = runner;
        this.atOnce = atOnce;
        this.interrupt = interrupt;
        this.status = status;
    }

    public Ranking rank(RunRequest request) {
        Batch line = request.batch();
        List<Integer> blocking = IntStream.range(0, line.blocking().size())
                .filter(transition -> line.blocking().get(transition) != Rule.WB)
                .boxed()
                .toList();
        status.accept("solving the line as it is");
        Outcome first = solve(request, line);
        Batch warm = line.toBuilder().initialSequence(first.sequence()).build();

        var lines = new ArrayList<Batch>();
        blocking.forEach(transition -> lines.add(relax(warm, transition)));
        if (!blocking.isEmpty() && !first.isOptimal()) {
            lines.add(warm);
        }
        List<Outcome> found = solveAll(request, lines);

        Outcome asItIs = first;
        for (Outcome other : found) {
            asItIs = improve(asItIs, line, other.sequence());
            // What bounds a line with more room bounds this one too.
            asItIs = new Outcome(asItIs.sequence(), asItIs.value(), Math.max(asItIs.lowerBound(), other.lowerBound()));
        }
        var buffers = new ArrayList<Buffer>();
        for (int transition : blocking) {
            int i = buffers.size();
            buffers.add(new Buffer(
                    line.machines().get(transition),
                    line.machines().get(transition + 1),
                    line.blocking().get(transition),
                    improve(found.get(i), lines.get(i), asItIs.sequence())));
        }
        buffers.sort(Comparator.comparingDouble(buffer -> buffer.outcome().value()));
        return new Ranking(line.objective(), asItIs, List.copyOf(buffers), stopped, request.warnings());
    }

    private static Batch relax(Batch line, int transition) {
        var rules = new ArrayList<>(line.blocking());
        rules.set(transition, Rule.WB);
        return line.toBuilder().blocking(rules).build();
    }

    private static Outcome improve(Outcome known, Batch line, List<String> order) {
        double value = Schedule.of(line, order).objectiveValue();
        return value < known.value() ? new Outcome(order, value, known.lowerBound()) : known;
    }

    private List<Outcome> solveAll(RunRequest request, List<Batch> lines) {
        ExecutorService pool = Executors.newFixedThreadPool(atOnce);
        var done = new AtomicInteger();
        var failure = new CompletableFuture<Throwable>();
        status.accept("trying buffers: 0 of " + lines.size() + " runs done");
        List<CompletableFuture<Outcome>> runs = lines.stream()
                .map(line -> CompletableFuture.supplyAsync(() -> solveUnlessInterrupted(request, line), pool)
                        .whenComplete((outcome, fault) -> {
                            if (fault != null) {
                                failure.complete(Objects.requireNonNullElse(fault.getCause(), fault));
                                interrupt.complete(null);
                            }
                            synchronized (done) {
                                status.accept("trying buffers: %d of %d runs done"
                                        .formatted(done.incrementAndGet(), lines.size()));
                            }
                        }))
                .toList();
        try {
            CompletableFuture.allOf(runs.toArray(CompletableFuture<?>[]::new)).join();
            return runs.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException any) {
            if (failure.join() instanceof Error error) {
                throw error;
            }
            throw failure.join() instanceof RuntimeException first ? first : any;
        } finally {
            pool.shutdown();
        }
    }

    private Outcome solveUnlessInterrupted(RunRequest request, Batch line) {
        if (!interrupt.isDone()) {
            return solve(request, line);
        }
        stopped = true;
        return unsearched(line);
    }

    private Outcome solve(RunRequest request, Batch line) {
        RunResult result = runner.run(new RunRequest(null, line, request.options(), List.of()), Watcher.NONE);
        Runs.throwIfFailed(result);
        if (result.status() == RunStatus.STOPPED) {
            stopped = true;
        }
        Schedule schedule = result.schedule();
        return schedule == null
                ? unsearched(line)
                : new Outcome(schedule.sequence(), schedule.objectiveValue(), result.lowerBound());
    }

    private static Outcome unsearched(Batch line) {
        List<String> order = line.complete(line.initialSequence());
        return new Outcome(order, Schedule.of(line, order).objectiveValue(), 0);
    }
}
