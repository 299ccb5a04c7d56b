package dev.hiveline.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunResult;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class OutputTest {
    private static final Batch LINE = Batch.builder()
            .machines("Saw", "Sand")
            .blocking(Rule.RSB)
            .job(Job.of("A", 10, 30).withFamily("Oak"))
            .job(Job.of("B", 5, 20.5).withFamily("Pine").withDueAt(50.0))
            .setups(List.of(new Setup("Saw", "Oak", "Pine", 4)))
            .build();
    private static final Batch HOSTILE = Batch.builder()
            .machines("<b>Saw</b>", "@Sand")
            .job("=1+1", 40, 20)
            .job("\u001b[2J\u202e]]>&\n\ud800", 30, 50)
            .job("007", 10, 10)
            .job("x;=2", 5, 5)
            .build();
    private static final ClockTime NIGHT = ClockTime.of("2026-05-04 23:30", "min");

    private static String text(OutputFormat format, Batch batch, ClockTime clock) {
        return new String(Samples.written(format, Samples.result(batch), clock), UTF_8);
    }

    private static Document chart(Batch batch, ClockTime clock) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(Samples.written(OutputFormat.SVG, Samples.result(batch), clock)));
    }

    @Test
    void theTableShowsTheTimetableAndWhyItIsSo() {
        assertThat(text(OutputFormat.TABLE, LINE, ClockTime.NONE).replaceAll(" +", " "))
                .contains(
                        "2 B Pine 4 14-19 +21 40-60.5 50 10.5",
                        "Saw RSb (no-buffer) 15 21 4 20.5 25%",
                        "Makespan 60.5",
                        "Bottleneck Sand",
                        "lower bound of 1",
                        "Lateness 1 job: B by 10.5");
    }

    @Test
    void aLargeTableStaysNarrow() {
        String table = text(OutputFormat.TABLE, Taillard.named("ta111").orElseThrow(), ClockTime.NONE);
        assertThat(table.lines()).hasSizeGreaterThan(520).allMatch(line -> line.length() <= 80);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 7, 12, 30})
    void noLineOfATableIsWiderThanEightyColumnsAndNoNameIsCut(int machines) {
        double[] durations =
                DoubleStream.generate(() -> 1234.567).limit(machines).toArray();
        Batch batch = Batch.builder()
                .machines(IntStream.range(0, machines)
                        .mapToObj(j -> "Machine " + j + "m".repeat(j == 0 ? 150 : 0))
                        .toList())
                .job(Job.of("品".repeat(200), durations)
                        .withFamily("f".repeat(200))
                        .withDueAt(1.0))
                .job(Job.of("B", durations).withNotes(Map.of("Remark", "a word ".repeat(40) + "END")))
                .build();

        for (ClockTime clock : List.of(ClockTime.NONE, NIGHT)) {
            String table = text(OutputFormat.TABLE, batch, clock);
            assertThat(table.replace("品", "##").lines()).allMatch(line -> line.length() <= 80);
            assertThat(table.chars().filter(c -> c == '品').count()).isGreaterThanOrEqualTo(200);
            assertThat(table).contains("END");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TABLE", "SVG"})
    void aWeakBoundGivesNoGap(OutputFormat format) {
        RunResult weak = Samples.result(LINE);
        var near = new RunResult(null, weak.status(), weak.schedule(), 55, null, null, List.of());

        assertThat(new String(Samples.written(format, weak, ClockTime.NONE), UTF_8))
                .contains("not known: the lower bound of 1 is too weak to tell")
                .doesNotContain("98.35%");
        assertThat(new String(Samples.written(format, near, ClockTime.NONE), UTF_8))
                .contains("9.09% to the lower bound of 55");
    }

    @Test
    void csvHasARowPerOperationInNumbersOrClockTime() {
        assertThat(text(OutputFormat.CSV, LINE, ClockTime.NONE).lines())
                .hasSize(5)
                .startsWith("Position,Job,Machine,Start,End,Freed at,Setup start,Setup end,Family,Due,Lateness")
                .contains("2,B,Saw,14,19,40,10,14,Pine,50,10.5");
        assertThat(text(OutputFormat.CSV, LINE, NIGHT)).contains("2,B,Sand,2026-05-05 00:10:00,2026-05-05 00:30:30,");
        assertThat(text(OutputFormat.CSV, LINE, ClockTime.of("06:00", "hours"))).contains("1,A,Sand,16:00,22:00+1d,");
    }

    @Test
    void noCsvCellCanBeAFormula() {
        assertThat(text(OutputFormat.CSV, HOSTILE, ClockTime.NONE))
                .contains("'=1+1", "'@Sand", "x;'=2", ",007,")
                .doesNotContain(",=", "\u001b");
    }

    @Test
    void controlCharactersNeverReachATerminal() {
        assertThat(text(OutputFormat.TABLE, HOSTILE, ClockTime.NONE))
                .contains("\\u001b[2J\\u202e]]>&\\n\\ud800")
                .doesNotContain("\u001b", "\u202e");
    }

    @Test
    void aWorkbookHoldsNamesAsTextAndClockTimesAsDates() throws IOException {
        try (var workbook = new ReadableWorkbook(
                new ByteArrayInputStream(Samples.written(OutputFormat.XLSX, Samples.result(HOSTILE), NIGHT)))) {
            var rows = workbook.findSheet("Sequence").orElseThrow().read();
            assertThat(rows.get(1).getCell(1).getType()).isEqualTo(CellType.STRING);
            assertThat(rows.get(1).getCellText(1)).isEqualTo("=1+1");
            assertThat(rows.get(3).getCellText(1)).isEqualTo("007");
            assertThat(rows.get(1).getCellAsDate(3)).contains(LocalDateTime.of(2026, 5, 5, 0, 30));
            assertThat(workbook.findSheet("Operations").orElseThrow().read()).hasSize(9);
        }
    }

    @Test
    void aLongWorkbookKeepsEveryRow() throws IOException {
        byte[] file = Samples.written(OutputFormat.XLSX, Samples.result(Taillard.generate(1, 300, 10)), NIGHT);
        try (var workbook = new ReadableWorkbook(new ByteArrayInputStream(file))) {
            assertThat(workbook.findSheet("Operations").orElseThrow().read())
                    .hasSize(3_001)
                    .allMatch(row -> row.getCellCount() == 6);
        }
    }

    @Test
    void theChartDrawsWorkBlockedTimeAndSetups() throws Exception {
        assertThat(chart(LINE, ClockTime.NONE).getDocumentElement().getTextContent())
                .contains(
                        "B on Saw: setup from 10 to 14",
                        "B on Saw: work from 14 to 19",
                        "B on Saw: blocked from 19 to 40",
                        "url(#hatch)",
                        "url(#dots)");
    }

    @Test
    void namesAreNeverMarkupInTheChart() throws Exception {
        Document chart = chart(HOSTILE, NIGHT);
        assertThat(chart.getElementsByTagName("b").getLength()).isZero();
        assertThat(chart.getDocumentElement().getTextContent()).contains("<b>Saw</b>");
    }

    @ParameterizedTest
    @EnumSource(OutputFormat.class)
    void extremeSchedulesAreWritten(OutputFormat format) {
        for (double duration : new double[] {0, 0.001, 1e7}) {
            Batch batch = Batch.builder().machines("Saw").job("A", duration).build();
            assertThat(text(format, batch, ClockTime.NONE) + text(format, batch, NIGHT))
                    .isNotEmpty()
                    .doesNotContain("NaN", "Infinity");
        }
    }

    @Test
    void whatCannotBeWrittenIsRefusedWithItsCause() {
        RunResult failed = RunResult.failed("x", new RunError("INVALID_REQUEST", "No jobs."), List.of());
        assertThat(new String(Samples.written(OutputFormat.TABLE, failed, ClockTime.NONE), UTF_8))
                .contains("FAILED", "No jobs.");
        assertThatThrownBy(() -> Samples.written(OutputFormat.SVG, failed, ClockTime.NONE))
                .hasMessageContaining("no schedule");
        assertThatThrownBy(() -> ClockTime.of("03/04/2026", null)).hasMessageContaining("day or the month");
        assertThatThrownBy(() -> ClockTime.of("06:00", "weeks")).hasMessageContaining("seconds, minutes, hours, days");
        assertThatThrownBy(() -> text(
                        OutputFormat.CSV,
                        Batch.builder().machines("Saw").job("A", 1e11).build(),
                        NIGHT))
                .hasMessageContaining("--unit");
    }
}
