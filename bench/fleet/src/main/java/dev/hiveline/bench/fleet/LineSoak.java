package dev.hiveline.bench.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.cli.testing.TopicLog;
import dev.hiveline.messaging.LineTopics;
import dev.hiveline.messaging.QueueMode;
import dev.hiveline.messaging.Topics;
import dev.hiveline.schemas.LineHistoryEntry;
import dev.hiveline.schemas.LinePlan;
import dev.hiveline.worker.WorkerSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Live lines through faults, on three brokers. In each round every line is sent a new order and the cancellation of its
 * oldest, so an event that is lost or applied twice shows in its count, its problems or its plan.
 */
final class LineSoak {
    private static final int LINES = 20;
    private static final int LATEST_STRIKE_MILLIS = 400;

    /** The service's share of the faults is one in this many. The rest are those of the {@link Soak}. */
    private static final int OWN_FAULT_EVERY = 10;

    private final Site site;
    private final BenchLines lines;
    private final Random random;
    private final FaultInjector injector;
    private final Map<String, Integer> struck = new TreeMap<>();
    private final Deque<String> open =
            new ArrayDeque<>(IntStream.range(0, 8).mapToObj(job -> "Job " + job).toList());

    private LineSoak(ThreeBrokers brokers, Site site, BenchLines lines, long seed) {
        this.site = site;
        this.lines = lines;
        random = new Random(seed);
        injector = new FaultInjector(brokers, site, random);
    }

    static void run(QueueMode mode, long seed, int faults) throws IOException {
        try (var brokers = new ThreeBrokers(mode)) {
            var site = new Site(
                    brokers.settings().with(Topics.LOCK, FaultInjector.LOCK).with(WorkerSettings.WARM_UP, false),
                    Product.LIGHT_JVM);
            try {
                site.startWorker(FaultInjector.SLOTS);
                site.startLineService();
                site.startLineService();
                site.startGateway();
                try (var lines = new BenchLines(site, LINES, "\"algorithm\": \"neh\"")) {
                    var soak = new LineSoak(brokers, site, lines, seed);
                    double seconds = Report.seconds(() -> soak.run(faults));
                    Report.line(
                            "line_soak",
                            "%s group, seed %d: %d lines through %d faults in %.0f s: %s",
                            mode,
                            seed,
                            LINES,
                            faults,
                            seconds,
                            soak.struck);
                    soak.judge();
                }
            } finally {
                site.close();
            }
        }
    }

    private void run(int faults) {
        Iterator<Fault> others = Fault.draw(faults, random).iterator();
        for (int round = 0; round < faults; round++) {
            String order = "\"type\": \"order\", \"jobs\": [" + BenchLines.job("Order " + round, round) + "]";
            String cancel = "\"type\": \"cancel\", \"job\": \"" + open.remove() + "\"";
            open.add("Order " + round);
            var bodies = new LinkedHashMap<String, String>();
            IntStream.range(0, LINES)
                    .mapToObj(BenchLines::name)
                    .forEach(line ->
                            bodies.put(line, "[" + lines.event(line, order) + "," + lines.event(line, cancel) + "]"));
            String repeated = BenchLines.name(random.nextInt(LINES));
            CompletableFuture<Void> client = CompletableFuture.runAsync(() -> {
                bodies.forEach(this::sendUntilAccepted);
                sendUntilAccepted(repeated, requireNonNull(bodies.get(repeated)));
            });
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(random.nextInt(LATEST_STRIKE_MILLIS)));
            String fault = round % OWN_FAULT_EVERY == 1 ? strikeService() : strike(others.next(), round);
            struck.merge(fault, 1, Integer::sum);
            client.join();
            lines.awaitAll(false);
            System.err.printf("%tT fault %d: %s%n", System.currentTimeMillis(), round + 1, fault);
        }
    }

    private String strike(Fault fault, int round) {
        injector.strike(fault, "stray-" + round, "aborted-" + round);
        return fault.name();
    }

    private String strikeService() {
        ChildProcess victim = site.lineServices().get(random.nextInt(2));
        int kind = random.nextInt(10);
        if (kind < 2) {
            victim.freeze();
            LockSupport.parkNanos(Duration.ofSeconds(8).toNanos());
            victim.thaw();
            return "FREEZE_LINES";
        }
        site.endLineService(victim, kind < 4 ? child -> child.terminate().awaitExit() : ChildProcess::kill);
        site.startLineService();
        return kind < 4 ? "STOP_LINES" : "KILL_LINES";
    }

    private void sendUntilAccepted(String line, String events) {
        await().atMost(ChildProcess.PATIENCE)
                .pollDelay(Duration.ofMillis(10))
                .ignoreException(UncheckedIOException.class)
                .untilAsserted(() -> site.api().call("/v1/lines/" + line + "/events", events.getBytes(UTF_8)));
    }

    private void judge() {
        lines.verify();
        LineTopics topics = LineTopics.of(site.settings());
        try (var plans = new TopicLog<>(site.settings(), topics.plans(), LinePlan.class);
                var history = new TopicLog<>(site.settings(), topics.history(), LineHistoryEntry.class)) {
            var last = new HashMap<String, LinePlan>();
            for (TopicLog.Entry<LinePlan> entry : plans.all()) {
                LinePlan before = last.put(entry.key(), entry.message());
                assertThat(entry.message().getVersion())
                        .as(entry.key())
                        .isEqualTo(before == null ? 1 : before.getVersion() + 1);
            }
            assertThat(last.values())
                    .hasSize(LINES)
                    .allSatisfy(plan -> assertThat(plan.getResult().getSequence())
                            .map(Object::toString)
                            .containsExactlyInAnyOrderElementsOf(open));
            List<String> taken = history.all().stream()
                    .filter(entry -> entry.message().getType() != null)
                    .map(entry -> LineTopics.lineOfHistoryKey(entry.key()) + " "
                            + entry.message().getEvent())
                    .toList();
            assertThat(taken).doesNotHaveDuplicates().hasSize((int) (LINES * lines.sent(BenchLines.name(0))));
            site.ledger().catchUp();
            assertThat(site.ledger().deadLetters())
                    .as("dead letters with a key")
                    .noneMatch(letter -> letter.getKey() != null);
            Report.line(
                    "line_soak",
                    "each of %,d events was taken once; each of %,d plans has the next version; no request was refused",
                    taken.size(),
                    plans.all().size());
        }
    }
}
