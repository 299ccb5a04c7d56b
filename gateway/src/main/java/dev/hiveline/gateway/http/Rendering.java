package dev.hiveline.gateway.http;

import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.ClockTime;
import dev.hiveline.formats.OutputFormat;
import dev.hiveline.gateway.runs.Refusal;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MutableHttpResponse;
import java.util.Map;
import java.util.Objects;

/** How a caller wants a schedule written. */
record Rendering(OutputFormat format, ClockTime clock) {
    static final String FORMAT = "format";
    static final String START = "start";
    static final String UNIT = "unit";

    /** A chart that is opened as a page may style itself, and do nothing else. */
    private static final String CHART_POLICY = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";

    static Rendering of(Map<String, String> options) {
        return new Rendering(
                OutputFormat.parse(options.getOrDefault(FORMAT, OutputFormat.JSON.label())),
                ClockTime.of(options.get(START), options.get(UNIT)));
    }

    HttpResponse<?> respond(RunResult result) {
        if (result.schedule() == null && format != OutputFormat.JSON) {
            throw new Refusal(
                    Refusal.Kind.NO_SCHEDULE,
                    "The run \"%s\" is %s and has no schedule.".formatted(result.id(), result.status()));
        }
        MutableHttpResponse<?> response = Spool.response(format.mediaType(), out -> format.write(result, clock, out));
        String name = Objects.requireNonNullElse(result.id(), "schedule").replaceAll("[^A-Za-z0-9_-]+", "-");
        return switch (format) {
            case CSV, XLSX ->
                response.header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        "attachment; filename=\"" + name + "." + format.extension() + "\"");
            case SVG -> response.header(AccessFilter.POLICY_HEADER, CHART_POLICY);
            default -> response;
        };
    }
}
