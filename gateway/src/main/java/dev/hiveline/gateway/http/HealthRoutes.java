package dev.hiveline.gateway.http;

import dev.hiveline.gateway.cluster.ClusterHealth;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Controller("/health")
@ApiResponse(responseCode = "200", description = "Up", useReturnTypeSchema = true)
@ApiResponse(responseCode = "503", description = "Down", useReturnTypeSchema = true)
class HealthRoutes {
    /**
     * The answer of a probe.
     *
     * @param status UP or DOWN
     * @param reason why it is down
     */
    @Schema(name = "Health")
    record Health(String status, @Nullable String reason) {}

    private final ClusterHealth health;

    HealthRoutes(ClusterHealth health) {
        this.health = health;
    }

    /** Tells whether the gateway takes runs. */
    @Get(uris = {"/", "/readiness"})
    public HttpResponse<Health> readiness() {
        return answer(health.obstacle());
    }

    /** Tells whether the process works. An outage of Kafka or the registry does not count against it. */
    @Get("/liveness")
    public HttpResponse<Health> liveness() {
        return answer(health.alive() ? Optional.empty() : health.obstacle());
    }

    private static HttpResponse<Health> answer(Optional<String> obstacle) {
        return obstacle.isEmpty()
                ? HttpResponse.ok(new Health("UP", null))
                : HttpResponse.status(HttpStatus.SERVICE_UNAVAILABLE).body(new Health("DOWN", obstacle.get()));
    }
}
