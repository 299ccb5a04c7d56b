package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Delays that meet, repairs, restarts and setups under way. */
class ReplanNewsTest {
    /** In the order A, B, C: Mix has them at 0, 4 and 8, and Fill at 4, 10 and 16. */
    private static final Batch LINE = Batch.builder()
            .machines("Mix", "Fill")
            .job("A", 4, 6)
            .job("B", 4, 6)
            .job("C", 4, 6)
            .build();

    private static final Schedule PLAN = Schedule.ofInitial(LINE);

    /** A is in the tank from 2 to 10, which is then cleaned until 14. B is brewed from 50, and in the tank from 52. */
    private static final Batch TANK = Batch.builder()
            .machines("Brew", "Tank")
            .job(Job.of("A", 2, 8).withFamily("dark"))
            .job(Job.of("B", 2, 8).withFamily("pale").withReadyAt(50))
            .setups(List.of(new Setup("Tank", "dark", "pale", 4), new Setup("Tank", "pale", "dark", 1)))
            .build();

    @Test
    void aSetupBeforeALongStopDoesNotMakeWorkDaysAheadAFact() {
        Batch line = TANK.toBuilder()
                .closed(List.of(new Closure(List.of("Tank"), 15, 52)))
                .build();
        Job rush = Job.of("Rush", 40, 0).withSkips(List.of("Tank")).withDeadline(60.0);

        Batch next =
                Replan.of(Schedule.ofInitial(line), 16).add(rush).applyTo(line).batch();

        assertThat(next.started()).extracting(StartedOperation::job).containsOnly("A");
        assertThat(next.resources()).containsExactly(Resource.of("Tank", "Tank").withSetUpFor("pale"));
        Schedule best = Solver.solve(next).schedule();
        assertThat(best.feasible()).isTrue();
        assertThat(best.totals().setupTime()).isZero();
    }

    @Test
    void aSetupUnderWayKeepsItsResourceUntilItEndsAlsoInTheNextRePlan() {
        Batch first = Replan.of(Schedule.ofInitial(TANK), 11).applyTo(TANK).batch();
        Schedule plan = Schedule.ofInitial(first);

        assertThat(first.resources()).containsExactly(new Resource("Tank", "Tank", 14.0, null).withSetUpFor("pale"));
        assertThat(Replan.of(plan, 12).applyTo(first).batch().resources()).isEqualTo(first.resources());
        assertThat(Replan.of(plan, 12).earlierBatch(first).applyTo(TANK).batch().resources())
                .isEqualTo(first.resources());
        assertThat(Replan.of(plan, 12)
                        .down("Tank", 12, 15)
                        .applyTo(first)
                        .batch()
                        .resources())
                .extracting(Resource::freeAt)
                .containsExactly(17.0);
    }

    @Test
    void whatAResourceWasSetUpForIsForgottenOnceItHasWorkedUnlessThePlannerSaysItAnew() {
        Batch first = Replan.of(Schedule.ofInitial(TANK), 20).applyTo(TANK).batch();
        Replan later =
                Replan.of(Schedule.ofInitial(first), 61).add(Job.of("C", 1, 1).withFamily("dark"));
        List<Resource> cleaned = List.of(Resource.of("Tank", "Tank").withSetUpFor("dark"));

        assertThat(later.applyTo(first).batch().resources()).containsExactly(Resource.of("Tank", "Tank"));
        assertThat(later.applyTo(first.toBuilder().resources(cleaned)).batch().resources())
                .isEqualTo(cleaned);
    }

    @Test
    void aCleaningBetweenJobsOfOneFamilyIsNotDoneTwice() {
        Batch line = TANK.toBuilder()
                .jobs(List.of(
                        Job.of("A", 2, 8).withFamily("pale"),
                        Job.of("B", 2, 8).withFamily("pale"),
                        Job.of("C", 2, 8).withFamily("pale")))
                .setups(List.of(new Setup("Tank", "pale", "pale", 4)))
                .build();
        Schedule plan = Schedule.ofInitial(line);

        for (double now : new double[] {11, 13, 14, 15, 23, 30}) {
            line = Replan.of(plan, now).applyTo(line).batch();
            plan = Schedule.ofInitial(line);
            assertThat(plan.makespan()).as("at %s", now).isEqualTo(34);
        }
        assertThat(line.setups()).hasSize(1);
    }

