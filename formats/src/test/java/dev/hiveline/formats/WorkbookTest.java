package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.outline;
import static dev.hiveline.formats.Samples.refusal;
import static dev.hiveline.formats.Workbooks.styled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.run.RunRequest;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private static RunRequest read(Workbooks workbook, String options) {
        return Requests.read(workbook.bytes(), Samples.options(options)).request();
    }

    private static Workbooks plan(String table) {
        return new Workbooks().sheet("Plan", table);
    }

    @Test
    void aTitledOffsetSheetGivesTheCleanBatch() {
        String table = ";Week 19~~;Job;Saw;Sand;Paint;Total~;Stühl;4.5;10;3;><f>SUM(C4:E4)</f>~;"
                + styled(Workbooks.THREE_DIGITS, 7)
                + ";8;2,25;><f>2*3</f><v>6</v>~;Desk, oak;1200;7.0000000000000009;9";
        assertThat(read(plan(table), "").batch()).isEqualTo(Samples.BATCH);
    }

    @Test
    void aStoredNumberIsNeverAmbiguous() {
        assertThat(outline(read(plan("Job;Saw;Sand~A;1.234;2,5"), "").batch())).isEqualTo("Saw Sand: A 1.234 2.5");
    }

    @Test
    void timeCellsAreDurationsAndDateCellsCountFromTheStart() {
        Workbooks workbook = plan("Job;Saw;Sand;Ready;Due~A;" + styled(Workbooks.HOURS_MINUTES, 1.5 / 24) + ";"
                + styled(Workbooks.ELAPSED, 1.25) + ";" + styled(Workbooks.DATE_TIME, 46146.5) + ";"
                + styled(Workbooks.DATE, 46146));
        assertThat(read(workbook, "start=2026-05-04T06:00").batch().jobs())
                .containsExactly(Job.of("A", 90, 1800).withReadyAt(360).withDueAt(1080.0));
        assertThat(read(workbook, "start=2026-05-04T06:00&clock=m:ss")
                        .batch()
                        .jobs()
                        .get(0)
                        .durations())
                .containsExactly(1.5, 1800.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', ignoreLeadingAndTrailingWhitespace = false, textBlock = """
            ><f>B2*2</f>|formula with no saved value
            ><f>B2*2</f><v></v>|formula with no saved value
             t="e"><f>1/0</f><v>#DIV/0!</v>|"#DIV/0!"
             t="e"><v>#N/A</v>|"#N/A"
             s="5"><v>46154</v>|"2026-05-12" is not a duration
            """)
    void aCellThatIsNoDurationIsNamedWithItsSheet(String cell, String message) {
        assertThat(refusal(plan("Job;Saw~A;1~B;" + cell).bytes(), ""))
                .hasMessageContainingAll("Sheet \"Plan\": Row 3, column Saw", message);
    }

    @Test
    void aFormulaThatGivesEmptyTextIsAnEmptyCell() {
        assertThat(outline(read(plan("Job;Saw;Sand~A;1;2~B;3; t=\"str\"><f>\"\"</f><v></v>"), "")
                        .batch()))
                .isEqualTo("Saw Sand: A 1 2, B 3 0");
    }

    @Test
    void theJobsAreFoundAmongNotesHiddenSheetsAndSetups() {
        Workbooks workbook = new Workbooks()
                .sheet("Notes", "Read me~Version;3")
                .sheet("Old", "state=\"hidden\"", "", "Job;Saw~Z;9")
                .sheet("Setups Saw", ";Oak;Pine~Oak;0;5~Pine;2;0")
                .sheet("Monday", "Job;Family;Saw;Sand~A;Oak;1;2~B;Pine;3;4")
                .sheet("Tuesday", "Job;Family;Saw~C;Oak;7");
        RunRequest request = read(workbook, "");
        assertThat(outline(request.batch())).isEqualTo("Saw Sand: A 1 2, B 3 4");
        assertThat(request.batch().setups()).hasSize(4).contains(new Setup("Saw", "Oak", "Pine", 5));
        assertThat(request.warnings()).singleElement().asString().contains("Monday", "Tuesday", "--sheet");
        assertThat(outline(read(workbook, "sheet=tuesday").batch())).isEqualTo("Saw: C 7");
        assertThat(refusal(workbook.bytes(), "sheet=Friday")).hasMessageContaining("no sheet \"Friday\"");
    }

    @Test
    void hiddenRowsAndColumnsAreReadWithAWarning() {
        Workbooks workbook = new Workbooks()
                .sheet("Plan", "", "<cols><col min=\"3\" max=\"3\" hidden=\"1\"/></cols>", "Job;Saw;Sand~A;1;2~!B;3;4");
        assertThat(String.join("\n", read(workbook, "").warnings()))
                .contains("row 3", "Sand was read as a machine, but it is hidden");
    }

    @Test
    void aWorkbookThatUnpacksPastTheLimitIsRefused() {
        Map<String, String> parts = plan("Job;Saw~A;1").parts();
        String filler = " ".repeat(1 << 20);
        IntStream.range(0, 64).forEach(i -> parts.put("filler" + i, filler));
        InvalidInputException fault = refusal(Workbooks.zip(parts), "");
        assertThat(fault).hasMessageContaining("64 MiB");
        assertThat(fault.code()).isEqualTo(InvalidInputException.LIMIT_EXCEEDED);
    }

    @Test
    void anXmlEntityIsNeverExpanded() {
        Map<String, String> parts = plan("Job;Saw~NAME;1").parts();
        parts.compute(
                "xl/worksheets/sheet1.xml",
                (name, xml) -> "<!DOCTYPE worksheet [<!ENTITY x \"expanded\">]>" + xml.replace("NAME", "&x;"));
        assertThat(refusal(Workbooks.zip(parts), "")).hasMessageContaining("damaged");
    }

    @Test
    void otherZipFilesAreNamed() {
        assertThat(refusal(Workbooks.zip(Map.of("content.xml", "<a/>")), "")).hasMessageContaining(".ods");
        assertThat(refusal(Arrays.copyOf(plan("Job;Saw~A;1").bytes(), 300), "")).hasMessageContaining("damaged");
    }
}
