package dev.hiveline.gateway.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.gateway.runs.Refusal.Kind;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.messaging.mapping.ControlMapping;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.Control;
import dev.hiveline.schemas.Progress;
import dev.hiveline.schemas.Result;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunStopperTest extends Services {
    @Test
    void theGatewayEndsARunThatNoWorkerHolds() {
        submitter.submit(request("waiting"));

        RunResult result = reader.withResult(stopper.stop("waiting"), found -> found);

        assertThat(result.status()).isEqualTo(RunStatus.STOPPED);
        assertThat(result.schedule()).isNull();
        assertThat(cluster.read(cluster.topics.control(), Control.class))
                .containsExactly(ControlMapping.stop("waiting"));
    }

    @Test
    void aRunThatWaitsAfterAHandOverKeepsItsBestPlan() {
        submitter.submit(request("paused"));
        var progress = new Progress("paused", List.of("Long", "Short"), 15.0, 10.0, 2.5, 1.0, 7L, "w", 0L, true);
        cluster.publish(cluster.topics.progress(), "paused", progress);

        Run stopped = stopper.stop("paused");

        RunResult result = reader.withResult(stopped, found -> found);
        assertThat(result.schedule().sequence()).containsExactly("Long", "Short");
        assertThat(result.schedule().makespan()).isEqualTo(15);
        assertThat(result.lowerBound()).isEqualTo(10);
        assertThat(stopped.outcome().figures().elapsedSeconds()).isEqualTo(2.5);
    }

    @Test
    void theResultOfAWorkerThatAnswersIsTheOnlyOne() {
        submitter.submit(request("held"));
        cluster.publish(cluster.topics.control(), "held", ControlMapping.claim("held", new Claim("w", 0, 0L, 0L, -1L)));
        cluster.afterGatewayPublishes((topic, key) -> aWorkerSolves(request(key)));

        assertThat(stopper.stop("held").outcome().figures().makespan()).isEqualTo(11);
        assertThat(cluster.read(cluster.topics.results(), Result.class)).hasSize(1);
    }

    @Test
    void aFinishedRunIsLeftAloneAndAnUnknownOneIsNotFound() {
        aWorkerSolves(request("done"));

        assertThat(stopper.stop("done").status()).isEqualTo(RunStatus.COMPLETED);
        assertRefused(Kind.NOT_FOUND, "never submitted", () -> stopper.stop("nobody"));
        assertThat(cluster.read(cluster.topics.control(), Control.class)).isEmpty();
    }
}
