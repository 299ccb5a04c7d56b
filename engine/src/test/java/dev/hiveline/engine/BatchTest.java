package dev.hiveline.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BatchTest {
    private static Batch.Builder line() {
        return Batch.builder()
                .machines("Mix", "Fill")
                .job(Job.of("Cola", 3, 4).withFamily("dark"))
                .job(Job.of("Tonic", 1, 2).withFamily("clear"));
    }

    private static Arguments fault(String field, String words, UnaryOperator<Batch.Builder> change) {
        return Arguments.of(field, words, change);
    }

    static Stream<Arguments> faults() {
        var setup = new Setup("Mix", "dark", "clear", 5);
        var state = new LineState(List.of("Mix", "Fill"), List.of(1.0, 2.0), null);
        return Stream.of(
                fault("jobs", "empty", b -> b.jobs(List.of())),
                fault("machines", "no machines", b -> b.machines()),
                fault("machines[1]", "\"Mix\"", b -> b.machines("Mix", "Mix")),
                fault("jobs[2]", "jobs 1 and 3", b -> b.job("Cola", 1, 1)),
                fault("jobs[2]", "empty", b -> b.job(" ", 1, 1)),
                fault("jobs[2].durations", "has 1 durations", b -> b.job("Soda", 1)),
                fault("jobs[2].durations[1]", "\"Soda\" on machine \"Fill\" is -2", b -> b.job("Soda", 1, -2)),
                fault("jobs[2].durations[0]", "NaN", b -> b.job("Soda", Double.NaN, 1)),
                fault("jobs", "add up to", b -> b.job("Soda", 9e11, 9e11)),
                fault("blocking", "exactly 1", b -> b.blocking(Rule.WB, Rule.RSB)),
                fault("machinesFreeAt", "has 1 times", b -> b.machinesFreeAt(List.of(1.0))),
                fault("pinned[0]", "unknown job \"Soda\"", b -> b.pinned(List.of("Soda"))),
                fault("pinned[1]", "\"Cola\" twice", b -> b.pinned(List.of("Cola", "Cola"))),
                fault("initialSequence[0]", "\"Soda\"", b -> b.initialSequence(List.of("Soda"))),
                fault("objective", "dueAt", b -> b.objective(Objective.TARDINESS)),
                fault("setups[0].machine", "\"Cap\"", b -> b.setups(List.of(new Setup("Cap", "dark", "clear", 1)))),
                fault("setups[0]", "family \"drak\"", b -> b.setups(List.of(new Setup("Mix", "drak", "clear", 1)))),
                fault("setups[1]", "twice", b -> b.setups(List.of(setup, setup))),
                fault(
                        "previousFamily",
                        "\"drak\"",
                        b -> b.setups(List.of(setup)).previousFamily("drak")),
                fault("after", "[Mix, Fill]", b -> b.machines("Mix", "Cap").after(state)),
                fault("after", "either", b -> b.previousFamily("dark").after(state)));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("faults")
    void aFaultNamesItsFieldAndValue(String field, String words, UnaryOperator<Batch.Builder> change) {
        assertThatThrownBy(() -> change.apply(line()).build())
                .isInstanceOfSatisfying(
                        InvalidInputException.class, e -> assertThat(e.field()).isEqualTo(field))
                .hasMessageContaining(words);
    }

    @Test
    void limitsHoldFromBothSides() {
        assertThat(sized(5_000, 40).build().jobs()).hasSize(5_000);
        assertThat(sized(1, 200).build().machines()).hasSize(200);
        assertThatThrownBy(sized(5_001, 1)::build).hasMessageContaining("limit is 5,000");
        assertThatThrownBy(sized(1, 201)::build).hasMessageContaining("limit is 200");
        assertThatThrownBy(sized(1_001, 200)::build).hasMessageContaining("limit is 200,000");
        assertThatThrownBy(() -> SolveOptions.defaults().withTimeLimitSeconds(3600.5))
                .hasMessageContaining("one hour");
    }

    @Test
    void aSetupTableMayListFamiliesThatTheBatchLacks() {
        var setups = List.of(new Setup("Mix", "dark", "juice", 5), new Setup("Mix", "juice", "clear", 5));
        assertThat(line().setups(setups).build().setups()).isEqualTo(setups);
    }

    @Test
    void finerThanThreePlacesIsRoundedWithAWarning() {
        Batch batch = line().job("Soda", 1.0005, 0.1 + 0.2).build();
        assertThat(batch.jobs().get(2).durations()).containsExactly(1.001, 0.3);
        assertThat(batch.warnings())
                .singleElement()
                .asString()
                .contains("\"Soda\"", "1.0005 to 1.001")
                .doesNotContain("more");
    }

    @Test
    void rulesAreReadInAnySpellingButNotAtAnyLength() {
        assertThat(Rule.parseLine("Repeat:rcb*, no-buffer", 4)).containsExactly(Rule.RCB_STAR, Rule.RSB, Rule.RCB_STAR);
        assertThat(Rule.parseLine("NOWAIT", 3)).containsExactly(Rule.NO_WAIT, Rule.NO_WAIT);
        assertThatThrownBy(() -> Rule.parseLine("Wb,RSb", 4)).hasMessageContaining("3 transitions");
        assertThatThrownBy(() -> Rule.parseLine("RXb", 4)).hasMessageContaining("\"RXb\"");
    }

    private static Batch.Builder sized(int jobs, int machines) {
        return Batch.builder()
                .machines(IntStream.range(0, machines).mapToObj(j -> "M" + j).toList())
                .jobs(IntStream.range(0, jobs)
                        .mapToObj(i -> Job.of("J" + i, new double[machines]))
                        .toList());
    }
}
