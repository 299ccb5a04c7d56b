package dev.hiveline.cli.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StopReason;
import dev.hiveline.messaging.mapping.ProgressMapping;
import dev.hiveline.schemas.Progress;
import dev.hiveline.worker.Worker;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class HandOverIT extends FleetFixture {
    @Test
    void twentyHandOversDoNotFailARun() {
        fleet.submit(Runs.endless("relay"));
        for (int leg = 0; leg < 20; leg++) {
            Worker worker = fleet.worker("leg-" + leg);
            ledger.awaitSearch("relay", "leg-" + leg);
            worker.close();
        }
        fleet.worker("last");
        ledger.awaitSearch("relay", "last");
        fleet.stop("relay");

        fleet.verify(Guarantee.all());

        Ledger.Entry run = ledger.run("relay");
        assertThat(run.workers()).hasSize(21);
        assertThat(run.progress().stream()
                        .map(sent -> sent.message().getElapsedSeconds())
                        .toList())
                .isSorted();
        assertThat(run.progress())
                .filteredOn(sent -> sent.message().getPaused())
                .hasSize(20);
    }

    @Test
    void afterSigtermAnotherWorkerUsesOnlyTheRemainingTime() {
        ChildProcess first = fleet.workerProcess("a");
        fleet.submit(Runs.timed("scale-in", 6));
        ledger.awaitSearch("scale-in", "a");
        ledger.await("some search time", () -> ledger.run("scale-in").latest().getElapsedSeconds() > 0.3);

        first.terminate().awaitExit(Duration.ofSeconds(5));

        ledger.catchUp();
        Progress handedOver = ledger.run("scale-in").latest();
        assertThat(handedOver.getPaused()).isTrue();
        fleet.worker("b");
        Progress resumed = ledger.awaitSearch("scale-in", "b");
        fleet.verify(Guarantee.all());
        assertThat(resumed.getElapsedSeconds()).isGreaterThan(handedOver.getElapsedSeconds());
        assertThat(ledger.run("scale-in").result().search().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        // A search ends a fraction of a millisecond early, so that its timetable is written within the limit.
        assertThat(ledger.run("scale-in").result().search().elapsed()).isGreaterThanOrEqualTo(Duration.ofMillis(5_995));
        assertThat(first.stderr()).as("a log line with the run id").containsPattern("scale-in.*back in the queue");
    }

    @Test
    void afterAKillAnotherWorkerResumesFromTheLastPublishedBest() {
        ChildProcess first = fleet.workerProcess("a");
        fleet.submit(Runs.endless("killed"));
        ledger.await("improvements", () -> ledger.run("killed").progress().size() >= 3);
        fleet.worker("b");

        first.kill();

        ledger.awaitSearch("killed", "b");
        fleet.stop("killed");
        fleet.verify(Guarantee.all());
    }

    @Test
    void aPlantRunGoesOnFromItsPlanAfterAKillAndAfterAHandOver() {
        ChildProcess first = fleet.workerProcess("a");
        fleet.submit(Runs.plant("plant", 3_600));
        ledger.await("improvements", () -> ledger.run("plant").progress().size() >= 3);
        first.kill();
        ledger.catchUp();
        Progress lastWord = ledger.run("plant").latest();

        Worker second = fleet.worker("b");
        ledger.awaitSearch("plant", "b");
        second.close();
        fleet.stop("plant");
        fleet.worker("c");
        fleet.verify(Guarantee.all());

        Ledger.Entry run = ledger.run("plant");
        assertThat(ProgressMapping.plan(lastWord).orders()).hasSize(8);
        assertThat(ProgressMapping.score(lastWord).violation()).isPositive();
        assertThat(run.latest().getElapsedSeconds()).isGreaterThan(lastWord.getElapsedSeconds());
        assertThat(run.result().schedule())
                .isEqualTo(ProgressMapping.schedule(run.request().batch(), run.latest()));
    }

    @Test
    void aBetterSequenceThatTheFormerHolderPublishesLateIsKept() {
        Batch batch = Runs.batch("late", 300, 10);
        Schedule better = Solver.solve(batch, SolveOptions.defaults().withTimeLimitSeconds(1))
                .schedule();
        SolveOptions weak = SolveOptions.defaults().withAlgorithm(Algorithm.BEE_COLONY_2015);
        Worker first = fleet.worker("a");
        fleet.submit(Runs.of("late", batch, weak.withTimeLimit(Limits.RUN_TIME)));
        ledger.awaitSearch("late", "a");
        first.close();
        fleet.worker("b");
        ledger.awaitSearch("late", "b");

        fleet.report(new Progress(
                "late", List.copyOf(better.sequence()), better.objectiveValue(), 0.0, 0.0, 0.0, 0L, "a", 0L, false));
        fleet.stop("late");

        fleet.verify(Guarantee.allBut(Guarantee.PROGRESS_NEVER_WORSENS));
        assertThat(ledger.run("late").result().schedule().objectiveValue())
                .isLessThanOrEqualTo(better.objectiveValue());
    }
}
