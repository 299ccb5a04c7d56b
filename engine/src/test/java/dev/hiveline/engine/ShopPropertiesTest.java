package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hiveline.engine.analysis.Change;
import dev.hiveline.engine.analysis.Explanation;
import dev.hiveline.engine.internal.whatif.Variants;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Random plants with crews, ovens and return visits. The property {@code plant.seeds} asks for more of them. */
class ShopPropertiesTest {
    private static final long SEEDS = Long.getLong("plant.seeds", 80);
    private static final SolveOptions BRIEF = SolveOptions.defaults().withMaxIterations(1);

    @Test
    void everyResultKeepsTheRulesIsItsPlanTimedAgainAndCanBeExplained() {
        Seeds.forEach(SEEDS, seed -> {
            Batch batch = RandomShops.of(seed, 8, 4, 2);
            Solution solution = Solver.solve(batch, BRIEF);
            Schedule found = solution.schedule();

            ShopRules.check(batch, found);
            assertThat(Schedule.of(batch, found.plan()).operations())
                    .containsExactlyInAnyOrderElementsOf(found.operations());
            assertThat(solution.lowerBound()).isLessThanOrEqualTo(found.objectiveValue());
            for (JobOutcome job : found.jobs()) {
                Explanation.Totals parts =
                        Explanation.of(batch, found, job.name()).totals();
                assertThat(parts.work()
                                + parts.otherWork()
                                + parts.setup()
                                + parts.waiting()
                                + parts.closed()
                                + parts.before())
                        .isCloseTo(job.end(), within(1e-6));
            }
        });
    }

    @Test
    void aPlanThatWasMadeWithoutItsCrewKeepsTheRulesWithIt() {
        Seeds.forEach(25, seed -> {
            Batch plant = RandomPlants.of(seed, 40, 4, 3);
            Batch batch = plant.toBuilder()
                    .objective(Objective.MAKESPAN)
                    .goals("setup-time, makespan")
                    .crews(List.of(Crew.of("Cleaner", 1).withSetups(plant.machines())))
                    .build();

            ShopRules.check(
                    batch, Solver.solve(batch, BRIEF.withMaxIterations(12)).schedule());
        });
    }

    @Test
    void aReplanKeepsWhatHasStartedAndTheRules() {
        Seeds.forEach(SEEDS, seed -> {
            Batch batch = RandomShops.of(seed, 8, 4, 2);
            Schedule before = Solver.solve(batch, BRIEF).schedule();
            double now = Math.max(batch.now(), Math.floor(before.makespan() * (1 + seed % 3) / 4));
            Replan replan = Replan.of(before, now).earlierBatch(batch).freeze(seed % 2 * 10);
            batch.crews().forEach(crew -> replan.away(crew.name(), now, now + 5));

            Batch next = replan.applyTo(batch).batch();
            Schedule after = Solver.solve(next, BRIEF).schedule();

            ShopRules.check(next, after);
            assertThat(after.operations())
                    .filteredOn(Operation::started)
                    .extracting(op -> List.of(op.job(), op.machine(), op.resource(), op.start(), op.end()))
                    .containsExactlyInAnyOrderElementsOf(before.operations().stream()
                            .filter(op -> op.started() || (!op.skipped() && op.start() < now))
                            .map(op -> List.of(op.job(), op.machine(), op.resource(), op.start(), op.end()))
                            .toList());
        });
    }

    @Test
    void everyChangeThatWhatIfTriesKeepsThePlanOfTheLine() {
        Seeds.forEach(SEEDS, seed -> {
            Batch batch = RandomShops.of(seed, 6, 3, 2);
            Schedule plan = Schedule.ofInitial(batch);
            var variants = new Variants(batch, plan);
            for (Change change : variants.changes()) {
                Batch changed = variants.with(change).build();
                Schedule same = Schedule.of(changed, variants.planFor(change, plan.plan()));

                ShopRules.check(changed, same);
                if (change.kind() == Change.Kind.RESOURCE && batch.goals().isEmpty()) {
                    assertThat(same.makespan()).as("%s", change).isEqualTo(plan.makespan());
                }
            }
        });
    }
}
