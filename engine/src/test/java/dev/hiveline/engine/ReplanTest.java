package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplanTest {
    private static final LocalDateTime MONDAY = LocalDateTime.of(2027, 3, 1, 6, 0);

    /** In the order A, B, C: Mix has them at 0, 4 and 8, and Fill at 4, 10 and 16. */
    private static final Batch LINE = Batch.builder()
            .machines("Mix", "Fill")
            .job("A", 4, 6)
            .job("B", 4, 6)
            .job("C", 4, 6)
            .build();

    private static final Schedule PLAN = Schedule.ofInitial(LINE);

    @Test
    void whatBeganBeforeNowIsAFactAndWhatBeginsThenIsNot() {
        assertThat(Replan.of(PLAN, 8).applyTo(LINE).batch().started())
                .containsExactlyInAnyOrder(fact("A", "Mix", 0, 4), fact("B", "Mix", 4, 8), fact("A", "Fill", 4, 10));
    }

    @Test
    void workUnderWayOnAResourceThatGoesDownEndsThatMuchLater() {
        Batch next = Replan.of(PLAN, 8).down("Fill", 8, 11).applyTo(LINE).batch();

        assertThat(next.started()).contains(fact("A", "Fill", 4, 13));
        assertThat(Schedule.ofInitial(next).moves())
                .containsExactly(moved("A", 0, 3), moved("B", 0, 3), moved("C", 0, 3));
    }

    @Test
    void aSecondBreakdownLengthensAFactOfTheFirstRePlan() {
        Batch first = Replan.of(PLAN, 8).down("Fill", 8, 11).applyTo(LINE).batch();

        Batch second = Replan.of(Schedule.ofInitial(first), 12)
                .down("Fill", 12, 14)
                .applyTo(first)
                .batch();

        assertThat(second.started()).contains(fact("A", "Fill", 4, 15));
    }

    @Test
    void anOverrunLongAgoDelaysWhatCameAfterItWithoutUndoingIt() {
        Batch next = Replan.of(PLAN, 9).overran("A", "Mix", 1).applyTo(LINE).batch();

        assertThat(next.started())
                .containsExactlyInAnyOrder(fact("A", "Mix", 0, 5), fact("B", "Mix", 5, 9), fact("A", "Fill", 5, 11));
    }

    @Test
    void oneFactInTheRequestWinsAndImpliesTheStepsBeforeIt() {
        Batch next = Replan.of(PLAN, 11)
                .down("Fill", 11, 12)
                .applyTo(LINE.toBuilder().started(List.of(new StartedOperation("A", "Fill", null, 3, 15))))
                .batch();

        assertThat(next.started())
                .contains(fact("A", "Fill", 3, 15), fact("A", "Mix", 0, 3))
                .noneMatch(fact -> fact.job().equals("B") && fact.machine().equals("Fill"));
    }

    @Test
    void aJobThatReallyWentFirstPushesThePlannedOneBack() {
        Batch next = Replan.of(PLAN, 3)
                .applyTo(LINE.toBuilder().started(List.of(fact("C", "Mix", 0, 4))))
                .batch();

        assertThat(next.started()).containsExactly(fact("C", "Mix", 0, 4));
        assertThat(next.pinned()).containsExactly("C");
    }

    @Test
    void inOneOrderNoJobPassesOneThatHasStarted() {
        Replan rush = Replan.of(PLAN, 5).add(Job.of("Rush", 1, 1).withDueAt(11.0));
        Batch line = LINE.toBuilder()
                .jobs(List.of(LINE.jobs().get(0), LINE.jobs().get(1)))
                .build();

        Batch inOrder =
                rush.applyTo(line.toBuilder().objective(Objective.TARDINESS)).batch();
        Batch passing = rush.applyTo(
                        line.toBuilder().objective(Objective.TARDINESS).overtaking(true))
                .batch();

        assertThat(Solver.solve(inOrder).schedule().objectiveValue()).isEqualTo(6);
        assertThat(Solver.solve(passing).schedule().objectiveValue()).isZero();
        assertThat(Replan.of(PLAN, 5)
                        .applyTo(LINE.toBuilder().pinned(List.of("C")))
                        .batch()
                        .pinned())
                .containsExactly("A", "B", "C");
    }

    @Test
    void aStepCanGetASecondResourceWhileItsFirstIsAtWork() {
        Batch first = Replan.of(PLAN, 5).applyTo(LINE).batch();
        List<Resource> two = List.of(Resource.of("Old", "Fill"), Resource.of("Hired", "Fill"));

        Replan.Outcome next = Replan.of(Schedule.ofInitial(first), 6)
                .applyTo(first.toBuilder().resources(two));

        assertThat(next.batch().started()).contains(new StartedOperation("A", "Fill", "Old", 4, 10));
        assertThat(Solver.solve(next.batch()).schedule().makespan()).isEqualTo(18);
        assertThat(next.warnings()).singleElement().asString().contains("\"Old\"");
    }

    @Test
    void aStartedJobThatTheBatchLacksIsCarriedOverAndAnUnstartedOneIsGone() {
        Batch fresh = Batch.builder().machines("Mix", "Fill").job("D", 1, 1).build();

        Replan.Outcome next = Replan.of(PLAN, 6).applyTo(fresh);

        assertThat(next.batch().jobs())
                .containsExactly(
                        fresh.jobs().get(0), LINE.jobs().get(0), LINE.jobs().get(1));
        assertThat(next.warnings()).singleElement().asString().contains("\"A\", \"B\"");
        assertThat(Schedule.ofInitial(next.batch()).moves())
                .map(move -> move.job() + " " + move.kind())
                .containsExactly("D ADDED", "C REMOVED");
    }

    @Test
    void aCancelledJobLeavesNoTraceThatMakesTheBatchInvalid() {
        Batch line = withSetupBefore("Fill", 3);
        List<Job> jobs = List.of(
                line.jobs().get(0),
                line.jobs().get(1).withDueAt(9.0),
                line.jobs().get(2).withFamily(null).withFollows(List.of("B")));
        line = line.toBuilder()
                .jobs(jobs)
                .pinned(List.of("A", "B"))
                .objective(Objective.TARDINESS)
                .build();

        Batch next =
                Replan.of(Schedule.ofInitial(line), 2).cancel("B").applyTo(line).batch();

        assertThat(Solver.solve(next).schedule().makespan()).isEqualTo(16);
    }

    @Test
    void clocksJoinInRealTimeAndInTheNewUnit() {
        Schedule plan = Schedule.ofInitial(LINE.toBuilder()
                .clock(new LineClock(MONDAY, LineClock.Unit.HOURS, null))
                .build());
        Batch later = Batch.builder()
                .machines("Mix", "Fill")
                .clock(new LineClock(MONDAY.plusHours(2), LineClock.Unit.MINUTES, null))
                .job(Job.of("D", 60, 60).withDueAt(600.0))
                .build();

        Batch next = Replan.of(plan, 60).applyTo(later).batch();

        assertThat(next.clock()).isEqualTo(new LineClock(MONDAY, LineClock.Unit.MINUTES, null));
        assertThat(next.now()).isEqualTo(180);
        assertThat(next.started()).containsExactly(fact("A", "Mix", 0, 240));
        assertThat(next.jobs()).containsExactly(Job.of("D", 60, 60).withDueAt(720.0), Job.of("A", 240, 360));
    }

    @Test
    void whatTheEarlierRunKnewAndTheBatchLacksIsPointedOut() {
        Batch limited = LINE.toBuilder()
                .machinesFreeAt(List.of(0.0, 9.0))
                .closed(List.of(new Closure(List.of("Mix"), 5, 7)))
                .build();
        Schedule plan = Schedule.ofInitial(limited);

        assertThat(Replan.of(plan, 1).applyTo(limited).warnings()).isEmpty();
        assertThat(Replan.of(plan, 1).applyTo(LINE).warnings())
                .satisfiesExactly(
                        closed -> assertThat(closed).contains("closed time", "\"Mix\""),
                        free -> assertThat(free).contains("first free", "\"Fill\""));
    }

    @Test
    void aNewDurationForWorkUnderWayIsNotDroppedInSilence() {
        Batch edited = LINE.toBuilder().jobs(List.of(Job.of("A", 9, 6))).build();

        assertThat(Replan.of(PLAN, 2).applyTo(edited).warnings())
                .singleElement()
                .asString()
                .contains("\"A\" on \"Mix\"", "overran");
    }

    @Test
    void ordersThatAnEarlierRePlanChangedAreNotUndoneInSilence() {
        Batch first = Replan.of(PLAN, 2)
                .cancel("C")
                .add(Job.of("Rush", 1, 1))
                .applyTo(LINE)
                .batch();
        Schedule plan = Schedule.ofInitial(first);

        assertThat(Replan.of(plan, 3).applyTo(first).warnings()).isEmpty();
        assertThat(Replan.of(plan, 3)
                        .cancel("C")
                        .add(Job.of("Rush", 1, 1))
                        .applyTo(LINE)
                        .warnings())
                .isEmpty();
        assertThat(Replan.of(plan, 3).applyTo(LINE).warnings())
                .satisfiesExactly(
                        lost -> assertThat(lost).contains("added", "\"Rush\""),
                        back -> assertThat(back).contains("removed", "\"C\""));
    }

    @Test
    void aTimeBeforeTheLastRePlanKeepsItsFactsAndIsPointedOut() {
        Batch first = Replan.of(PLAN, 8).applyTo(LINE).batch();

        Replan.Outcome back = Replan.of(Schedule.ofInitial(first), 2).applyTo(first);

        assertThat(back.batch().started()).isEqualTo(first.started());
        assertThat(back.warnings()).singleElement().asString().contains("Now is before");
    }

    @Test
    void aRushOrderWhoseDueTimeCountsForNothingIsPointedOut() {
        Replan rush = Replan.of(PLAN, 2).add(Job.of("Rush", 1, 1).withDueAt(12.0));

        assertThat(rush.applyTo(LINE).warnings()).singleElement().asString().contains("makespan", "\"Rush\"");
        assertThat(rush.applyTo(LINE.toBuilder().objective(Objective.TARDINESS)).warnings())
                .isEmpty();
    }

    @Test
    void newsThatCannotBeIsRefused() {
        assertThatThrownBy(() -> Replan.of(PLAN, 2).overran("B", null, 1).applyTo(LINE))
                .hasMessageContaining("\"B\" has not started");
        assertThatThrownBy(() -> Replan.of(PLAN, 2).overran("A", "Fill", 1).applyTo(LINE))
                .hasMessageContaining("not started on \"Fill\"");
        assertThatThrownBy(() -> Replan.of(PLAN, 6).ends("B", null, 3).applyTo(LINE))
                .hasMessageContaining("by that end");
        assertThatThrownBy(() -> Replan.of(PLAN, 2).cancel("Z").applyTo(LINE)).hasMessageContaining("no job \"Z\"");
        assertThatThrownBy(() -> Replan.of(PLAN, 2).down("Oven", 2, 3).applyTo(LINE))
                .hasMessageContaining("Oven");
        assertThatThrownBy(() -> Replan.of(PLAN, 2).applyTo(LINE.toBuilder().machines("Mix", "Cap")))
                .hasMessageContaining("[Mix, Fill]");
    }

    private static Batch withSetupBefore(String machine, double duration) {
        return LINE.toBuilder()
                .jobs(LINE.jobs().stream()
                        .map(job -> job.withFamily(job.name().equals("A") ? "dark" : "light"))
                        .toList())
                .setups(List.of(new Setup(machine, "dark", "light", duration)))
                .build();
    }

    private static StartedOperation fact(String job, String machine, double start, double end) {
        return new StartedOperation(job, machine, machine, start, end);
    }

    private static Move moved(String job, double startBy, double endBy) {
        return new Move(job, Move.Kind.MOVED, startBy, endBy, List.of(), List.of());
    }
}
