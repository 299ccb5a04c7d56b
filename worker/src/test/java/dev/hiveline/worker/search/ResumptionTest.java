package dev.hiveline.worker.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.worker.report.Checkpoint;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResumptionTest {
    private final Batch batch = Taillard.generate(873_654_221, 50, 20);
    private final Schedule best = Solver.solve(batch, SolveOptions.defaults().withAlgorithm(Algorithm.NEH))
            .schedule();

    @Test
    void aRunWhoseTimeIsSpentEndsWithItsCheckpoint() {
        Resumption resumption = resume(SolveOptions.defaults().withTimeLimit(Limits.RUN_TIME), Limits.RUN_TIME, 0);

        Solution solution = resumption.solver(1).run(found -> {});

        assertThat(solution.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(solution.schedule().objectiveValue()).isLessThanOrEqualTo(best.objectiveValue());
        assertThat(solution.schedule().givenOrderValue()).isEqualTo(best.givenOrderValue());
        assertThat(resumption.after(solution, last(solution)).elapsed()).isGreaterThan(Limits.RUN_TIME);
    }

    @Test
    void iterationsCountOverAllWorkers() {
        Resumption resumption = resume(SolveOptions.defaults().withMaxIterations(1_000), Duration.ofSeconds(1), 999);

        Solution solution = resumption.solver(1).run(found -> {});

        assertThat(solution.iterations()).isEqualTo(1);
        assertThat(resumption.after(solution, last(solution)).iterations()).isEqualTo(1_000);
    }

    @Test
    void theWaitForAnImprovementCountsOverAllWorkers() {
        Resumption resumption = resume(SolveOptions.defaults().withNoImprovementSeconds(10), Duration.ofSeconds(9), 0);
        var same = new Improvement(best.sequence(), best.objectiveValue(), 0, Duration.ZERO, 0);
        var better = new Improvement(best.sequence(), best.objectiveValue() - 1, 0, Duration.ZERO, 0);

        assertThat(resumption.hasStalled(resumption.start().continued(same, Duration.ofSeconds(1), 0)))
                .isTrue();
        assertThat(resumption.hasStalled(resumption.start().continued(better, Duration.ofSeconds(1), 0)))
                .isFalse();
    }

    @Test
    void aPlantGoesOnFromExactlyItsPlan() {
        Batch plant = Taillard.generate(7, 15, 4).toBuilder()
                .overtaking(true)
                .blocking(Rule.parseLine("RSb", 4))
                .build();
        Schedule found = Solver.solve(plant, SolveOptions.defaults().withMaxIterations(3))
                .schedule();
        var resumption = new Resumption(
                new RunRequest("run", plant, SolveOptions.defaults().withTimeLimitSeconds(5), List.of()),
                new Checkpoint(
                        found.sequence(), found.plan(), found.score(), 0, Duration.ZERO, Duration.ofSeconds(5), 0));

        assertThat(resumption.solver(1).run(better -> {}).schedule().score()).isLessThanOrEqualTo(found.score());
    }

    @Test
    void changesAreCountedFromTheRequestsPlanAndNotFromTheCheckpoint() {
        Batch steady = Batch.builder()
                .machines("Mix")
                .job("A", 1)
                .job("B", 2)
                .job("C", 3)
                .initialSequence(List.of("A", "B", "C"))
                .goals("makespan, changes")
                .build();
        Schedule moved = Schedule.of(steady, List.of("C", "B", "A"));
        var resumption = new Resumption(
                new RunRequest("run", steady, SolveOptions.defaults().withMaxIterations(5), List.of()),
                new Checkpoint(moved.sequence(), moved.plan(), moved.score(), 0, Duration.ZERO, Duration.ZERO, 0));

        Schedule found = resumption.solver(1).run(better -> {}).schedule();

        assertThat(found.sequence()).containsExactly("A", "B", "C");
        assertThat(found.goalValues()).containsExactly(6.0, 0.0);
    }

    private static Improvement last(Solution solution) {
        return new Improvement(
                solution.schedule().sequence(), solution.schedule().objectiveValue(), 0, Duration.ZERO, 0);
    }

    private Resumption resume(SolveOptions options, Duration elapsed, long iterations) {
        return new Resumption(
                new RunRequest("run", batch, options, List.of()),
                new Checkpoint(best.sequence(), Plan.EMPTY, best.score(), 0, Duration.ZERO, elapsed, iterations));
    }
}
