package dev.hiveline.gateway.http;

import dev.hiveline.engine.Limits;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.messaging.Settings;
import io.micronaut.http.HttpHeaders;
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
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Hidden;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;

/** Forwards to the embedded registry, so that {@code up} needs one HTTP port. The caller's token is not passed on. */
@Controller("/registry")
@Hidden
@Consumes(MediaType.ALL)
@Produces(MediaType.ALL)
@ExecuteOn(TaskExecutors.BLOCKING)
class RegistryRoutes {
    private static final String ANY = "{/path:.*}";
    private static final String REGISTRY_JSON = "application/vnd.schemaregistry.v1+json";
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(TIMEOUT)
            .build();
    private final String target;
    private final Uploads uploads;

    RegistryRoutes(Settings settings, Uploads uploads) {
        this.target = settings.get(GatewaySettings.REGISTRY_PROXY).replaceFirst("/+$", "");
        this.uploads = uploads;
    }

    @Get(ANY)
    HttpResponse<byte[]> get(HttpRequest<?> request) {
        return forward(request);
    }

    @Post(ANY)
    HttpResponse<byte[]> post(HttpRequest<?> request) {
        return forward(request);
    }

    @Put(ANY)
    HttpResponse<byte[]> put(HttpRequest<?> request) {
        return forward(request);
    }

    @Delete(ANY)
    HttpResponse<byte[]> delete(HttpRequest<?> request) {
        return forward(request);
    }

    private HttpResponse<byte[]> forward(HttpRequest<?> request) {
        if (target.isEmpty()) {
            throw new Refusal(Refusal.Kind.NOT_FOUND, "This gateway has no registry; only `hiveline up` has one.");
        }
        String query = request.getUri().getRawQuery();
        // The slash is ours, so nothing that a caller sends can become part of the host.
        String path = "/" + request.getPath().replaceFirst("^/registry/?", "");
        URI uri = URI.create(target + path + (query == null ? "" : "?" + query));
        return uploads.withBody(request, Limits.REQUEST_BYTES, body -> call(request.getMethodName(), uri, body));
    }

    private HttpResponse<byte[]> call(String method, URI uri, byte[] body) {
        var call = java.net.http.HttpRequest.newBuilder(uri)
                .method(method, BodyPublishers.ofByteArray(body))
                .header(HttpHeaders.CONTENT_TYPE, REGISTRY_JSON)
                .timeout(TIMEOUT)
                .build();
        try {
            var answer = client.send(call, BodyHandlers.ofByteArray());
            return HttpResponse.ok(answer.body())
                    .status(answer.statusCode())
                    .contentType(answer.headers()
                            .firstValue(HttpHeaders.CONTENT_TYPE)
                            .orElse(REGISTRY_JSON));
        } catch (IOException e) {
            throw Refusal.unavailable("The schema registry does not answer.");
        } catch (InterruptedException e) {
            throw Refusal.shuttingDown();
        }
    }
}
