package dev.hiveline.gateway.http;

import dev.hiveline.gateway.access.AccessControl;
import dev.hiveline.gateway.access.Tokens;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.swagger.v3.oas.annotations.media.Schema;

@Controller("/v1/access")
@Api
class AccessRoute {
    /**
     * What the caller may do.
     *
     * @param access read-only or read-write
     * @param tokenRequired whether this gateway has tokens
     */
    @Schema(name = "Access")
    record Access(String access, boolean tokenRequired) {}

    private final AccessControl access;
    private final Tokens tokens;

    AccessRoute(AccessControl access, Tokens tokens) {
        this.access = access;
        this.tokens = tokens;
    }

    /** Tells what the caller's token allows. */
    @Get
    public Access access(HttpRequest<?> request) {
        return new Access(access.role(request).label(), tokens.required());
    }
}
