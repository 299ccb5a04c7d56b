package dev.hiveline.gateway.http;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.cluster.BacklogGauge;
import dev.hiveline.gateway.cluster.ClusterHealth;
import dev.hiveline.gateway.runs.Rank;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.RunFilter;
import dev.hiveline.gateway.runs.RunStore;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

@Controller("/v1/runs")
@Api
class RunListRoute {
    private static final int LONGEST_PAGE = 1_000;

    private final RunStore store;
    private final BacklogGauge backlog;
    private final ClusterHealth health;

    RunListRoute(RunStore store, BacklogGauge backlog, ClusterHealth health) {
        this.store = store;
        this.backlog = backlog;
        this.health = health;
    }

    /** Lists runs, newest first. */
    @Get
    @Operation(
            parameters = {
                @Parameter(
                        name = "limit",
                        in = ParameterIn.QUERY,
                        schema = @Schema(type = "integer", minimum = "1", maximum = "1000", defaultValue = "50")),
                @Parameter(name = "status", in = ParameterIn.QUERY, schema = @Schema(implementation = RunStatus.class)),
                @Parameter(name = "line", in = ParameterIn.QUERY, schema = @Schema(type = "string")),
                @Parameter(
                        name = "q",
                        in = ParameterIn.QUERY,
                        description = "Words that are each part of the id or the line, in any letter case",
                        schema = @Schema(type = "string")),
                @Parameter(
                        name = "cursor",
                        in = ParameterIn.QUERY,
                        description = "The next of the page before",
                        schema = @Schema(type = "string"))
            })
    public RunPage listRuns(HttpRequest<?> request) {
        Map<String, String> query = Query.only(request, "limit", "status", "line", "q", "cursor");
        int limit = Query.limit(query.getOrDefault("limit", "50"), LONGEST_PAGE);
        Grant grant = Grant.of(request);
        RunStatus status = query.containsKey("status") ? status(query.get("status")) : null;
        String cursor = query.get("cursor");
        health.requireReplayed();
        Long depth = backlog.read().orElse(null);
        List<Run> runs = store.newestFirst(cursor == null ? null : Rank.parse(cursor))
                .filter(RunFilter.of(status, query.get("line"), query.getOrDefault("q", "")))
                .filter(grant::covers)
                .limit(limit + 1L)
                .toList();
        List<RunSummary> page = runs.stream().limit(limit).map(RunSummary::of).toList();
        String next = runs.size() > limit ? Rank.of(runs.get(limit - 1)).cursor() : null;
        if (grant.lines() == null) {
            return new RunPage(
                    page, next, store.listed(), store.count(RunStatus.QUEUED), store.count(RunStatus.RUNNING), depth);
        }
        List<RunStatus> own =
                store.oldestFirst().filter(grant::covers).map(Run::status).toList();
        return new RunPage(
                page,
                next,
                own.size(),
                Collections.frequency(own, RunStatus.QUEUED),
                Collections.frequency(own, RunStatus.RUNNING),
                depth);
    }

    private static RunStatus status(String text) {
        return Stream.of(RunStatus.values())
                .filter(status -> status.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "status", "Unknown status \"" + text + "\". Use one of " + List.of(RunStatus.values()) + "."));
    }
}
