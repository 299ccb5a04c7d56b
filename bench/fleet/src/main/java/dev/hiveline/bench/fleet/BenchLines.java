package dev.hiveline.bench.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.LineTopics;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Live lines on a site: each has eight jobs, three steps and two fillers, and its time stands still. */
final class BenchLines implements AutoCloseable {
    static final String AT = "2127-03-01T06:00";

    private static final String DEFINITION = """
            {"machines": ["Mix", "Fill", "Pack"], "blocking": ["RSb", "Wb"], %s,
             "resources": [{"name": "Left", "machine": "Fill"}, {"name": "Right", "machine": "Fill"}],
             "clock": {"start": "%s", "unit": "minutes"},
             "live": {"time": "events", "progress": "reported"}, "jobs": [%s]}""";

    private final Site site;
    private final KafkaProducer<String, byte[]> producer;
    private final String topic;
    private final Map<String, Long> sent = new LinkedHashMap<>();

    /** Returns when each has its first plan. {@code search} is the fields of a request that say how to search. */
    BenchLines(Site site, int count, String search) {
        this.site = site;
        topic = LineTopics.of(site.settings()).events();
        producer = new KafkaProducer<>(
                KafkaClients.producer(site.settings().with("kafka.producer.linger.ms", count > 1 ? "10" : "0")));
        String jobs =
                IntStream.range(0, 8).mapToObj(job -> job("Job " + job, job)).collect(Collectors.joining(", "));
        byte[] definition = DEFINITION.formatted(search, AT, jobs).getBytes(UTF_8);
        for (int line = 0; line < count; line++) {
            site.api().call("PUT", "/v1/lines/" + name(line), definition);
            sent.put(name(line), 1L);
        }
        awaitAll(true);
    }

    static String name(int line) {
        return "line-" + line;
    }

    static String job(String name, long variety) {
        return "{\"name\": \"%s\", \"durations\": [%d, %d, %d], \"dueAt\": %d}"
                .formatted(
                        name,
                        10 + variety * 7 % 13,
                        30 + variety * 11 % 29,
                        8 + variety * 5 % 11,
                        100 + variety * 37 % 200);
    }

    /** The fields of an order that changes one of the eight jobs, and so calls for a new plan. */
    static String change(long number) {
        return "\"type\": \"order\", \"jobs\": [" + job("Job " + (1 + number % 7), 8 + number) + "]";
    }

    /** Counts one more event of a line, and gives it an id. */
    String event(String line, String fields) {
        return "{\"id\": \"event-%d\", \"at\": \"%s\", %s}".formatted(sent.merge(line, 1L, Long::sum), AT, fields);
    }

    /** Publishes an event as JSON, and returns the line's count of events. */
    @SuppressWarnings("FutureReturnValueIgnored") // An event that is lost shows in the line's count.
    long publish(String line, String fields) {
        producer.send(new ProducerRecord<>(topic, line, event(line, fields).getBytes(UTF_8)));
        return sent(line);
    }

    long sent(String line) {
        return sent.getOrDefault(line, 0L);
    }

    JsonNode live(String line) {
        return site.api().get("/v1/lines/" + line).path("live");
    }

    /** Waits until every line has taken at least what has been sent by now. */
    void awaitAll(boolean withPlans) {
        Map.copyOf(sent)
                .forEach((line, events) -> await().atMost(ChildProcess.PATIENCE)
                        .pollDelay(Duration.ZERO)
                        .pollInSameThread()
                        .ignoreException(UncheckedIOException.class)
                        .alias(line + " has taken " + events)
                        .until(
                                () -> live(line),
                                live -> live.path("events").asLong() >= events
                                        && (!withPlans || live.path("upToDate").asBoolean())));
    }

    /** No event is lost, taken twice or refused. */
    void verify() {
        awaitAll(true);
        sent.forEach((line, events) -> {
            assertThat(live(line).path("events").asLong()).as(line).isEqualTo(events);
            assertThat(live(line).path("problems")).as(line).isEmpty();
        });
    }

    @Override
    public void close() {
        producer.close();
    }
}
