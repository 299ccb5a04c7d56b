package dev.hiveline.worker;

import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.ControlMapping;
import dev.hiveline.messaging.mapping.HandOver;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.DeadLetter;
import dev.hiveline.schemas.Progress;
import dev.hiveline.schemas.Request;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Everything that a worker publishes. Each method but {@link #offer} returns only once Kafka has the message. */
final class Outbox {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);
    private static final int TRUNCATED_BYTES = 64 << 10;

    private final Topics topics;
    private final MessageCodec codec;
    private final WorkerMetrics metrics;
    private final String worker;
    private final Producer<String, byte[]> producer;

    Outbox(Settings settings, MessageCodec codec, WorkerMetrics metrics, String worker) {
        this.codec = codec;
        this.metrics = metrics;
        this.worker = worker;
        topics = Topics.of(settings);
        Map<String, Object> properties = KafkaClients.producer(settings);
        properties.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, 2_000);
        producer = new KafkaProducer<>(properties);
    }

    /** Passes one message of each kind through the serde, whose cache then outlasts an outage of the registry. */
    void learnSchemas() {
        var request = new Request();
        request.setMachines(List.of());
        request.setJobs(List.of());
        Map.of(
                        topics.requests(), request,
                        topics.control(), ControlMapping.stop(""),
                        topics.progress(), Checkpoint.NONE.toAvro("", 0, worker, false),
                        topics.results(), ResultMapping.toAvro(RunResult.failed("", new RunError("", ""), List.of())),
                        topics.deadLetters(), new DeadLetter("", "", "", 0, 0L, 0L, null, null, false, worker))
                .forEach((topic, sample) -> Patience.untilDone("learn the schema of " + topic, () -> {
                    producer.partitionsFor(topic);
                    return codec.decode(topic, codec.encode(topic, sample), sample.getClass());
                }));
    }

    RecordMetadata claim(String id, Delivery delivery, long replaces) {
        ConsumerRecord<?, ?> record = delivery.record();
        var claim = new Claim(worker, record.partition(), record.offset(), delivery.origin(), replaces);
        return publish(topics.control(), id, ControlMapping.claim(id, claim));
    }

    /** Starts to send progress, without waiting for Kafka. */
    Future<RecordMetadata> offer(Progress progress) {
        byte[] value = codec.encode(topics.progress(), progress);
        return producer.send(
                new ProducerRecord<>(topics.progress(), progress.getId().toString(), value));
    }

    void progress(Progress progress) {
        publish(topics.progress(), progress.getId().toString(), progress);
    }

    void result(RunResult result) {
        RunResult sent = result;
        try {
            publish(topics.results(), result.id(), ResultMapping.toAvro(result));
        } catch (RecordTooLargeException e) {
            String remedy = "The result is too large for " + topics.results() + ". Raise its max.message.bytes.";
            sent = RunResult.failed(result.id(), new RunError("RESULT_TOO_LARGE", remedy), List.of());
            publish(topics.results(), result.id(), ResultMapping.toAvro(sent));
        }
        metrics.ended(sent.status());
        RunError error = sent.error();
        LOG.info("Run ended {}{}", sent.status(), error == null ? "" : ": " + error.message());
    }

    void deadLetter(Delivery delivery, RunError reason) {
        try {
            publish(topics.deadLetters(), delivery.key(), letter(delivery.record(), reason, Integer.MAX_VALUE));
        } catch (RecordTooLargeException e) {
            publish(topics.deadLetters(), delivery.key(), letter(delivery.record(), reason, TRUNCATED_BYTES));
        }
        metrics.deadLettered(reason.code());
        LOG.warn("Dead-lettered the request at offset {}: {}", delivery.record().offset(), reason.message());
    }

    /** Copies a request to the end of the queue, where it has all its delivery attempts again. */
    void requeue(String id, Delivery delivery, int crashes) {
        ConsumerRecord<byte[], byte[]> record = delivery.record();
        var headers = new HandOver(delivery.origin(), crashes).addTo(record.headers());
        Patience.untilDone(
                "put a run back in the queue",
                () -> Patience.await(producer.send(
                        new ProducerRecord<>(record.topic(), record.partition(), id, record.value(), headers))));
    }

    void close() {
        producer.close(Duration.ZERO);
    }

    private RecordMetadata publish(String topic, @Nullable String key, SpecificRecord message) {
        return Patience.untilDone(
                "publish to " + topic,
                () -> Patience.await(producer.send(new ProducerRecord<>(topic, key, codec.encode(topic, message)))));
    }

    private DeadLetter letter(ConsumerRecord<byte[], byte[]> record, RunError reason, int mostBytes) {
        return new DeadLetter(
                reason.code(),
                reason.message(),
                record.topic(),
                record.partition(),
                record.offset(),
                record.timestamp(),
                start(record.key(), mostBytes),
                start(record.value(), mostBytes),
                Math.max(record.serializedKeySize(), record.serializedValueSize()) > mostBytes,
                worker);
    }

    private static @Nullable ByteBuffer start(byte @Nullable [] bytes, int most) {
        return bytes == null ? null : ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, most));
    }
}
