package dev.hiveline.gateway.http;

import dev.hiveline.formats.RequestJson;
import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.service.RunReader;
import dev.hiveline.gateway.service.RunStopper;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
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

@Controller("/v1/runs/{id:[^/]+}")
@Api
class RunRoutes {
    private final RunReader reader;
    private final RunStopper stopper;
    private final EventStreams streams;

    RunRoutes(RunReader reader, RunStopper stopper, EventStreams streams) {
        this.reader = reader;
        this.stopper = stopper;
        this.streams = streams;
    }

    /**
     * Gives a run's status, best value and bound.
     *
     * @param id the run's name
     */
    @Get
    public RunSummary getRun(HttpRequest<?> request, String id) {
        Query.only(request);
        return RunSummary.of(reader.get(PathNames.of(id), Grant.of(request)));
    }

    /**
     * Gives a run's request, fit to post again.
     *
     * @param id the run's name
     */
    @Get("/request")
    @ApiResponse(
            responseCode = "200",
            description = "The request",
            content = @Content(schema = @Schema(ref = Documents.PREFIX + "Request")))
    public HttpResponse<?> getRequest(HttpRequest<?> request, String id) {
        Query.only(request);
        return reader.withRequest(
                reader.get(PathNames.of(id), Grant.of(request)),
                run -> Spool.response(MediaType.APPLICATION_JSON, out -> RequestJson.write(run, out)));
    }

    /**
     * Gives a run's best schedule so far.
     *
     * @param id the run's name
     */
    @Get("/schedule")
    @GivesSchedule
    public HttpResponse<?> getSchedule(HttpRequest<?> request, String id) {
        Rendering rendering = Rendering.of(request);
        return rendering.respond(reader, reader.get(PathNames.of(id), Grant.of(request)));
    }

    /**
     * Streams a run's history and then its progress. The events are status, progress, searching and, last, result.
     *
     * @param id the run's name
     */
    @Get("/events")
    @Produces({MediaType.TEXT_EVENT_STREAM, MediaType.ALL})
    @Operation(
            parameters = {
                @Parameter(
                        name = EventStreams.LAST_EVENT_ID,
                        in = ParameterIn.HEADER,
                        description = "Resumes after this event",
                        schema = @Schema(type = "string"))
            })
    @ApiResponse(
            responseCode = "200",
            description = "Server-sent events",
            content = @Content(mediaType = MediaType.TEXT_EVENT_STREAM, schema = @Schema(type = "string")))
    @ApiResponse(responseCode = "204", description = "The subscriber has had the last event")
    public HttpResponse<?> followRun(HttpRequest<?> request, String id) {
        Query.only(request);
        Run run = reader.get(PathNames.of(id), Grant.of(request));
        String last = request.getHeaders().get(EventStreams.LAST_EVENT_ID);
        if (EventCursor.END.equals(last)) {
            return HttpResponse.noContent();
        }
        return EventStreams.response(streams.follow(run.id(), last));
    }

    /**
     * Ends a run and keeps its best schedule. It answers once the run has its result.
     *
     * @param id the run's name
     */
    @Post("/stop")
    @Consumes(MediaType.ALL)
    public RunSummary stopRun(HttpRequest<?> request, String id) {
        Query.only(request);
        return RunSummary.of(
                stopper.stop(reader.get(PathNames.of(id), Grant.of(request)).id()));
    }
}
