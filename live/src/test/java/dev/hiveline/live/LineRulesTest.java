package dev.hiveline.live;

import static dev.hiveline.live.DrivenLine.at;
import static dev.hiveline.live.DrivenLine.live;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One mixer feeds two fillers. Times are minutes. */
class LineRulesTest {
    private final DrivenLine driven = new DrivenLine();

    @Test
    void aBreakdownAndARushOrderASecondApartAreBothInThePlan() {
        start(live("wall", "assumed", "auto", 0));

        driven.send(Event.of(Event.Type.DOWN).on("Filler 1"));
        driven.pass(Duration.ofSeconds(1));
        driven.send(order("Rush"));
        driven.settle();

        assertThat(driven.planned()).containsExactlyInAnyOrder("A", "B", "Rush");
        assertThat(driven.schedule().operations()).noneMatch(op -> op.resource().equals("Filler 1"));
    }

    @Test
    void workThatOnlyABrokenResourceCanDoWaitsAndTheRestIsPlanned() {
        driven.define(DrivenLine.definition(
                plant().job(Job.of("Cans", 10, 30).withOn(List.of(new Alternative("Filler 1", null)))),
                live("events", "reported", "auto", 0)));
        driven.send(Event.of(Event.Type.DOWN).on("Filler 1").with("at", at(0)));

        assertThat(driven.settle().schedule().operations())
                .filteredOn(op -> !op.skipped())
                .extracting(op -> op.job() + " " + op.resource())
                .containsExactlyInAnyOrder("A Mix", "A Filler 2", "B Mix", "B Filler 2", "Cans Mix");
        assertThat(driven.status().waiting()).containsExactly(new LiveStatus.WaitingJob("Cans", List.of("Filler 1")));

        driven.send(Event.of(Event.Type.UP).on("Fill").with("at", at(0)));
        assertThat(driven.settle().visit("Cans", "Fill").resource()).isEqualTo("Filler 1");
        assertThat(driven.problems()).isEmpty();
    }

    @Test
    void aPlainDefinitionHasNoWarning() {
        assertThat(DrivenLine.definition(plant(), live("events", "reported", "auto", 0))
                        .batch()
                        .warnings())
                .isEmpty();
    }

    @Test
    void aSearchAsksForTheWorkersOfTheDefinition() {
        LiveOptions live = live("events", "reported", "auto", 0);
        driven.define(
                new Definition(DrivenLine.definition(plant(), live).request().withWorkers(3), live));

        assertThat(driven.settle().line.plan().request().workers()).isEqualTo(3);
    }

    @Test
    void workUnderWayPausesWhileItsResourceIsDown() {
        start(live("events", "reported", "auto", 0));
        driven.send(work(Event.Type.STARTED, "A", "Mix", 0));
        driven.send(Event.of(Event.Type.DOWN).on("Mix").with("at", at(4)).with("until", at(24)));

        assertThat(driven.settle().visit("A", "Mix").end()).isEqualTo(30);
        assertThat(driven.visit("B", "Mix").start()).isEqualTo(30);
    }

    @Test
    void aFinishImpliesTheStartAndTheEarlierSteps() {
        start(live("events", "reported", "auto", 0));
        driven.send(work(Event.Type.FINISHED, "A", "Fill", 45));

        assertThat(driven.settle().planned()).containsExactly("B");
        assertThat(driven.status().orders()).isEqualTo(1);
    }

    @Test
    void aLateReportCorrectsWhatWasAssumed() {
        start(live("events", "assumed", "auto", 0));
        String first = driven.visit("A", "Mix").start() == 0 ? "A" : "B";
        driven.send(Event.of(Event.Type.TICK).with("at", at(15)));
        driven.send(work(Event.Type.STARTED, first, "Mix", 8));

        assertThat(driven.settle().visit(first, "Mix").end()).isEqualTo(18);
        assertThat(driven.visit(first, "Fill").start()).isEqualTo(18);
    }

    @Test
    void reportedWorkThatIsOverdueIsExpectedToEndSoon() {
        start(live("events", "reported", "auto", 0));
        driven.send(work(Event.Type.STARTED, "A", "Mix", 0));
        driven.send(Event.of(Event.Type.TICK).with("at", at(20)));

        assertThat(driven.settle().visit("A", "Mix").end()).isEqualTo(25);
    }

