package dev.hiveline.gateway.http;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.ClockTime;
import dev.hiveline.formats.OutputFormat;
import dev.hiveline.formats.OutputOptions;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.service.RunReader;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MutableHttpResponse;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a caller wants a schedule written. */
record Rendering(OutputFormat format, OutputOptions options) {
    static final String FORMAT = "format";
    static final String START = "start";
    static final String UNIT = "unit";
    static final String ZONE = "zone";
    static final String RESOURCE = "resource";
    static final String DAY = "day";

    /** A chart or work list that is opened as a page may style itself, and do nothing else. */
    private static final String PAGE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";

    static Rendering of(Map<String, String> options) {
        var rendering = new Rendering(
                OutputFormat.parse(options.getOrDefault(FORMAT, OutputFormat.JSON.label())),
                OutputOptions.defaults()
                        .withClock(ClockTime.of(options.get(START), options.get(UNIT), options.get(ZONE)))
                        .withResource(options.get(RESOURCE))
                        .withDay(day(options.get(DAY))));
        rendering.format.check(rendering.options);
        return rendering;
    }

    /** For a route that takes no other parameters. */
    static Rendering of(HttpRequest<?> request) {
        return of(Query.only(request, FORMAT, START, UNIT, ZONE, RESOURCE, DAY));
    }

    private static @Nullable LocalDate day(@Nullable String text) {
        try {
            return text == null ? null : LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new InvalidInputException(DAY, "day is \"" + text + "\". Write it as 2026-04-12.");
        }
    }

    /** For a batch that was read with the same options, so that any clock it has is already theirs. */
    Rendering forBatch(Batch batch) {
        return new Rendering(
                format, (batch.clock() == null ? options : options.withClock(ClockTime.NONE)).withBatch(batch));
    }

    /** A run's best schedule so far. A spreadsheet also gets the request, while Kafka has it. */
    HttpResponse<?> respond(RunReader reader, Run run) {
        if (format != OutputFormat.CSV && format != OutputFormat.XLSX) {
            return reader.withResult(run, this::respond);
        }
        return reader.withResultAndBatch(run, this::respond);
    }

    HttpResponse<?> respond(RunResult result, @Nullable Batch batch) {
        return new Rendering(format, options.withBatch(batch)).respond(result);
    }

    HttpResponse<?> respond(RunResult result) {
        if (result.schedule() == null && format != OutputFormat.JSON) {
            throw new Refusal(
                    Refusal.Kind.NO_SCHEDULE,
                    "The run \"%s\" is %s and has no schedule.".formatted(result.id(), result.status()));
        }
        MutableHttpResponse<?> response = Spool.response(format.mediaType(), out -> format.write(result, options, out));
        String name = Objects.requireNonNullElse(result.id(), "schedule").replaceAll("[^A-Za-z0-9_-]+", "-");
        return switch (format) {
            case CSV, XLSX ->
                response.header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        "attachment; filename=\"" + name + "." + format.extension() + "\"");
            case SVG, WORK_LIST -> response.header(AccessFilter.POLICY_HEADER, PAGE_POLICY);
            default -> response;
        };
    }
}
