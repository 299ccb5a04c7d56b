package dev.hiveline.gateway.runs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Score;
import dev.hiveline.engine.run.RunStatus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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

        assertThat(finished.with(result(40, 5)).with(report(1, 8, 1), 50).with(report(2, 6, 1), 20))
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

        assertThat(run.submission()).isEqualTo(new Submission(at(3), at(8), 3, 3, null, null));
    }

    @Test
    void plansCompareByViolationThenValueThenMakespan() {
        List<Score> improving = List.of(new Score(4, 10, 10), new Score(0, 30, 50), new Score(0, 30, 40));
        Run run = Run.unknown("run");
        for (int offset = 0; offset < 6; offset++) {
            run = run.with(
                    new Search(at(offset), -1, improving.get(offset < 3 ? offset : 5 - offset), 0, 0, 0, false, 1), 0);
        }

        assertThat(run.search().score()).isEqualTo(improving.get(2));
        assertThat(run.with(new Outcome(
                                at(0),
                                1,
                                RunStatus.COMPLETED,
                                null,
                                new Outcome.Figures(0, 30, 1, 40, 1, List.of()),
                                null))
                        .history()
                        .after(-1))
                .extracting(Step::score)
                .isEqualTo(improving);
    }

    @Test
    void aLaterGoalCountsBeforeTheMakespan() {
        List<Score> improving = List.of(
                new Score(0, 5, 5, List.of(5.0, 9.0, 1.0)),
                new Score(0, 5, 60, List.of(5.0, 7.0, 8.0)),
                new Score(0, 5, 70, List.of(5.0, 7.0, 2.0)));
        Run run = Run.unknown("run");
        for (int offset = 0; offset < 6; offset++) {
            run = run.with(
                    new Search(at(offset), -1, improving.get(offset < 3 ? offset : 5 - offset), 0, 0, 0, false, 1), 0);
        }
        var figures = new Outcome.Figures(0, 5, 0, 70, 1, List.of(5.0, 7.0, 2.0));

        assertThat(run.search().score()).isEqualTo(improving.get(2));
        assertThat(run.with(new Outcome(at(0), 1, RunStatus.COMPLETED, null, figures, null))
                        .history()
                        .after(-1))
                .extracting(Step::score)
                .isEqualTo(improving);
    }

    @Test
    void theProgressOfAConflictingRequestCountsInNoOrderOfReading() {
        List<UnaryOperator<Run>> records = new ArrayList<>(List.of(
                run -> run.with(request(3)),
                run -> run.with(request(8)),
                run -> run.with(new Search(at(0), 8, new Score(0, 1, 1), 1, 0, 0, false, 1), 0),
                run -> run.with(new Search(at(1), 3, new Score(0, 9, 9), 1, 0, 0, false, 1), 0)));
        for (long seed = 0; seed < 200; seed++) {
            Collections.shuffle(records, new Random(seed));
            Run run = Run.unknown("run");
            for (UnaryOperator<Run> record : records) {
                run = record.apply(run);
            }

            assertThat(run.history().after(-1))
                    .as("seed %d", seed)
                    .extracting(Step::objectiveValue)
                    .containsExactly(9.0);
        }
    }

    @Test
    void ofRequestsInSeveralPartitionsTheClaimedOneIsTheRunInAnyOrderOfReading() {
        List<UnaryOperator<Run>> records = new ArrayList<>(List.of(run -> run.withClaim(1)));
        IntStream.range(0, 3)
                .forEach(partition -> records.add(
                        run -> run.with(Submission.of(new Position("topic", partition, 5, 1), 5, 0, null))));
        for (long seed = 0; seed < 200; seed++) {
            Collections.shuffle(records, new Random(seed));
            Run run = Run.unknown("run");
            for (UnaryOperator<Run> record : records) {
                run = record.apply(run);
            }

            assertThat(run.submission().first().partition()).as("seed %d", seed).isOne();
        }
    }

    private static Submission request(long offset) {
        return Submission.of(at(offset), offset, offset, null);
    }

    private static Search report(long offset, double value, double bound) {
        return new Search(at(offset), -1, new Score(0, value, value), bound, offset, offset, false, 1);
    }

    private static Outcome result(long timestamp, double value) {
        return new Outcome(
                at(0),
                timestamp,
                RunStatus.COMPLETED,
                null,
                new Outcome.Figures(0, value, 1, value, 1, List.of()),
                null);
    }

    private static Position at(long offset) {
        return new Position("topic", 0, offset, 1);
    }
}
