package dev.hiveline.worker.health;

import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.messaging.Topics;
import dev.hiveline.worker.help.HelperEnd;
import dev.hiveline.worker.take.HandOverReason;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** A worker's Prometheus metrics. Counters exist from the start, so that a first event shows as an increase. */
public final class WorkerMetrics implements AutoCloseable {
    private static final Duration[] BUCKETS = LongStream.of(
                    10, 50, 250, 1_000, 2_500, 5_500, 15_000, 60_000, 300_000, 900_000, 3_600_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);
    private static final List<String> DEAD_LETTER_CODES = List.of(
            "NULL_RECORD",
            "NOT_AVRO",
            "UNKNOWN_SCHEMA",
            "INCOMPATIBLE_SCHEMA",
            "MALFORMED",
            "LIMIT_EXCEEDED",
            "ID_CONFLICT",
            "WORKER_CRASHED");

    /** What a member of a team did with a plan. */
    public enum PlanFate {
        SENT,
        RECEIVED,
        REFUSED
    }

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Timer waiting = timer("hiveline.run.wait", "From a request's timestamp to the start of its search");
    private final Timer solving = timer("hiveline.run.solve", "One worker's search of a run");
    private final Counter repeated = Counter.builder("hiveline.duplicate.requests")
            .description("Requests that were not solved because their run is known")
            .register(registry);

    public WorkerMetrics(Topics topics) {
        List.of(topics.control(), topics.progress(), topics.results(), topics.trades())
                .forEach(this::skips);
        Arrays.stream(RunStatus.values()).filter(RunStatus::isFinal).forEach(this::outcomes);
        Arrays.stream(HandOverReason.values()).forEach(this::handOvers);
        Arrays.stream(HelperEnd.values()).forEach(this::departures);
        Arrays.stream(PlanFate.values()).forEach(this::trades);
        DEAD_LETTER_CODES.forEach(this::deadLetters);
    }

    public void watchSlots(int count, Supplier<Number> busy, Supplier<Number> helping) {
        Gauge.builder("hiveline.slots", () -> count)
                .description("Runs that this worker can solve at once")
                .register(registry);
        Gauge.builder("hiveline.slots.busy", busy)
                .description("Runs that this worker holds now")
                .register(registry);
        Gauge.builder("hiveline.slots.helping", helping)
                .description("Idle slots that are searching a run which another slot holds")
                .register(registry);
    }

    public void watchJvm() {
        new JvmMemoryMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
    }

    public void waited(long millis) {
        waiting.record(Duration.ofMillis(Math.max(0, millis)));
    }

    public void searched(Duration time) {
        solving.record(time);
    }

    public void ended(RunStatus status) {
        outcomes(status).increment();
    }

    public void handedOver(HandOverReason reason) {
        handOvers(reason).increment();
    }

    public void helperLeft(HelperEnd reason) {
        departures(reason).increment();
    }

    public void traded(PlanFate fate) {
        trades(fate).increment();
    }

    public void deadLettered(String code) {
        deadLetters(code).increment();
    }

    public void repeated() {
        repeated.increment();
    }

    public void skipped(String topic) {
        skips(topic).increment();
    }

    void watchReadiness(BooleanSupplier ready) {
        Gauge.builder("hiveline.worker.ready", () -> ready.getAsBoolean() ? 1 : 0)
                .description("Whether this worker can take work")
                .register(registry);
    }

    String scrape() {
        return registry.scrape();
    }

    @Override
    public void close() {
        registry.close();
    }

    private Counter skips(String topic) {
        return counter("hiveline.worker.skipped.records", "Records that this worker could not read", "topic", topic);
    }

    private Counter outcomes(RunStatus status) {
        return counter("hiveline.results", "Results published", "status", status.name());
    }

    private Counter handOvers(HandOverReason reason) {
        return counter("hiveline.handovers", "Runs that went from one worker to another", "reason", reason.label());
    }

    private Counter departures(HelperEnd reason) {
        return counter("hiveline.helper.departures", "Helpers that left a run", "reason", reason.label());
    }

    private Counter trades(PlanFate fate) {
        return counter(
                "hiveline.traded.plans",
                "Plans between the holder of a run and its helpers",
                "fate",
                fate.name().toLowerCase(Locale.ROOT));
    }

    private Counter deadLetters(String code) {
        return counter("hiveline.dead.letters", "Records sent to the dead letters", "code", code);
    }

    private Counter counter(String name, String description, String label, String value) {
        return Counter.builder(name).description(description).tag(label, value).register(registry);
    }

    private Timer timer(String name, String description) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
    }
}
