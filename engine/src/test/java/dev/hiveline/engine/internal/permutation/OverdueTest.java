package dev.hiveline.engine.internal.permutation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.RandomBatches;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import org.junit.jupiter.api.Test;

class OverdueTest {
    @Test
    void aLineWithOverdueJobsIsNoPlantAndGetsItsEnumeratedOptimum() {
        for (long seed = 0; seed < 150; seed++) {
            Batch batch = overdue(seed, 6);

            Solution solution = Solver.solve(batch);

            assertThat(batch.isPlant()).isFalse();
            assertThat(solution.schedule().objectiveValue())
                    .as("seed %d", seed)
                    .isEqualTo(RandomBatches.optimum(batch))
                    .isEqualTo(solution.lowerBound());
        }
    }

    @Test
    void everyAlgorithmPricesALongerLineAsThePlainEvaluatorDoes() {
        for (long seed = 0; seed < 16; seed++) {
            SolveOptions options =
                    SolveOptions.defaults().withMaxIterations(2).withAlgorithm(Algorithm.values()[(int) seed % 4]);

            // The solver fails if the search's value is not the plain evaluator's.
            Solution solution = Solver.solve(overdue(seed, 30), options);

            assertThat(solution.schedule().objectiveValue())
                    .as("seed %d", seed)
                    .isBetween(solution.lowerBound(), solution.schedule().givenOrderValue());
        }
    }

    /** Every third job or so was due before time 0. */
    private static Batch overdue(long seed, int jobs) {
        Batch batch = RandomBatches.of(seed, jobs, 4, Objective.TARDINESS);
        return batch.toBuilder()
                .jobs(batch.jobs().stream()
                        .map(job -> job.name().matches(".*[0369]")
                                ? job.withDueAt(-1 - job.durations().get(0))
                                : job)
                        .toList())
                .build();
    }
}
