package dev.hiveline.gateway.http;

import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.Explode;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.enums.ParameterStyle;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes a route that takes an {@link Upload}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Consumes(MediaType.ALL)
@Parameter(
        name = "options",
        in = ParameterIn.QUERY,
        style = ParameterStyle.FORM,
        explode = Explode.TRUE,
        description = "Request fields that override the body, such as id, blocking, timeLimitSeconds and after,"
                + " and reading options, such as instance and sheet",
        schema = @Schema(type = "object", additionalProperties = Schema.AdditionalPropertiesValue.TRUE))
@RequestBody(
        required = true,
        description = "The JSON request or any input file, recognised by its content; 8 MiB at most",
        content = {
            @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = Documents.PREFIX + "Request")),
            @Content(
                    mediaType = MediaType.MULTIPART_FORM_DATA,
                    schema = @Schema(implementation = TakesBatch.Form.class)),
            @Content(mediaType = MediaType.ALL, schema = @Schema(type = "string", format = "binary"))
        })
@interface TakesBatch {
    /**
     * An upload of one or two files.
     *
     * @param file the batch
     * @param setups its changeovers
     */
    @Schema(name = "Form")
    record Form(
            @Schema(format = "binary", requiredMode = Schema.RequiredMode.REQUIRED)
            String file,

            @Schema(format = "binary") String setups) {}
}
