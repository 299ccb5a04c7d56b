package dev.hiveline.worker.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.messaging.TopicDirectory;
import dev.hiveline.messaging.Topics;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.Header;

/**
 * The ids that the requests and control topics had when the worker began to follow them. Claims and leases name records
 * by their offsets, which mean something else once a topic has been deleted and made anew.
 */
public final class TopicIdentity {
    private static final String HEADER = "hiveline.topic";

    private final TopicDirectory directory;
    private final String requests;
    private final Map<String, Uuid> followed;
    private final byte[] stamp;
    private volatile Map<String, Uuid> latest;
    private volatile boolean confirmed = true;

    public TopicIdentity(TopicDirectory directory, Topics topics, Retrier retrier) {
        this.directory = directory;
        requests = topics.requests();
        followed = retrier.untilDone("look up the topics", () -> directory.ids(List.of(requests, topics.control())));
        latest = followed;
        stamp = String.valueOf(followed.get(requests)).getBytes(UTF_8);
    }

    /** Asks Kafka whether both are still the same topics. It throws while one is missing or Kafka is silent. */
    public boolean check() {
        boolean same = false;
        try {
            latest = directory.ids(followed.keySet());
            same = latest.equals(followed);
            return same;
        } finally {
            confirmed = same;
        }
    }

    /** Whether the last check found them the same. */
    public boolean isConfirmed() {
        return confirmed;
    }

    public boolean requestsAreNew() {
        return !Objects.equals(latest.get(requests), followed.get(requests));
    }

    /** Marks a control message with the requests topic that its offsets refer to. */
    public <K, V> ProducerRecord<K, V> stamp(ProducerRecord<K, V> message) {
        message.headers().add(HEADER, stamp);
        return message;
    }

    /** Whether a control message refers to another requests topic. Those of release 0.2.0 do not say. */
    public boolean isForeign(ConsumerRecord<?, ?> message) {
        Header header = message.headers().lastHeader(HEADER);
        return header != null && !Arrays.equals(header.value(), stamp);
    }
}
