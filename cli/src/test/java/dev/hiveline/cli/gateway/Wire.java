package dev.hiveline.cli.gateway;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.schemas.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** Writes straight to the topics, as production lines and workers do, so that a test decides what comes when. */
final class Wire implements AutoCloseable {
    final Topics topics;

    private final Settings settings;
    private final MessageCodec codec;
    private final KafkaProducer<String, byte[]> producer;

    Wire(Settings settings) {
        this.settings = settings;
        topics = Topics.of(settings);
        codec = MessageCodec.open(settings);
        producer = new KafkaProducer<>(KafkaClients.producer(settings));
    }

    void request(String id) {
        var request = new RunRequest(id, Batches.MODEL, SolveOptions.defaults(), List.of());
        send(topics.requests(), id, RequestMapping.toAvro(request));
    }

    void progress(String id, List<String> order) {
        send(topics.progress(), id, report(id, Batches.MODEL, order));
    }

    void result(String id, List<String> order) {
        var result =
                new RunResult(id, RunStatus.COMPLETED, Schedule.of(Batches.MODEL, order), 10, null, null, List.of());
        send(topics.results(), id, ResultMapping.toAvro(result));
    }

    static Progress report(String id, Batch batch, List<String> order) {
        var progress = new Progress();
        progress.setId(id);
        progress.setSequence(List.copyOf(order));
        progress.setObjectiveValue(Schedule.of(batch, order).objectiveValue());
        progress.setLowerBound(10);
        progress.setElapsedSeconds(1);
        progress.setWorker("test");
        return progress;
    }

    byte[] encode(String topic, SpecificRecord message) {
        return codec.encode(topic, message);
    }

    void send(String topic, String key, SpecificRecord message) {
        sendBytes(topic, key, encode(topic, message));
    }

    void sendBytes(String topic, String key, byte[] value) {
        try {
            producer.send(new ProducerRecord<>(topic, key, value)).get();
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The keys of all records on a topic. */
    List<String> keys(String topic) {
        var partition = new TopicPartition(topic, 0);
        var consumer = new KafkaConsumer<String, byte[]>(KafkaClients.consumer(settings));
        try {
            consumer.assign(List.of(partition));
            long end = consumer.endOffsets(List.of(partition)).get(partition);
            List<String> keys = new ArrayList<>();
            while (consumer.position(partition) < end) {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> keys.add(record.key()));
            }
            return keys;
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        codec.close();
    }
}
