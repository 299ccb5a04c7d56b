package dev.hiveline.cli.fleet;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.ControlMapping;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.Control;
import dev.hiveline.schemas.Result;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Takes the next record from the share group and never acknowledges it, without the cost of starting a JVM. */
final class DyingWorker {
    private DyingWorker() {}

    /** Dies before doing anything with the record. */
    static void atOnce(Settings settings) {
        take(settings);
    }

    /** Dies between publishing the result and acknowledging the record. */
    static void afterPublishing(Settings settings, RunRequest request) {
        long offset = take(settings).offset();
        Topics topics = Topics.of(settings);
        String id = request.id();
        Control claim = ControlMapping.claim(id, new Claim("dying", 0, offset, offset, -1L));
        Result result = ResultMapping.toAvro(RunResult.of(id, Solver.solve(request.batch()), List.of()));
        try (var producer = new KafkaProducer<String, byte[]>(KafkaClients.producer(settings));
                MessageCodec codec = MessageCodec.open(settings)) {
            producer.send(new ProducerRecord<>(topics.control(), id, codec.encode(topics.control(), claim)));
            producer.send(new ProducerRecord<>(topics.results(), id, codec.encode(topics.results(), result)));
        }
    }

    private static ConsumerRecord<String, byte[]> take(Settings settings) {
        try (ShareConsumer<String, byte[]> consumer = new KafkaShareConsumer<>(KafkaClients.shareConsumer(settings))) {
            consumer.subscribe(List.of(Topics.of(settings).requests()));
            return consumer.poll(ChildProcess.PATIENCE).iterator().next();
        }
    }
}