    @Test
    void workThatAnEarlierRePlanOnlyAssumedIsOpenAgainAndWorkThatThePlannerStatesIsNot() {
        List<StartedOperation> ahead = List.of(fact("A", "Mix", 0, 4), fact("B", "Mix", 4, 8));
        Batch stated = LINE.toBuilder().now(1).started(ahead).build();
        Batch saved = Replan.of(PLAN, 1).applyTo(LINE).batch().toBuilder()
                .started(ahead)
                .build();

        assertThat(Replan.of(Schedule.ofInitial(saved), 2)
                        .applyTo(saved)
                        .batch()
                        .started())
                .containsExactly(ahead.get(0));
        assertThat(Replan.of(Schedule.ofInitial(stated), 2)
                        .applyTo(stated)
                        .batch()
                        .started())
                .containsExactlyInAnyOrderElementsOf(ahead);
    }

    @Test
    void anOverrunAfterABreakdownStartsWhenTheDelayedStepBeforeItHasEnded() {
        Replan.Outcome asFact = Replan.of(PLAN, 12)
                .down("Mix", 1, 6)
                .applyTo(LINE.toBuilder().started(List.of(fact("A", "Fill", 4, 18))));
        Batch asOverrun = Replan.of(PLAN, 12)
                .down("Mix", 1, 6)
                .ends("A", "Fill", 18)
                .applyTo(LINE)
                .batch();

        assertThat(asOverrun.started())
                .containsExactly(fact("A", "Mix", 0, 9), fact("B", "Mix", 9, 13), fact("A", "Fill", 9, 18));
        assertThat(asFact.batch()).isEqualTo(asOverrun);
        assertThat(asFact.warnings()).singleElement().asString().contains("starts later", "\"A\" on \"Fill\"");
    }

    @Test
    void twoOverrunsOnOneResourceFollowEachOther() {
        List<StartedOperation> late = List.of(fact("A", "Fill", 4, 12), fact("B", "Fill", 10, 20));

        assertThat(Replan.of(PLAN, 13)
                        .applyTo(LINE.toBuilder().started(late))
                        .batch()
                        .started())
                .contains(fact("A", "Fill", 4, 12), fact("B", "Fill", 12, 20));
    }

    @Test
    void anOverrunWithoutAStepIsOnTheLastThatTheJobHasReallyBegun() {
        assertThat(Replan.of(PLAN, 6)
                        .down("Mix", 1, 5)
                        .overran("A", null, 1)
                        .applyTo(LINE)
                        .batch()
                        .started())
                .containsExactly(fact("A", "Mix", 0, 9));
    }

    @Test
    void anOverrunOfWorkThatOtherNewsHoldsUpLengthensItAndMakesNoFact() {
        // A leaves Fill at 15, so B cannot end there before 21.
        Map.of(18.0, 6.0, 21.0, 6.0, 25.0, 10.0).forEach((end, length) -> {
            Replan.Outcome next = Replan.of(PLAN, 11)
                    .ends("A", "Fill", 15)
                    .ends("B", "Fill", end)
                    .applyTo(LINE);

            assertThat(next.batch().jobs().get(1).durations()).containsExactly(4.0, length);
            assertThat(next.batch().started()).noneMatch(fact -> fact.start() >= 11);
            assertThat(Schedule.ofInitial(next.batch()).makespan()).isEqualTo(21 + length);
            assertThat(next.warnings()).singleElement().asString().contains("\"B\" on \"Fill\"");
        });
    }

