package dev.hiveline.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.analysis.Explanation;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShopOutputTest {
    /** Washer: 0-10, 10-20, 20-30, 80-85, 85-90, 150-155. Furnace: Shafts and Gears 20-80, a setup 80-100, Pins 100-150. */
    private static final Batch METAL = Samples.read("""
            {"machines": ["Wash", "Harden", "Wash (2)"],
             "resources": [{"name": "Washer", "machine": "Wash", "also": ["Wash (2)"]},
                           {"name": "Furnace", "machine": "Harden", "capacity": 2}],
             "crews": [{"name": "Setters", "size": 2, "work": ["Harden"], "setups": ["Harden"]}],
             "setups": [{"machine": "Harden", "from": "850", "to": "920", "duration": 20}],
             "jobs": [{"name": "Shafts", "family": "850", "durations": [10, 60, 5]},
                      {"name": "Gears", "family": "850", "durations": [10, 40, 5]},
                      {"name": "Pins", "family": "920", "durations": [10, 50, 5]}],
             "initialPlan": [{"resource": "Washer", "jobs": ["Shafts", "Gears", "Pins", "Shafts", "Gears", "Pins"]},
                             {"resource": "Furnace", "jobs": ["Shafts", "Gears", "Pins"], "loads": [1, 1, 2]}]}
            """).batch();

    /** M2: A 0-3, B 3-12. M10: B 0-1, A 5-7. B has started, and so cannot keep its longest wait. */
    private static final Batch JOB_SHOP = Samples.read("""
            {"machines": ["Op 1", "Op 2"],
             "resources": [{"name": "M10", "machine": "Op 1", "also": ["Op 2"]},
                           {"name": "M2", "machine": "Op 1", "also": ["Op 2"]}],
             "jobs": [{"name": "A", "durations": [3, 2], "waits": [{"after": "Op 1", "minWait": 2}],
                       "on": [{"resource": "M2", "machine": "Op 1"}, {"resource": "M10", "machine": "Op 2"}]},
                      {"name": "B", "durations": [1, 9], "waits": [{"after": "Op 1", "maxWait": 1}],
                       "on": [{"resource": "M10", "machine": "Op 1"}, {"resource": "M2", "machine": "Op 2"}]}],
             "started": [{"job": "B", "machine": "Op 1", "resource": "M10", "start": 0, "end": 1}],
             "initialPlan": [{"resource": "M2", "jobs": ["A", "B"]}, {"resource": "M10", "jobs": ["B", "A"]}]}
            """).batch();

    @Test
    void theTableHasEachVisitEachLoadAndEachCrew() {
        assertThat(text(OutputFormat.TABLE, METAL, OutputOptions.defaults()).replaceAll(" +", " "))
                .contains(
                        "3 jobs on 2 machines",
                        "Steps: Wash, Harden, Wash again",
                        "Washer (Wash)\nJob Visit Start End From Next\n",
                        "Gears 1 of 2 10 20 Furnace\n",
                        "Gears 2 of 2 85 90 Furnace\n",
                        "Shafts 1 20 80 Washer Washer\nGears 1 20 80 Washer Washer\nPins 2 80 100 150",
                        "Setters (crew)\n",
                        "20 80 Furnace Work Shafts, Gears\n80 100 Furnace Set up for 920 Pins\n",
                        "Setters 2 1 130 310 42%");
    }

    @ParameterizedTest
    @EnumSource(names = {"TABLE", "SVG", "WORK_LIST"})
    void noStepThatWasMadeUpIsShown(OutputFormat format) {
        assertThat(text(format, METAL, OutputOptions.defaults()))
                .contains("Washer")
                .doesNotContain("Wash (2)");
        assertThat(text(format, JOB_SHOP, OutputOptions.defaults()))
                .contains("B waits 1 too long after M10.")
                .doesNotContain("Op 1", "Op 2");
    }

    @Test
    void theBottleneckOfAJobShopIsItsBusiestMachineAndMachinesGoByName() {
        assertThat(text(OutputFormat.TABLE, JOB_SHOP, OutputOptions.defaults()).replaceAll(" +", " "))
                .contains("Bottleneck M2, working 100% of the time")
                .containsSubsequence("\nM2\n", "\nM10\n");
    }

    @Test
    void anExplanationNamesTheMachineAfterWhichAJobWaits() throws IOException {
        Schedule schedule = Schedule.ofInitial(JOB_SHOP);
        var out = new ByteArrayOutputStream();
        AnalysisFormat.TABLE.write(Explanation.of(JOB_SHOP, schedule, "A"), schedule, null, out);

        assertThat(out.toString(UTF_8)).contains("A must wait after M2").doesNotContain("Op 1");
    }

    @Test
    void theChartHasOneBarForALoadAndACrewsUseAgainstItsSize() {
        String chart = text(OutputFormat.SVG, METAL, OutputOptions.defaults());

        assertThat(Pattern.compile("<title>([^<]*on Furnace: work[^<]*)")
                        .matcher(chart)
                        .results())
                .map(found -> found.group(1))
                .containsExactly(
                        "A load of Shafts, Gears on Furnace: work from 20 to 80",
                        "Pins on Furnace: work from 100 to 150");
        assertThat(chart)
                .containsOnlyOnce(">Washer<")
                .contains(
                        ">1: Shafts<",
                        ">2: Gears<",
                        "Gears on Washer, visit 2 of 2: work from 85 to 90",
                        "Setters: 0 of 2 in use from 0 to 20",
                        "Setters: 1 of 2 in use from 20 to 150");
    }

    @Test
    void aCrewHasAWorkListOfItsOwn() {
        OutputOptions options = OutputOptions.defaults().withBatch(METAL).withResource("Setters");
        OutputFormat.WORK_LIST.check(options);

        assertThat(text(OutputFormat.WORK_LIST, METAL, options))
                .containsOnlyOnce("<h1>")
                .contains("<h1>Setters (crew)</h1>", "3 tasks, from 20 to 150.", "Shafts, Gears", "Set up for 920");
        assertThat(text(OutputFormat.WORK_LIST, METAL, OutputOptions.defaults()))
                .containsSubsequence("3 jobs in 6 visits", "3 jobs in 2 loads", "Setters (crew)");
        assertThatThrownBy(() -> OutputFormat.WORK_LIST.check(options.withResource("Seters")))
                .hasMessageContainingAll("no resource or crew", "Setters");
    }

    @Test
    void aCrewsListForOneDayHasOnlyThatDaysTasks() {
        OutputOptions options = OutputOptions.defaults()
                .withClock(ClockTime.of("2027-03-01T22:30", null))
                .withResource("Setters")
                .withDay(LocalDate.of(2027, 3, 2));

        assertThat(text(OutputFormat.WORK_LIST, METAL, options))
                .contains("2 tasks", "Pins")
                .doesNotContain("Gears");
    }

    @Test
    void theWorkbookListsCrewsAndCountsNoResourceTwice() throws IOException {
        byte[] bytes = written(OutputFormat.XLSX, METAL, OutputOptions.defaults());
        try (var workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
            var rows = workbook.findSheet("Work list").orElseThrow().read();
            List<String> headers = rows.get(0).stream().map(Cell::getText).toList();

            assertThat(rows)
                    .filteredOn(row -> row.getCellText(headers.indexOf("Crew")).equals("Setters"))
                    .map(row -> row.getCellText(headers.indexOf("Job")))
                    .containsExactly("Shafts, Gears", "Pins", "Pins");
            assertThat(workbook.findSheet("Machines")).isEmpty();
            assertThat(workbook.findSheet("Summary").orElseThrow().read())
                    .map(row -> row.getCellText(1))
                    .contains("Setters: size 2, at most 1 in use, working 42% of their time");
        }
    }

    @Test
    void csvGivesEachVisitItsOwnTurnAndDuration() {
        assertThat(text(OutputFormat.CSV, METAL, OutputOptions.defaults()))
                .contains("2,Gears,Wash,10,20,20,,,850,Washer,2,10,", "2,Gears,Wash (2),85,90,90,,,850,Washer,5,5,");
    }

    private static byte[] written(OutputFormat format, Batch batch, OutputOptions options) {
        var out = new ByteArrayOutputStream();
        var result = new RunResult("run", RunStatus.COMPLETED, Schedule.ofInitial(batch), 0, null, null, List.of());
        try {
            format.write(result, options, out);
        } catch (IOException impossible) {
            throw new AssertionError(impossible);
        }
        return out.toByteArray();
    }

    private static String text(OutputFormat format, Batch batch, OutputOptions options) {
        return new String(written(format, batch, options), UTF_8);
    }
}
