package dev.hiveline.gateway.http;

import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Produces;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes a route that answers with a {@link Rendering}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Produces({MediaType.APPLICATION_JSON, MediaType.ALL})
@Operation(
        parameters = {
            @Parameter(
                    name = "format",
                    in = ParameterIn.QUERY,
                    schema =
                            @Schema(
                                    type = "string",
                                    defaultValue = "json",
                                    allowableValues = {"json", "table", "csv", "xlsx", "svg", "work-list"})),
            @Parameter(
                    name = "start",
                    in = ParameterIn.QUERY,
                    description = "The clock time of time 0",
                    schema = @Schema(type = "string")),
            @Parameter(
                    name = "unit",
                    in = ParameterIn.QUERY,
                    description = "What a duration of 1 means",
                    schema = @Schema(type = "string")),
            @Parameter(
                    name = "zone",
                    in = ParameterIn.QUERY,
                    description = "The IANA time zone of clock times",
                    schema = @Schema(type = "string")),
            @Parameter(
                    name = "resource",
                    in = ParameterIn.QUERY,
                    description = "The one resource, step or crew that a work list is for",
                    schema = @Schema(type = "string")),
            @Parameter(
                    name = "day",
                    in = ParameterIn.QUERY,
                    description = "The one day that a work list is for",
                    schema = @Schema(type = "string", format = "date"))
        })
@ApiResponse(
        responseCode = "200",
        description = "The schedule, in the format asked for",
        content = {
            @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = Documents.PREFIX + "Result")),
            @Content(mediaType = MediaType.TEXT_PLAIN, schema = @Schema(type = "string")),
            @Content(mediaType = MediaType.TEXT_CSV, schema = @Schema(type = "string")),
            @Content(mediaType = MediaType.TEXT_HTML, schema = @Schema(type = "string")),
            @Content(mediaType = "image/svg+xml", schema = @Schema(type = "string")),
            @Content(
                    mediaType = MediaType.MICROSOFT_EXCEL_OPEN_XML,
                    schema = @Schema(type = "string", format = "binary"))
        })
@interface GivesSchedule {}
