package dev.hiveline.bench.fleet;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.cli.fleet.StrayRecords;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Inflicts faults on a site. Each ends with its victim serving again. */
final class FaultInjector {
    /** Shorter than the default, so that a freeze outlasts it without slowing the soak. */
    static final Duration LOCK = Duration.ofSeconds(4);

    static final int SLOTS = 3;

    /** Long enough for a new controller to be elected, and for it to fence a broker and move its partitions. */
    private static final Duration SEPARATION = Duration.ofSeconds(12);

    private final ThreeBrokers brokers;
    private final Site site;
    private final Random random;
    private @Nullable Producer<String, byte[]> line;
    private int strayRequests;
    private int partitions = 1;

    FaultInjector(ThreeBrokers brokers, Site site, Random random) {
        this.brokers = brokers;
        this.site = site;
        this.random = random;
    }

    /** How many unreadable records have gone to the requests topic. */
    int strayRequests() {
        return strayRequests;
    }

    /**
     * Strikes once.
     *
     * @param running the id of a run that is under way
     * @param coming the id of one that is yet to be submitted
     */
    void strike(Fault fault, String running, String coming) {
        String worker = site.workerNames().get(random.nextInt(site.workerNames().size()));
        int broker = random.nextInt(ThreeBrokers.COUNT);
        Consumer<ChildProcess> end = fault.name().startsWith("KILL")
                ? ChildProcess::kill
                : child -> child.terminate().awaitExit();
        switch (fault) {
            case KILL_WORKER, STOP_WORKER -> {
                site.endWorker(worker, end);
                site.startWorker(SLOTS);
            }
            case KILL_GATEWAY, STOP_GATEWAY -> {
                end.accept(site.gateway());
                site.startGateway();
            }
            case KILL_BROKER, STOP_BROKER -> brokers.restart(broker, end);
            case FREEZE_WORKER -> freeze(site.worker(worker));
            case FREEZE_BROKER -> freeze(brokers.process(broker));
            case ISOLATE_BROKER -> brokers.separate(broker, 2, FaultInjector::waitOutSeparation);
            case PART_TWO_BROKERS -> brokers.separate(broker, 1, FaultInjector::waitOutSeparation);
            case ADD_PARTITIONS -> addPartitions();
            case CUT_CONNECTIONS -> brokers.cutConnections(broker);
            case STRAY_RECORDS -> strew(running);
            case ABORTED_TRANSACTION -> abort(coming);
        }
    }

    private static void waitOutSeparation() {
        LockSupport.parkNanos(SEPARATION.toNanos());
    }

    private static void freeze(ChildProcess victim) {
        victim.freeze();
        LockSupport.parkNanos(LOCK.plusSeconds(1).toNanos());
        victim.thaw();
    }

    /** One more for each topic of runs, so that the later records of a run may lie apart from its earlier ones. */
    private void addPartitions() {
        partitions++;
        Topics topics = site.fleet().topics();
        try (Admin admin = Admin.create(KafkaClients.admin(site.settings()))) {
            for (String topic : List.of(
                    topics.requests(), topics.control(), topics.progress(), topics.results(), topics.deadLetters())) {
                await().atMost(ChildProcess.PATIENCE)
                        .pollDelay(Duration.ZERO)
                        .ignoreException(ExecutionException.class)
                        .until(() -> {
                            // An attempt whose answer was lost makes the next one fail, so only the count tells.
                            admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(partitions)));
                            return requireNonNull(admin.describeTopics(List.of(topic))
                                                    .allTopicNames()
                                                    .get()
                                                    .get(topic))
                                            .partitions()
                                            .size()
                                    == partitions;
                        });
            }
        }
        site.ledger().readPartitions(partitions);
    }

    private void strew(String running) {
        Topics topics = site.fleet().topics();
        for (String topic : List.of(topics.requests(), topics.control(), topics.progress(), topics.results())) {
            byte[] value = StrayRecords.ALL.get(random.nextInt(StrayRecords.ALL.size()));
            if (topic.equals(topics.requests())) {
                site.fleet().submitWithoutKey(value);
            } else {
                site.fleet().publish(topic, running, value);
            }
        }
        strayRequests++;
    }

    /** Other content under the id of a coming run, which would get the wrong schedule if this were solved. */
    private void abort(String coming) {
        await().atMost(ChildProcess.PATIENCE)
                .pollDelay(Duration.ZERO)
                .ignoreExceptionsInstanceOf(KafkaException.class)
                .until(() -> {
                    Producer<String, byte[]> producer =
                            line == null ? site.fleet().transactionalLine() : line;
                    line = null;
                    producer.beginTransaction();
                    producer.send(site.fleet().record(Runs.tiny("aborted").withId(coming)))
                            .get();
                    producer.abortTransaction();
                    line = producer;
                    return true;
                });
    }
}
