package dev.hiveline.gateway.http;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.RequestJson;
import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.cluster.ClusterHealth;
import dev.hiveline.gateway.runs.Line;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.gateway.service.LiveLines;
import dev.hiveline.gateway.service.RunReader;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;

@Controller("/v1/lines")
@Api
class LineRoutes {
    /**
     * Every live line, and every line that a retained run names.
     *
     * @param lines by name
     */
    @Schema(name = "Lines")
    record Lines(List<LineSummary> lines) {}

    private final RunStore store;
    private final RunReader reader;
    private final ClusterHealth health;
    private final LiveLines live;

    LineRoutes(RunStore store, RunReader reader, ClusterHealth health, LiveLines live) {
        this.live = live;
        this.store = store;
        this.reader = reader;
        this.health = health;
    }

    /** Lists the lines, each with its newest plan. */
    @Get
    public Lines listLines(HttpRequest<?> request) {
        Query.only(request);
        health.requireReplayed();
        var lines = new TreeMap<String, LineSummary>();
        Line.of(store.newestFirst(null)).forEach((name, line) -> lines.put(name, LineSummary.of(line)));
        live.all().forEach(line -> lines.put(line.name(), LineSummary.of(line, store)));
        Grant grant = Grant.of(request);
        return new Lines(lines.values().stream()
                .filter(line -> grant.covers(line.line()))
                .toList());
    }

    /**
     * Gives a line's plan, any newer run that is not finished, and where a live line stands.
     *
     * @param line the line's name
     */
    @Get("/{line:[^/]+}")
    public LineSummary getLine(HttpRequest<?> request, String line) {
        Query.only(request);
        String name = name(request, line);
        return live.find(name).map(found -> LineSummary.of(found, store)).orElseGet(() -> LineSummary.of(find(name)));
    }

    /**
     * Gives the schedule of a line's plan.
     *
     * @param line the line's name
     */
    @Get("/{line:[^/]+}/schedule")
    @GivesSchedule
    public HttpResponse<?> getLineSchedule(HttpRequest<?> request, String line) {
        Rendering rendering = Rendering.of(request);
        String name = name(request, line);
        return live.find(name)
                .<HttpResponse<?>>map(
                        found -> live.withPlan(found, (asked, result) -> rendering.respond(result, asked.batch())))
                .orElseGet(() -> rendering.respond(reader, plan(name)));
    }

    /**
     * Gives the request that a line's plan answers.
     *
     * @param line the line's name
     */
    @Get("/{line:[^/]+}/request")
    @ApiResponse(
            responseCode = "200",
            description = "The request",
            content = @Content(schema = @Schema(ref = Documents.PREFIX + "Request")))
    public HttpResponse<?> getLineRequest(HttpRequest<?> request, String line) {
        Query.only(request);
        String name = name(request, line);
        Function<RunRequest, HttpResponse<?>> respond =
                asked -> Spool.response(MediaType.APPLICATION_JSON, out -> RequestJson.write(asked, out));
        return live.find(name)
                .<HttpResponse<?>>map(found -> live.withPlan(found, (asked, result) -> respond.apply(asked)))
                .orElseGet(() -> reader.withRequest(plan(name), respond));
    }

    /** The line in a path, if it is the caller's. */
    static String name(HttpRequest<?> request, String decoded) {
        return Grant.of(request).require(PathNames.of(decoded));
    }

    private Run plan(String name) {
        Line found = find(name);
        Run plan = found.plan();
        if (plan == null) {
            throw new Refusal(
                    Refusal.Kind.NO_SCHEDULE, "The line \"" + found.name() + "\" has no finished run with a schedule.");
        }
        return plan;
    }

    private Line find(String name) {
        health.requireReplayed();
        Line line = Line.of(store.newestFirst(null).filter(run -> name.equals(Line.nameOf(run))))
                .get(name);
        if (line == null) {
            throw new Refusal(
                    Refusal.Kind.NOT_FOUND, "No retained run names the line \"" + name + "\", and it is not live.");
        }
        return line;
    }
}
