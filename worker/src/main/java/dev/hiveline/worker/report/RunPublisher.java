package dev.hiveline.worker.report;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.messaging.RequestKeys;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.ControlMapping;
import dev.hiveline.messaging.mapping.HandOver;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.messaging.serde.WireFormat;
import dev.hiveline.schemas.DeadLetter;
import dev.hiveline.schemas.Request;
import dev.hiveline.worker.WorkerSettings;
import dev.hiveline.worker.claim.RunClaim;
import dev.hiveline.worker.health.WorkerMetrics;
import dev.hiveline.worker.kafka.MessageSender;
import dev.hiveline.worker.kafka.TopicIdentity;
import dev.hiveline.worker.take.Delivery;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a worker says of runs. Each method that publishes returns only once Kafka has the message. */
public final class RunPublisher {
    private static final Logger LOG = LoggerFactory.getLogger(RunPublisher.class);
    private static final int TRUNCATED_BYTES = 64 << 10;

    /** What a job's turn on one resource adds to a progress message. */
    private static final int BYTES_PER_TURN = 2;

    private final String worker;
    private final Topics topics;
    private final RequestKeys keys;
    private final Duration progressInterval;
    private final MessageSender sender;
    private final TopicIdentity identity;
    private final WorkerMetrics metrics;

    public RunPublisher(
            String worker, Settings settings, MessageSender sender, TopicIdentity identity, WorkerMetrics metrics) {
        this.identity = identity;
        this.worker = worker;
        this.topics = Topics.of(settings);
        this.keys = RequestKeys.of(settings);
        this.progressInterval = settings.get(WorkerSettings.PROGRESS_INTERVAL);
        this.sender = sender;
        this.metrics = metrics;
    }

    /** Has the serde learn the schema of each topic, so that work can go on while the registry is away. */
    public void learnSchemas() {
        var request = new Request();
        request.setMachines(List.of());
        request.setJobs(List.of());
        sender.learn(topics.requests(), request);
        sender.learn(topics.control(), ControlMapping.stop(""));
        sender.learn(topics.progress(), Checkpoint.NONE.toAvro("", 0, worker, false, 1));
        sender.learn(topics.results(), ResultMapping.toAvro(RunResult.failed("", new RunError("", ""), List.of())));
        sender.learn(topics.deadLetters(), new DeadLetter("", "", "", 0, 0L, 0L, null, null, false, worker));
    }

    public ProgressReporter progressOf(RunClaim claim, Batch batch) {
        long bytes =
                batch.jobs().stream().mapToLong(job -> job.name().length() + 1L).sum()
                        + (batch.isPlant()
                                ? (long) BYTES_PER_TURN
                                        * batch.jobs().size()
                                        * batch.machines().size()
                                : 0);
        long origin = claim.delivery().origin();
        return new ProgressReporter(
                sender,
                new ProgressThrottle(progressInterval, bytes),
                (now, paused, searching) -> sender.record(
                        topics.progress(),
                        null,
                        claim.id(),
                        now.toAvro(claim.id(), origin, worker, paused, searching)));
    }

    public void result(RunResult result) {
        RunResult sent = result;
        try {
            sender.publish(topics.results(), result.id(), ResultMapping.toAvro(result));
        } catch (RecordTooLargeException e) {
            String remedy = "The result is too large for " + topics.results() + ". Raise its max.message.bytes.";
            sent = RunResult.failed(result.id(), new RunError("RESULT_TOO_LARGE", remedy), List.of())
                    .withLine(result.line());
            sender.publish(topics.results(), result.id(), ResultMapping.toAvro(sent));
        }
        metrics.ended(sent.status());
        RunError error = sent.error();
        LOG.info("Run ended {}{}", sent.status(), error == null ? "" : ": " + error.message());
    }

    public void stop(String id) {
        sender.publish(topics.control(), id, ControlMapping.stop(id));
    }

    public void deadLetter(Delivery delivery, RunError reason) {
        try {
            sender.publish(topics.deadLetters(), delivery.key(), letter(delivery.record(), reason, Integer.MAX_VALUE));
        } catch (RecordTooLargeException e) {
            sender.publish(topics.deadLetters(), delivery.key(), letter(delivery.record(), reason, TRUNCATED_BYTES));
        }
        metrics.deadLettered(reason.code());
        LOG.warn("Dead-lettered the request at offset {}: {}", delivery.offset(), reason.message());
    }

    /**
     * Copies a request to the end of the queue, where it has all its delivery attempts again.
     *
     * @return false if the record must stay in the queue: the topic has no room for the copy, as when its producer
     *     compressed the original, or it was made anew
     */
    public boolean requeue(RunClaim claim, int crashes) {
        return requeue(claim, crashes, keys.key(claim.id(), claim.delivery().key()));
    }

    /** The same for a record that may be no request at all. It gets no key that it lacked, which would make it a run. */
    public boolean requeueUndecoded(RunClaim claim, int crashes) {
        return requeue(claim, crashes, claim.delivery().key());
    }

    private boolean requeue(RunClaim claim, int crashes, @Nullable String key) {
        Delivery delivery = claim.delivery();
        ConsumerRecord<byte[], byte[]> record = delivery.record();
        Headers headers = new HandOver(delivery.origin(), crashes).addTo(record.headers());
        try {
            if (identity.requestsAreNew()) {
                // Its origin may have gone with the old topic, so it comes as a new request, or else as a repeat.
                sender.publish(new ProducerRecord<>(record.topic(), key, WireFormat.framed(record)));
                return false;
            }
            sender.publish(new ProducerRecord<>(record.topic(), record.partition(), key, record.value(), headers));
            return true;
        } catch (RecordTooLargeException e) {
            LOG.warn("Cannot hand the run over: its record is past the max.message.bytes of {}", record.topic());
            return false;
        }
    }

    private DeadLetter letter(ConsumerRecord<byte[], byte[]> record, RunError reason, int mostBytes) {
        byte[] value = WireFormat.framed(record);
        return new DeadLetter(
                reason.code(),
                reason.message(),
                record.topic(),
                record.partition(),
                record.offset(),
                record.timestamp(),
                start(record.key(), mostBytes),
                start(value, mostBytes),
                Math.max(record.serializedKeySize(), value == null ? 0 : value.length) > mostBytes,
                worker);
    }

    private static @Nullable ByteBuffer start(byte @Nullable [] bytes, int most) {
        return bytes == null ? null : ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, most));
    }
}
