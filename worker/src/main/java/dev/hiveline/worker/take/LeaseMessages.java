package dev.hiveline.worker.take;

import dev.hiveline.schemas.Action;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.Control;
import dev.hiveline.worker.kafka.MessageSender;
import dev.hiveline.worker.kafka.TopicIdentity;
import dev.hiveline.worker.kafka.TopicReader;
import dev.hiveline.worker.kafka.TopicTail;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** Sends the messages about leases. They all go to the control topic's first partition, so that they have one order. */
public final class LeaseMessages {
    static final int PARTITION = 0;

    private final String worker;
    private final MessageSender sender;
    private final TopicTail control;
    private final TopicReader reader;
    private final TopicIdentity identity;

    public LeaseMessages(
            String worker, MessageSender sender, TopicTail control, TopicReader reader, TopicIdentity identity) {
        this.identity = identity;
        this.worker = worker;
        this.sender = sender;
        this.control = control;
        this.reader = reader;
    }

    /** Publishes a take and reads it back. Returns its offset. */
    long take(QueuedRequest request, long version) {
        long offset = sender.publish(record(Action.TAKE, request, version)).offset();
        control.awaitPosition(PARTITION, offset + 1);
        return offset;
    }

    /** If the message is lost, the lease lapses and the record is delivered again. */
    Future<?> offer(Action action, QueuedRequest request, long ticket) {
        return sender.offer(record(action, request, ticket));
    }

    /** Waits until every message so far has been read. */
    void catchUp() {
        control.awaitPosition(PARTITION, reader.end(new TopicPartition(control.topic(), PARTITION)));
    }

    private ProducerRecord<String, byte[]> record(Action action, QueuedRequest request, long named) {
        Place place = request.place();
        var lease = new Claim(worker, place.partition(), place.offset(), request.origin(), named);
        return identity.stamp(
                sender.record(control.topic(), PARTITION, request.id(), new Control(request.id(), action, lease)));
    }
}
