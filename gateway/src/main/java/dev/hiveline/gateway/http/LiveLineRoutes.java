package dev.hiveline.gateway.http;

import static java.util.Objects.requireNonNull;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.formats.LineJson;
import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.runs.LiveLineStore;
import dev.hiveline.gateway.service.HeapBudget;
import dev.hiveline.gateway.service.LiveLines;
import dev.hiveline.live.Definition;
import dev.hiveline.live.Event;
import dev.hiveline.live.HistoryEntry;
import dev.hiveline.live.Input;
import dev.hiveline.live.LineRules;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.annotation.Put;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.time.Instant;
import java.util.List;
import java.util.Map;

@Controller("/v1/lines/{line:[^/]+}")
@Api
class LiveLineRoutes {
    /**
     * Events that Kafka has.
     *
     * @param line the line's name
     * @param ids those of the events, by which the history and the problems name them
     * @param warnings what the sender should know
     */
    @Schema(name = "LineReceipt")
    record Receipt(String line, List<String> ids, List<String> warnings) {}

    private final Uploads uploads;
    private final BatchReader batches;
    private final HeapBudget heap;
    private final LiveLines lines;
    private final LiveLineStore store;
    private final EventStreams streams;

    LiveLineRoutes(
            Uploads uploads,
            BatchReader batches,
            HeapBudget heap,
            LiveLines lines,
            LiveLineStore store,
            EventStreams streams) {
        this.uploads = uploads;
        this.batches = batches;
        this.heap = heap;
        this.lines = lines;
        this.store = store;
        this.streams = streams;
    }

