package dev.hiveline.live;

import static dev.hiveline.live.DrivenLine.at;
import static dev.hiveline.live.DrivenLine.live;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A mixer that a job holds until an oven takes it, and a buffer before packing. Times are minutes. */
class LateAndWrongNewsTest {
    private final DrivenLine driven = new DrivenLine();

    @Test
    void aProposalIsMadeAnewWhenTheFloorHasGoneAnotherWay() {
        start("assumed", "manual", job("A"), job("B"));
        driven.send(release());
        driven.send(order(job("Rush"), 5, 95.0));
        String outdated = driven.settle().status().proposal();

        driven.send(Event.of(Event.Type.TICK).with("at", at(30)));

        assertThat(driven.settle().status().proposal()).isNotNull().isNotEqualTo(outdated);
        assertThat(driven.send(release())).isNull();
        assertThat(driven.planned()).contains("Rush");
    }

    @Test
    void aStartThatTheJobsOwnReportRulesOutIsRefused() {
        start("reported", "auto", job("A"));
        driven.send(work(Event.Type.STARTED, "A", "Mix", 100));

        assertThat(driven.send(work(Event.Type.STARTED, "A", "Pack", 101))).contains("can hardly be at \"Pack\"");
        assertThat(driven.settle().visit("A", "Mix").start()).isEqualTo(100);
        assertThat(driven.send(work(Event.Type.STARTED, "A", "Pack", 135))).isNull();
        assertThat(driven.settle().visit("A", "Mix").start()).isEqualTo(100);
    }

    @Test
    void impliedWorkHasItsTimeAndAResourceThatWasFree() {
        start("reported", "auto", job("A"), job("B"));
        driven.send(work(Event.Type.STARTED, "B", "Pack", 45));
        driven.send(work(Event.Type.STARTED, "A", "Pack", 60));

        assertThat(driven.line.floor.order("B").visits().get(1).end()
                        - driven.line.floor.order("B").visits().get(1).start())
                .isGreaterThanOrEqualTo(20);
        assertThat(driven.line.floor.orders.values())
                .extracting(order -> order.visits().get(1).resource())
                .doesNotHaveDuplicates();
    }

    @Test
    void anOlderOrderUndoesNeitherAChangeNorAFinish() {
        start("reported", "auto", job("A"), job("B"));
        driven.send(work(Event.Type.FINISHED, "A", "Pack", 70));
        driven.send(order(job("B"), 80, 360.0));
        driven.settle();

        assertThat(driven.send(order(job("A"), 0, null))).contains("\"A\" has been changed, cancelled or finished");
        assertThat(driven.send(order(job("B"), 75, 90.0))).isNotNull();
        assertThat(driven.settle().schedule().jobs())
                .extracting(JobOutcome::dueAt)
                .containsExactly(360.0);
    }

    @Test
    void anOlderStartDoesNotUndoAnInterruption() {
        start("reported", "auto", job("A"));
        driven.send(work(Event.Type.STARTED, "A", "Mix", 0));
        driven.send(work(Event.Type.INTERRUPTED, "A", "Mix", 10));
        driven.send(work(Event.Type.STARTED, "A", "Mix", 0));

        assertThat(driven.settle().visit("A", "Mix").start()).isEqualTo(10);
    }

    @Test
    void aCorrectedEventMayKeepTheIdOfTheRefusedOne() {
        start("reported", "auto", job("A"));
        Event wrong = work(Event.Type.STARTED, "a", "Mix", 0).with("id", "x").build();
        driven.send(wrong);
        driven.send(wrong);
        driven.send(work(Event.Type.STARTED, "A", "Mix", 0).with("id", "x"));

        assertThat(driven.status().events()).isEqualTo(3);
        assertThat(driven.status().running()).hasSize(1);
    }

    @Test
    void jobsThatWaitForTheLastStepGoOnToTheBufferBeforeIt() {
        start("reported", "auto", job("A"), job("Loose").withSkips(List.of("Pack")));
        driven.send(work(Event.Type.STARTED, "A", "Mix", 0));
        driven.send(Event.of(Event.Type.DOWN).on("Pack").with("at", at(5)));

        assertThat(driven.settle().visit("A", "Bake").start()).isEqualTo(20);
        assertThat(driven.visit("Loose", "Mix").start()).isEqualTo(20);
        assertThat(driven.status().waiting()).containsExactly(new LiveStatus.WaitingJob("A", List.of("Pack")));
        assertThat(driven.status().next())
                .extracting(LiveStatus.Work::machine)
                .contains("Bake")
                .doesNotContain("Pack");
    }

    @Test
    void aChangeoverNamesAKnownFamilyAndMayBeUnderWay() {
        start("reported", "auto", job("A"));
        Function<String, Event.Builder> setUp = family -> Event.of(Event.Type.SET_UP)
                .with("resource", "Mix")
                .with("family", family)
                .with("at", at(0));

        assertThat(driven.send(setUp.apply("Ryee"))).contains("no family \"Ryee\"", "Nut, Rye");
        driven.send(setUp.apply("nut"));
        assertThat(driven.settle().visit("A", "Mix").start()).isEqualTo(30);

        driven.send(setUp.apply("Rye").with("expectedEnd", at(30)));
        driven.send(order(job("B"), 25, null));
        assertThat(driven.settle().schedule().jobs().get(0).start()).isEqualTo(30);
    }

    @Test
    void aMistypedYearDoesNotMoveTheLine() {
        start("assumed", "auto", job("A"));

        assertThat(driven.send(Event.of(Event.Type.TICK).with("at", "2072-03-01T07:20")))
                .contains("ten years ahead");
        assertThat(driven.status().orders()).isEqualTo(1);
    }

    @Test
    void aLockOnWhatIsDownIsListedAsSetAside() {
        start("reported", "auto", job("A"));
        driven.send(Event.of(Event.Type.LOCK).locks(List.of(new Lock("Oven 2", List.of("A")))));
        driven.send(Event.of(Event.Type.DOWN).on("Oven 2").with("at", at(0)));

        assertThat(driven.settle().visit("A", "Bake").resource()).isEqualTo("Oven 1");
        assertThat(driven.problems()).singleElement().asString().contains("lock on Oven 2 is set aside");
    }

    private void start(String progress, String release, Job... jobs) {
        Batch.Builder plant = Batch.builder()
                .machines("Mix", "Bake", "Pack")
                .blocking(List.of(Rule.RSB, Rule.WB))
                .resources(List.of(Resource.of("Oven 1", "Bake"), Resource.of("Oven 2", "Bake")))
                .setups(List.of(new Setup("Mix", "Nut", "Rye", 30)))
                .jobs(List.of(jobs));
        driven.define(DrivenLine.definition(plant, live("events", progress, release, 0)));
        driven.settle();
    }

    private static Job job(String name) {
        return Job.of(name, 20, 40, 10).withFamily("Rye");
    }

    private Event.Builder release() {
        return Event.of(Event.Type.RELEASE).with("run", driven.status().proposal());
    }

    private static Event.Builder order(Job job, double time, Double dueAt) {
        return Event.of(Event.Type.ORDER)
                .jobs(List.of(OrderedJob.like(job, job.name(), dueAt == null ? null : at(dueAt))))
                .with("at", at(time));
    }

    private static Event.Builder work(Event.Type type, String job, String machine, double time) {
        return Event.of(type).with("job", job).with("machine", machine).with("at", at(time));
    }
}