    @Test
    void anEventThatMakesNoSenseIsCountedAndListedAndChangesNothingElse() {
        start(live("events", "reported", "auto", 0));

        assertThat(driven.send(work(Event.Type.STARTED, "Z", "Mix", 0).with("id", "mes-1")))
                .isEqualTo("The line has no open job \"Z\".");
        assertThat(driven.status().problems())
                .singleElement()
                .extracting(Problem::code, Problem::event)
                .containsExactly("REFUSED", "mes-1");
        assertThat(driven.status().events()).isEqualTo(2);
        assertThat(driven.status().upToDate()).isTrue();
    }

    @Test
    void aHundredEventsInABurstCauseTwoSearches() {
        start(live("wall", "assumed", "auto", 0));
        driven.searches = 0;
        for (int i = 0; i < 100; i++) {
            driven.send(order("Order " + i % 5).with("id", "burst-" + i));
            driven.send(Event.of(i % 2 == 0 ? Event.Type.DOWN : Event.Type.UP).on("Filler 1"));
            driven.pass(Duration.ofMillis(20));
            if (driven.line.search() != null && i % 10 == 9) {
                driven.answer();
            }
        }

        assertThat(driven.settle().searches).isEqualTo(2);
    }

    @Test
    void steadyNewsDoesNotKeepALineFromItsPlans() {
        start(live("wall", "assumed", "auto", 0));
        for (int i = 0; i < 100; i++) {
            if (driven.line.search() != null) {
                driven.send(Event.of(Event.Type.SET_UP).with("resource", "Mix").with("family", "light"));
                driven.answer();
            }
            driven.send(Event.of(Event.Type.SET_UP).with("resource", "Mix").with("family", "dark"));
            driven.pass(Duration.ofMillis(100));
        }

        assertThat(driven.status().version()).isGreaterThanOrEqualTo(4);
    }

    @Test
    void aFailedSearchIsAProblemUntilALaterOneWorks() {
        start(live("wall", "assumed", "auto", 0));
        driven.send(order("C"));
        driven.pass(Duration.ZERO);
        driven.apply(new Input.Answer(
                RunResult.failed(driven.line.search().id(), new RunError("INTERNAL_ERROR", "It broke."), List.of())));

        assertThat(driven.problems()).singleElement().asString().contains("PLAN_FAILED", "It broke.");
        assertThat(driven.planned()).containsExactlyInAnyOrder("A", "B");
        assertThat(driven.settle().planned()).contains("C");
        assertThat(driven.problems()).isEmpty();
    }

    @Test
    void locksThatASearchFindsImpossibleAreLiftedAndListed() {
        start(live("events", "reported", "auto", 0));
        driven.send(Event.of(Event.Type.LOCK).locks(List.of(new Lock("Mix", List.of("B")))));
        driven.pass(Duration.ZERO);
        driven.apply(new Input.Answer(RunResult.failed(
                driven.line.search().id(), new RunError("INVALID_REQUEST", "They deadlock."), List.of())));

        assertThat(driven.settle().status().upToDate()).isTrue();
        assertThat(driven.problems())
                .containsExactly("CONFLICT The locks no longer fit the floor, and are lifted. They deadlock.");
    }

    @Test
    void aSearchThatNoWorkerAnswersIsReplaced() {
        driven.define(DrivenLine.definition(plant(), live("events", "assumed", "auto", 0)));
        driven.pass(Duration.ZERO);
        String first = driven.line.search().id();
        driven.pass(Duration.ofHours(2));

        assertThat(driven.line.search().replaces()).isEqualTo(first);
        assertThat(driven.problems()).singleElement().asString().startsWith("NO_WORKER");
    }

    @Test
    void aProposalWaitsForItsReleaseAndNewsOutdatesIt() {
        start(live("events", "reported", "manual", 0));
        String outdated = driven.status().proposal();
        assertThat(driven.line.plan()).isNull();

        driven.send(order("C"));
        assertThat(driven.send(release(outdated))).contains("outdated");
        assertThat(driven.send(release(driven.settle().status().proposal()))).isNull();
        assertThat(driven.planned()).containsExactlyInAnyOrder("A", "B", "C");
    }

