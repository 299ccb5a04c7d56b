package dev.hiveline.lines;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** The metrics of one instance. None names a line, since they need no token. */
final class LineMetrics {
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Set<LineOwner> owners = ConcurrentHashMap.newKeySet();
    private final Map<String, Counter> events = new HashMap<>();
    private final Counter searches = Counter.builder("hiveline.line.searches")
            .description("Searches that lines have asked for")
            .register(meters);
    private final Counter plans = Counter.builder("hiveline.line.plans")
            .description("Records on the plans topic")
            .register(meters);

    LineMetrics() {
        for (String outcome : List.of("taken", "refused", "repeated")) {
            events.put(
                    outcome,
                    Counter.builder("hiveline.line.events")
                            .description("Events of live lines")
                            .tag("outcome", outcome)
                            .register(meters));
        }
        Gauge.builder(
                        "hiveline.lines.owned",
                        () -> owners.stream().mapToLong(LineOwner::defined).sum())
                .description("Live lines that this instance owns")
                .register(meters);
        Gauge.builder(
                        "hiveline.lines.failing",
                        () -> owners.stream().mapToLong(LineOwner::failing).sum())
                .description("Those of them whose last re-plan failed or found no worker")
                .register(meters);
    }

    void watch(BooleanSupplier ready, DoubleSupplier lag) {
        Gauge.builder("hiveline.lines.ready", () -> ready.getAsBoolean() ? 1 : 0)
                .description("Whether the instance takes events")
                .register(meters);
        Gauge.builder("hiveline.lines.lag", lag::getAsDouble)
                .description("Records that wait for this instance")
                .register(meters);
        new JvmMemoryMetrics().bindTo(meters);
        new ProcessorMetrics().bindTo(meters);
        new UptimeMetrics().bindTo(meters);
    }

    void watch(StateBudget budget) {
        Gauge.builder("hiveline.lines.state.used", budget::shareUsed)
                .description("The share of lines.max.state that this instance's lines take")
                .register(meters);
    }

    void add(LineOwner owner) {
        owners.add(owner);
    }

    void remove(LineOwner owner) {
        owners.remove(owner);
    }

    void event(String outcome) {
        requireNonNull(events.get(outcome)).increment();
    }

    void searched() {
        searches.increment();
    }

    void planned() {
        plans.increment();
    }

    String scrape() {
        return meters.scrape();
    }
}
