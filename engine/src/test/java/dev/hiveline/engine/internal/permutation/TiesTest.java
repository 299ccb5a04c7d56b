package dev.hiveline.engine.internal.permutation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.RandomBatches;
import dev.hiveline.engine.Solution;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.internal.permutation.best.Found;
import dev.hiveline.engine.internal.permutation.best.OrderScore;
import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.colony.Colony;
import dev.hiveline.engine.internal.permutation.colony.ColonyPart;
import dev.hiveline.engine.internal.permutation.exact.BranchAndBound;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.line.Instance;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TiesTest {
    private static final SolveOptions PATIENT = SolveOptions.defaults().withTimeLimitSeconds(600);

    @ParameterizedTest
    @EnumSource
    void ofPunctualOrdersTheOneThatEndsFirstWins(Algorithm algorithm) {
        Batch batch = Batch.builder()
                .machines(List.of("Cut", "Weld"))
                .jobs(List.of(
                        Job.of("Frame", 100, 90),
                        Job.of("Gate", 110, 80),
                        Job.of("Rush", 30, 30).withReadyAt(240).withDueAt(300.0)))
                .objective(Objective.TARDINESS)
                .build();
        // Rush is punctual only if one job at most goes before it.
        var schedule = Solver.solve(batch, PATIENT.withAlgorithm(algorithm).withMaxIterations(3))
                .schedule();
        assertThat(schedule.objectiveValue()).isZero();
        assertThat(schedule.makespan()).isEqualTo(460);
    }

    @Test
    void theProofAndTheBeesEachReachTheEnumeratedBestTie() {
        for (long seed = 0; seed < 500; seed++) {
            var instance = new Instance(
                    RandomBatches.of(seed, 7, 5, seed % 3 == 0 ? Objective.FLOW_TIME : Objective.TARDINESS));
            OrderScore best = best(instance, instance.complete(new int[0]), 0);
            OrderSearch proof = OrderSearch.of(instance, PATIENT);
            assertThat(new BranchAndBound(proof).advance(Long.MAX_VALUE)).isTrue();
            assertThat(proof.bestScore()).as("seed %d", seed).isEqualTo(best);
            if (seed % 10 == 0) {
                OrderSearch bees = OrderSearch.of(instance, PATIENT.withMaxIterations(4));
                Colony.run(bees, Kernel::fastest, EnumSet.complementOf(EnumSet.of(ColonyPart.PROOF)));
                assertThat(bees.bestScore()).as("seed %d", seed).isEqualTo(best);
            }
        }
    }

    @Test
    void looseDueTimesLeadToTheProvedLowestMakespanAndEachStepIsReported() {
        Batch ta001 = Taillard.named("ta001").orElseThrow();
        Batch loose = ta001.toBuilder()
                .jobs(ta001.jobs().stream().map(job -> job.withDueAt(9000.0)).toList())
                .objective(Objective.TARDINESS)
                .build();
        var heard = new ArrayList<Found>();
        OrderSearch search = OrderSearch.of(new Instance(loose), PATIENT, System::nanoTime, heard::add);

        Colony.run(search, Kernel::fastest, EnumSet.allOf(ColonyPart.class));

        assertThat(search.control().stopReason()).isEqualTo(StopReason.OPTIMAL);
        assertThat(heard).extracting(Found::value).containsOnly(0.0);
        assertThat(heard)
                .extracting(Found::makespan)
                .startsWith(1448.0)
                .endsWith(1278.0)
                .doesNotHaveDuplicates();
    }

    @Test
    void aRunWhoseMakespanCanStillFallIsNotOptimal() {
        Batch hard = Taillard.named("ta051").orElseThrow();
        Batch loose = hard.toBuilder()
                .jobs(hard.jobs().stream().map(job -> job.withDueAt(9000.0)).toList())
                .objective(Objective.TARDINESS)
                .build();
        Solution solution = Solver.solve(loose, PATIENT.withMaxIterations(2));
        assertThat(solution.schedule().objectiveValue()).isZero();
        assertThat(solution.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
    }

    private static OrderScore best(Instance instance, int[] order, int fixed) {
        var best = new OrderScore(instance.cost(order), instance.makespan(order));
        for (int i = fixed; i < order.length && fixed < order.length - 1; i++) {
            int[] next = order.clone();
            next[fixed] = order[i];
            next[i] = order[fixed];
            OrderScore other = best(instance, next, fixed + 1);
            best = best.isBeatenBy(other.cost(), other.makespan()) ? other : best;
        }
        return best;
    }
}
