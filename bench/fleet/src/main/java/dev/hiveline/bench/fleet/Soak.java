package dev.hiveline.bench.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.fleet.Guarantee;
import dev.hiveline.cli.fleet.Ledger;
import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.messaging.Topics;
import dev.hiveline.worker.WorkerSettings;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Runs through faults. Each round starts to submit a share of the runs over HTTP and strikes while they are under way.
 * The seed fixes the runs and the faults; the machine decides what each fault hits.
 */
final class Soak {
    private static final int LATEST_STRIKE_MILLIS = 1_200;
    private static final int BREACHES_SHOWN = 5;

    private final Rig rig;
    private final Site site;
    private final long seed;
    private final Random random;
    private final Map<Fault, Integer> struck = new EnumMap<>(Fault.class);

    Soak(Rig rig, long seed) {
        this.rig = rig;
        this.seed = seed;
        random = new Random(seed);
        // Most of a soak is spent restarting, so its JVMs are set up to start quickly.
        site = rig.empty(
                settings -> settings.with(Topics.LOCK, Fault.LOCK.toSeconds()).with(WorkerSettings.WARM_UP, false),
                Product.LIGHT_JVM);
    }

    void run(int runs, int faults) {
        site.startGateway();
        site.startWorker(Fault.SLOTS);
        site.startWorker(Fault.SLOTS);
        double seconds = Report.seconds(() -> {
            for (int round = 0; round < faults; round++) {
                round(
                        round,
                        IntStream.range(runs * round / faults, runs * (round + 1) / faults)
                                .mapToObj(this::request)
                                .toList());
            }
            site.ledger().readUntil(() -> site.ledger().finished() == runs, ChildProcess.PATIENCE);
        });
        Report.line("soak", "seed %d: %,d runs through %d faults in %.0f s: %s", seed, runs, faults, seconds, struck);
        judge();
    }

    private void round(int number, List<RunRequest> requests) {
        Fault fault = Fault.draw(random);
        CompletableFuture<Void> client = CompletableFuture.runAsync(() -> requests.forEach(this::submitUntilAccepted));
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(random.nextInt(LATEST_STRIKE_MILLIS)));
        fault.strike(
                rig,
                site,
                site.workerNames().get(random.nextInt(site.workerNames().size())));
        struck.merge(fault, 1, Integer::sum);
        client.join();
        site.ledger().catchUp();
        System.err.printf(
                "fault %d: %s; %d runs have a result%n",
                number + 1, fault, site.ledger().finished());
    }

    private RunRequest request(int number) {
        String id = "soak-" + number;
        int kind = random.nextInt(20);
        return kind < 10 ? Runs.tiny(id) : Runs.timed(id, kind < 19 ? 0.1 + 0.05 * random.nextInt(10) : 4);
    }

    private void submitUntilAccepted(RunRequest request) {
        await().atMost(ChildProcess.PATIENCE)
                .pollDelay(Duration.ofMillis(20))
                .ignoreException(UncheckedIOException.class)
                .untilAsserted(() -> site.api().submit(request));
    }

    private void explain(String breach) {
        System.err.println(breach);
        Ledger.Entry run = site.ledger().run(breach.substring(breach.indexOf(' ') + 1));
        if (run != null) {
            run.claims().forEach(System.err::println);
            run.progress().forEach(System.err::println);
            run.results()
                    .forEach(sent -> System.err.println(sent.at() + " "
                            + sent.message().getStatus() + " " + sent.message().getObjectiveValue()));
        }
    }

    private void judge() {
        Ledger ledger = site.ledger();
        ledger.catchUp();
        Report.line(
                "soak",
                "runs delivered more than once: %d; searched by more than one worker: %d",
                ledger.runs().stream().filter(run -> run.claims().size() > 1).count(),
                ledger.runs().stream().filter(run -> run.workers().size() > 1).count());
        Guarantee.all()
                .forEach(guarantee -> Report.line(
                        "soak",
                        "%s: broken by %d",
                        guarantee,
                        guarantee.breaches(ledger).size()));
        Guarantee.underAnyFault().stream()
                .flatMap(guarantee -> guarantee.breaches(ledger).stream())
                .limit(BREACHES_SHOWN)
                .forEach(this::explain);
        site.fleet().verify(Guarantee.underAnyFault());
        site.api().awaitUnfinished(0);
        for (Ledger.Entry run : ledger.runs()) {
            JsonNode shown = site.api().get("/v1/runs/" + run.id());
            assertThat(shown.path("objectiveValue").asDouble())
                    .as("the gateway's value of " + run.id())
                    .isEqualTo(run.results().get(0).message().getObjectiveValue());
        }
        Report.line(
                "soak",
                "the gateway shows the first result of all %,d runs",
                ledger.runs().size());
    }
}
