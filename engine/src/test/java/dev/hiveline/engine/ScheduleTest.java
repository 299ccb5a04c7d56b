package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleTest {
    /** A holds the second machine until 5 and the third until 15, so B waits before each. */
    @ParameterizedTest
    @CsvSource({"Wb, 1, 3", "RSb, 1, 5", "RCb*, 5, 10", "RCb, 5, 15", "NoWait, 3, 5"})
    void eachRuleFreesTheFirstMachineAtItsOwnEvent(String rule, double start, double freedAt) {
        Batch batch = Batch.builder()
                .machines("1", "2", "3")
                .blocking(Rule.parse(rule), Rule.WB)
                .job("A", 1, 4, 10)
                .job("B", 2, 3, 1)
                .build();
        Operation second = Schedule.of(batch, List.of("A", "B")).operation(1, 0);
        assertThat(List.of(second.start(), second.freedAt())).containsExactly(start, freedAt);
    }

    @Test
    void aScheduleExplainsItself() {
        Batch batch = Batch.builder()
                .machines("Mix", "Fill")
                .blocking(Rule.RSB)
                .job(Job.of("Cola", 3, 1).withFamily("dark").withDueAt(6.0).withWeight(2))
                .job(Job.of("Tonic", 1, 5.5).withFamily("clear").withDueAt(7.0))
                .setups(List.of(new Setup("Fill", "clear", "dark", 2), new Setup("Fill", "dark", "clear", 9)))
                .objective(Objective.TARDINESS)
                .build();
        Schedule schedule = Schedule.of(batch, List.of("Tonic", "Cola"));
        assertThat(schedule.operation(1, 1)).isEqualTo(new Operation("Cola", "Fill", 8.5, 9.5, 9.5, 6.5, 8.5));
        assertThat(schedule.jobs()).extracting(JobOutcome::lateness).containsExactly(0.0, 3.5);
        assertThat(schedule.objectiveValue()).isEqualTo(7);
        assertThat(schedule.saving()).isEqualTo(4.5);
        assertThat(schedule.machineUse())
                .containsExactly(new MachineUse("Mix", 4, 4.5, 0, 1), new MachineUse("Fill", 6.5, 0, 2, 1));
        assertThat(schedule.bottleneck()).isEqualTo("Fill");
    }

    @Test
    void chainedBatchesHaveTheTimetableOfTheirJoinedSequence() {
        for (long seed = 0; seed < 200; seed++) {
            Batch whole = RandomBatches.of(seed, 12, 6, Objective.MAKESPAN).toBuilder()
                    .pinned(List.of())
                    .initialSequence(List.of())
                    .build();
            int cut = whole.jobs().size() / 2;
            if (cut > 0) {
                Batch first =
                        whole.toBuilder().jobs(whole.jobs().subList(0, cut)).build();
                Batch second = whole.toBuilder()
                        .jobs(whole.jobs().subList(cut, whole.jobs().size()))
                        .machinesFreeAt(List.of())
                        .previousFamily(null)
                        .after(Schedule.of(first, first.givenOrder()).lineState())
                        .build();
                assertThat(Schedule.of(whole, whole.givenOrder()).operations())
                        .as("seed %d", seed)
                        .endsWith(Schedule.of(second, second.givenOrder())
                                .operations()
                                .toArray(Operation[]::new));
            }
        }
    }

    @Test
    void aSequenceMustNameEveryJobOnceAndKeepThePins() {
        Batch batch =
                Taillard.generate(1, 3, 2).toBuilder().pinned(List.of("J2")).build();
        assertThatThrownBy(() -> Schedule.of(batch, List.of("J2", "J1"))).hasMessageContaining("lacks the job \"J3\"");
        assertThatThrownBy(() -> Schedule.of(batch, List.of("J2", "J2", "J1"))).hasMessageContaining("twice");
        assertThatThrownBy(() -> Schedule.of(batch, List.of("J1", "J2", "J3"))).hasMessageContaining("pinned");
    }

    @Test
    void theFirstTaillardInstanceHasItsPublishedOptimum() {
        Solution solution = Solver.solve(
                Taillard.named("ta001").orElseThrow(), SolveOptions.defaults().withTimeLimit(Limits.RUN_TIME));
        assertThat(solution.schedule().makespan()).isEqualTo(1278);
        assertThat(Taillard.named("ta121")).isEmpty();
    }
}
