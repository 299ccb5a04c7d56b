package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Steady goals, freezes and locks in a re-plan. */
class SteadyReplanTest {
    /** In the given order, which is not the best, Mix has the jobs at 0, 4, 12 and 18, and Fill at 4, 12, 18 and 21. */
    private static final Batch LINE = Batch.builder()
            .machines("Mix", "Fill")
            .job(Job.of("A", 4, 2).withDueAt(100.0))
            .job(Job.of("B", 8, 1).withDueAt(100.0))
            .job(Job.of("C", 6, 3).withDueAt(100.0))
            .job(Job.of("D", 1, 9).withDueAt(100.0))
            .objective(Objective.TARDINESS)
            .build();

    private static final Schedule PLAN = Schedule.ofInitial(LINE);

    @Test
    void withNoNewsASteadyRePlanChangesNothingAlthoughAnotherOrderEndsSooner() {
        assertThat(solve(Replan.of(PLAN, 1)).makespan()).isLessThan(PLAN.makespan());
        assertThat(solve(Replan.of(PLAN, 1).steady(true)).moves()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            makespan                            | changes, makespan
            setup-time, tardiness, earliness    | tardiness, changes, setup-time, earliness
            late-jobs, tardiness, flow-time, changes | late-jobs, tardiness, changes, flow-time
            """)
    void steadyRanksChangesAfterLateness(String goals, String steady) {
        Batch next = Replan.of(PLAN, 1)
                .steady(true)
                .applyTo(LINE.toBuilder().objective(Objective.MAKESPAN).goals(goals))
                .batch();

        assertThat(next.goals()).isEqualTo(Goal.parseAll(steady));
    }

    @Test
    void anObjectiveTurnsIntoGoalsThatTheNextRePlanKeepsUnlessItSaysOtherwise() {
        Batch steady = Replan.of(PLAN, 1).steady(true).applyTo(LINE).batch();
        Replan again = Replan.of(Schedule.ofInitial(steady), 2);

        assertThat(steady.goals()).isEqualTo(Goal.parseAll("tardiness, changes, makespan"));
        assertThat(again.applyTo(steady).batch().goals()).isEqualTo(steady.goals());
        assertThat(again.applyTo(LINE).warnings()).isEmpty();
        assertThat(again.applyTo(LINE.toBuilder().objective(Objective.MAKESPAN)).warnings())
                .singleElement()
                .asString()
                .contains("goals", "tardiness");
        assertThat(again.steady(false).applyTo(steady).batch().goals()).isEqualTo(Goal.parseAll("tardiness, makespan"));
    }

    @Test
    void aFreezeKeepsWhatStartsSoonAndEndsWithItsRePlan() {
        Batch frozen = Replan.of(PLAN, 1).freeze(5).applyTo(LINE).batch();
        Schedule plan = Solver.solve(frozen).schedule();

        assertThat(locks(frozen)).isEqualTo("Mix [B], Fill [A]");
        assertThat(plan.sequence()).containsExactly("A", "B", "D", "C");
        assertThat(Replan.of(plan, 2).applyTo(frozen).batch().locks()).isEmpty();
    }

    @Test
    void aFreezeComesBehindThePlannersLocksWhichOutliveIt() {
        Batch frozen = Replan.of(PLAN, 1)
                .freeze(12)
                .applyTo(LINE.toBuilder().locks(List.of(new Lock("Mix", List.of("A", "D")))))
                .batch();

        assertThat(locks(frozen)).isEqualTo("Mix [D, B, C], Fill [A, D, B]");
        assertThat(locks(Replan.of(Solver.solve(frozen).schedule(), 2)
                        .applyTo(frozen)
                        .batch()))
                .isEqualTo("Mix [D]");
    }

    @Test
    void aFreezeLeavesWorkFreeWhoseResourceHasGoneDown() {
        Batch line = LINE.toBuilder()
                .resources(List.of(Resource.of("Old", "Fill"), Resource.of("New", "Fill")))
                .build();
        Schedule plan = Schedule.of(
                line,
                new Plan(List.of(
                        new ResourceOrder("Mix", List.of("A", "B", "C", "D")),
                        new ResourceOrder("Old", List.of("A", "B", "C", "D")))));

        Batch next = Replan.of(plan, 7)
                .down("Old", 15, 500)
                .freeze(100)
                .applyTo(line)
                .batch();

        assertThat(locks(next)).isEqualTo("Mix [C, D], Old [B]");
        assertThat(Solver.solve(next).schedule().makespan()).isEqualTo(30);
    }

    @Test
    void aFreezeDoesNotMakeAJobThatIsLockedToABrokenResourceBlockTheStepBefore() {
        Batch line = LINE.toBuilder()
                .blocking(Rule.RSB)
                .resources(List.of(Resource.of("Old", "Fill"), Resource.of("New", "Fill")))
                .locks(List.of(new Lock("Old", List.of("B"))))
                .build();
        Schedule plan = Schedule.of(
                line,
                new Plan(List.of(
                        new ResourceOrder("Mix", List.of("A", "B", "C", "D")),
                        new ResourceOrder("Old", List.of("B")),
                        new ResourceOrder("New", List.of("A", "C", "D")))));

        Batch next =
                Replan.of(plan, 1).down("Old", 1, 500).freeze(10).applyTo(line).batch();

        assertThat(locks(next)).isEqualTo("Old [B], New [A]");
        assertThat(Solver.solve(next).schedule().totals().lateJobs()).isOne();
    }

    @Test
    void workThatMayNotPauseAndIsInterruptedIsWarnedOf() {
        Batch line = LINE.toBuilder().neverPauses(List.of("Mix")).build();
        Schedule plan = Schedule.ofInitial(line);

        assertThat(Replan.of(plan, 1).down("Mix", 1, 3).applyTo(line).warnings())
                .singleElement()
                .asString()
                .contains("\"A\" on \"Mix\"", "restart");
        assertThat(Replan.of(plan, 1)
                        .down("Mix", 1, 3)
                        .restart("A")
                        .applyTo(line)
                        .warnings())
                .isEmpty();
    }

    @Test
    void withNoGoalOfLatenessASteadyRePlanStillTakesWorkOffABrokenResource() {
        Batch vats = Batch.builder()
                .machines("Soak")
                .resources(List.of(Resource.of("Left", "Soak"), Resource.of("Right", "Soak")))
                .job("Flax", 10)
                .job("Hemp", 10)
                .job("Jute", 12)
                .build();
        Schedule plan = Schedule.of(
                vats,
                new Plan(List.of(
                        new ResourceOrder("Left", List.of("Flax", "Hemp")),
                        new ResourceOrder("Right", List.of("Jute")))));
        Replan broken = Replan.of(plan, 5).steady(true).down("Left", 10, 500);
        Replan lost = Replan.of(plan, 5).steady(true).down("Left", 5, 500).restart("Flax");

        assertThat(Solver.solve(broken.applyTo(vats).batch()).schedule().makespan())
                .isEqualTo(22);
        assertThat(Solver.solve(lost.applyTo(vats).batch()).schedule().makespan())
                .isEqualTo(32);
    }

    @Test
    void goalsMarginAgesAndLocksCarryOverWithoutWhatIsGone() {
        List<Age> ages = List.of(Age.of("Mix", "Fill", 50));
        Batch line = LINE.toBuilder()
                .jobs(LINE.jobs().stream()
                        .map(job -> job.name().equals("C") ? job : job.withDueAt(null))
                        .toList())
                .objective(Objective.MAKESPAN)
                .goals("tardiness, earliness + setup-time")
                .margin(90)
                .ages(ages)
                .locks(List.of(new Lock("Mix", List.of("A", "B", "C", "D"))))
                .build();

        Batch next = Replan.of(PLAN, 1).cancel("C").applyTo(line).batch();

        assertThat(next.goals()).isEqualTo(Goal.parseAll("setup-time"));
        assertThat(next.margin()).isEqualTo(90);
        assertThat(next.ages()).isEqualTo(ages);
        assertThat(locks(next)).isEqualTo("Mix [B, D]");
    }

    @Test
    void workThatWasToStartLateOnPurposeHasNotBegunBeforeThen() {
        Batch line = LINE.toBuilder()
                .objective(Objective.MAKESPAN)
                .goals("tardiness, earliness")
                .build();
        Schedule plan = Schedule.ofInitial(line);

        assertThat(Replan.of(plan, 50).applyTo(line).batch().started()).isEmpty();
        assertThat(Replan.of(plan, plan.jobs().get(0).start() + 1)
                        .applyTo(line)
                        .batch()
                        .started())
                .extracting(StartedOperation::start)
                .containsExactly(plan.jobs().get(0).start());
    }

    private static Schedule solve(Replan replan) {
        return Solver.solve(replan.applyTo(LINE).batch()).schedule();
    }

    private static String locks(Batch batch) {
        return batch.locks().stream()
                .map(lock -> lock.resource() + " " + lock.jobs())
                .collect(Collectors.joining(", "));
    }

    @Test
    void aRushOrderGoesInWithoutMovingAnyOtherWork() {
        var line = Batch.builder()
                .machines("Dye", "Dry")
                .resources(List.of(Resource.of("Vat 1", "Dye"), Resource.of("Vat 2", "Dye")))
                .objective(Objective.TARDINESS);
        IntStream.range(0, 80)
                .forEach(job -> line.job(
                        Job.of("Lot " + job, 20 + job * 7 % 23, 8 + job * 5 % 9).withDueAt(5000.0)));
        Schedule plan = Schedule.ofInitial(line.build());
        Batch next = Replan.of(plan, 100)
                .steady(true)
                .add(Job.of("Rush", 20, 10).withDueAt(200.0))
                .applyTo(line)
                .batch();

        Schedule steady =
                Solver.solve(next, SolveOptions.defaults().withMaxIterations(1)).schedule();

        assertThat(steady.goalValues()).startsWith(0.0, 0.0);
    }

    @Test
    void aLockThatPassesAStartedJobOutlivesARePlan() {
        Batch line = LINE.toBuilder()
                .now(1)
                .started(List.of(new StartedOperation("A", "Mix", "Mix", 0, 4)))
                .locks(List.of(new Lock("Fill", List.of("D"))))
                .build();

        Replan.Outcome next = Replan.of(Solver.solve(line).schedule(), 2).applyTo(line);

        assertThat(next.warnings()).singleElement().asString().contains("not pinned");
        assertThat(Solver.solve(next.batch()).schedule().plan().orders().get(1).jobs())
                .startsWith("D");
    }
}
