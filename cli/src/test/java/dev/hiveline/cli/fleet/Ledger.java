package dev.hiveline.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.messaging.serde.BadRecordException;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.messaging.serde.RegistryUnavailableException;
import dev.hiveline.schemas.Action;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.Control;
import dev.hiveline.schemas.DeadLetter;
import dev.hiveline.schemas.Progress;
import dev.hiveline.schemas.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * What was submitted, beside all that the fleet has published about it. It reads the topics on the caller's thread,
 * only while it is asked to wait or to catch up.
 */
public final class Ledger implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** A message, with the time at which it was sent. */
    public record Sent<T>(T message, long at) {}

    /** One submitted run. Its request is null if that is not meant to be valid. */
    public record Entry(
            String id,
            RunRequest request,
            List<Sent<Progress>> progress,
            List<Sent<Result>> results,
            List<Claim> claims) {

        /** The result that stands: the first. */
        public RunResult result() {
            return ResultMapping.fromAvro(results.get(0).message());
        }

        public Progress latest() {
            return progress.get(progress.size() - 1).message();
        }

        public List<String> workers() {
            return progress.stream()
                    .map(sent -> sent.message().getWorker().toString())
                    .distinct()
                    .toList();
        }
    }

    private final Topics topics;
    private final MessageCodec codec;
    private final Consumer<String, byte[]> consumer;
    private final Map<String, Entry> entries = new ConcurrentHashMap<>();
    private final List<DeadLetter> deadLetters = new CopyOnWriteArrayList<>();
    private final List<String> strayResults = new ArrayList<>();
    private int finished;
    private int strayRecords;

    public Ledger(Settings settings) {
        topics = Topics.of(settings);
        codec = MessageCodec.open(settings);
        consumer = new KafkaConsumer<>(KafkaClients.consumer(settings));
        readPartitions(1);
    }

    /** Says how many partitions the topics have now. */
    public void readPartitions(int count) {
        consumer.assign(Stream.of(topics.progress(), topics.results(), topics.control(), topics.deadLetters())
                .flatMap(topic -> IntStream.range(0, count).mapToObj(number -> new TopicPartition(topic, number)))
                .toList());
    }

    /** Call it before the request is sent. Any thread may. */
    public void expect(String id, RunRequest request) {
        entries.putIfAbsent(id, new Entry(id, request, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
    }

    /** The same for a run whose request the caller has only as text, so that its schedule is not checked against it. */
    public void expect(String id) {
        expect(id, null);
    }

    public Entry run(String id) {
        return entries.get(id);
    }

    public Collection<Entry> runs() {
        return entries.values();
    }

    public List<DeadLetter> deadLetters() {
        return deadLetters;
    }

    /** The ids of results that nobody asked for. */
    public List<String> strayResults() {
        return strayResults;
    }

    /** How many results, dead letters and records under the key of a run could not be read. */
    public int strayRecords() {
        return strayRecords;
    }

    /** How many runs have a result. */
    public int finished() {
        return finished;
    }

    public RunResult awaitResult(String id) {
        await("a result for " + id, () -> !run(id).results().isEmpty());
        return run(id).result();
    }

    public void awaitAllResults() {
        await("a result for every run", () -> finished == entries.size());
    }

    /** Waits until a worker of this name is the latest to report on the run. */
    public Progress awaitSearch(String id, String worker) {
        await(
                "progress of " + id + " from " + worker,
                () -> !run(id).progress().isEmpty()
                        && worker.contentEquals(run(id).latest().getWorker()));
        return run(id).latest();
    }

    /** Waits until the run's latest progress says that so many slots are searching. */
    public void awaitSearching(String id, int count) {
        await(
                count + " searching " + id,
                () -> !run(id).progress().isEmpty()
                        && Objects.requireNonNullElse(run(id).latest().getSearching(), 1) == count);
    }

    public void await(String what, BooleanSupplier condition) {
        if (!readUntil(condition, PATIENCE)) {
            throw new AssertionError("Timed out waiting for " + what + "; " + finished + " of " + entries.size()
                    + " runs have a result");
        }
    }

    /** Whether the condition came true in time. */
    public boolean readUntil(BooleanSupplier condition, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                return false;
            }
            ConsumerRecords<String, byte[]> records = consumer.poll(Duration.ofMillis(50));
            records.partitions().forEach(partition -> enter(partition, records.records(partition)));
        }
        return true;
    }

    public void catchUp() {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        await(
                "the end of the topics",
                () -> ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue()));
    }

    /** Reads the topics to their end, and fails if any guarantee is broken. */
    public void verify(Collection<Guarantee> guarantees) {
        catchUp();
        assertThat(guarantees.stream().flatMap(guarantee -> guarantee.breaches(this).stream()))
                .as("broken guarantees")
                .isEmpty();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        codec.close();
    }

    private void enter(TopicPartition partition, List<ConsumerRecord<String, byte[]>> records) {
        for (ConsumerRecord<String, byte[]> record : records) {
            try {
                enter(record);
            } catch (RegistryUnavailableException e) {
                consumer.seek(partition, record.offset());
                return;
            } catch (BadRecordException e) {
                strayRecords++;
            }
        }
    }

    private void enter(ConsumerRecord<String, byte[]> record) {
        String topic = record.topic();
        Entry entry = record.key() == null ? null : entries.get(record.key());
        if (topic.equals(topics.deadLetters())) {
            deadLetters.add(codec.decode(record, DeadLetter.class).value());
        } else if (entry == null) {
            if (topic.equals(topics.results())) {
                strayResults.add(
                        codec.decode(record, Result.class).value().getId().toString());
            }
        } else if (topic.equals(topics.results())) {
            Result result = codec.decode(topic, record.value(), Result.class).value();
            finished += entry.results().isEmpty() ? 1 : 0;
            entry.results().add(new Sent<>(result, record.timestamp()));
        } else if (topic.equals(topics.progress())) {
            Progress progress =
                    codec.decode(topic, record.value(), Progress.class).value();
            entry.progress().add(new Sent<>(progress, record.timestamp()));
        } else {
            Control control = codec.decode(topic, record.value(), Control.class).value();
            if (control.getAction() == Action.CLAIM) {
                entry.claims().add(control.getClaim());
            }
        }
    }
}
