package dev.hiveline.gateway.http;

import dev.hiveline.gateway.cluster.ClusterHealth;
import dev.hiveline.gateway.runs.Line;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.gateway.service.RunReader;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;

@Controller("/v1/lines")
@Api
class LineRoutes {
    /**
     * Every line that a retained run names.
     *
     * @param lines by name
     */
    @Schema(name = "Lines")
    record Lines(List<LineSummary> lines) {}

    private final RunStore store;
    private final RunReader reader;
    private final ClusterHealth health;

    LineRoutes(RunStore store, RunReader reader, ClusterHealth health) {
        this.store = store;
        this.reader = reader;
        this.health = health;
    }

    /** Lists the lines, each with its newest plan. */
    @Get
    public Lines listLines(HttpRequest<?> request) {
        Query.only(request);
        health.requireReplayed();
        return new Lines(Line.of(store.newestFirst(null)).values().stream()
                .map(LineSummary::of)
                .toList());
    }

    /**
     * Gives a line's newest plan, and any newer run that is not finished.
     *
     * @param line the line's name
     */
    @Get("/{line:[^/]+}")
    public LineSummary getLine(HttpRequest<?> request, String line) {
        Query.only(request);
        return LineSummary.of(find(PathNames.of(line)));
    }

    /**
     * Gives the schedule of a line's newest plan.
     *
     * @param line the line's name
     */
    @Get("/{line:[^/]+}/schedule")
    @GivesSchedule
    public HttpResponse<?> getLineSchedule(HttpRequest<?> request, String line) {
        Rendering rendering = Rendering.of(request);
        Line found = find(PathNames.of(line));
        Run plan = found.plan();
        if (plan == null) {
            throw new Refusal(
                    Refusal.Kind.NO_SCHEDULE, "The line \"" + found.name() + "\" has no finished run with a schedule.");
        }
        return rendering.respond(reader, plan);
    }

    private Line find(String name) {
        health.requireReplayed();
        Line line = Line.of(store.newestFirst(null).filter(run -> name.equals(Line.nameOf(run))))
                .get(name);
        if (line == null) {
            throw new Refusal(Refusal.Kind.NOT_FOUND, "No retained run names the line \"" + name + "\".");
        }
        return line;
    }
}