    @ParameterizedTest
    @ValueSource(strings = {"request result release", "request release result", "result request release"})
    void aDraftComesIntoForceOnlyByItsRelease(String order) {
        start(live("events", "reported", "auto", 0));
        RunRequest draft = draft(
                batch -> batch.locks(List.of(new Lock("Mix", List.of("Extra")))).job("Extra", 5, 5));

        for (String step : order.split(" ")) {
            assertThat(driven.status().version()).isEqualTo(1);
            switch (step) {
                case "request" -> driven.apply(new Input.Draft(draft));
                case "result" -> driven.apply(new Input.Answer(DrivenLine.solve(draft)));
                default -> assertThat(driven.send(release("draft"))).isNull();
            }
        }

        assertThat(driven.status().plan()).isEqualTo("draft");
        assertThat(driven.visit("Extra", "Mix").start()).isZero();
        assertThat(driven.status().orders()).isEqualTo(3);
    }

    @Test
    void aDraftWithAnotherModelCannotBeReleased() {
        start(live("events", "reported", "auto", 0));
        RunRequest draft = draft(batch -> batch.blocking(Rule.RSB));
        driven.apply(new Input.Draft(draft));
        driven.apply(new Input.Answer(DrivenLine.solve(draft)));

        assertThat(driven.send(release("draft"))).contains("differs from the line in blocking");
    }

    @Test
    void aLaterDefinitionChangesTheModelAndKeepsOrdersAndFacts() {
        start(live("events", "reported", "auto", 0));
        driven.send(work(Event.Type.STARTED, "B", "Mix", 0));
        driven.define(DrivenLine.definition(
                plant().jobs(List.of()).blocking(Rule.RSB).job("C", 1, 1), live("events", "reported", "auto", 0)));

        assertThat(driven.settle().planned()).containsExactlyInAnyOrder("A", "B", "C");
        assertThat(driven.line.plan().request().batch().started())
                .containsExactly(new StartedOperation("B", "Mix", "Mix", 0, 10));
    }

    @Test
    void timeZeroMovesOnAndVersionsRiseThroughAnEnd() {
        start(live("events", "assumed", "auto", 0));
        driven.send(order("Later").with("at", at(1440 * 1000)));

        assertThat(driven.settle().planned()).containsExactly("Later");
        assertThat(driven.schedule().makespan()).isLessThan(1500);

        driven.send(Event.of(Event.Type.END));
        assertThat(driven.send(order("Lost"))).contains("not defined");
        start(live("events", "assumed", "auto", 0));
        assertThat(driven.status().version()).isEqualTo(3);
    }

    @Test
    void anOrderMeetsTheSetupsOfItsFamilyInAnyLetterCase() {
        driven.define(DrivenLine.definition(
                plant().jobs(List.of())
                        .setups(List.of(new Setup("Mix", "Dark", "Light", 7)))
                        .previousFamily("Dark"),
                live("events", "reported", "auto", 0)));
        driven.send(Event.of(Event.Type.ORDER)
                .jobs(List.of(OrderedJob.like(Job.of("", 10, 30).withFamily("light"), "C", null))));
        assertThat(driven.settle().visit("C", "Mix").start()).isEqualTo(7);

        driven.send(Event.of(Event.Type.ORDER)
                .jobs(List.of(OrderedJob.like(Job.of("", 10, 30).withFamily("Amber"), "D", null))));
        assertThat(driven.settle().line.plan().result().warnings())
                .contains("No setups are given to or from Amber, so they take no time.");
    }

    private void start(LiveOptions live) {
        assertThat(driven.define(DrivenLine.definition(plant(), live))).isNull();
        driven.settle();
    }

    private RunRequest draft(UnaryOperator<Batch.Builder> edit) {
        RunRequest own = driven.line.plan().request();
        return own.withId("draft")
                .withDraft(true)
                .withBatch(edit.apply(own.batch().toBuilder()).build());
    }

    private static Batch.Builder plant() {
        return Batch.builder()
                .machines("Mix", "Fill")
                .resources(List.of(Resource.of("Filler 1", "Fill"), Resource.of("Filler 2", "Fill")))
                .job("A", 10, 30)
                .job("B", 10, 30);
    }

    private static Event.Builder order(String name) {
        return Event.of(Event.Type.ORDER).jobs(List.of(OrderedJob.like(Job.of(name, 10, 30), name, null)));
    }

    private static Event.Builder work(Event.Type type, String job, String machine, double time) {
        return Event.of(type).with("job", job).with("machine", machine).with("at", at(time));
    }

    private static Event.Builder release(String run) {
        return Event.of(Event.Type.RELEASE).with("run", run);
    }
}
