package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small cases whose right values follow by hand. */
class GoalsTest {
    private static final SolveOptions BRIEF = SolveOptions.defaults().withMaxIterations(10);
    private static final List<DayOfWeek> WEEKDAYS = List.of(DayOfWeek.values()).subList(0, 5);

    private static Schedule solve(Batch.Builder batch) {
        return Solver.solve(batch.build(), BRIEF).schedule();
    }

    /** Eight jobs of two families in turn, on a line whose second step sets the pace. */
    private static Batch.Builder twoColours() {
        var batch = Batch.builder()
                .machines("Blend", "Tin")
                .setups(List.of(new Setup("Blend", "Red", "Blue", 15), new Setup("Blend", "Blue", "Red", 15)));
        IntStream.range(0, 8)
                .forEach(job -> batch.job(Job.of("J" + job, 10, 50)
                        .withFamily(job % 2 == 0 ? "Red" : "Blue")
                        .withDueAt(900.0)));
        return batch;
    }

    /** Time 0 is a Friday at 15:00, and the plant works from 08:00 to 16:00 on weekdays. */
    private static Batch.Builder fridayAfternoon() {
        return Batch.builder()
                .machines("Cook", "Jar")
                .clock(new LineClock(LocalDateTime.of(2027, 1, 8, 15, 0), LineClock.Unit.HOURS, null))
                .shifts(List.of(new Shift(List.of(), WEEKDAYS, LocalTime.of(8, 0), LocalTime.of(16, 0))))
                .job(Job.of("Jam", 0.5, 2).withDueAt(100.0));
    }

    @Test
    void aLaterGoalBreaksTheTiesOfAnEarlierOne() {
        Solution solution =
                Solver.solve(twoColours().goals("tardiness, setup-time").build(), BRIEF);

        assertThat(solution.schedule().goalValues()).containsExactly(0.0, 15.0);
        assertThat(solution.schedule().makespan()).isEqualTo(410);
        assertThat(solution.stopReason()).isEqualTo(StopReason.OPTIMAL);
    }

    @Test
    void aPlantUnderAnObjectiveCleansNoMoreThanItsValueNeeds() {
        Schedule schedule = solve(twoColours().overtaking(true).objective(Objective.TARDINESS));

        assertThat(schedule.makespan()).isEqualTo(410);
        assertThat(schedule.totals().setupTime()).isEqualTo(15);
        assertThat(schedule.goalValues()).isEmpty();
    }

    @Test
    void goalsThatSayNoMoreThanAnObjectiveKeepTheSearchForOneOrder() {
        var heard = new ArrayList<Improvement>();
        Solution solution = new Solver(twoColours().goals("tardiness, makespan").build(), BRIEF).run(heard::add);

        assertThat(solution.schedule().goalValues()).containsExactly(0.0, 410.0);
        assertThat(heard).allMatch(found -> found.plan().isEmpty());
        assertThat(heard.get(heard.size() - 1).score())
                .isEqualTo(solution.schedule().score());
    }

