package dev.hiveline.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hiveline.engine.Age;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.RandomGoals;
import dev.hiveline.engine.RandomPlants;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.analysis.Link.Kind;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ExplanationTest {
    private static final Set<Kind> OPENERS = Set.of(Kind.READY, Kind.FREE, Kind.NOW, Kind.STARTED);

    @Test
    void theChainNamesTheWorkHoldSetupWaitAndClosedTimeBehindAnEnd() {
        Batch batch = Batch.builder()
                .machines("Tank", "Fill")
                .blocking(Rule.RCB_STAR)
                .job(Job.of("A", 4, 3).withFamily("dark").withReadyAt(1))
                .job(Job.of("B", 5, 4).withFamily("light"))
                .setups(List.of(new Setup("Tank", "dark", "light", 2)))
                .transitions(List.of(new Transition("Tank", null, 0.5, null)))
                .closed(List.of(new Closure(List.of("Fill"), 18, 24)))
                .build();

        Explanation why = Explanation.of(batch, Schedule.ofInitial(batch));

        assertThat(lines(why))
                .containsExactly(
                        "0.0-1.0 A is not ready yet",
                        "1.0-5.0 A runs on Tank",
                        "5.0-5.5 A must wait after Tank",
                        "5.5-8.5 A runs on Fill",
                        "5.0-8.5 A holds Tank until it ends on Fill",
                        "8.5-10.5 Tank is set up for B",
                        "10.5-15.5 B runs on Tank",
                        "15.5-16.0 B must wait after Tank",
                        "16.0-18.0 B runs on Fill",
                        "18.0-24.0 Fill is closed",
                        "24.0-26.0 B runs on Fill");
        assertThat(why.totals()).isEqualTo(new Explanation.Totals(9, 7, 2, 1, 6, 1));
    }

    @Test
    void aJobThatCannotWaitIsExplainedByTheLaterStepThatHeldItBack() {
        Batch batch = Batch.builder()
                .machines("Paint", "Cure", "Pack")
                .blocking(Rule.NO_WAIT, Rule.WB)
                .job("A", 1, 10, 1)
                .job("B", 2, 3, 1)
                .job("C", 9, 1, 1)
                .build();

        assertThat(lines(Explanation.of(batch, Schedule.ofInitial(batch), "C")))
                .containsExactly(
                        "0.0-1.0 A runs on Paint",
                        "1.0-11.0 A runs on Cure",
                        "1.0-9.0 B starts late on Paint, so as not to wait too long for Cure",
                        "9.0-11.0 B runs on Paint",
                        "11.0-20.0 C runs on Paint",
                        "20.0-21.0 C runs on Cure",
                        "21.0-22.0 C runs on Pack");
    }

    @Test
    void aNightBetweenABusyTankAndTheStartIsPartOfTheChain() {
        Batch batch = Batch.builder()
                .machines("Brew", "Tank")
                .blocking(Rule.NO_WAIT)
                .job("A", 2, 18)
                .job("B", 2, 5)
                .closed(List.of(new Closure(List.of("Brew"), 16, 24)))
                .neverPauses(List.of("Brew"))
                .build();

        Explanation why = Explanation.of(batch, Schedule.ofInitial(batch));

        assertThat(lines(why))
                .containsExactly(
                        "0.0-2.0 A runs on Brew",
                        "2.0-20.0 A runs on Tank",
                        "2.0-20.0 B starts late on Brew, so as not to wait too long for Tank",
                        "20.0-24.0 Brew is closed",
                        "24.0-26.0 B runs on Brew",
                        "26.0-31.0 B runs on Tank");
        assertThat(why.totals()).isEqualTo(new Explanation.Totals(7, 20, 0, 0, 4, 0));
    }

    @Test
    void workThatStartsLateForAGoalSaysSo() {
        Batch batch = Batch.builder()
                .machines("Bake")
                .job(Job.of("A", 2).withDueAt(30.0))
                .goals("tardiness, earliness")
                .build();

        Explanation why = Explanation.of(batch, Schedule.ofInitial(batch));

        assertThat(lines(why))
                .containsExactly(
                        "0.0-28.0 A starts late on Bake on purpose, so that jobs end less early",
                        "28.0-30.0 A runs on Bake");
        assertThat(why.totals().waiting()).isEqualTo(28);
    }

    @Test
    void workThatIsHeldBackForAnAgeNamesItAndTheLockedJobAhead() {
        Batch batch = Batch.builder()
                .machines("Mix", "Fill")
                .job("A", 1, 10)
                .job("B", 2, 3)
                .ages(List.of(new Age("Mix", "Fill", 10, List.of())))
                .locks(List.of(new Lock("Fill", List.of("A"))))
                .build();

        assertThat(lines(Explanation.of(batch, Schedule.ofInitial(batch))))
                .contains("11.0-11.0 A is locked before B on Fill");

        Batch longer = batch.toBuilder().job("C", 30, 1).build();
        assertThat(lines(Explanation.of(longer, Schedule.ofInitial(longer))))
                .contains("1.0-2.0 B starts late on Mix, so as not to be too old after Fill", "4.0-34.0 C runs on Mix");
    }

    @Test
    void inRandomPlantsEveryChainCoversTheTimeFromItsFirstCauseToTheEnd() {
        for (long seed = 0; seed < Long.getLong("replan.seeds", 150); seed++) {
            Batch batch = seed % 2 == 0 ? RandomPlants.of(seed, 8, 4, 3) : RandomGoals.of(seed, 8, 4, 3);
            Schedule schedule = Schedule.ofInitial(batch);
            for (JobOutcome job : schedule.jobs()) {
                Explanation why = Explanation.of(batch, schedule, job.name());
                String story = "seed " + seed + ": " + String.join("\n", lines(why));
                Link first = why.chain().get(0);
                double reached = first.from();
                for (Link link : why.chain()) {
                    assertThat(link.from()).as(story).isLessThanOrEqualTo(Math.min(reached, link.to()));
                    reached = Math.max(reached, link.to());
                }
                Explanation.Totals sum = why.totals();

                assertThat(first.from() == 0 || OPENERS.contains(first.kind()))
                        .as(story)
                        .isTrue();
                assertThat(why.chain().get(why.chain().size() - 1).to())
                        .as(story)
                        .isEqualTo(job.end());
                assertThat(why.chain()).as(story).doesNotHaveDuplicates();
                assertThat(sum.work() + sum.otherWork() + sum.setup() + sum.waiting() + sum.closed() + sum.before())
                        .as(story)
                        .isCloseTo(job.end(), within(1e-9));
            }
        }
    }

    @Test
    void aScheduleOfAnotherBatchIsRefused() {
        Batch batch = Batch.builder().machines("Mix").job("A", 4).build();
        Batch other = Batch.builder().machines("Mix").job("A", 5).build();

        assertThatThrownBy(() -> Explanation.of(other, Schedule.ofInitial(batch)))
                .hasMessageContaining("not made from this batch");
        assertThatThrownBy(() -> Explanation.of(batch, Schedule.ofInitial(batch), "Z"))
                .hasMessageContaining("no job \"Z\"");
    }

    private static List<String> lines(Explanation why) {
        return why.chain().stream()
                .map(link -> link.from() + "-" + link.to() + " " + link.text())
                .toList();
    }
}
