package dev.hiveline.bench.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.Taillard;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CpSatTest {
    @Test
    void anIndependentModelOfTheRulesHasTheEnginesOptimum() {
        Loader.loadNativeLibraries();
        for (int seed = 1; seed <= 36; seed++) {
            Batch batch = line(seed);
            var model = new CpSatModel(batch, Schedule.of(batch, batch.givenOrder()));
            var solver = new CpSolver();
            solver.getParameters().setNumWorkers(1);

            assertThat(solver.solve(model.model())).as("seed %d", seed).isEqualTo(CpSolverStatus.OPTIMAL);

            Schedule exact = Solver.solve(batch, SolveOptions.defaults().withAlgorithm(Algorithm.EXACT))
                    .schedule();
            assertThat(model.value(solver.objectiveValue()))
                    .as("seed %d", seed)
                    .isEqualTo(Schedule.of(batch, model.sequence(solver::value)).objectiveValue())
                    .isEqualTo(exact.objectiveValue());
        }
    }

    @Test
    void theContenderEndsOnItsProvedOptimum() {
        Batch batch = line(1);

        Contender.Answer answer = new CpSat(1).solve(batch, 60, 1).orElseThrow();

        assertThat(Schedule.of(batch, answer.sequence()).objectiveValue()).isEqualTo(answer.bound());
    }

    private static Batch line(int seed) {
        var random = new SplittableRandom(seed);
        Batch batch = Variations.randomRules(Taillard.generate(seed * 7_654_321, 5, 5), random);
        batch = Variations.withObjective(batch, Objective.values()[seed % 3], random);
        var line = batch.toBuilder();
        if (seed % 2 == 0) {
            line.jobs(batch.jobs().stream()
                            .map(job -> job.withReadyAt(random.nextInt(400) / 2.0))
                            .toList())
                    .machinesFreeAt(
                            random.ints(5, 0, 150).asDoubleStream().boxed().toList())
                    .pinned(seed % 4 == 0 ? List.of("J3") : List.of());
        }
        return seed > 18
                ? Variations.withSetups(line.build(), random).toBuilder()
                        .previousFamily("F1")
                        .build()
                : line.build();
    }
}
