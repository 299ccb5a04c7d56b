package dev.hiveline.bench.fleet;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hiveline.cli.fleet.Guarantee;
import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.QueueMode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartitionInfo;

/**
 * The leader of the requests topic is cut off from the other brokers while runs come in.
 * Clients still reach it, and it still believes that it leads, so it answers them from a log that has fallen behind.
 */
final class DeposedLeader {
    /** Longer than the 30 s after which a producer gives up on a broker. */
    private static final Duration CUT = Duration.ofSeconds(45);

    private static final Duration BETWEEN_RUNS = Duration.ofMillis(500);

    private final Site site;
    private int runs;

    private DeposedLeader(Site site) {
        this.site = site;
    }

    static void run(QueueMode mode, int cuts) throws IOException {
        assertThat(BrokerNetwork.AVAILABLE).as("a network namespace of our own").isTrue();
        try (var brokers = new ThreeBrokers(mode)) {
            var site = new Site(brokers.settings(), Product.LIGHT_JVM);
            try {
                site.startGateway();
                site.startWorker(FaultInjector.SLOTS);
                var trial = new DeposedLeader(site);
                for (int cut = 0; cut < cuts; cut++) {
                    trial.submit();
                    site.ledger().awaitAllResults();
                    brokers.separate(trial.awaitLeader(), 2, trial::submitThroughCut);
                    trial.submit();
                }
                site.fleet().verify(Guarantee.underAnyFault());
                Report.line("deposed", "%s group: none of %d runs is lost or wrong", mode, trial.runs);
            } finally {
                site.close();
            }
        }
    }

    /** The gateway may refuse runs for as long as the cut lasts. It must stay alive, and take them afterwards. */
    private void submitThroughCut() {
        long began = System.nanoTime();
        int before = runs;
        int refusals = 0;
        while (System.nanoTime() - began < CUT.toNanos()) {
            try {
                site.api().submit(Runs.tiny("run-" + runs));
                runs++;
            } catch (UncheckedIOException e) {
                refusals++;
            }
            LockSupport.parkNanos(BETWEEN_RUNS.toNanos());
        }
        assertThat(site.api().get("/health/liveness").path("status").asText()).isEqualTo("UP");
        site.ledger().readUntil(() -> site.ledger().finished() == runs, BETWEEN_RUNS.multipliedBy(4));
        Report.line(
                "deposed",
                "during a cut of %d s, %d tries failed, %d runs were accepted and %d had a result",
                CUT.toSeconds(),
                refusals,
                runs - before,
                site.ledger().finished() - before);
    }

    private void submit() {
        String id = "run-" + runs++;
        await().atMost(ChildProcess.PATIENCE)
                .pollDelay(Duration.ZERO)
                .failFast(
                        "The gateway asks to be restarted",
                        () -> site.gateway().stderr().contains("restarted"))
                .ignoreException(UncheckedIOException.class)
                .untilAsserted(() -> site.api().submit(Runs.tiny(id)));
    }

    /** The index of the leader, once all brokers are in step with it. */
    private int awaitLeader() {
        String topic = site.fleet().topics().requests();
        try (Admin admin = Admin.create(KafkaClients.admin(site.settings()))) {
            TopicPartitionInfo partition = await().atMost(ChildProcess.PATIENCE)
                    .until(
                            () -> requireNonNull(admin.describeTopics(List.of(topic))
                                            .allTopicNames()
                                            .get()
                                            .get(topic))
                                    .partitions()
                                    .get(0),
                            found -> found.isr().size() == ThreeBrokers.COUNT);
            return partition.leader().id() - 1;
        }
    }
}
