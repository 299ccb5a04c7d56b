package dev.hiveline.gateway.http;

import io.micronaut.aop.Around;
import io.micronaut.http.MediaType;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.security.SecurityRequirement;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the routes under {@code /v1}: they may block, {@link CallWatcher} watches them, and OpenAPI shows them with a
 * token and problem documents.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Around
@ExecuteOn(TaskExecutors.BLOCKING)
@SecurityRequirement(name = "token")
@ApiResponse(
        responseCode = "4XX",
        description = "The request is refused",
        content =
                @Content(
                        mediaType = MediaType.APPLICATION_JSON_PROBLEM,
                        schema = @Schema(implementation = Problem.class)))
@ApiResponse(
        responseCode = "503",
        description = "Kafka or the registry is down, or the gateway is busy; see Retry-After",
        content =
                @Content(
                        mediaType = MediaType.APPLICATION_JSON_PROBLEM,
                        schema = @Schema(implementation = Problem.class)))
@interface Api {}
