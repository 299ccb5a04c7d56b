package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Re-plans of random plants. A failure names its seed; the property {@code replan.seeds} asks for more of them. */
class ReplanPropertiesTest {
    private static final long SEEDS = Long.getLong("replan.seeds", 60);
    private static final SolveOptions BRIEF = SolveOptions.defaults().withMaxIterations(1);

    @Test
    void withNothingChangedARePlanKeepsWhatHasBegunAndIsNoWorse() {
        Seeds.forEach(SEEDS, seed -> {
            var random = new Random(seed);
            Batch batch = plant(seed);
            Schedule plan = solve(batch);
            for (int round = 0; round < 2; round++) {
                double now = timeIn(plan, random);
                batch = Replan.of(plan, now).applyTo(batch).batch();
                Schedule next = solve(batch);

                assertKeepsItsFacts(batch, next);
                for (Operation was : plan.operations()) {
                    if (!was.skipped() && was.start() < now) {
                        assertThat(batch.started()).contains(asFact(was));
                    }
                }
                assertThat(next.score()).isLessThanOrEqualTo(plan.score());
                if (next.score().equals(plan.score())) {
                    assertThat(next.plan().orders())
                            .map(ResourceOrder::jobs)
                            .isEqualTo(plan.plan().orders().stream()
                                    .map(ResourceOrder::jobs)
                                    .toList());
                }
                plan = next;
            }
        });
    }

    @Test
    void afterAnyNewsTheFactsCouldHaveHappenedAndStay() {
        Seeds.forEach(SEEDS, seed -> {
            var random = new Random(seed);
            Batch batch = plant(seed);
            Schedule plan = solve(batch);
            for (int round = 0; round < 3; round++) {
                double now = timeIn(plan, random);
                batch = news(plan, batch, now, "Rush " + round, random)
                        .applyTo(batch)
                        .batch();
                plan = solve(batch);

                assertThat(batch.started()).allMatch(fact -> fact.start() < now);
                assertKeepsItsFacts(batch, plan);
                assertNothingOverlaps(plan);
                if (batch.keepsOneOrder()) {
                    assertNoJobPassesAStartedOne(batch, plan);
                }
            }
        });
    }

    @Test
    void reportedWorkIsRefusedOrOverlapsNothing() {
        Seeds.forEach(SEEDS, seed -> {
            var random = new Random(seed);
            Batch batch = RandomPlants.of(seed, 7, 4, 3).toBuilder()
                    .now(0)
                    .started(List.of())
                    .build();
            Schedule plan = Schedule.ofInitial(batch);
            double now = timeIn(plan, random);
            List<StartedOperation> reported = plan.operations().stream()
                    .filter(op -> !op.skipped() && op.start() < now && random.nextInt(4) == 0)
                    .map(op -> new StartedOperation(
                            op.job(), op.machine(), op.resource(), op.start(), op.end() + 1 + random.nextInt(3)))
                    .toList();
            Batch next;
            try {
                next = Replan.of(plan, now)
                        .applyTo(batch.toBuilder().started(reported))
                        .batch();
            } catch (InvalidInputException contradiction) {
                assertThat(contradiction).hasMessageFindingMatch("overlaps|no time|has not started");
                return;
            }
            assertNothingOverlaps(solve(next));
        });
    }

    private static Batch plant(long seed) {
        return seed % 2 == 0 ? RandomPlants.of(seed, 7, 4, 3) : RandomGoals.of(seed, 7, 4, 3);
    }

    private static Replan news(Schedule plan, Batch batch, double now, String rush, Random random) {
        Replan replan = Replan.of(plan, now);
        List<Operation> begun = plan.operations().stream()
                .filter(op -> !op.skipped() && op.start() < now)
                .toList();
        List<Operation> underWay = begun.stream().filter(op -> op.end() > now).toList();
        List<Closure> broken = batch.closed().stream()
                .filter(each -> !each.on().isEmpty() && each.from() < now && now < each.to())
                .toList();
        if (!broken.isEmpty() && random.nextBoolean()) {
            replan.up(
                    broken.get(0).on().get(0),
                    now - random.nextInt(2) * (now - broken.get(0).from()));
        } else if (!underWay.isEmpty() && random.nextInt(4) == 0) {
            replan.restart(underWay.get(random.nextInt(underWay.size())).job());
        } else if (!begun.isEmpty() && random.nextBoolean()) {
            Operation late = begun.get(random.nextInt(begun.size()));
            replan.overran(late.job(), late.machine(), 1 + random.nextInt(6));
        } else {
            double from = Math.max(0, now - random.nextInt(2) * random.nextInt(8));
            String resource = plan.resources()
                    .get(random.nextInt(plan.resources().size()))
                    .resource();
            replan.down(resource, from, from + 1 + random.nextInt(12));
        }
        Job some = batch.jobs().get(random.nextInt(batch.jobs().size()));
        replan.steady(random.nextBoolean()).freeze(random.nextInt(2) * random.nextInt(20));
        replan.add(some.withName(rush).withFollows(List.of()));
        return random.nextBoolean() ? replan.cancel(some.name()) : replan;
    }

    private static void assertKeepsItsFacts(Batch batch, Schedule schedule) {
        List<Operation> work =
                schedule.operations().stream().filter(op -> !op.skipped()).toList();
        assertThat(work.stream().filter(Operation::started).map(ReplanPropertiesTest::asFact))
                .containsExactlyInAnyOrderElementsOf(batch.started());
        assertThat(work).filteredOn(op -> !op.started()).allSatisfy(op -> {
            assertThat(op.start()).isGreaterThanOrEqualTo(batch.now());
            assertThat(op.setupStart()).isGreaterThanOrEqualTo(batch.now());
        });
    }

    /** The rules do not judge facts, so a re-plan must not make up any that could not be. */
    private static void assertNothingOverlaps(Schedule schedule) {
        List<Operation> work =
                schedule.operations().stream().filter(op -> !op.skipped()).toList();
        for (int i = 0; i < work.size(); i++) {
            Operation one = work.get(i);
            for (Operation other : work.subList(i + 1, work.size())) {
                if (one.job().equals(other.job())) {
                    assertThat(one.end()).as("%s, %s", one, other).isLessThanOrEqualTo(other.start());
                } else if (one.resource().equals(other.resource())) {
                    assertThat(one.end() <= other.start() || other.end() <= one.start())
                            .as("%s, %s", one, other)
                            .isTrue();
                }
            }
        }
    }

    private static void assertNoJobPassesAStartedOne(Batch batch, Schedule schedule) {
        assertThat(batch.started()).allMatch(fact -> batch.pinned().contains(fact.job()));
        for (ResourceOrder order : schedule.plan().orders()) {
            List<String> first =
                    batch.pinned().stream().filter(order.jobs()::contains).toList();
            assertThat(order.jobs().subList(0, first.size())).isEqualTo(first);
        }
    }

    private static StartedOperation asFact(Operation op) {
        return new StartedOperation(op.job(), op.machine(), op.resource(), op.start(), op.end());
    }

    private static double timeIn(Schedule plan, Random random) {
        return plan.now() + Math.floor(random.nextDouble() * Math.max(0, plan.makespan() - plan.now()) * 3) / 4;
    }

    private static Schedule solve(Batch batch) {
        return Solver.solve(batch, BRIEF).schedule();
    }
}
