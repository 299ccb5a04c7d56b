package dev.hiveline.gateway.http;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.analysis.Comparison;
import dev.hiveline.engine.analysis.Explanation;
import dev.hiveline.formats.AnalysisFormat;
import dev.hiveline.formats.OutputFormat;
import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.service.FinishedRuns;
import dev.hiveline.gateway.service.RunReader;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.Map;
import java.util.Objects;

@Controller("/v1")
@Api
class AnalysisRoutes {
    static final String FORMAT_HELP = "json (the default) or table";

    private static final String JOB = "job";
    private static final String JOB_HELP = "The default is the job that ends last";
    private static final String WITH = "with";

    private final Uploads uploads;
    private final BatchReader batches;
    private final RunReader reader;

    AnalysisRoutes(Uploads uploads, BatchReader batches, RunReader reader) {
        this.uploads = uploads;
        this.batches = batches;
        this.reader = reader;
    }

    /**
     * Gives the chain of work, holds, setups, waits and closed time that sets a job's end in a run's best schedule.
     *
     * @param id the run's name
     */
    @Get("/runs/{id:[^/]+}/explain")
    @Produces({MediaType.APPLICATION_JSON, MediaType.ALL})
    @Operation(
            parameters = {
                @Parameter(
                        name = JOB,
                        in = ParameterIn.QUERY,
                        description = JOB_HELP,
                        schema = @Schema(type = "string")),
                @Parameter(
                        name = Rendering.FORMAT,
                        in = ParameterIn.QUERY,
                        description = FORMAT_HELP,
                        schema = @Schema(type = "string"))
            })
    @ApiResponse(
            responseCode = "200",
            description = "The explanation",
            content = @Content(schema = @Schema(ref = Documents.PREFIX + "Explanation")))
    public HttpResponse<?> explainRun(HttpRequest<?> request, String id) {
        Map<String, String> query = Query.only(request, JOB, Rendering.FORMAT);
        Run run = reader.get(PathNames.of(id), Grant.of(request));
        return reader.withResultAndBatch(run, (result, batch) -> {
            Schedule schedule = FinishedRuns.schedule("", result);
            if (batch == null) {
                throw new Refusal(
                        Refusal.Kind.GONE, "Kafka does not hold the request of the run \"" + run.id() + "\".");
            }
            return explain(batch, schedule, query);
        });
    }

    /** Explains a job's end in the timetable that evaluate gives. It takes the parameters job and format too. */
    @Post("/explain")
    @TakesBatch
    @Produces({MediaType.APPLICATION_JSON, MediaType.ALL})
    @ApiResponse(
            responseCode = "200",
            description = "The explanation",
            content = @Content(schema = @Schema(ref = Documents.PREFIX + "Explanation")))
    public HttpResponse<?> explainPlan(HttpRequest<?> request) {
        return uploads.with(request, upload -> {
            Batch batch = batches.read(upload.without(JOB).without(Rendering.FORMAT), Grant.of(request))
                    .request()
                    .batch();
            return explain(batch, Schedule.ofInitial(batch), upload.options());
        });
    }

    /**
     * Sets a run's best schedule beside that of an earlier run, and lists the jobs that moved.
     *
     * @param id the later run's name
     */
    @Get("/runs/{id:[^/]+}/compare")
    @Produces({MediaType.APPLICATION_JSON, MediaType.ALL})
    @Operation(
            parameters = {
                @Parameter(
                        name = WITH,
                        in = ParameterIn.QUERY,
                        description = "The earlier run; the default is the one that this run re-planned",
                        schema = @Schema(type = "string")),
                @Parameter(
                        name = Rendering.FORMAT,
                        in = ParameterIn.QUERY,
                        description = FORMAT_HELP,
                        schema = @Schema(type = "string"))
            })
    @ApiResponse(
            responseCode = "200",
            description = "The comparison",
            content = @Content(schema = @Schema(ref = Documents.PREFIX + "Comparison")))
    public HttpResponse<?> compareRuns(HttpRequest<?> request, String id) {
        Map<String, String> query = Query.only(request, WITH, Rendering.FORMAT);
        AnalysisFormat format = format(query, "compare");
        Run after = reader.get(PathNames.of(id), Grant.of(request));
        String other = query.containsKey(WITH)
                ? query.get(WITH)
                : reader.withRequest(after, own -> Objects.requireNonNullElse(own.replan(), ""));
        if (other.isEmpty()) {
            throw new InvalidInputException(WITH, "Name the run to compare with, as in ?with=monday.");
        }
        Run before = reader.get(other, Grant.of(request));
        return reader.withResult(
                before,
                first -> reader.withResult(after, second -> {
                    Schedule later = FinishedRuns.schedule("", second);
                    Comparison comparison = Comparison.of(FinishedRuns.schedule(WITH, first), later);
                    return Spool.response(
                            format.mediaType(),
                            out -> format.write(comparison, before.id(), after.id(), later.clock(), out));
                }));
    }

    static AnalysisFormat format(Map<String, String> query, String route) {
        return AnalysisFormat.of(
                OutputFormat.parse(query.getOrDefault(Rendering.FORMAT, OutputFormat.JSON.label())), route);
    }

    private static HttpResponse<?> explain(Batch batch, Schedule schedule, Map<String, String> query) {
        AnalysisFormat format = format(query, "explain");
        String job = query.get(JOB);
        Explanation why = job == null ? Explanation.of(batch, schedule) : Explanation.of(batch, schedule, job);
        return Spool.response(format.mediaType(), out -> format.write(why, schedule, batch.clock(), out));
    }
}
