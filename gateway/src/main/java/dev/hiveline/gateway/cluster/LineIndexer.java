package dev.hiveline.gateway.cluster;

import static java.util.Objects.requireNonNull;

import dev.hiveline.gateway.runs.LiveLineStore;
import dev.hiveline.gateway.runs.Position;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.Submission;
import dev.hiveline.messaging.LineTopics;
import dev.hiveline.messaging.mapping.LineMapping;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.messaging.serde.RegistryUnavailableException;
import dev.hiveline.messaging.serde.WireFormat;
import dev.hiveline.schemas.LineHistoryEntry;
import dev.hiveline.schemas.LinePlan;
import dev.hiveline.schemas.LineStatus;
import dev.hiveline.schemas.Request;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Folds the records of live lines into their store. A bad record is passed over. */
@Singleton
final class LineIndexer {
    private static final Logger LOG = LoggerFactory.getLogger(LineIndexer.class);

    private final LiveLineStore store;
    private final MessageCodec codec;
    private final LineTopics topics;
    private final OutlineDecoder<LinePlan> plans;

    LineIndexer(LiveLineStore store, MessageCodec codec, LineTopics topics) {
        this.store = store;
        this.codec = codec;
        this.topics = topics;
        plans = new OutlineDecoder<>(codec, LinePlan.class, LinePlan::new);
    }

    /** A status comes last, since it tells readers to look at the others. */
    List<String> topics() {
        return List.of(topics.history(), topics.plans(), topics.status());
    }

    /** Throws a {@link RegistryUnavailableException} when the record must be offered again. */
    void accept(ConsumerRecord<String, byte[]> record) {
        String topic = record.topic();
        byte[] value = WireFormat.framed(record);
        try {
            String key = requireNonNull(record.key(), "It has no key.");
            if (topic.equals(topics.plans())) {
                store.putPlan(key, value == null ? null : plan(record, value));
            } else if (topic.equals(topics.status())) {
                store.putStatus(
                        key,
                        value == null
                                ? null
                                : LineMapping.fromAvro(codec.decode(topic, value, LineStatus.class)
                                        .value()));
            } else if (value != null) {
                store.add(
                        LineTopics.lineOfHistoryKey(key),
                        LineMapping.fromAvro(codec.decode(topic, value, LineHistoryEntry.class)
                                .value()));
            }
        } catch (RegistryUnavailableException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.warn("Cannot read offset {} of {}: {}", record.offset(), topic, e.getMessage());
        }
    }

    private LiveLineStore.Plan plan(ConsumerRecord<String, byte[]> record, byte[] value) {
        LinePlan plan = plans.read(record.topic(), value);
        Request request = plan.getRequest();
        var at = new Position(record.topic(), record.partition(), record.offset(), value.length);
        Run run = request == null
                ? null
                : Run.unknown(plan.getResult().getId().toString())
                        .with(Submission.of(
                                at, at.offset(), record.timestamp(), Summaries.terms(request, record.key())))
                        .with(Summaries.outcome(at, record.timestamp(), plan.getResult()));
        return new LiveLineStore.Plan(plan.getVersion(), run, value);
    }
}
