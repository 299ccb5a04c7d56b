package dev.hiveline.gateway.http;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micronaut.core.annotation.Order;
import io.micronaut.core.order.Ordered;
import io.micronaut.http.BasicHttpAttributes;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.server.annotation.PreMatching;
import java.time.Duration;
import java.util.stream.LongStream;

/** Times each request up to its response's headers. Labels come from the route, so callers cannot multiply them. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Order(Ordered.HIGHEST_PRECEDENCE)
final class TimingFilter {
    private static final String STARTED = TimingFilter.class.getName();
    private static final Duration[] BUCKETS = LongStream.of(5, 25, 100, 250, 1_000, 5_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final MeterRegistry meters;

    TimingFilter(MeterRegistry meters) {
        this.meters = meters;
    }

    @PreMatching
    @RequestFilter
    void start(HttpRequest<?> request) {
        request.setAttribute(STARTED, Timer.start(meters));
    }

    @PreMatching
    @ResponseFilter
    void stopUnmatched(HttpRequest<?> request, HttpResponse<?> response) {
        stop(request, response);
    }

    @ResponseFilter
    void stop(HttpRequest<?> request, HttpResponse<?> response) {
        request.removeAttribute(STARTED, Timer.Sample.class)
                .ifPresent(sample -> sample.stop(Timer.builder("hiveline.http.requests")
                        .description("The time to answer an HTTP request")
                        .tag("method", request.getMethod().name())
                        .tag(
                                "route",
                                BasicHttpAttributes.getUriTemplate(request)
                                        .map(route -> route.replaceAll(":[^}]*", ""))
                                        .orElse("none"))
                        .tag("status", Integer.toString(response.code()))
                        .serviceLevelObjectives(BUCKETS)
                        .register(meters)));
    }
}
