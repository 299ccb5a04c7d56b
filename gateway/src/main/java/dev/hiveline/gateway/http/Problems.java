package dev.hiveline.gateway.http;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.HttpWords;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.messaging.serde.RegistryUnavailableException;
import io.micronaut.context.annotation.Primary;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.server.exceptions.ExceptionHandler;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns every failure into a problem document: our own exceptions, and the errors that Micronaut raises. */
@Singleton
@Primary
final class Problems implements ExceptionHandler<RuntimeException, HttpResponse<?>>, ErrorResponseProcessor<Problem> {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);
    private static final String RETRY_SECONDS = "2";
    private static final String INTERNAL = "The gateway failed; its log says why.";

    @Override
    @SuppressWarnings("rawtypes") // The interface declares the raw type.
    public MutableHttpResponse<Problem> handle(HttpRequest request, RuntimeException failure) {
        if (failure instanceof Refusal refusal) {
            return refusal(request, refusal);
        }
        if (failure instanceof InvalidInputException fault) {
            MutableHttpResponse<Problem> response = document(
                    HttpResponse.badRequest(),
                    request,
                    fault.code(),
                    HttpWords.of(String.valueOf(fault.getMessage())),
                    fault.field());
            Ambiguity.of(fault)
                    .ifPresent(doubt ->
                            response.body(response.getBody().orElseThrow().settledBy(doubt)));
            return response;
        }
        if (failure instanceof RegistryUnavailableException) {
            return refusal(request, Refusal.unavailable("The schema registry does not answer."));
        }
        LOG.error("{} {} failed.", request.getMethodName(), request.getPath(), failure);
        return document(HttpResponse.serverError(), request, "INTERNAL", INTERNAL, "");
    }

    @Override
    public MutableHttpResponse<Problem> processResponse(ErrorContext context, MutableHttpResponse<?> response) {
        HttpRequest<?> request = context.getRequest();
        HttpStatus status = response.status();
        String said = context.hasErrors() ? context.getErrors().get(0).getMessage() : status.getReason();
        return switch (status) {
            case REQUEST_ENTITY_TOO_LARGE -> refusal(request, tooLarge(request));
            case NOT_FOUND ->
                document(response, request, status.name(), "There is no such route. /openapi.json lists them.", "");
            case BAD_REQUEST -> document(response, request, InvalidInputException.INVALID_REQUEST, said, "");
            case INTERNAL_SERVER_ERROR -> document(response, request, "INTERNAL", INTERNAL, "");
            default -> document(response, request, status.name(), said, "");
        };
    }

    static MutableHttpResponse<Problem> refusal(HttpRequest<?> request, Refusal refusal) {
        MutableHttpResponse<?> response =
                HttpResponse.status(HttpStatus.valueOf(refusal.kind().status()));
        switch (refusal.kind()) {
            case UNAUTHORIZED -> response.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"hiveline\"");
            case BACKLOG_FULL, UNAVAILABLE -> response.header(HttpHeaders.RETRY_AFTER, RETRY_SECONDS);
            default -> {}
        }
        return document(response, request, refusal.kind().name(), refusal.getMessage(), refusal.field());
    }

    /** Micronaut gives one status to an oversize body, URL or header block. */
    private static Refusal tooLarge(HttpRequest<?> request) {
        return request.getContentLength() <= Limits.REQUEST_BYTES
                ? new Refusal(
                        Refusal.Kind.LIMIT_EXCEEDED,
                        "The URL or the headers are past the limit of 64 KiB. Put long lists in the body.")
                : Uploads.tooLarge();
    }

    private static MutableHttpResponse<Problem> document(
            MutableHttpResponse<?> response,
            HttpRequest<?> request,
            String code,
            @Nullable String detail,
            String field) {
        var problem = new Problem(
                "about:blank",
                response.reason(),
                response.code(),
                code,
                String.valueOf(detail),
                PathNames.asSent(request.getPath()),
                field.isEmpty() ? null : field,
                null,
                null);
        return response.contentType(MediaType.APPLICATION_JSON_PROBLEM_TYPE).body(problem);
    }
}
