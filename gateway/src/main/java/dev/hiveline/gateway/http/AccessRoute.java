package dev.hiveline.gateway.http;

import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.access.Tokens;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Controller("/v1/access")
@Api
class AccessRoute {
    /**
     * What the caller may do.
     *
     * @param access read-only, events or read-write
     * @param tokenRequired whether this gateway has tokens
     * @param lines present if the token is limited to these lines
     */
    @Schema(name = "Access")
    record Access(
            String access, boolean tokenRequired, @Nullable List<String> lines) {}

    private final Tokens tokens;

    AccessRoute(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Tells what the caller's token allows. */
    @Get
    public Access access(HttpRequest<?> request) {
        Grant grant = Grant.of(request);
        return new Access(grant.role().label(), tokens.required(), grant.lines());
    }
}
