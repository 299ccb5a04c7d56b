package dev.hiveline.gateway.http;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.analysis.Change;
import dev.hiveline.engine.analysis.Ranking;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.AnalysisFormat;
import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.service.RunReader;
import dev.hiveline.gateway.service.WhatIfRunner;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Controller("/v1")
@Api
class WhatIfRoutes {
    private static final String TRY = "try";
    private static final String TIME_LIMIT = "timeLimitSeconds";

    private final Uploads uploads;
    private final BatchReader batches;
    private final RunReader reader;
    private final WhatIfRunner whatIfs;

    WhatIfRoutes(Uploads uploads, BatchReader batches, RunReader reader, WhatIfRunner whatIfs) {
        this.uploads = uploads;
        this.batches = batches;
        this.reader = reader;
        this.whatIfs = whatIfs;
    }

    /**
     * Ranks one more resource at each step, one more buffer place and unlimited buffers by what they would save a run.
     * It answers when the fleet has solved them all.
     *
     * @param id the run's name
     */
    @Post("/runs/{id:[^/]+}/what-if")
    @Consumes(MediaType.ALL)
    @Produces({MediaType.APPLICATION_JSON, MediaType.ALL})
    @Operation(
            parameters = {
                @Parameter(
                        name = TIME_LIMIT,
                        in = ParameterIn.QUERY,
                        description = "For each search",
                        schema = @Schema(type = "number", defaultValue = "1", maximum = "30")),
                @Parameter(
                        name = TRY,
                        in = ParameterIn.QUERY,
                        description = "Any of resources, places, buffers, members and capacities, with commas between",
                        schema = @Schema(type = "string")),
                @Parameter(
                        name = Rendering.FORMAT,
                        in = ParameterIn.QUERY,
                        description = AnalysisRoutes.FORMAT_HELP,
                        schema = @Schema(type = "string"))
            })
    @ApiResponse(
            responseCode = "200",
            description = "The ranking",
            content = @Content(schema = @Schema(ref = Documents.PREFIX + "Ranking")))
    public HttpResponse<?> whatIfForRun(HttpRequest<?> request, String id) {
        Map<String, String> query = Query.only(request, TIME_LIMIT, TRY, Rendering.FORMAT);
        Run run = reader.get(PathNames.of(id), Grant.of(request));
        return reader.withRequest(
                run,
                own -> rank(
                        own,
                        reader.withResult(run, result -> Optional.ofNullable(result.schedule()))
                                .orElse(null),
                        query));
    }

    /** The same ranking for a batch that is no run. It takes the parameters timeLimitSeconds, try and format too. */
    @Post("/what-if")
    @TakesBatch
    @Produces({MediaType.APPLICATION_JSON, MediaType.ALL})
    @ApiResponse(
            responseCode = "200",
            description = "The ranking",
            content = @Content(schema = @Schema(ref = Documents.PREFIX + "Ranking")))
    public HttpResponse<?> whatIf(HttpRequest<?> request) {
        return uploads.with(
                request,
                upload -> rank(
                        batches.read(upload.without(TRY).without(Rendering.FORMAT), Grant.of(request))
                                .request(),
                        null,
                        upload.options()));
    }

    private HttpResponse<?> rank(RunRequest request, @Nullable Schedule known, Map<String, String> query) {
        AnalysisFormat format = AnalysisRoutes.format(query, "what-if");
        String seconds = query.getOrDefault(TIME_LIMIT, "1");
        if (!seconds.matches("\\d+\\.?\\d*|\\.\\d+")) {
            throw new InvalidInputException(TIME_LIMIT, "timeLimitSeconds must be a number, such as 2.5.");
        }
        Ranking ranking = whatIfs.rank(
                request.withOptions(request.options().withTimeLimitSeconds(Double.parseDouble(seconds))),
                Change.Kind.parseAll(query.getOrDefault(TRY, "")),
                known);
        return Spool.response(format.mediaType(), out -> format.write(ranking, request.batch(), out));
    }
}