    @Test
    void newsThatContradictsItselfIsRefusedByName() {
        assertThatThrownBy(() -> replanWith(7, fact("A", "Mix", 1, 5), fact("B", "Mix", 3, 7)))
                .hasMessageContainingAll("\"A\" (1 to 5)", "\"B\" (3 to 7)", "overlaps on \"Mix\"");
        assertThatThrownBy(() -> replanWith(7, fact("C", "Fill", 5, 11)))
                .hasMessageContaining("job \"C\" no time for its work on \"Mix\"");
        assertThatThrownBy(() -> replanWith(11, fact("A", "Fill", 4, 14), fact("B", "Fill", 10, 20)))
                .hasMessageContainingAll("\"B\" has not started on \"Fill\"", "other news holds it up");
    }

    @Test
    void factsThatOverlapInAPlainRequestArePointedOut() {
        Batch batch = LINE.toBuilder()
                .started(List.of(new StartedOperation("A", "Mix", null, 0, 4), fact("B", "Mix", 3, 7)))
                .build();

        assertThat(batch.warnings()).singleElement().asString().contains("\"A\"", "\"B\"", "overlaps on \"Mix\"");
    }

    @Test
    void aBreakdownThatEndsEarlyShortensTheWorkThatItHeldUp() {
        Batch broken = Replan.of(PLAN, 8).down("Fill", 8, 108).applyTo(LINE).batch();
        Schedule plan = Schedule.ofInitial(broken);

        Batch repaired = Replan.of(plan, 20).up("Fill", 20).applyTo(broken).batch();
        Replan.Outcome fromTheSheet = Replan.of(plan, 20).up("Fill", 19).applyTo(LINE);

        assertThat(repaired.closed()).containsExactly(new Closure(List.of("Fill"), 8, 20));
        assertThat(repaired.started()).contains(fact("A", "Fill", 4, 22));
        assertThat(Schedule.ofInitial(repaired).makespan()).isEqualTo(34);
        assertThat(fromTheSheet.batch().started()).contains(fact("A", "Fill", 4, 21));
        assertThat(fromTheSheet.warnings()).isEmpty();
        assertThatThrownBy(() -> Replan.of(plan, 20).up("Mix", 20).applyTo(broken))
                .hasMessageContaining("\"Mix\" is not down");
    }

    @Test
    void oneResourceOfAClosedStepComesBackAlone() {
        Batch line =
                twins().closed(List.of(new Closure(List.of("Mill"), 10, 90))).build();

        assertThat(Replan.of(Schedule.ofInitial(line), 30)
                        .up("Left", 30)
                        .applyTo(line)
                        .batch()
                        .closed())
                .containsExactly(new Closure(List.of("Mill"), 10, 30), new Closure(List.of("Right"), 30, 90));
    }

    @Test
    void restartedWorkBeginsAgainOnTheTwinOfItsBrokenResource() {
        Batch line = twins().build();
        Schedule plan = Schedule.ofInitial(line);
        Replan broken = Replan.of(plan, 25)
                .down(plan.operation(plan.sequence().indexOf("Long"), 0).resource(), 25, 425);

        assertThat(Solver.solve(broken.applyTo(line).batch()).schedule().makespan())
                .isEqualTo(480);
        assertThat(Solver.solve(broken.restart("Long").applyTo(line).batch())
                        .schedule()
                        .makespan())
                .isEqualTo(105);
        assertThatThrownBy(() -> Replan.of(plan, 25).restart("Short").applyTo(line))
                .hasMessageContaining("\"Short\" has no work under way");
    }

    private static Batch.Builder twins() {
        return Batch.builder()
                .machines("Mill")
                .resources(List.of(Resource.of("Left", "Mill"), Resource.of("Right", "Mill")))
                .job("Long", 80)
                .job("Short", 15);
    }

    private static void replanWith(double now, StartedOperation... facts) {
        Replan.of(PLAN, now).applyTo(LINE.toBuilder().started(List.of(facts)));
    }

    private static StartedOperation fact(String job, String machine, double start, double end) {
        return new StartedOperation(job, machine, machine, start, end);
    }
}
