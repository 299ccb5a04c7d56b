package dev.hiveline.gateway.http;

import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.gateway.cluster.BacklogGauge;
import dev.hiveline.gateway.cluster.ClusterHealth;
import dev.hiveline.gateway.runs.LiveLineStore;
import dev.hiveline.gateway.runs.RunStore;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.responses.ApiResponse;

@Controller("/metrics")
@ExecuteOn(TaskExecutors.BLOCKING)
class MetricsRoute {
    private final PrometheusMeterRegistry meters;

    MetricsRoute(
            PrometheusMeterRegistry meters,
            BacklogGauge backlog,
            RunStore store,
            ClusterHealth health,
            EventStreams streams,
            LiveLineStore lines) {
        this.meters = meters;
        Gauge.builder("hiveline.live.lines", () -> lines.all().size())
                .description("Live lines")
                .register(meters);
        Gauge.builder(
                        "hiveline.backlog",
                        () -> backlog.read().map(Long::doubleValue).orElse(Double.NaN))
                .description("Requests that are waiting or running")
                .register(meters);
        Gauge.builder(
                        "hiveline.dead.letter.records",
                        () -> backlog.deadLetters().map(Long::doubleValue).orElse(Double.NaN))
                .description("Records ever written to the dead letters")
                .register(meters);
        for (RunStatus status : RunStatus.values()) {
            Gauge.builder("hiveline.runs", () -> store.count(status))
                    .description("Retained runs")
                    .tag("status", status.name())
                    .register(meters);
        }
        Gauge.builder("hiveline.gateway.ready", () -> health.obstacle().isEmpty() ? 1 : 0)
                .description("Whether the gateway takes runs")
                .register(meters);
        Gauge.builder("hiveline.gateway.subscribers", streams::subscribers)
                .description("Open event streams")
                .register(meters);
        new JvmMemoryMetrics().bindTo(meters);
        new JvmThreadMetrics().bindTo(meters);
        new ProcessorMetrics().bindTo(meters);
        new UptimeMetrics().bindTo(meters);
    }

    /** Gives the metrics as Prometheus text. */
    @Get
    @Produces(MediaType.ALL)
    @ApiResponse(
            responseCode = "200",
            description = "The metrics",
            content = @Content(mediaType = MediaType.TEXT_PLAIN))
    public HttpResponse<String> metrics() {
        return HttpResponse.ok(meters.scrape()).contentType("text/plain; version=0.0.4; charset=utf-8");
    }
}
