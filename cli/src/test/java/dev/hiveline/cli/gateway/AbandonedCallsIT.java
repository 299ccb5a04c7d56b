package dev.hiveline.cli.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.messaging.Settings;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** With no worker, a what-if would wait 90 s for its first search. */
@EnabledIfEnvironmentVariable(named = "CI", matches = "true", disabledReason = "It starts two gateways")
class AbandonedCallsIT {
    private static final String SEARCHES = "/v1/runs?q=what-if~&status=";

    private final Settings settings = TestCluster.shared().settings();

    @Test
    void theSearchesOfAWhatIfStopWhenItsClientHasGone() throws IOException {
        try (Gateway gateway = Gateway.start(settings)) {
            Caller api = Caller.of(gateway);
            try (var socket = new Socket(gateway.url().getHost(), gateway.port())) {
                String request = "POST /v1/what-if HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n%s"
                        .formatted(Batches.CSV.getBytes(UTF_8).length, Batches.CSV);
                socket.getOutputStream().write(request.getBytes(UTF_8));
                awaitSearch(api, "QUEUED");
            }

            awaitSearch(api, "STOPPED");
        }
    }

    @Test
    void workThatTakesTooLongIsAnsweredForAndStopped() {
        try (Gateway gateway = Gateway.start(settings.with(GatewaySettings.WORK_TIMEOUT, "1s"))) {
            Caller api = Caller.of(gateway);

            assertThat(api.post("/v1/what-if", Batches.CSV).problem(503, "UNAVAILABLE"))
                    .contains("1 s (gateway.work.timeout)");
            awaitSearch(api, "STOPPED");
        }
    }

    private static void awaitSearch(Caller api, String status) {
        Caller.eventually()
                .atMost(Duration.ofSeconds(60))
                .until(() -> api.get(SEARCHES + status).json().get("runs").size() == 1);
    }
}
