package dev.hiveline.gateway.cluster;

import dev.hiveline.gateway.cluster.ClusterHealth.Obstacle;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.messaging.serde.SerdeSettings;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;

/**
 * The gateway's own cluster classes over topics in a list, so that a test decides which record comes first and when the
 * gateway hears of it. What depends on Kafka's behaviour is tested on a real broker, in the cli module.
 */
public final class InMemoryCluster {
    public final Settings settings;
    public final Topics topics;
    public final RunStore store = new RunStore();
    public final ClusterHealth health = new ClusterHealth();
    public final TopicFollower follower;
    public final RecordArchive archive;
    public final Publisher publisher;
    public final RequestPublisher requests;

    private final MessageCodec codec;
    private final Indexer indexer;
    private final List<ConsumerRecord<String, byte[]>> log = new ArrayList<>();
    private final Map<TopicPartition, Long> ends = new HashMap<>();
    private volatile BiConsumer<String, String> neighbour = (topic, key) -> {};
    private int indexed;

    public InMemoryCluster(Map<String, String> given) {
        settings = Settings.of(given)
                .with(SerdeSettings.SERIALIZER, SelfDescribing.class.getName())
                .with(SerdeSettings.DESERIALIZER, SelfDescribing.class.getName());
        topics = Topics.of(settings);
        codec = MessageCodec.open(settings);
        var cache = new RecordCache();
        indexer = new Indexer(store, cache, new SimpleMeterRegistry(), codec, settings);
        indexer.topics().forEach(topic -> ends.put(new TopicPartition(topic, 0), 0L));
        Admin admin = (Admin) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Admin.class}, (self, method, args) -> listEnds());
        follower = new TopicFollower(store, new Eviction(store, settings), health, new Offsets(admin, settings));
        follower.assigned(Set.copyOf(ends.keySet()));
        archive = new RecordArchive(settings, cache, codec, health);
        publisher = new Publisher((topic, key, time, value) -> send(topic, key, value), codec, health);
        requests = new RequestPublisher(publisher, follower, archive, store, codec, settings);
        health.set(Obstacle.REPLAYING, false);
    }

    /** Publishes as another process does. The gateway hears of it when it next talks to Kafka. */
    public void publish(String topic, String key, SpecificRecord message) {
        append(topic, key, codec.encode(topic, message));
    }

    /** Tells a listener the topic and key of each record that the gateway publishes from now on. */
    public void afterGatewayPublishes(BiConsumer<String, String> listener) {
        neighbour = listener;
    }

    public synchronized <T extends SpecificRecord> List<T> read(String topic, Class<T> type) {
        return log.stream()
                .filter(record -> record.topic().equals(topic))
                .map(record -> codec.decode(record, type).value())
                .toList();
    }

    public void goDown() {
        follower.disconnected();
    }

    private CompletableFuture<RecordMetadata> send(String topic, String key, byte[] value) {
        long offset = append(topic, key, value);
        neighbour.accept(topic, key);
        index();
        return CompletableFuture.completedFuture(new RecordMetadata(new TopicPartition(topic, 0), offset, 0, 0, 0, 0));
    }

    private synchronized long append(String topic, String key, byte[] value) {
        long offset = ends.merge(new TopicPartition(topic, 0), 1L, Long::sum) - 1;
        log.add(new ConsumerRecord<>(topic, 0, offset, key, value));
        return offset;
    }

    private synchronized void index() {
        while (indexed < log.size()) {
            ConsumerRecord<String, byte[]> record = log.get(indexed++);
            indexer.accept(record.topic(), record, true);
        }
        follower.indexed(Map.copyOf(ends));
    }

    private synchronized ListOffsetsResult listEnds() {
        index();
        Map<TopicPartition, KafkaFuture<ListOffsetsResultInfo>> answer = new HashMap<>();
        ends.forEach((partition, end) -> answer.put(
                partition, KafkaFuture.completedFuture(new ListOffsetsResultInfo(end, 0, Optional.empty()))));
        return new ListOffsetsResult(answer);
    }

    /** Each value carries its schema, so no registry is needed. */
    public static final class SelfDescribing implements Serializer<SpecificRecord>, Deserializer<Object> {
        @Override
        public void configure(Map<String, ?> config, boolean isKey) {}

        @Override
        public byte[] serialize(String topic, SpecificRecord message) {
            var bytes = new ByteArrayOutputStream();
            try (var file = new DataFileWriter<SpecificRecord>(new SpecificDatumWriter<>(message.getSchema()))) {
                file.create(message.getSchema(), bytes).append(message);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return bytes.toByteArray();
        }

        @Override
        public Object deserialize(String topic, byte[] bytes) {
            try (var file = new DataFileStream<>(new ByteArrayInputStream(bytes), new GenericDatumReader<>())) {
                return file.next();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() {}
    }
}
