package dev.hiveline.live;

import static dev.hiveline.live.DrivenLine.at;
import static dev.hiveline.live.DrivenLine.live;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.internal.records.Records;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One washer before and after a furnace for two, and one operator who washes. Times are minutes. */
class LiveShopTest {
    private final DrivenLine driven = new DrivenLine();

    @BeforeEach
    void define() {
        Batch.Builder shop = Batch.builder()
                .machines("Wash", "Harden", "Rinse")
                .resources(List.of(
                        Resource.of("Washer", "Wash").withAlso(List.of("Rinse")),
                        Resource.of("Furnace", "Harden").withCapacity(2.0)))
                .crews(List.of(Crew.of("Operators", 1).withWork(List.of("Washer"))))
                .job("A", 10, 100, 5)
                .job("B", 10, 80, 5);
        driven.define(DrivenLine.definition(shop, live("events", "reported", "auto", 0)));
        driven.settle();
    }

    @Test
    void jobsThatAreReportedInAnOvenOneAfterAnotherAreALoadAndFinishTogether() {
        load();

        assertThat(driven.status().running())
                .extracting(LiveStatus.Work::start)
                .hasSize(2)
                .containsOnly("2027-03-01T06:20:00+01:00");
        driven.send(work(Event.Type.FINISHED, "B", "Furnace", 110));
        assertThat(driven.settle().visit("A", "Harden").end()).isEqualTo(110);
        assertThat(driven.problems()).isEmpty();
    }

    @Test
    void aReportThatNamesOnlyTheResourceMeansTheVisitThatIsDue() {
        load();
        driven.send(work(Event.Type.FINISHED, "A", "Furnace", 120));
        driven.send(work(Event.Type.STARTED, "A", "Washer", 121));

        assertThat(driven.status().running())
                .extracting(LiveStatus.Work::machine)
                .containsExactly("Rinse");
    }

    @Test
    void workWaitsForAMemberWhoIsAway() {
        driven.send(Event.of(Event.Type.DOWN).on("Operators").with("at", at(0)).with("until", at(60)));
        assertThat(driven.settle().schedule().jobs().get(0).start()).isEqualTo(60);
        assertThat(driven.status().down()).extracting(LiveStatus.Down::resource).containsExactly("Operators");

        driven.send(Event.of(Event.Type.UP).on("Operators").with("at", at(20)));
        assertThat(driven.settle().schedule().jobs().get(0).start()).isEqualTo(20);

        driven.send(Event.of(Event.Type.DOWN).on("Operators").with("at", at(20)));
        assertThat(driven.settle().status().waiting())
                .extracting(LiveStatus.WaitingJob::on)
                .containsExactly(List.of("Operators"), List.of("Operators"));
        assertThat(driven.send(Event.of(Event.Type.DOWN).on("Operators").with("at", at(20))))
                .contains("away already");
    }

    @Test
    void aLockEndsWithTheVisitThatItWasFor() {
        driven.send(Event.of(Event.Type.LOCK).locks(List.of(new Lock("Washer", List.of("B")))));
        assertThat(driven.settle().visit("B", "Wash").start()).isZero();

        driven.send(work(Event.Type.STARTED, "B", "Washer", 2));
        assertThat(driven.settle().visit("A", "Wash").start()).isEqualTo(12);
    }

    @Test
    void aJobThatDoesNotFitTheLoadIsRefused() {
        driven.send(order("Furnace"));
        load();

        assertThat(driven.send(work(Event.Type.STARTED, "C", "Furnace", 24)))
                .contains("beside A, B", "size 3, and it takes 2");
    }

    @Test
    void aJobThatJoinsLateKeepsTheLoadInAndOneThatLeavesNamesTheRest() {
        driven.send(work(Event.Type.STARTED, "A", "Furnace", 20));
        driven.send(work(Event.Type.STARTED, "B", "Furnace", 60));
        assertThat(driven.settle().visit("A", "Harden").end()).isGreaterThanOrEqualTo(140);

        driven.send(work(Event.Type.INTERRUPTED, "A", "Furnace", 70));
        assertThat(driven.problems()).hasSize(2).last().asString().contains("goes on: B");
    }

    @Test
    void aRepeatedFinishIsNotTakenForAVisitThatTheJobHasNotReached() {
        driven.send(work(Event.Type.FINISHED, "A", "Washer", 10));
        driven.settle().send(work(Event.Type.FINISHED, "A", "Washer", 110));

        assertThat(driven.settle().visit("A", "Harden").start()).isGreaterThanOrEqualTo(110);
    }

    @Test
    void aRouteTakesTheNextStepsThatFit() {
        assertThat(driven.send(order("Washer", "Washer"))).isNull();
        assertThat(driven.settle().schedule().operations())
                .filteredOn(op -> op.job().equals("C") && !op.skipped())
                .extracting(Operation::machine)
                .containsExactly("Wash", "Rinse");
        assertThat(driven.send(order("Furnace", "Washer", "Furnace"))).contains("no step left", "Furnace");
    }

    private static Event.Builder order(String... machines) {
        List<OrderedJob.Stop> route = Stream.of(machines)
                .map(machine -> new OrderedJob.Stop(machine, 5))
                .toList();
        return Event.of(Event.Type.ORDER)
                .jobs(List.of(Records.with(
                        Records.with(OrderedJob.like(Job.of("C"), "C", null), "size", null), "route", route)));
    }

    private void load() {
        driven.send(work(Event.Type.FINISHED, "A", "Wash", 10));
        driven.send(work(Event.Type.FINISHED, "B", "Wash", 20));
        driven.send(work(Event.Type.STARTED, "A", "Furnace", 20));
        driven.send(work(Event.Type.STARTED, "B", "Furnace", 23));
        driven.settle();
    }

    private static Event.Builder work(Event.Type type, String job, String machine, double time) {
        return Event.of(type).with("job", job).with("machine", machine).with("at", at(time));
    }
}
