package dev.hiveline.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.service.Call;
import dev.hiveline.gateway.service.RunSubmitter;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.net.URLEncoder;

@Controller("/v1")
@Api
class BatchRoutes {
    /**
     * A run that Kafka has.
     *
     * @param id its name
     */
    @Schema(name = "Accepted")
    record Accepted(String id) {
        static HttpResponse<Accepted> response(String id) {
            return HttpResponse.<Accepted>accepted()
                    .header(
                            HttpHeaders.LOCATION,
                            "/v1/runs/" + URLEncoder.encode(id, UTF_8).replace("+", "%20"))
                    .body(new Accepted(id));
        }
    }

    private final Uploads uploads;
    private final RunSubmitter submitter;
    private final BatchReader batches;

    BatchRoutes(Uploads uploads, RunSubmitter submitter, BatchReader batches) {
        this.uploads = uploads;
        this.submitter = submitter;
        this.batches = batches;
    }

    /** Submits a run. It answers once Kafka has the request. */
    @Post("/runs")
    @TakesBatch
    @ApiResponse(
            responseCode = "202",
            description = "The run is accepted, or was before",
            content = @Content(schema = @Schema(implementation = Accepted.class)))
    public HttpResponse<Accepted> submitRun(HttpRequest<?> request) {
        return Accepted.response(uploads.with(
                request,
                upload ->
                        submitter.submit(batches.read(upload, Grant.of(request)).request(), Grant.of(request))));
    }

    /** Gives the timetable of a request's initialPlan, or else of its completed initialSequence. Nothing is searched. */
    @Post("/evaluate")
    @TakesBatch
    @GivesSchedule
    public HttpResponse<?> evaluate(HttpRequest<?> request) {
        return uploads.with(request, upload -> {
            Rendering rendering = Rendering.of(upload.options());
            RunRequest run = batches.read(
                            upload.without(Rendering.FORMAT)
                                    .without(Rendering.RESOURCE)
                                    .without(Rendering.DAY),
                            Grant.of(request))
                    .request();
            Batch batch = run.batch();
            Call.current().requireWanted();
            Schedule schedule = Schedule.ofInitial(batch);
            Call.current().requireWanted();
            return rendering.forBatch(batch).respond(RunResult.evaluated(run, schedule));
        });
    }

    /** Shows what the gateway reads in a file. Nothing is stored. */
    @Post("/preview")
    @TakesBatch
    @ApiResponse(
            responseCode = "200",
            description = "The file as read",
            content = @Content(schema = @Schema(ref = Documents.PREFIX + "Preview")))
    public HttpResponse<?> preview(HttpRequest<?> request) {
        return uploads.with(
                request,
                upload ->
                        Spool.response(MediaType.APPLICATION_JSON, batches.read(upload, Grant.of(request))::writeJson));
    }
}
