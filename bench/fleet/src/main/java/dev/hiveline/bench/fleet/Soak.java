package dev.hiveline.bench.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hiveline.cli.fleet.Guarantee;
import dev.hiveline.cli.fleet.Ledger;
import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.messaging.QueueMode;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.ProgressMapping;
import dev.hiveline.worker.WorkerSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs through faults, on three brokers. Each round starts to submit a share of the runs over HTTP and strikes while
 * they are under way. The seed fixes the runs and the faults; the machine decides what each fault hits.
 */
final class Soak {
    private static final int LATEST_STRIKE_MILLIS = 400;
    private static final int BREACHES_SHOWN = 5;

    /** A fault is to hit work in flight, not a queue that has stalled, so a round waits until no more are unfinished. */
    private static final int MOST_UNFINISHED = 60;

    /** Stray requests are among the faults, and become dead letters. */
    private static final Set<Guarantee> PROMISED = Guarantee.underAnyFault().stream()
            .filter(guarantee -> guarantee != Guarantee.NO_DEAD_LETTERS)
            .collect(Collectors.toCollection(() -> EnumSet.noneOf(Guarantee.class)));

    private final Site site;
    private final Random random;
    private final FaultInjector injector;
    private final Map<Fault, Integer> struck = new EnumMap<>(Fault.class);

    private Soak(ThreeBrokers brokers, Site site, long seed) {
        this.site = site;
        random = new Random(seed);
        injector = new FaultInjector(brokers, site, random);
    }

    static void run(QueueMode mode, long seed, int runs, int faults) throws IOException {
        try (var brokers = new ThreeBrokers(mode)) {
            // Much of a soak is spent restarting, so its JVMs are set up to start quickly.
            var site = new Site(
                    brokers.settings().with(Topics.LOCK, FaultInjector.LOCK).with(WorkerSettings.WARM_UP, false),
                    Product.LIGHT_JVM);
            try {
                assertThat(site.fleet().mode()).isEqualTo(mode);
                var soak = new Soak(brokers, site, seed);
                double seconds = Report.seconds(() -> soak.run(runs, faults));
                Report.line(
                        "soak",
                        "%s group, seed %d: %,d runs through %d faults in %.0f s: %s",
                        mode,
                        seed,
                        runs,
                        faults,
                        seconds,
                        soak.struck);
                soak.judge();
            } finally {
                site.close();
            }
        }
    }

    private void run(int runs, int faults) {
        site.startGateway();
        site.startWorker(FaultInjector.SLOTS);
        site.startWorker(FaultInjector.SLOTS);
        List<Fault> plan = Fault.draw(faults, random);
        for (int round = 0; round < faults; round++) {
            int from = runs * round / faults;
            int to = runs * (round + 1) / faults;
            List<RunRequest> requests =
                    IntStream.range(from, to).mapToObj(this::request).toList();
            CompletableFuture<Void> client =
                    CompletableFuture.runAsync(() -> requests.forEach(this::submitUntilAccepted));
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(random.nextInt(LATEST_STRIKE_MILLIS)));
            injector.strike(plan.get(round), id(from), id(to));
            struck.merge(plan.get(round), 1, Integer::sum);
            client.join();
            site.ledger().readUntil(() -> to - site.ledger().finished() <= MOST_UNFINISHED, ChildProcess.PATIENCE);
            System.err.printf(
                    "%tT fault %d: %s; at least %d runs have a result%n",
                    System.currentTimeMillis(),
                    round + 1,
                    plan.get(round),
                    site.ledger().finished());
        }
        site.ledger().readUntil(() -> site.ledger().finished() == runs, ChildProcess.PATIENCE);
    }

    private static String id(int number) {
        return "soak-" + number;
    }

    private RunRequest request(int number) {
        String id = id(number);
        int kind = random.nextInt(100);
        double seconds = kind < 98 ? 0.05 + 0.02 * random.nextInt(10) : 3;
        RunRequest run =
                kind < 60 ? Runs.tiny(id) : random.nextInt(3) == 0 ? Runs.plant(id, seconds) : Runs.timed(id, seconds);
        if (kind >= 60 && number % 8 == 0) {
            run = run.withWorkers(3).withOptions(run.options().withTimeLimitSeconds(seconds + 1));
        }
        return random.nextInt(50) == 0 ? Runs.urgent(run) : run;
    }

    private void submitUntilAccepted(RunRequest request) {
        await().atMost(ChildProcess.PATIENCE)
                .pollDelay(Duration.ofMillis(10))
                .ignoreException(UncheckedIOException.class)
                .untilAsserted(() -> site.api().submit(request));
    }

    private void explain(String breach) {
        System.err.println(breach);
        Ledger.Entry run = site.ledger().run(breach.substring(breach.indexOf(' ') + 1));
        if (run != null) {
            run.claims().forEach(System.err::println);
            run.progress()
                    .forEach(sent -> System.err.println(sent.at() + " "
                            + sent.message().getWorker() + " " + ProgressMapping.score(sent.message())));
            run.results()
                    .forEach(sent -> System.err.println(sent.at() + " "
                            + sent.message().getStatus() + " " + sent.message().getObjectiveValue() + " "
                            + sent.message().getError()));
        }
    }

    private void judge() {
        Ledger ledger = site.ledger();
        ledger.catchUp();
        Report.line(
                "soak",
                "runs claimed more than once: %d; searched by more than one worker: %d; dead letters: %d, for %d stray requests",
                ledger.runs().stream().filter(run -> run.claims().size() > 1).count(),
                ledger.runs().stream().filter(run -> run.workers().size() > 1).count(),
                ledger.deadLetters().size(),
                injector.strayRequests());
        Report.line(
                "soak",
                "runs that asked for helpers: %d; that had any: %d",
                ledger.runs().stream()
                        .filter(run -> run.request().workers() > 1)
                        .count(),
                ledger.runs().stream()
                        .filter(run -> run.progress().stream()
                                .anyMatch(sent -> sent.message().getSearching() != null))
                        .count());
        Guarantee.allBut(Guarantee.NO_DEAD_LETTERS)
                .forEach(guarantee -> Report.line(
                        "soak",
                        "%s: broken by %d",
                        guarantee,
                        guarantee.breaches(ledger).size()));
        PROMISED.stream()
                .flatMap(guarantee -> guarantee.breaches(ledger).stream())
                .limit(BREACHES_SHOWN)
                .forEach(this::explain);
        site.fleet().verify(PROMISED);
        assertThat(ledger.deadLetters()).as("dead letters with a key").noneMatch(letter -> letter.getKey() != null);
        assertThat(ledger.deadLetters().stream()
                        .map(letter -> letter.getPartition() + "@" + letter.getOffset())
                        .distinct())
                .as("dead letters; a record that is moved in the queue may get one for each place")
                .hasSizeGreaterThanOrEqualTo(injector.strayRequests());

        site.api().awaitUnfinished(0);
        for (Ledger.Entry run : ledger.runs()) {
            assertThat(site.api()
                            .get("/v1/runs/" + run.id())
                            .path("objectiveValue")
                            .asDouble())
                    .as("the gateway's value of " + run.id())
                    .isEqualTo(run.results().get(0).message().getObjectiveValue());
        }
        Report.line(
                "soak",
                "the backlog is 0, and the gateway shows the first result of all %,d runs",
                ledger.runs().size());
    }
}
