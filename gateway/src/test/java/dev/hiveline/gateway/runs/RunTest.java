package dev.hiveline.gateway.runs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.run.RunStatus;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void whateverIsReportedTheHistoryOnlyImprovesAndStaysShort(long seed) {
        var random = new Random(seed);
        Run run = Run.unknown("run");
        double lowest = Double.MAX_VALUE;
        for (int offset = 0; offset < 3_000; offset++) {
            double value = 10_000 - offset + random.nextInt(10);
            lowest = Math.min(lowest, value);
            run = run.with(report(offset, value, random.nextInt(offset + 1)), 0);
        }

        List<Step> steps = run.history().after(-1);
        assertThat(steps).hasSize(256);
        assertThat(steps.get(0).offset()).isZero();
        assertThat(steps.get(255).objectiveValue()).isEqualTo(lowest);
        assertThat(steps).extracting(Step::objectiveValue).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(steps).extracting(Step::lowerBound).isSorted();
        assertThat(run.search().objectiveValue()).isEqualTo(lowest);
        assertThat(run.with(result(0, lowest)).history().after(-1)).hasSize(64).endsWith(steps.get(255));
    }

    @Test
    void progressThatIsReadAfterItsResultGivesTheSameHistory() {
        Run inOrder = Run.unknown("run")
                .with(report(0, 9, 1), 10)
                .with(report(1, 7, 1), 20)
                .with(result(30, 7));
        Run resultFirst =
                Run.unknown("run").with(result(30, 7)).with(report(0, 9, 1), 10).with(report(1, 7, 1), 20);

        assertThat(resultFirst.history().after(-1))
                .hasSize(2)
                .isEqualTo(inOrder.history().after(-1));
        assertThat(resultFirst.status()).isEqualTo(RunStatus.COMPLETED);
    }

    @Test
    void nothingAfterTheFirstResultChangesTheRun() {
        Run finished = Run.unknown("run").with(report(0, 9, 1), 10).with(result(30, 7));

        assertThat(finished.with(result(40, 5))
                        .with(report(1, 8, 1), 50)
                        .with(report(2, 6, 1), 20)
                        .withClaim())
                .isSameAs(finished);
    }

    @Test
    void aHistoryNeverShowsBetterThanTheResult() {
        Run run = Run.unknown("run")
                .with(report(0, 9, 1), 10)
                .with(report(1, 5, 1), 20)
                .with(result(30, 7));

        assertThat(run.history().after(-1)).extracting(Step::objectiveValue).containsExactly(9.0);
    }

    @Test
    void theFirstRequestRecordDefinesTheRunAndTheLatestIsRemembered() {
        Run run = Run.unknown("run").with(request(5)).with(request(3)).with(request(8));

        assertThat(run.submission()).isEqualTo(new Submission(at(3), at(8), 3, null));
    }

    private static Submission request(long offset) {
        return new Submission(at(offset), at(offset), offset, null);
    }

    private static Search report(long offset, double value, double bound) {
        return new Search(at(offset), value, bound, offset, offset, false);
    }

    private static Outcome result(long timestamp, double value) {
        return new Outcome(at(0), timestamp, RunStatus.COMPLETED, null, new Outcome.Figures(value, 1, value, 1), null);
    }

    private static Position at(long offset) {
        return new Position("topic", 0, offset, 1);
    }
}
