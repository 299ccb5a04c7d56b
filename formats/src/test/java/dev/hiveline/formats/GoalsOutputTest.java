package dev.hiveline.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Age;
import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GoalsOutputTest {
    /** In this order Rye bakes from 20 to 50, the oven is cleaned until 65, and Bun bakes until 85. */
    static final Batch BAKERY = Samples.read("""
            {"machines": ["Mix", "Bake"], "clock": {"start": "2027-03-01T06:00"},
             "setups": [{"machine": "Bake", "from": "dark", "to": "white", "duration": 15}],
             "jobs": [{"name": "Rye", "family": "dark", "durations": [20, 30], "dueAt": 40},
                      {"name": "Bun", "family": "white", "durations": [10, 20], "dueAt": 300}]}
            """).batch();

    static Batch with(String goals) {
        return BAKERY.toBuilder().goals(goals).build();
    }

    @ParameterizedTest
    @EnumSource(names = {"TABLE", "SVG", "XLSX", "WORK_LIST"})
    void theTotalsAreShownThoughOnlyTheMakespanWasAskedFor(OutputFormat format) throws IOException {
        assertThat(words(format, result(BAKERY, 0, null)))
                .contains(
                        "Lateness 1 job Rye by 10 min",
                        "Setup time 15 min in 1 setup",
                        "Earliness 215 min in all, 107.5 min per job",
                        "Time in plant 115 min in all, 57.5 min per job");
    }

    @ParameterizedTest
    @EnumSource(names = {"TABLE", "SVG", "XLSX", "WORK_LIST", "CSV"})
    void eachLevelStandsUnderItsOwnNameAndOnlyTimesHaveAUnit(OutputFormat format) throws IOException {
        Batch batch = with("setup-time, late-jobs, changes, 2*tardiness + makespan");

        assertThat(words(format, result(batch, 0, null)))
                .contains("Goal 1 setup-time 15 min", "Goal 2 late-jobs 1", "Goal 3 changes 0", "makespan = 105")
                .doesNotContain("late-jobs 1 min", "changes 0 min", "= 105 min", "Makespan 15");
    }

    @Test
    void whatCannotApplyIsLeftOut() throws IOException {
        assertThat(words(OutputFormat.TABLE, Samples.result(Samples.BATCH)))
                .contains("Time in plant")
                .doesNotContain("Lateness", "Earliness", "Setup time");
    }

    @Test
    void aValueThatIsNotThePlainTotalSaysWhy() throws IOException {
        Batch weighted = with("tardiness").toBuilder()
                .jobs(BAKERY.jobs().stream().map(job -> job.withWeight(3)).toList())
                .build();
        Batch replan = with("setup-time").toBuilder()
                .now(70)
                .started(List.of(
                        new StartedOperation("Rye", "Mix", "Mix", 0, 20),
                        new StartedOperation("Rye", "Bake", "Bake", 20, 50),
                        new StartedOperation("Bun", "Mix", "Mix", 20, 30),
                        new StartedOperation("Bun", "Bake", "Bake", 65, 85)))
                .build();

        assertThat(table(weighted, 0, null)).contains("tardiness 30 min (weighted)", "Rye by 10 min");
        assertThat(table(replan, 0, null)).contains("setup-time 0 min").doesNotContain("setup-time 15");
    }

    @Test
    void aMetBoundProvesOnlyTheFirstGoal() throws IOException {
        Batch batch = with("tardiness, setup-time");

        assertThat(table(batch, 10, StopReason.TIME_LIMIT))
                .contains("Gap none in tardiness; the later goals are not proven")
                .doesNotContain("optimal", "Saving");
        assertThat(table(batch, 10, StopReason.OPTIMAL)).contains("no plan is better by these goals", "proven optimal");
        assertThat(table(batch, 8, StopReason.TIME_LIMIT)).contains("20.00% in tardiness to the lower bound of 8 min");
    }

    @Test
    void aSavingNamesItsGoal() throws IOException {
        Batch batch = with("makespan, tardiness").toBuilder()
                .initialSequence(List.of("Bun", "Rye"))
                .build();

        assertThat(table(batch, 0, null))
                .contains("Saving 25 min (29.4%) in makespan against the given order's 85 min");
        assertThat(table(batch.toBuilder().goals("changes").build(), 0, null)).doesNotContain("Saving");
        assertThat(table(batch.toBuilder().now(5).build(), 0, null)).doesNotContain("Saving");
    }

    @Test
    void lateStartsShowInTheTableAndWarnTheFloor() throws IOException {
        Batch batch = with("tardiness, earliness").toBuilder().margin(30).build();

        assertThat(table(batch, 0, null))
                .contains("Bun white Mon 01 Mar 10 30", "Earliness none, beyond a margin of 30 min");
        assertThat(words(OutputFormat.WORK_LIST, result(batch, 0, null))).contains("Keep to the start times");
        assertThat(words(OutputFormat.WORK_LIST, result(BAKERY, 0, null))).doesNotContain("Keep to the start times");
    }

    @Test
    void csvGainsColumnsOnlyWithGoals() {
        assertThat(csv(BAKERY).lines().findFirst()).get().asString().endsWith("Family,Due,Lateness");
        assertThat(csv(with("tardiness")))
                .contains(",Earliness,Time in plant,Summary\r\n", ",0,50,\"Goal 1: tardiness 10 min.", ",215,65,\r\n");
    }

    @ParameterizedTest
    @EnumSource(names = {"TABLE", "SVG", "XLSX", "WORK_LIST", "CSV"})
    void aBrokenAgeComesFirst(OutputFormat format) throws IOException {
        Batch batch =
                BAKERY.toBuilder().ages(List.of(Age.of("Mix", "Bake", 25))).build();

        assertThat(words(format, result(batch, 0, null)))
                .startsWith("INFEASIBLE")
                .contains("Rye is 5 min too old when it ends on Bake.");
    }

    @ParameterizedTest
    @CsvSource({", -480", "06:00, 22:00-1d", "2027-03-01 06:00, 2027-02-28 22:00"})
    void anOverdueJobWasDueBeforeTheStart(@Nullable String start, String due) throws IOException {
        Batch batch = Batch.builder()
                .machines("Saw")
                .job(Job.of("A", 30).withDueAt(-480.0))
                .build();
        ClockTime clock = ClockTime.of(start, null);
        RunResult result = result(batch, 0, null);

        assertThat(new String(Samples.written(OutputFormat.CSV, result, clock), UTF_8))
                .contains("," + due + ",510");
        byte[] file = Samples.written(OutputFormat.XLSX, result, clock);
        try (var workbook = new ReadableWorkbook(new ByteArrayInputStream(file))) {
            String cell =
                    workbook.getFirstSheet().read().get(1).getCellRawValue(4).orElseThrow();
            assertThat(cell.startsWith("-"))
                    .as("a negative number, which no clock cell can show")
                    .isEqualTo(start == null);
        }
    }

    @Test
    void theChartCutsNoLongWarningShort() throws IOException {
        var warned = new RunResult(
                null,
                RunStatus.COMPLETED,
                Schedule.ofInitial(BAKERY),
                0,
                null,
                null,
                List.of("word ".repeat(60) + "END"));

        assertThat(words(OutputFormat.SVG, warned)).contains("END");
    }

    private static RunResult result(Batch batch, double bound, @Nullable StopReason reason) {
        var search = reason == null
                ? null
                : new RunResult.SearchReport(reason, Algorithm.BEE_COLONY, "scalar", 1, Duration.ZERO);
        return new RunResult(null, RunStatus.COMPLETED, Schedule.ofInitial(batch), bound, search, null, List.of());
    }

    private static String csv(Batch batch) {
        return new String(Samples.written(OutputFormat.CSV, result(batch, 0, null), ClockTime.NONE), UTF_8);
    }

    private static String table(Batch batch, double bound, @Nullable StopReason reason) throws IOException {
        return words(OutputFormat.TABLE, result(batch, bound, reason));
    }

    /** What a reader sees, without markup, colons and layout. */
    private static String words(OutputFormat format, RunResult result) throws IOException {
        byte[] file = Samples.written(format, result, ClockTime.NONE);
        String text = format == OutputFormat.XLSX ? cells(file) : new String(file, UTF_8);
        return text.replaceAll("(<[^>]*>|[\\s:\"])+", " ").strip();
    }

    private static String cells(byte[] file) throws IOException {
        var text = new StringBuilder();
        try (var workbook = new ReadableWorkbook(new ByteArrayInputStream(file))) {
            for (var sheet : workbook.getSheets().toList()) {
                for (Row row : sheet.read()) {
                    for (Cell cell : row) {
                        text.append(cell == null ? "" : cell.getText()).append(' ');
                    }
                }
            }
        }
        return text.toString();
    }
}
