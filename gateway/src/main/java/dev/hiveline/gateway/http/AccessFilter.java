package dev.hiveline.gateway.http;

import dev.hiveline.gateway.access.AccessControl;
import dev.hiveline.gateway.runs.Refusal;
import io.micronaut.core.annotation.Order;
import io.micronaut.core.order.Ordered;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MutableHttpHeaders;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ResponseFilter;
import io.micronaut.http.annotation.ServerFilter;
import io.micronaut.http.server.annotation.PreMatching;
import org.jspecify.annotations.Nullable;

/** Puts every request through access control, and tells browsers to trust nothing but this origin. */
@ServerFilter(ServerFilter.MATCH_ALL_PATTERN)
@Order(Ordered.HIGHEST_PRECEDENCE + 1)
final class AccessFilter {
    static final String POLICY_HEADER = "Content-Security-Policy";

    private static final String POLICY = "default-src 'self'; img-src 'self' data: blob:; object-src 'none';"
            + " frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

    private final AccessControl access;

    AccessFilter(AccessControl access) {
        this.access = access;
    }

    @PreMatching
    @RequestFilter
    @Nullable
    HttpResponse<?> admit(HttpRequest<?> request) {
        try {
            access.admit(request);
            return null;
        } catch (Refusal refusal) {
            // A request that is refused before it is matched skips the response filter.
            MutableHttpResponse<?> response = Problems.refusal(request, refusal);
            harden(response);
            return response;
        }
    }

    @ResponseFilter
    void harden(MutableHttpResponse<?> response) {
        MutableHttpHeaders headers = response.getHeaders();
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Referrer-Policy", "no-referrer");
        headers.set("Cross-Origin-Resource-Policy", "same-origin");
        if (!headers.contains(POLICY_HEADER)) {
            headers.set(POLICY_HEADER, POLICY);
        }
        if (!headers.contains(HttpHeaders.CACHE_CONTROL)) {
            headers.set(HttpHeaders.CACHE_CONTROL, "no-store");
        }
    }
}
