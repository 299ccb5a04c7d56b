package dev.hiveline.bench.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.fleet.Guarantee;
import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.cli.testing.ChildProcess;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** A burst of runs meets a fleet without workers, which an {@link Autoscaler} grows and empties again in real time. */
final class Burst {
    private static final double SECONDS_PER_RUN = 0.5;
    private static final Duration PATIENCE = Duration.ofMinutes(20);

    private final Site site;
    private final ScalingRule rule;
    private final int room;
    private final Autoscaler autoscaler;
    private final long began = System.currentTimeMillis();
    private long second;
    private int replicas;

    private Burst(Site site, ScalingRule rule, int room) {
        this.site = site;
        this.rule = rule;
        this.room = room;
        autoscaler = new Autoscaler(rule, this::scrape);
    }

    /** Workers beyond {@code room} are not started, like pods for which a cluster has no node. */
    static void measure(Site site, int runs, int room) throws IOException {
        site.startGateway();
        new Burst(site, ScalingRule.read(), room).measure(runs);
    }

    private void measure(int runs) {
        // The burst just misses a scrape, which is the worst case.
        tick();
        site.api()
                .submit(IntStream.range(0, runs)
                        .mapToObj(run -> Runs.timed("burst-" + run, SECONDS_PER_RUN))
                        .toList());
        Report.line("autoscaling", "%d runs of %.1f s were accepted after %.1f s", runs, SECONDS_PER_RUN, elapsed());
        tickUntil(() -> site.ledger().finished() == runs);
        Report.line("autoscaling", "all have a result after %.0f s", elapsed());
        tickUntil(() -> replicas == 0);
        site.fleet().verify(Guarantee.all());
        List<Double> waits = site.ledger().runs().stream()
                .map(run -> (double) (run.progress().get(0).at() - began))
                .sorted()
                .toList();
        Report.line(
                "autoscaling",
                "none lost, wrong or solved twice; from the burst's start to a run's first progress: least %.1f ms, %s",
                waits.get(0),
                Report.spread(waits));

        site.api().submit(Runs.tiny("latecomer"));
        double woken = Report.seconds(() -> tickUntil(() -> site.ledger().finished() > runs));
        site.fleet().verify(Guarantee.all());
        Report.line("autoscaling", "one more run woke the fleet again, and had its result after %.0f s", woken);
    }

    private void tickUntil(BooleanSupplier condition) {
        long last = second + PATIENCE.toSeconds();
        while (!condition.getAsBoolean()) {
            assertThat(second).as("the seconds waited").isLessThan(last);
            LockSupport.parkUntil(began + 1_000 * second);
            tick();
            site.ledger().catchUp();
        }
    }

    private void tick() {
        int wanted = autoscaler.replicasAt(second++);
        int running = Math.min(wanted, room);
        if (wanted != replicas) {
            Report.line("autoscaling", "after %.0f s: %d workers wanted, %d run", elapsed(), wanted, running);
            replicas = wanted;
        }
        for (String name : site.workerNames()) {
            if (!site.worker(name).isAlive()) {
                Report.line(
                        "autoscaling",
                        "%s has exited and is replaced: %s",
                        name,
                        site.worker(name).stderr());
                site.endWorker(name, ChildProcess::close);
            }
        }
        while (site.workerNames().size() < running) {
            site.launchWorker(rule.slots());
        }
        List<String> surplus =
                site.workerNames().subList(running, site.workerNames().size());
        surplus.forEach(name -> site.worker(name).terminate());
        surplus.forEach(name -> site.endWorker(name, worker -> worker.awaitExit(rule.grace())));
    }

    private double scrape() {
        return site.api()
                .call("/metrics", null)
                .lines()
                .filter(line -> line.startsWith(rule.metric() + " "))
                .mapToDouble(
                        line -> Double.parseDouble(line.substring(rule.metric().length())))
                .findFirst()
                .orElseThrow();
    }

    private double elapsed() {
        return (System.currentTimeMillis() - began) / 1e3;
    }
}
