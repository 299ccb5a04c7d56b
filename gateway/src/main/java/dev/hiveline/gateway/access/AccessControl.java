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
    private static final Pattern TAKES_TOKEN_PARAMETER = Pattern.compile("/v1/(runs|lines)/[^/]+/(events|schedule)");
    private static final Set<String> READING_POSTS = Set.of("/v1/preview", "/v1/evaluate", "/v1/explain");
    private static final Pattern SCHEMA_LOOK_UP = Pattern.compile("/registry/subjects/[\\w.:-]+");

    private static final Pattern LINE_EVENTS = Pattern.compile("/v1/lines/[^/]+/events");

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
        Grant grant = grant(request);
        if (grant.role() == Role.READ_ONLY && !reads) {
            throw new Refusal(Kind.FORBIDDEN, "This token is read-only.");
        }
        if (grant.role() == Role.EVENTS
                && !reads
                && !(request.getMethod() == HttpMethod.POST
                        && LINE_EVENTS.matcher(path).matches())) {
            throw new Refusal(Kind.FORBIDDEN, "This token may only read, and send events.");
        }
        if (grant.lines() != null && !reads && !path.startsWith("/v1/")) {
            throw new Refusal(Kind.FORBIDDEN, "This token is limited to some lines, and cannot change what all share.");
        }
        grant.keepIn(request);
    }

    private Grant grant(HttpRequest<?> request) {
        if (!tokens.required()) {
            return Grant.ALL;
        }
        String token = token(request)
                .orElseThrow(() -> new Refusal(
                        Kind.UNAUTHORIZED, "This gateway needs a token. Send it as \"Authorization: Bearer TOKEN\"."));
        return tokens.grant(token).orElseThrow(() -> new Refusal(Kind.UNAUTHORIZED, "The token is not valid here."));
    }

    private static Optional<String> token(HttpRequest<?> request) {
        return request.getHeaders()
                .getAuthorization()
                .filter(header -> header.regionMatches(true, 0, BEARER, 0, BEARER.length()))
                .map(header -> header.substring(BEARER.length()).strip())
                .or(() -> request.getMethod() != HttpMethod.POST
                                && TAKES_TOKEN_PARAMETER
                                        .matcher(request.getPath())
                                        .matches()
                        ? request.getParameters().getFirst(TOKEN_PARAMETER)
                        : Optional.empty());
    }
}
