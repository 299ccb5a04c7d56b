package dev.hiveline.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.RandomGoals;
import dev.hiveline.engine.RandomPlants;
import dev.hiveline.engine.Replan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class WhatIfTest {
    private static final Batch OVEN = Batch.builder()
            .machines("Mix", "Bake")
            .job(Job.of("A", 1, 10).withDueAt(99.0))
            .job("B", 1, 10)
            .build();

    @Test
    void oneMoreResourceAtEachStepAndOneMorePlaceAreRanked() {
        Batch line = Batch.builder()
                .machines("Mix", "Bake", "Pack")
                .blocking(Rule.WB, Rule.RSB)
                .job("A", 1, 10, 1)
                .job("B", 1, 10, 1)
                .build();

        Ranking ranking = rank(line);

        assertThat(ranking.asItIs().value()).isEqualTo(22);
        assertThat(ranking.entries())
                .map(entry -> entry.change().text() + ": " + ranking.saving(entry))
                .containsExactly(
                        "One more resource at Bake: 9.0",
                        "One more buffer place after Bake: 0.0",
                        "An unlimited buffer after Bake: 0.0",
                        "One more resource at Mix: 0.0",
                        "One more resource at Pack: 0.0");
    }

    @Test
    void theNewResourceTakesTheJobsThatAreLimitedToTheBusiestOne() {
        List<Alternative> large = List.of(new Alternative("Large", null));
        Batch line = Batch.builder()
                .machines("Ferment")
                .resources(List.of(Resource.of("Small", "Ferment"), Resource.of("Large", "Ferment")))
                .job(Job.of("A", 10).withOn(large))
                .job(Job.of("B", 10).withOn(large))
                .build();

        assertThat(rank(line).entries())
                .singleElement()
                .matches(entry -> entry.outcome().value() == 10);
    }

    @Test
    void inRandomPlantsEveryChangeIsTriedAndNoneIsALoss() {
        for (long seed = 0; seed < Long.getLong("replan.seeds", 15); seed++) {
            Batch line = seed % 3 == 0 ? RandomGoals.of(seed, 4, 3, 2) : RandomPlants.of(seed, 4, 3, 2);
            if (seed % 2 == 0) {
                // A re-plan has an initial plan, and so has the what-if of a run.
                Schedule plan = Solver.solve(line, SolveOptions.defaults().withMaxIterations(1))
                        .schedule();
                line = Replan.of(plan, line.now() + 1).applyTo(line).batch();
            }

            Ranking ranking = rank(line);

            assertThat(ranking.warnings()).as("seed %d", seed).isEmpty();
            assertThat(ranking.entries())
                    .as("seed %d", seed)
                    .hasSizeGreaterThanOrEqualTo(line.machines().size())
                    .noneMatch(entry -> ranking.asItIs()
                            .score()
                            .isBetterThan(entry.outcome().score()));
            assertThat(!ranking.asItIs().feasible()
                            || ranking.asItIs().lowerBound() <= ranking.asItIs().value())
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void laterGoalsRankTheChangesThatTieOnTheFirst() {
        Ranking ranking = rank(OVEN.toBuilder().goals("tardiness, flow-time").build());

        assertThat(ranking.entries())
                .map(entry ->
                        entry.change().machine() + " " + entry.outcome().score().goalValues())
                .containsExactly("Bake [0.0, 23.0]", "Mix [0.0, 32.0]");
        assertThat(ranking.asItIs().totals().lateJobs()).isZero();
    }

    @Test
    void changesAreMeasuredAgainstThePlannersOwnPlanInEverySearch() {
        Batch line = OVEN.toBuilder()
                .goals("makespan, changes")
                .initialSequence(List.of("B", "A"))
                .build();
        var initial = new HashSet<List<String>>();
        var study = new WhatIf(
                run -> {
                    initial.add(run.batch().initialSequence());
                    return RunResult.of(null, Solver.solve(run.batch()), List.of());
                },
                1,
                new CompletableFuture<>(),
                status -> {});

        study.rank(
                new RunRequest(null, line, SolveOptions.defaults(), List.of()),
                EnumSet.allOf(Change.Kind.class),
                Schedule.of(line, List.of("A", "B")));

        assertThat(initial).containsExactly(List.of("B", "A"));
    }

    @Test
    void aChangeThatWasNeverSearchedSaysSoAndTheLineKeepsTheRunsValue() {
        Schedule known = Solver.solve(OVEN).schedule();
        var study = new WhatIf(WhatIfTest::solve, 1, CompletableFuture.completedFuture(null), status -> {});

        Ranking ranking = study.rank(
                new RunRequest(null, OVEN, SolveOptions.defaults(), List.of()),
                EnumSet.allOf(Change.Kind.class),
                known);

        assertThat(ranking.asItIs().score()).isEqualTo(known.score());
        assertThat(ranking.entries())
                .hasSize(2)
                .noneMatch(entry -> entry.outcome().searched());
        assertThat(ranking.warnings()).singleElement().asString().contains("2 changes were never searched");
    }

    @Test
    void aLineThatBeatsItsRunSaysWhy() {
        Batch line = Batch.builder()
                .machines("Mix", "Bake")
                .job("A", 9, 1)
                .job("B", 1, 9)
                .build();
        var study = new WhatIf(WhatIfTest::solve, 1, new CompletableFuture<>(), status -> {});

        Ranking ranking = study.rank(
                new RunRequest(null, line, SolveOptions.defaults(), List.of()),
                EnumSet.of(Change.Kind.BUFFER),
                Schedule.ofInitial(line));

        assertThat(ranking.asItIs().value()).isEqualTo(11);
        assertThat(ranking.warnings()).singleElement().asString().contains("searched again", "19");
    }

    private static RunResult solve(RunRequest run, @Nullable Schedule start) {
        var solver = new Solver(run.batch(), run.options());
        if (start != null) {
            solver.startFrom(start.sequence(), start.plan());
        }
        return RunResult.of(null, solver.run(better -> {}), List.of());
    }

    private static Ranking rank(Batch line) {
        var study = new WhatIf(WhatIfTest::solve, 1, new CompletableFuture<>(), status -> {});
        var request = new RunRequest(null, line, SolveOptions.defaults().withMaxIterations(3), List.of());
        return study.rank(request, EnumSet.allOf(Change.Kind.class));
    }
}
