package dev.hiveline.gateway.access;

import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.Refusal.Kind;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Decides whether a request may go on. A path that is not listed here as open is guarded. */
@Singleton
public final class AccessControl {
    /** The query parameter for callers that cannot set a header. */
    public static final String TOKEN_PARAMETER = "access_token";

    private static final String BEARER = "Bearer ";
    private static final Pattern PROBES = Pattern.compile("/health(/liveness|/readiness)?");
    private static final Pattern NO_RUN_DATA =
            Pattern.compile("/|/metrics|/openapi\\.json|/favicon\\.ico|/dashboard/.*");
    private static final Pattern TAKES_TOKEN_PARAMETER =
            Pattern.compile("/v1/runs/[^/]+/(events|schedule)|/v1/lines/[^/]+/schedule");
    private static final Set<String> READING_POSTS = Set.of("/v1/preview", "/v1/evaluate", "/v1/explain");
    private static final Pattern SCHEMA_LOOK_UP = Pattern.compile("/registry/subjects/[\\w.:-]+");

    private final Tokens tokens;
    private final BrowserGuard browsers;

    AccessControl(Tokens tokens, BrowserGuard browsers) {
        this.tokens = tokens;
        this.browsers = browsers;
    }

    /** Throws a {@link Refusal} unless the request may go on. */
    public void admit(HttpRequest<?> request) {
        String path = request.getPath();
        if (PROBES.matcher(path).matches()) {
            return;
        }
        if (!tokens.required()) {
            browsers.requireOwnHost(request);
        }
        if (NO_RUN_DATA.matcher(path).matches()) {
            return;
        }
        browsers.requireOwnOrigin(request);

        boolean reads = request.getMethod() == HttpMethod.GET
                || request.getMethod() == HttpMethod.HEAD
                || READING_POSTS.contains(path)
                || (request.getMethod() == HttpMethod.POST
                        && SCHEMA_LOOK_UP.matcher(path).matches());
        if (role(request) == Role.READ_ONLY && !reads) {
            throw new Refusal(Kind.FORBIDDEN, "This token is read-only.");
        }
    }

    public Role role(HttpRequest<?> request) {
        if (!tokens.required()) {
            return Role.READ_WRITE;
        }
        String token = token(request)
                .orElseThrow(() -> new Refusal(
                        Kind.UNAUTHORIZED, "This gateway needs a token. Send it as \"Authorization: Bearer TOKEN\"."));
        return tokens.role(token).orElseThrow(() -> new Refusal(Kind.UNAUTHORIZED, "The token is not valid here."));
    }

    private static Optional<String> token(HttpRequest<?> request) {
        return request.getHeaders()
                .getAuthorization()
                .filter(header -> header.regionMatches(true, 0, BEARER, 0, BEARER.length()))
                .map(header -> header.substring(BEARER.length()).strip())
                .or(() -> TAKES_TOKEN_PARAMETER.matcher(request.getPath()).matches()
                        ? request.getParameters().getFirst(TOKEN_PARAMETER)
                        : Optional.empty());
    }
}
