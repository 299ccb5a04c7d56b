package dev.hiveline.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.QueueMode;
import dev.hiveline.messaging.mapping.ControlMapping;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.schemas.Action;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.Control;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.common.TopicPartition;

/** Takes the first record from the queue and never settles it, without the cost of starting a JVM. */
final class DyingWorker {
    private static final Map<Fleet, Long> LAST_TAKES = new WeakHashMap<>();

    private DyingWorker() {}

    /** Never hears of the delivery, as when the broker's answer is lost. */
    static void unaware(Fleet fleet, String id) {
        take(fleet, id);
    }

    /** Dies as soon as it has claimed the run. */
    static void afterClaiming(Fleet fleet, String id) {
        take(fleet, id);
        fleet.publish(fleet.topics().control(), id, ControlMapping.claim(id, new Claim("dying", 0, 0L, 0L, -1L)));
    }

    /** Dies between publishing the result and settling the record. */
    static void afterPublishing(Fleet fleet, RunRequest request) {
        String id = request.id();
        afterClaiming(fleet, id);
        fleet.publish(
                fleet.topics().results(),
                id,
                ResultMapping.toAvro(RunResult.of(id, Solver.solve(request.batch()), List.of())));
    }

    private static void take(Fleet fleet, String id) {
        if (fleet.mode() == QueueMode.SHARE) {
            try (var consumer = new KafkaShareConsumer<String, byte[]>(KafkaClients.shareConsumer(fleet.settings()))) {
                consumer.subscribe(List.of(fleet.topics().requests()));
                assertThat(consumer.poll(ChildProcess.PATIENCE)).hasSize(1);
            }
            return;
        }
        var control = new TopicPartition(fleet.topics().control(), 0);
        try (var consumer = new KafkaConsumer<String, byte[]>(KafkaClients.consumer(fleet.settings()))) {
            long lastTake = LAST_TAKES.getOrDefault(fleet, -1L);
            LAST_TAKES.put(fleet, consumer.endOffsets(List.of(control)).get(control));
            fleet.publish(control.topic(), id, new Control(id, Action.TAKE, new Claim("dying", 0, 0L, 0L, lastTake)));
        }
    }
}
