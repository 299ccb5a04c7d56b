package dev.hiveline.gateway.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.messaging.Settings;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.simple.SimpleHttpRequest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessControlTest {
    private static final Map<String, String> GUARDED = Map.of(
            "token",
            "boss",
            "gateway.tokens.write",
            "line-1, line-2",
            "gateway.tokens.read",
            "screen",
            "gateway.tokens.lines",
            "events:*:mes, read-write:a|b:own");

    @ParameterizedTest
    @CsvSource(textBlock = """
            GET,    /health/liveness,                      ,              200
            GET,    /dashboard/main.js,                    ,              200
            GET,    /metrics,                              ,              200
            GET,    /v1/runs,                              ,              401
            GET,    /a-route-of-tomorrow,                  ,              401
            GET,    /v1/runs,                              Bearer bos,    401
            GET,    /v1/runs,                              Basic boss,    401
            GET,    /v1/runs,                              bearer screen, 200
            POST,   /v1/runs,                              Bearer boss,   200
            POST,   /v1/runs,                              Bearer line-2, 200
            POST,   /v1/runs,                              Bearer screen, 403
            POST,   /v1/runs/a/stop,                       Bearer screen, 403
            POST,   /v1/what-if,                           Bearer screen, 403
            POST,   /v1/evaluate,                          Bearer screen, 200
            POST,   /registry/subjects/a-value,            Bearer screen, 200
            POST,   /registry/subjects/a-value/versions,   Bearer screen, 403
            DELETE, /registry/subjects/a-value,            Bearer screen, 403
            GET,    /v1/runs/a/events?access_token=screen, ,              200
            GET,    /v1/lines/a/schedule?access_token=boss,,              200
            POST,   /v1/lines/a/events,                    Bearer mes,    200
            POST,   /v1/lines/a/events,                    Bearer screen, 403
            POST,   /v1/lines/a/events?access_token=mes,   ,              401
            GET,    /v1/lines/a/events?access_token=mes,   ,              200
            PUT,    /v1/lines/a,                           Bearer mes,    403
            POST,   /v1/runs,                              Bearer mes,    403
            DELETE, /registry/subjects/a-value,            Bearer own,    403
            GET,    /v1/runs?access_token=boss,            ,              401
            """)
    void aTokenOpensWhatItsRoleAllows(HttpMethod method, String path, String authorization, int expected) {
        assertThat(status(GUARDED, method, path, "Authorization", authorization))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            POST, ,                       ,            ,         200
            POST, http://localhost:8080,  ,            ,         200
            POST, http://localhost:9000,  ,            ,         403
            POST, null,                   ,            ,         403
            POST, https://plans.example,  same-origin, ,         200
            POST, http://localhost:8080,  same-site,   ,         403
            GET,  ,                       cross-site,  document, 200
            GET,  ,                       cross-site,  image,    403
            POST, ,                       cross-site,  document, 403
            """)
    void anotherWebsiteMayOnlyLinkToTheGateway(
            HttpMethod method, String origin, String site, String destination, int expected) {
        String[] headers = {
            "Host", "localhost:8080", "Origin", origin, "Sec-Fetch-Site", site, "Sec-Fetch-Dest", destination
        };

        assertThat(status(Map.of(), method, "/v1/runs", headers)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            127.0.0.1, ,              127.0.0.1:8080,     200
            127.0.0.1, ,              [::1]:8080,         200
            127.0.0.1, ,              plans.localhost,    200
            127.0.0.1, ,              localhost.example,  403
            127.0.0.1, Plans.example, plans.EXAMPLE:8080, 200
            0.0.0.0,   ,              other.example,      200
            0.0.0.0,   plans.example, other.example,      403
            """)
    void withoutTokensTheGatewayAnswersOnlyToItsOwnNames(String address, String allowed, String host, int expected) {
        var settings = Map.of("gateway.host", address, "gateway.allowed.hosts", allowed == null ? "" : allowed);

        assertThat(status(settings, HttpMethod.GET, "/", "Host", host)).isEqualTo(expected);
        assertThat(status(settings, HttpMethod.GET, "/health", "Host", host)).isEqualTo(200);
    }

    @Test
    void aTokenThatNoHeaderCanCarryIsRefusedWithoutBeingShown() {
        assertThatThrownBy(() -> new Tokens(Settings.of(Map.of("gateway.tokens.read", "fine,gr\u00fcn"))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("gateway.tokens.read")
                .hasMessageNotContaining("gr\u00fcn");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "secret",
                "events:secret",
                "boss:a:secret",
                "events::secret",
                "events:%:secret",
                "events:a:secret,events:b:secret"
            })
    void aMalformedTokenForLinesIsRefusedWithoutBeingShown(String entry) {
        assertThatThrownBy(() -> new Tokens(Settings.of(Map.of("gateway.tokens.lines", entry))))
                .hasMessageContaining("gateway.tokens.lines")
                .hasMessageNotContaining("secret");
    }

    @Test
    void tlsNeedsOneWholeSetOfFiles() {
        assertThat(Tls.context(Settings.of(Map.of()))).isEmpty();
        assertThatThrownBy(() -> Tls.context(Settings.of(Map.of("gateway.tls.key", "key.pem"))))
                .hasMessageContaining("needs either both");
        assertThatThrownBy(() -> Tls.context(Settings.of(Map.of("gateway.tls.keystore", "absent.p12"))))
                .hasMessageContaining("cannot use absent.p12");
    }

    /** Headers come as names and values; one without a value is left out. */
    private static int status(Map<String, String> given, HttpMethod method, String target, String... headers) {
        String[] parts = target.split("[?=]");
        var request = new SimpleHttpRequest<>(method, parts[0], null);
        if (parts.length > 1) {
            request.getParameters().add(parts[1], parts[2]);
        }
        for (int i = 0; i < headers.length; i += 2) {
            if (headers[i + 1] != null) {
                request.header(headers[i], headers[i + 1]);
            }
        }
        Settings settings = Settings.of(given);
        try {
            new AccessControl(new Tokens(settings), new BrowserGuard(settings)).admit(request);
            return 200;
        } catch (Refusal refusal) {
            return refusal.kind().status();
        }
    }
}
