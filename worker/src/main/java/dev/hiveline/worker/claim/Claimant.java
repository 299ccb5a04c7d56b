package dev.hiveline.worker.claim;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.messaging.mapping.ControlMapping;
import dev.hiveline.schemas.Action;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.Control;
import dev.hiveline.worker.kafka.MessageSender;
import dev.hiveline.worker.kafka.TopicIdentity;
import dev.hiveline.worker.kafka.TopicReader;
import dev.hiveline.worker.kafka.TopicTail;
import dev.hiveline.worker.take.Delivery;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Makes this worker's claims. */
public final class Claimant {
    private final String worker;
    private final MessageSender sender;
    private final TopicTail control;
    private final TopicReader reader;
    private final TopicIdentity identity;
    private final ClaimTable table;

    public Claimant(
            String worker,
            MessageSender sender,
            TopicTail control,
            TopicReader reader,
            TopicIdentity identity,
            ClaimTable table) {
        this.identity = identity;
        this.worker = worker;
        this.sender = sender;
        this.control = control;
        this.reader = reader;
        this.table = table;
    }

    /**
     * Publishes a claim and reads it back, so that every earlier claim and stop is known.
     *
     * @param replaces the origin of an expired run with the same id, or -1
     */
    public RunClaim claim(String id, Delivery delivery, long replaces) {
        var claim = new Claim(worker, delivery.partition(), delivery.offset(), delivery.origin(), replaces);
        ProducerRecord<String, byte[]> record =
                identity.stamp(sender.record(control.topic(), null, id, ControlMapping.claim(id, claim)));
        record.headers()
                .add(ClaimMessage.ATTEMPT_HEADER, UUID.randomUUID().toString().getBytes(UTF_8));
        if (delivery.ahead()) {
            record.headers().add(ClaimMessage.AHEAD_HEADER, new byte[0]);
        }
        RecordMetadata sent = sender.publish(record);
        control.awaitPosition(sent.partition(), sent.offset() + 1);
        return new RunClaim(id, delivery, sent.offset(), table, this::catchUp, () -> yieldRun(id));
    }

    private void yieldRun(String id) {
        sender.publish(identity.stamp(sender.record(control.topic(), null, id, new Control(id, Action.YIELD, null))));
    }

    /** Waits until everything that the control topic holds now has been read. */
    public void catchUp() {
        reader.ends(control.topic()).forEach((partition, end) -> control.awaitPosition(partition.partition(), end));
    }
}
