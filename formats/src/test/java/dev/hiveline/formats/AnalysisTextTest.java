package dev.hiveline.formats;

import static dev.hiveline.formats.GoalsOutputTest.BAKERY;
import static dev.hiveline.formats.GoalsOutputTest.with;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Age;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.analysis.Change;
import dev.hiveline.engine.analysis.Comparison;
import dev.hiveline.engine.analysis.Explanation;
import dev.hiveline.engine.analysis.Ranking;
import dev.hiveline.engine.analysis.WhatIf;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The text of explain, compare and what-if. */
class AnalysisTextTest {
    private static final List<String> RYE_FIRST = List.of("Rye", "Bun");
    private static final List<String> BUN_FIRST = List.of("Bun", "Rye");

    private interface Writing {
        void to(OutputStream out) throws IOException;
    }

    @Test
    void anExplanationOpensWithBrokenLimitsAndEndsWithThePlansFigures() throws IOException {
        Batch batch = with("tardiness, setup-time").toBuilder()
                .ages(List.of(new Age("Mix", "Bake", 25, List.of("dark"))))
                .build();
        Schedule schedule = Schedule.ofInitial(batch);

        assertThat(text(out ->
                        AnalysisFormat.TABLE.write(Explanation.of(batch, schedule), schedule, batch.clock(), out)))
                .startsWith("INFEASIBLE: this plan breaks 1 limit. Rye is 5 min too old")
                .contains(
                        "It is in the plant for 65 min, and ends 215 min before it is due.",
                        "The whole plan Goal 1 tardiness 10 min Goal 2 setup-time 15 min Lateness 1 job",
                        "Earliness 215 min",
                        "Time in plant 115 min");
    }

    @Test
    void aComparisonHasEachLevelAndThePlainTotals() throws IOException {
        Batch batch = with("tardiness, late-jobs");

        assertThat(compared(Schedule.of(batch, RYE_FIRST), Schedule.of(batch, BUN_FIRST)))
                .contains(
                        "Goal 1 tardiness 10 min tardiness 20 min Goal 2 late-jobs 1 late-jobs 1",
                        "Lateness 10 min 20 min Setup time 15 min 0 min Earliness 215 min 270 min Time in plant 115 min 80 min",
                        "old is the better plan.");
    }

    @Test
    void aComparisonCountsAMissedDeadline() throws IOException {
        Batch batch = BAKERY.toBuilder()
                .jobs(BAKERY.jobs().stream()
                        .map(job -> job.withDueAt(null).withDeadline(70.0))
                        .toList())
                .build();

        assertThat(compared(Schedule.of(batch, RYE_FIRST), Schedule.of(batch, BUN_FIRST)))
                .contains("Limits kept no yes", "Late jobs 1 0 Missed deadlines 1 0 Lateness 15 min 0 min");
    }

    @Test
    void aPlanIsNotBetterForHavingFewerJobs() throws IOException {
        Batch fewer = BAKERY.toBuilder()
                .setups(List.of())
                .jobs(BAKERY.jobs().subList(0, 1))
                .build();

        assertThat(compared(Schedule.ofInitial(BAKERY), Schedule.ofInitial(fewer)))
                .contains("The plans have different jobs")
                .doesNotContain("the better plan");
    }

    @Test
    void aChangeThatLeavesTheFirstGoalShowsWhatItSavesInTheNext() throws IOException {
        assertThat(whatIf(with("tardiness, setup-time"), false))
                .contains(
                        "the line has tardiness 10 min, setup-time 15 min",
                        "15 min 100.0 setup-time One more resource at Bake",
                        "As it is 10 min 15 min 10 min 15 min 215 min")
                .doesNotContain("cut short", "not searched");
    }

    @Test
    void aStudyThatIsCutShortClaimsNothingOfWhatItNeverSearched() throws IOException {
        assertThat(whatIf(with("tardiness, setup-time"), true))
                .startsWith("The study was cut short.")
                .contains("not searched One more resource at Bake", "Nothing is known of the saving")
                .doesNotContain("~");
    }

    private static String whatIf(Batch batch, boolean stopsAfterFirstRun) throws IOException {
        var interrupt = new CompletableFuture<Void>();
        var study = new WhatIf(
                request -> {
                    if (stopsAfterFirstRun) {
                        interrupt.complete(null);
                    }
                    return RunResult.of(null, Solver.solve(request.batch(), request.options()), List.of());
                },
                1,
                interrupt,
                status -> {});
        var request = new RunRequest(null, batch, SolveOptions.defaults().withMaxIterations(3L), List.of());
        Ranking ranking = study.rank(request, Set.of(Change.Kind.RESOURCE));
        return text(out -> AnalysisFormat.TABLE.write(ranking, batch, out));
    }

    private static String compared(Schedule before, Schedule after) throws IOException {
        return text(out -> AnalysisFormat.TABLE.write(Comparison.of(before, after), "old", "new", after.clock(), out));
    }

    private static String text(Writing writing) throws IOException {
        var out = new ByteArrayOutputStream();
        writing.to(out);
        assertThat(out.toString(UTF_8).lines()).allMatch(line -> line.length() <= 80);
        return out.toString(UTF_8).replaceAll("\\s+", " ");
    }
}
