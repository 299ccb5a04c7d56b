package dev.hiveline.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Replan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static final Batch LINE = Batch.builder()
            .machines("Mix")
            .job(Job.of("A", 4).withFamily("dark").withDueAt(100.0))
            .job(Job.of("B", 4).withFamily("pale"))
            .setups(List.of(new Setup("Mix", "dark", "pale", 5), new Setup("Mix", "pale", "dark", 1)))
            .goals("tardiness, setup-time")
            .build();

    @Test
    void aLaterGoalDecidesWhereTheFirstTies() {
        Schedule first = Schedule.of(LINE, List.of("A", "B"));
        Schedule second = Schedule.of(LINE, List.of("B", "A"));
        Schedule otherGoals =
                Schedule.ofInitial(LINE.toBuilder().goals("tardiness").build());

        assertThat(Comparison.of(first, second).better()).contains(Comparison.Verdict.AFTER);
        assertThat(Comparison.of(first, first).better()).contains(Comparison.Verdict.NEITHER);
        assertThat(Comparison.of(first, otherGoals).better()).isEmpty();
    }

    @Test
    void setupsAreSummedOverResourcesAndAMissedDeadlineIsLate() {
        Batch twins = LINE.toBuilder()
                .resources(List.of(Resource.of("One", "Mix"), Resource.of("Two", "Mix")))
                .previousFamily("dark")
                .job(Job.of("C", 4).withFamily("pale").withDeadline(3.0))
                .build();
        Schedule schedule = Schedule.of(
                twins,
                new Plan(List.of(new ResourceOrder("One", List.of("A", "C")), new ResourceOrder("Two", List.of("B")))));

        Comparison.Figures figures = Comparison.of(schedule, schedule).after();

        assertThat(figures.totals().setupTime()).isEqualTo(10);
        assertThat(figures.totals().missedDeadlines()).isOne();
        assertThat(figures.lateJobs()).isOne();
        assertThat(figures.lateness()).isEqualTo(10);
    }

    @Test
    void aRunWithoutAClockHasNoUnit() {
        var clock = new LineClock(LocalDateTime.of(2027, 3, 1, 6, 0), LineClock.Unit.HOURS, null);

        Comparison comparison = Comparison.of(
                Schedule.ofInitial(LINE),
                Schedule.ofInitial(LINE.toBuilder().clock(clock).build()));

        assertThat(comparison.before().unit()).isNull();
        assertThat(comparison.after().unit()).isEqualTo(LineClock.Unit.HOURS);
        assertThat(comparison.better()).isEmpty();
    }

    @Test
    void aRePlanIsNotBetterForHavingItsSetupsBehindIt() {
        Schedule first = Schedule.of(LINE, List.of("A", "B"));
        Schedule later = Schedule.ofInitial(Replan.of(first, 10).applyTo(LINE).batch());

        Comparison comparison = Comparison.of(first, later);

        assertThat(comparison.after().setup()).isLessThan(comparison.before().setup());
        assertThat(comparison.better()).isEmpty();
    }
}
