package dev.hiveline.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.RandomSheet.Stray;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A sheet gives its batch or a question about what is in the way, and the answer then gives the batch. */
class RandomSheetsTest {
    private static final int ROUNDS =
            Integer.getInteger("hiveline.sheets.rounds", Boolean.parseBoolean(System.getenv("CI")) ? 300 : 60);

    private enum Outcome {
        SAME,
        SAME_WITH_QUESTION,
        SAME_ONCE_ANSWERED,
        REFUSED,
        MISREAD
    }

    @Test
    void aCleanSheetGivesItsBatchAndNoQuestion() {
        assertThat(outcomes("clean", Stray.NONE, true, true, Set.of(Outcome.SAME)))
                .containsEntry(Outcome.SAME, ROUNDS);
    }

    @Test
    void aStepThatTheWordFilesLackIsSeldomDoubted() {
        Map<Outcome, Integer> outcomes = outcomes(
                "unlisted step", Stray.NONE, true, false, EnumSet.range(Outcome.SAME, Outcome.SAME_ONCE_ANSWERED));
        assertThat(outcomes.get(Outcome.SAME)).isGreaterThan(ROUNDS * 4 / 5);
    }

    @ParameterizedTest
    @EnumSource(names = {"COLUMN", "ROW", "TABLE"})
    void aStrayThatTheWordFilesHaveIsNeverMisread(Stray stray) {
        assertThat(outcomes(
                        "listed " + stray, stray, true, true, EnumSet.range(Outcome.SAME, Outcome.SAME_ONCE_ANSWERED)))
                .doesNotContainKey(Outcome.MISREAD);
    }

    /** A fifth of these strays have numbers just like the durations, so that only their place can give them away. */
    @ParameterizedTest
    @CsvSource({"COLUMN, 12", "ROW, 20", "TABLE, 0"})
    void aStrayThatTheyLackIsSeldomMisread(Stray stray, int mostPercent) {
        Map<Outcome, Integer> outcomes =
                outcomes("unlisted " + stray, stray, false, true, EnumSet.allOf(Outcome.class));
        assertThat(outcomes.getOrDefault(Outcome.MISREAD, 0)).isLessThanOrEqualTo(ROUNDS * mostPercent / 100);
    }

    private static Map<Outcome, Integer> outcomes(
            String title, Stray stray, boolean listedStray, boolean listedSteps, Set<Outcome> allowed) {
        var counts = new EnumMap<Outcome, Integer>(Outcome.class);
        var faults = new ArrayList<String>();
        for (int seed = 0; seed < ROUNDS; seed++) {
            var sheet = new RandomSheet(seed, stray, listedStray, listedSteps);
            var log = new ArrayList<String>();
            Outcome outcome = outcome(sheet, sheet.bytes(), ReadOptions.none(), 0, log);
            counts.merge(outcome, 1, Integer::sum);
            if (!allowed.contains(outcome)) {
                faults.add("Seed %d is %s: %s %s".formatted(seed, outcome, sheet, log));
            }
        }
        System.out.println("Random sheets, " + title + ": " + counts);
        assertThat(faults).isEmpty();
        return counts;
    }

    /** Tries every answer to the questions that are asked, a few deep, as a planner would pick the true one. */
    private static Outcome outcome(RandomSheet sheet, byte[] file, ReadOptions options, int depth, List<String> log) {
        List<Decisions.Question> questions;
        try {
            Reading reading = Requests.read(file, options);
            questions = reading.source().decisions().questions();
            log.addAll(reading.request().warnings());
            if (withoutNotes(reading.request().batch()).equals(sheet.batch)) {
                return questions.isEmpty() ? Outcome.SAME : Outcome.SAME_WITH_QUESTION;
            }
        } catch (InvalidInputException fault) {
            log.add(fault.getMessage());
            Optional<Ambiguity> question = Ambiguity.of(fault);
            if (question.isEmpty()) {
                return Outcome.REFUSED;
            }
            questions = List.of(new Decisions.Question(
                    "", question.get().option(), question.get().choices()));
        }
        for (Decisions.Question question : depth < 2 ? questions : List.<Decisions.Question>of()) {
            for (String choice : question.choices()) {
                boolean adds = question.option() == ReadOption.ROLES || question.option() == ReadOption.ROWS;
                String value = options.get(question.option())
                        .filter(any -> adds)
                        .map(given -> given + "," + choice)
                        .orElse(choice);
                if (outcome(sheet, file, options.with(question.option(), value), depth + 1, new ArrayList<>())
                                .compareTo(Outcome.SAME_ONCE_ANSWERED)
                        <= 0) {
                    return Outcome.SAME_ONCE_ANSWERED;
                }
            }
        }
        return Outcome.MISREAD;
    }

    private static Batch withoutNotes(Batch batch) {
        return batch.toBuilder()
                .jobs(batch.jobs().stream().map(job -> job.withNotes(Map.of())).toList())
                .build();
    }
}
