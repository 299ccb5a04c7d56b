package dev.hiveline.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.worker.Worker;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;

class StopIT extends FleetFixture {
    @Test
    void aRunningRunStopsWithItsBestSchedule() {
        fleet.worker("a");
        fleet.submit(Runs.endless("running"));
        ledger.awaitSearch("running", "a");
        fleet.stop("running");

        fleet.verify(Guarantee.all());

        RunResult result = ledger.run("running").result();
        assertThat(result.status()).isEqualTo(RunStatus.STOPPED);
        assertThat(result.schedule().objectiveValue())
                .isEqualTo(ledger.run("running").latest().getObjectiveValue());
    }

    @Test
    void aQueuedRunIsNeverSearchedByAWorkerThatStartsLater() {
        fleet.submit(Runs.endless("queued"));
        fleet.stop("queued");
        fleet.worker("late");

        fleet.verify(Guarantee.all());

        assertThat(ledger.run("queued").result().status()).isEqualTo(RunStatus.STOPPED);
        assertThat(ledger.run("queued").progress()).isEmpty();
    }

    @Test
    void aRunThatIsStoppedBetweenWorkersKeepsItsBestSchedule() {
        Worker first = fleet.worker("a");
        fleet.submit(Runs.endless("between"));
        ledger.awaitSearch("between", "a");
        first.close();
        fleet.stop("between");
        fleet.worker("b");

        fleet.verify(Guarantee.all());

        assertThat(ledger.run("between").result().status()).isEqualTo(RunStatus.STOPPED);
        assertThat(ledger.run("between").workers()).containsExactly("a");
    }

    @Test
    void aWorkerAddsNoResultToTheOneThatAGatewayGaveAQueuedRun() {
        fleet.submit(Runs.endless("cancelled"));
        try (Gateway gateway = Gateway.start(fleet.settings())) {
            HttpRequest stop = HttpRequest.newBuilder(gateway.url().resolve("/v1/runs/cancelled/stop"))
                    .POST(HttpRequest.BodyPublishers.noBody())
                    .build();
            HttpClient.newHttpClient()
                    .sendAsync(stop, HttpResponse.BodyHandlers.discarding())
                    .join();
            assertThat(ledger.awaitResult("cancelled").status()).isEqualTo(RunStatus.STOPPED);
        }
        fleet.worker("late");

        fleet.verify(Guarantee.all());

        assertThat(ledger.run("cancelled").progress()).isEmpty();
    }
}
