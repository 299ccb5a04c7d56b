package dev.hiveline.gateway.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.runs.Refusal.Kind;
import dev.hiveline.schemas.Progress;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunReaderTest extends Services {
    private final FinishedRuns finished = new FinishedRuns(reader);

    @Test
    void aRunThatAnotherGatewayHasJustAcceptedIsFound() {
        anotherGatewayAccepts(request("elsewhere"));

        assertThat(reader.get("elsewhere").status()).isEqualTo(RunStatus.QUEUED);
    }

    @Test
    void duringAnOutageKnownRunsAreServedAndNoneIsCalledUnknown() {
        submitter.submit(request("known"));
        cluster.goDown();

        assertThat(reader.get("known").id()).isEqualTo("known");
        assertRefused(Kind.UNAVAILABLE, "Kafka", () -> reader.get("perhaps"));
    }

    @Test
    void progressThatDoesNotFitItsRequestGivesAWarningAndNoSchedule() {
        anotherGatewayAccepts(request("odd"));
        var progress = new Progress("odd", List.of("Long", "Stranger"), 15.0, 10.0, 2.5, 1.0, 7L, "w", 0L, false);
        cluster.publish(cluster.topics.progress(), "odd", progress);

        RunResult result = reader.withResult(reader.get("odd"), found -> found);

        assertThat(result.schedule()).isNull();
        assertThat(result.warnings()).singleElement().asString().contains("does not fit its request");
    }

    @Test
    void aResultIsEnoughToBuildOnOnceTheRequestHasExpired() {
        aWorkerSolves(request("old"));

        assertRefused(Kind.GONE, "does not hold", () -> reader.withRequest(reader.get("old"), found -> found));
        assertThat(finished.toReplan("old", Grant.ALL).schedule().makespan()).isEqualTo(11);
        assertThat(finished.lineAfter("old", Grant.ALL).machinesFreeAt()).containsExactly(9.0, 11.0);
    }

    @Test
    void onlyAFinishedRunWithAScheduleCanBeBuiltOn() {
        submitter.submit(request("waiting"));
        aWorkerPublishes(RunResult.failed("broken", new RunError("MALFORMED", "Cut short."), List.of()));

        assertRefused(Kind.NOT_FINISHED, "QUEUED", () -> finished.lineAfter("waiting", Grant.ALL));
        assertRefused(Kind.NO_SCHEDULE, "FAILED", () -> finished.toReplan("broken", Grant.ALL));
        assertThatThrownBy(() -> finished.lineAfter("nobody", Grant.ALL))
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        fault -> assertThat(fault.field()).isEqualTo("after"));
    }
}