    @Test
    void aRunIsNotOptimalWhileALaterGoalIsUnproved() {
        var batch = twoColours().goals("tardiness, earliness");
        IntStream.range(8, 30)
                .forEach(job ->
                        batch.job(Job.of("J" + job, 5 + job % 7, 9 + job % 5).withDueAt(900.0)));

        Solution solution = Solver.solve(batch.build(), BRIEF.withMaxIterations(2));

        assertThat(solution.schedule().objectiveValue()).isZero();
        assertThat(solution.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
    }

    @Test
    void workStartsAsLateAsPaysOnEveryStep() {
        Schedule schedule = solve(Batch.builder()
                .machines("Knead", "Bake")
                .goals("tardiness, earliness")
                .margin(10)
                .job(Job.of("Rye", 20, 40).withDueAt(1000.0))
                .job(Job.of("Spelt", 20, 30).withDueAt(1000.0)));

        assertThat(schedule.goalValues()).containsExactly(0.0, 20.0);
        assertThat(schedule.operations()).extracting(Operation::start).containsExactly(910.0, 930.0, 950.0, 970.0);
        assertThat(schedule.totals().earliness()).isEqualTo(20);
    }

    @Test
    void plansInWhichJobsWouldWaitForEachOtherDoNotHoldUpAProof() {
        var batch = Batch.builder()
                .machines("Cook", "Cool", "Jar")
                .blocking(Rule.NO_WAIT, Rule.RCB_STAR)
                .resources(List.of(Resource.of("Tank 1", "Cool"), Resource.of("Tank 2", "Cool")))
                .closed(List.of(new Closure(List.of(), 90, 150)))
                .setups(List.of(
                        new Setup("Cook", "Red", "Blue", 30),
                        new Setup("Cook", "Blue", "Red", 10),
                        new Setup("Jar", "Red", "Blue", 15),
                        new Setup("Jar", "Blue", "Red", 25)))
                .goals("setup-time");
        IntStream.range(0, 5)
                .forEach(job -> batch.job(Job.of("J" + job, 20 + 3 * job, 50 - 7 * job, 15 + job)
                        .withFamily(job % 2 == 0 ? "Red" : "Blue")));

        Solution solution = Solver.solve(batch.build(), BRIEF.withMaxIterations(40));

        assertThat(solution.schedule().goalValues()).containsExactly(35.0);
        assertThat(solution.stopReason()).isEqualTo(StopReason.OPTIMAL);
    }

    @Test
    void aSumTradesLatenessAgainstEarliness() {
        Schedule schedule = solve(Batch.builder()
                .machines("Bake")
                .goals("tardiness + 3*earliness")
                .job(Job.of("A", 10).withDueAt(100.0))
                .job(Job.of("B", 10).withDueAt(100.0)));

        assertThat(schedule.jobs()).extracting(JobOutcome::end).containsExactly(100.0, 110.0);
        assertThat(schedule.objectiveValue()).isEqualTo(10);
    }

    @Test
    void workThatIsDueInClosedTimeWaitsForTheMorningUnlessAGoalLosesByIt() {
        Batch.Builder batch = Batch.builder()
                .machines("Bake")
                .closed(List.of(new Closure(List.of(), 100, 200)))
                .job(Job.of("Rye", 40).withDueAt(150.0));

        assertThat(solve(batch.goals("earliness")).jobs().get(0).start()).isEqualTo(200);
        assertThat(solve(batch.goals("earliness, tardiness")).goalValues()).containsExactly(0.0, 50.001);
    }

    @Test
    void aJobWaitsForMondayRatherThanStandOverTheWeekend() {
        Schedule schedule = solve(fridayAfternoon().goals("tardiness, time-in-plant"));

        assertThat(schedule.goalValues()).containsExactly(0.0, 2.5);
        assertThat(schedule.jobs().get(0).start()).isEqualTo(65);
    }

    @Test
    void workThatPausesNextToALongestWaitIsWarnedOfAndAnAgeHoldsItBack() {
        Batch.Builder batch = fridayAfternoon().transitions(List.of(new Transition("Cook", null, null, 1.0)));
        Solution paused = Solver.solve(batch.build(), BRIEF);
        Solution aged =
                Solver.solve(batch.ages(List.of(Age.of("Cook", "Jar", 3))).build(), BRIEF);

        assertThat(paused.warnings()).singleElement().asString().contains("\"Jam\"", "neverPauses", "ages");
        assertThat(aged.schedule().feasible()).isTrue();
        assertThat(aged.schedule().operation(0, 1).start()).isGreaterThanOrEqualTo(65);
    }

    @Test
    void workThatIsHeldBackIntoTheNightForALongestWaitIsWarnedOf() {
        Solution solution = Solver.solve(
                fridayAfternoon()
                        .closed(List.of(new Closure(List.of("Jar"), 0, 1)))
                        .transitions(List.of(new Transition("Cook", null, null, 0.25)))
                        .build(),
                BRIEF);

        assertThat(solution.schedule().feasible()).isTrue();
        assertThat(solution.warnings()).singleElement().asString().contains("\"Jam\" pauses on \"Cook\"");
    }

    @Test
    void anAgeThatNoPlanKeepsIsBrokenAsLittleAsPossible() {
        Schedule schedule = solve(fridayAfternoon().ages(List.of(Age.of("Cook", "Jar", 1.5))));

        assertThat(schedule.violations()).containsExactly(new Violation("Jam", Violation.Kind.MAX_AGE, 0.5, "Jar"));
    }

    @Test
    void aResourceThatIsSetUpAlreadyNeedsNoSetupWhateverRanLast() {
        Schedule schedule = solve(Batch.builder()
                .machines("Blend")
                .now(40)
                .setups(List.of(new Setup("Blend", "Red", "Blue", 15)))
                .resources(List.of(Resource.of("Mill", "Blend").withSetUpFor("Blue")))
                .job(Job.of("Cherry", 10).withFamily("Red"))
                .job(Job.of("Navy", 10).withFamily("Blue"))
                .started(List.of(new StartedOperation("Cherry", "Blend", "Mill", 0, 10))));

        assertThat(schedule.operation(1, 0).start()).isEqualTo(40);
    }

    @Test
    void lockedJobsComeFirstOnTheirResourceInTheirOrder() {
        Schedule schedule = solve(twoColours().locks(List.of(new Lock("Tin", List.of("J5", "J2")))));

        assertThat(schedule.sequence()).startsWith("J5", "J2");
    }

    @Test
    void changesAreCountedAgainstTheInitialPlanAndNotAgainstWhereASearchResumes() {
        Batch batch = twoColours()
                .goals("changes, setup-time")
                .initialSequence(List.of("J0", "J1", "J2", "J3"))
                .build();
        List<String> other = List.of("J3", "J2", "J1", "J0", "J4", "J5", "J6", "J7");

        Schedule schedule = new Solver(batch, BRIEF)
                .startFrom(other, Plan.EMPTY)
                .run(found -> {})
                .schedule();

        assertThat(Schedule.of(batch, other).goalValues()).startsWith(8.0);
        assertThat(schedule.goalValues()).containsExactly(0.0, 45.0);
    }

    @Test
    void anOverdueJobIsLateFromTheStart() {
        Schedule schedule = solve(Batch.builder()
                .machines("Saw")
                .objective(Objective.TARDINESS)
                .job(Job.of("Old", 4).withDueAt(-20.0))
                .job(Job.of("New", 2).withDueAt(1.0)));

        assertThat(schedule.objectiveValue()).isEqualTo(27);
    }

    @Test
    void aGoalReadsBackFromItsLabel() {
        assertThat(Goal.parseAll("Late jobs,setup_time+ 2.50 * CHANGES"))
                .extracting(Goal::label)
                .containsExactly("late-jobs", "setup-time + 2.5*changes");
    }

    @Test
    void aBadGoalAgeOrLockIsNamed() {
        refused(batch -> batch.goals("tardiness, speed"), "Unknown goal \"speed\"");
        refused(batch -> batch.goals("tardiness,"), "is not a term");
        refused(batch -> batch.goals("-2*changes"), "factor of the goal changes is -2");
        refused(batch -> batch.goals("x*changes"), "factor of the goal changes is \"x\"");
        refused(batch -> batch.goals("changes").objective(Objective.TARDINESS), "goals replaces objective");
        refused(
                batch -> batch.goals("earliness").setups(List.of()).jobs(List.of(Job.of("A", 1, 1))),
                "earliness needs due dates");
        refused(batch -> batch.margin(-1), "margin is -1");
        refused(
                batch -> batch.ages(List.of(Age.of("Tin", "Blend", 5))),
                "age from \"Tin\" to \"Blend\" must end at a later step");
        refused(batch -> batch.ages(List.of(Age.of("Blend", "Ship", 5))), "unknown machine \"Ship\"");
        refused(batch -> batch.locks(List.of(new Lock("Oven", List.of("J1")))), "unknown resource \"Oven\"");
        refused(batch -> batch.locks(List.of(new Lock("Tin", List.of("J9")))), "unknown job \"J9\"");
        refused(
                batch -> batch.locks(List.of(new Lock("Tin", List.of("J1")))).pinned(List.of("J2")),
                "before \"J2\", which is pinned");
        refused(
                batch -> batch.locks(List.of(new Lock("Tin", List.of("J1")), new Lock("Blend", List.of("J2")))),
                "No one order");
        refused(
                batch -> batch.locks(List.of(new Lock("Blend", List.of("J1"))))
                        .started(List.of(new StartedOperation("J1", "Blend", null, 0, 10))),
                "has started that step");
    }

    @Test
    void anAgeForAFamilyThatNobodyHasIsWarnedOf() {
        assertThat(twoColours()
                        .ages(List.of(new Age("Blend", "Tin", 60, List.of("red"))))
                        .build()
                        .warnings())
                .singleElement()
                .asString()
                .contains("\"red\"");
    }

    private static void refused(UnaryOperator<Batch.Builder> change, String cause) {
        assertThatThrownBy(() -> change.apply(twoColours()).build())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void workThatKeepsItsAgeByPausingIsWarnedOfUnlessItNeverPauses() {
        Batch.Builder batch = fridayAfternoon().ages(List.of(Age.of("Cook", "Jar", 3)));
        Solution paused = Solver.solve(batch.build(), BRIEF);
        Solution whole = Solver.solve(batch.neverPauses(List.of("Cook")).build(), BRIEF);

        assertThat(paused.warnings())
                .singleElement()
                .asString()
                .contains("\"Jam\" pauses on \"Cook\"", "age", "neverPauses");
        assertThat(whole.warnings()).isEmpty();
        assertThat(whole.schedule().jobs().get(0).start()).isEqualTo(65);
    }

    @Test
    void whatTheGoalsLeaveTiedGoesToThePlanThatFinishesJobsSoonest() {
        Batch batch = Batch.builder()
                .machines("Pack")
                .resources(List.of(Resource.of("Table", "Pack")))
                .job(Job.of("Crate", 50).withDueAt(500.0))
                .job(Job.of("Box", 5).withDueAt(500.0))
                .job(Job.of("Bag", 1).withDueAt(500.0))
                .goals("tardiness, setup-time")
                .build();

        assertThat(Solver.solve(batch, BRIEF).schedule().sequence()).containsExactly("Bag", "Box", "Crate");
    }
}
