package dev.hiveline.gateway.http;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.RequestJson;
import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.http.BatchRoutes.Accepted;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.service.RunReader;
import dev.hiveline.gateway.service.RunSubmitter;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;

@Controller("/v1/runs/{id:[^/]+}/replan")
@Api
class ReplanRoute {
    private final Uploads uploads;
    private final BatchReader batches;
    private final RunSubmitter submitter;
    private final RunReader reader;

    ReplanRoute(Uploads uploads, BatchReader batches, RunSubmitter submitter, RunReader reader) {
        this.uploads = uploads;
        this.batches = batches;
        this.submitter = submitter;
        this.reader = reader;
    }

    /**
     * Submits a new run that keeps what a finished one has started by now. It also takes the options of a submission.
     *
     * @param id the finished run's name
     */
    @Post
    @Consumes(MediaType.ALL)
    @Operation(
            parameters = {
                @Parameter(
                        name = "now",
                        in = ParameterIn.QUERY,
                        description = "A number, 10:00, Tue 10:00, a date and time, or now",
                        schema = @Schema(type = "string")),
                @Parameter(
                        name = "down",
                        in = ParameterIn.QUERY,
                        description = "Such as Tank 2=12:00",
                        schema = @Schema(type = "string")),
                @Parameter(
                        name = "overran",
                        in = ParameterIn.QUERY,
                        description = "Such as Pale=+2",
                        schema = @Schema(type = "string")),
                @Parameter(
                        name = "cancel",
                        in = ParameterIn.QUERY,
                        description = "Job names",
                        schema = @Schema(type = "string")),
                @Parameter(
                        name = "add",
                        in = ParameterIn.QUERY,
                        description = "Such as Rush=Pale due 16:00",
                        schema = @Schema(type = "string")),
                @Parameter(
                        name = "up",
                        in = ParameterIn.QUERY,
                        description = "What is back before its time: Tank 2, or Tank 2=12:00",
                        schema = @Schema(type = "string")),
                @Parameter(
                        name = "restart",
                        in = ParameterIn.QUERY,
                        description = "Jobs whose work under way begins again",
                        schema = @Schema(type = "string")),
                @Parameter(
                        name = "freeze",
                        in = ParameterIn.QUERY,
                        description = "Locks what the old plan starts within this time from now, such as 8h",
                        schema = @Schema(type = "string")),
                @Parameter(
                        name = "steady",
                        in = ParameterIn.QUERY,
                        description = "Ranks few changes after lateness and before all other goals",
                        schema = @Schema(type = "boolean"))
            })
    @RequestBody(
            required = false,
            description = "The batch as it is now, in any form; without one, the run's own request",
            content = {
                @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = Documents.PREFIX + "Request")),
                @Content(mediaType = MediaType.ALL, schema = @Schema(type = "string", format = "binary"))
            })
    @ApiResponse(
            responseCode = "202",
            description = "The new run is accepted, or was before",
            content = @Content(schema = @Schema(implementation = Accepted.class)))
    public HttpResponse<Accepted> replanRun(HttpRequest<?> request, String id) {
        Run run = reader.get(PathNames.of(id), Grant.of(request));
        return Accepted.response(uploads.with(request, upload -> {
            var options = new LinkedHashMap<>(upload.options());
            Query.add(options, ReadOption.REPLAN.key(), run.id());
            return upload.file().length > 0
                    ? submit(new Upload(upload.file(), upload.setups(), options), Grant.of(request))
                    : reader.withRequest(
                            run, own -> submit(new Upload(json(own), upload.setups(), options), Grant.of(request)));
        }));
    }

    private String submit(Upload upload, Grant grant) {
        return submitter.submit(batches.read(upload, grant).request(), grant);
    }

    private static byte[] json(RunRequest request) {
        var bytes = new ByteArrayOutputStream();
        try {
            RequestJson.write(request, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
