package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.timetable.PlanTiming;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Random plants with goals, locks and ages. The property {@code plant.seeds} asks for more of them. */
class GoalPropertiesTest {
    private static final long SEEDS = Long.getLong("plant.seeds", 80);
    private static final SolveOptions BRIEF = SolveOptions.defaults().withMaxIterations(2);

    @Test
    void everyResultKeepsItsLocksStatesItsValuesAndIsItsPlanTimedAgain() {
        Seeds.forEach(SEEDS, seed -> {
            Batch batch = RandomGoals.of(seed, 12, 4, 3);
            Schedule found = Solver.solve(batch, BRIEF).schedule();

            assertThat(Schedule.ofInitial(
                                    batch.toBuilder().initialPlan(found.plan()).build())
                            .operations())
                    .containsExactlyInAnyOrderElementsOf(found.operations());
            assertThat(found.goalValues()).hasSameSizeAs(batch.goals());
            for (int level = 0; level < batch.goals().size(); level++) {
                assertThat(found.goalValues().get(level))
                        .isCloseTo(GoalValues.of(batch, found, batch.goals().get(level)), within(1e-6));
            }
            for (Lock lock : batch.locks()) {
                assertThat(GoalValues.queue(found, lock.resource()).stream()
                                .filter(op -> !op.started())
                                .map(Operation::job)
                                .limit(lock.jobs().size()))
                        .containsExactlyElementsOf(lock.jobs());
            }
            assertThat(found.violations())
                    .filteredOn(broken -> broken.kind() == Violation.Kind.MAX_AGE)
                    .hasSize(GoalValues.tooOld(batch, found));
        });
    }

    @Test
    void smallPlantsReachTheBestOfAllPlansAtEveryLevel() {
        Seeds.forEach(SEEDS, seed -> {
            Batch batch = seed % 2 == 0 ? RandomGoals.of(seed, 4, 3, 1) : RandomGoals.of(seed, 3, 2, 2);
            Solution solution = Solver.solve(batch, BRIEF.withMaxIterations(12));
            Optional<Score> optimum = AllPlans.optimum(batch);

            assertThat(Optional.of(solution.schedule())
                            .filter(Schedule::feasible)
                            .map(Schedule::score))
                    .isEqualTo(optimum);
            optimum.ifPresent(best -> assertThat(solution.lowerBound()).isLessThanOrEqualTo(best.value()));
        });
    }

    @Test
    void theDecoderPricesAPlanAsTheEvaluatorDoesOrWithoutItsTrialsHigher() {
        Seeds.forEach(5 * SEEDS, seed -> {
            var plant = new Plant(RandomGoals.of(seed, 12, 4, 3));
            var decoder = new Decoder(plant);
            Recipe recipe = decoder.recipe(IntStream.range(0, plant.jobs()).toArray());

            if (decoder.decode(recipe, true)) {
                Cost plain = new PlanTiming(plant)
                        .of(decoder.plan(recipe))
                        .orElseThrow()
                        .cost();
                assertThat(plain)
                        .isBetween(
                                plant.pricing().startsLate()
                                                && plain.violation()
                                                        < decoder.cost().violation()
                                        ? plain
                                        : decoder.leastCost(),
                                decoder.cost());
            }
        });
    }
}