    /**
     * Makes a line live, or changes its model and keeps its orders. It also takes the options of a submission.
     *
     * @param line the line's name
     */
    @Put
    @Consumes(MediaType.ALL)
    @RequestBody(
            required = true,
            description = "Any input that a run takes, with a clock",
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON,
                        schema = @Schema(ref = Documents.PREFIX + "LineDefinition")),
                @Content(mediaType = MediaType.ALL, schema = @Schema(type = "string", format = "binary"))
            })
    @ApiResponse(
            responseCode = "200",
            description = "The line has taken it",
            content = @Content(schema = @Schema(implementation = Receipt.class)))
    @ApiResponse(
            responseCode = "202",
            description = "Kafka has it, and the service has not answered yet",
            content = @Content(schema = @Schema(implementation = Receipt.class)))
    public HttpResponse<Receipt> defineLine(HttpRequest<?> request, String line) {
        String name = LineRoutes.name(request, line);
        return onceTaken(uploads.with(request, upload -> {
            Definition definition = batches.definition(upload, Grant.of(request));
            Event event = Event.of(Event.Type.DEFINE)
                    .with("definition", LineJson.text(definition))
                    .build();
            Instant now = Instant.now();
            var input = new Input.Report(event, LineJson.definition(requireNonNull(event.definition())), now);
            LineRules.checkDefinition(name, input, now);
            return new Receipt(
                    name, lines.send(name, List.of(event)), definition.request().warnings());
        }));
    }

    /**
     * Ends a live line. Its runs and its history stay.
     *
     * @param line the line's name
     */
    @Delete
    @Consumes(MediaType.ALL)
    @ApiResponse(
            responseCode = "200",
            description = "The line has ended",
            content = @Content(schema = @Schema(implementation = Receipt.class)))
    @ApiResponse(
            responseCode = "202",
            description = "Kafka has it, and the service has not answered yet",
            content = @Content(schema = @Schema(implementation = Receipt.class)))
    public HttpResponse<Receipt> endLine(HttpRequest<?> request, String line) {
        Query.only(request);
        String name = lines.get(LineRoutes.name(request, line)).name();
        return onceTaken(new Receipt(
                name, lines.send(name, List.of(Event.of(Event.Type.END).build())), List.of()));
    }

    /**
     * Tells a live line what has happened. It answers once Kafka has the events.
     *
     * @param line the line's name
     */
    @Post("/events")
    @Consumes(MediaType.ALL)
    @RequestBody(
            required = true,
            description = "One event, or a list of up to 10,000",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(ref = Documents.PREFIX + "LineEvent")))
    @ApiResponse(
            responseCode = "202",
            description = "Kafka has the events",
            content = @Content(schema = @Schema(implementation = Receipt.class)))
    public HttpResponse<Receipt> sendEvents(HttpRequest<?> request, String line) {
        Query.only(request);
        String name = LineRoutes.name(request, line);
        List<Event> events = uploads.withBody(
                request, Limits.REQUEST_BYTES, body -> heap.with(body.length, () -> LineJson.events(body)));
        if (events.stream().anyMatch(event -> event.type() == Event.Type.DEFINE || event.type() == Event.Type.END)) {
            throw new InvalidInputException("type", "Over HTTP, a line is defined with PUT and ended with DELETE.");
        }
        List<String> warnings = lines.find(name).isPresent()
                ? List.of()
                : List.of("There is no live line \"" + name
                        + "\" yet. Unless its definition is on its way, these events become dead letters.");
        return HttpResponse.<Receipt>accepted().body(new Receipt(name, lines.send(name, events), warnings));
    }

    /**
     * Streams what becomes of a live line. The events are status, plan, proposal, problem and, last, end.
     *
     * @param line the line's name
     */
    @Get("/events")
    @Produces({MediaType.TEXT_EVENT_STREAM, MediaType.ALL})
    @Operation(
            parameters =
                    @Parameter(
                            name = EventStreams.LAST_EVENT_ID,
                            in = ParameterIn.HEADER,
                            description = "Resumes after this entry of the history",
                            schema = @Schema(type = "string")))
    @ApiResponse(
            responseCode = "200",
            description = "Server-sent events",
            content = @Content(mediaType = MediaType.TEXT_EVENT_STREAM, schema = @Schema(type = "string")))
    public HttpResponse<?> followLine(HttpRequest<?> request, String line) {
        Query.only(request);
        String name = lines.get(LineRoutes.name(request, line)).name();
        return EventStreams.response(
                streams.followLine(name, store, request.getHeaders().get(EventStreams.LAST_EVENT_ID)));
    }

    /**
     * Gives what has happened to a live line, and which plan followed.
     *
     * @param line the line's name
     */
    @Get("/history")
    @Operation(
            parameters = {
                @Parameter(
                        name = "limit",
                        in = ParameterIn.QUERY,
                        schema = @Schema(type = "integer", minimum = "1", maximum = "1000", defaultValue = "100")),
                @Parameter(
                        name = "before",
                        in = ParameterIn.QUERY,
                        description = "Only entries with a lower number",
                        schema = @Schema(type = "integer"))
            })
    @ApiResponse(
            responseCode = "200",
            description = "The history",
            content = @Content(schema = @Schema(ref = Documents.PREFIX + "LineHistory")))
    public HttpResponse<?> getLineHistory(HttpRequest<?> request, String line) {
        Map<String, String> query = Query.only(request, "limit", "before");
        int limit = Query.limit(query.getOrDefault("limit", "100"), 1_000);
        String before = query.get("before");
        if (before != null && !before.matches("\\d{1,18}")) {
            throw new InvalidInputException("before", "before must be the number of an entry.");
        }
        String name = LineRoutes.name(request, line);
        List<HistoryEntry> entries = lines.history(name).stream()
                .filter(entry -> before == null || entry.number() < Long.parseLong(before))
                .limit(limit)
                .toList();
        return HttpResponse.ok(Map.of("line", name, "entries", entries));
    }

    private HttpResponse<Receipt> onceTaken(Receipt receipt) {
        return lines.awaitTaken(receipt.line(), receipt.ids().get(0))
                ? HttpResponse.ok(receipt)
                : HttpResponse.<Receipt>accepted().body(receipt);
    }
}
