package dev.hiveline.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Placement;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class PlantOutputTest {
    /** Summer time begins on the Sunday. Pale is bottled on both sides of the weekend, and Wheat skips the filter. */
    private static final String BREWERY = """
            {"machines": ["Ferment", "Filter", "Bottle"], "blocking": ["RSb", "Wb"],
             "resources": [{"name": "Tank 1", "machine": "Ferment"}, {"name": "Tank 2", "machine": "Ferment"},
                           {"name": "Tank 3", "machine": "Ferment"}],
             "clock": {"start": "2027-03-26T06:00", "unit": "hours", "zone": "Europe/Berlin"},
             "shifts": [{"on": ["Bottle"], "days": ["Mon", "Fri"], "from": "06:00", "to": "22:00"}],
             "setups": [{"machine": "Bottle", "from": "pale", "to": "wheat", "duration": 1}],
             "jobs": [{"name": "Pale", "family": "pale", "durations": [12, 2, 4], "dueAt": 70,
                       "notes": {"Customer": "Depot North"}},
                      {"name": "Wheat", "family": "wheat", "durations": [20, 0, 3], "skips": ["Filter"],
                       "dueAt": 80, "deadline": %d}],
             "initialPlan": [{"resource": "Tank 1", "jobs": ["Pale"]}, {"resource": "Tank 2", "jobs": ["Wheat"]},
                             {"resource": "Filter", "jobs": ["Pale"]}, {"resource": "Bottle", "jobs": ["Pale", "Wheat"]}]}
            """;

    private static final Batch FEASIBLE = Samples.read(BREWERY.formatted(90)).batch();
    private static final Batch INFEASIBLE = Samples.read(BREWERY.formatted(75)).batch();

    @Test
    void theTableTellsEachResourceWhatToDoAndWhen() {
        assertThat(text(OutputFormat.TABLE, FEASIBLE).replaceAll(" +", " "))
                .contains(
                        "Steps: Ferment (3), Filter, Bottle",
                        "Times: 2027-03-26 06:00 to 2027-03-29 12:00, Europe/Berlin",
                        "Tank 2 (Ferment)\nJob Start End Held until Next\n",
                        "Wheat Fri 26 Mar 06:00 Sat 27 Mar 02:00 Mon 29 Mar 09:00 Bottle\n",
                        "Tank 3 (Ferment) has no work.",
                        "Pale Fri 26 Mar 20:00 Mon 29 Mar 08:00 * Filter\n",
                        "Wheat Mon 29 Mar 08:00 Mon 29 Mar 09:00 Mon 29 Mar 12:00 Tank 2\n",
                        "* The work pauses while Bottle is closed.")
                .doesNotContain("INFEASIBLE");
    }

    @ParameterizedTest
    @EnumSource(names = {"TABLE", "CSV", "SVG", "WORK_LIST"})
    void everyTextSaysInfeasibleFirstAndHasTheNotesAndSteps(OutputFormat format) {
        String text = text(format, INFEASIBLE);

        assertThat(text.replaceAll("<[^>]*>", "").strip()).startsWith("INFEASIBLE");
        assertThat(text).contains("Wheat misses its deadline by 2 h.", "Depot North", "Ferment", "Filter", "Bottle");
        assertThat(text(format, FEASIBLE)).doesNotContainIgnoringCase("infeasible");
    }

    @Test
    void jsonAndTheWorkbookSayInfeasibleFirst() throws IOException {
        assertThat(text(OutputFormat.JSON, INFEASIBLE))
                .startsWith(
                        "{\n  \"feasible\": false,\n  \"violations\": [\n    {\"job\": \"Wheat\", \"kind\": \"deadline\", \"by\": 2}]");
        try (var workbook = workbook(INFEASIBLE)) {
            assertThat(workbook.getFirstSheet().read())
                    .map(row -> row.getCellText(0))
                    .containsExactly("INFEASIBLE: this plan breaks 1 limit.", "Wheat misses its deadline by 2 h.");
        }
    }

    @Test
    void csvKeepsItsFirstColumnsAndFollowsDaylightSaving() {
        assertThat(text(OutputFormat.CSV, FEASIBLE))
                .startsWith("Position,Job,Machine,Start,End,Freed at,Setup start,Setup end,Family,Due,Lateness,"
                        + "Resource,Turn,Duration (h),Skipped,Deadline,Note: Customer")
                .contains(
                        "1,Pale,Bottle,2027-03-26 20:00,2027-03-29 08:00,2027-03-29 08:00,,,pale,2027-03-29 05:00,3,Bottle,1,4,,,Depot North",
                        "2,Wheat,Filter,,,,,,wheat,2027-03-29 15:00,0,,,,yes,2027-03-30 01:00,");
    }

    @Test
    void theHourThatIsRepeatedInAutumnHasItsOffset() {
        Batch night = Samples.read("""
                {"machines": ["Oven"], "jobs": [{"name": "A", "durations": [60]}],
                 "clock": {"start": "2027-10-31T02:30", "zone": "Europe/Berlin"}}""").batch();

        assertThat(text(OutputFormat.CSV, night)).contains("2027-10-31 02:30+02:00,2027-10-31 02:30+01:00");
    }

    @Test
    void aClockThatIsAskedForReplacesOnlyItsPartOfTheResults() {
        byte[] csv = Samples.written(OutputFormat.CSV, result(FEASIBLE), ClockTime.of("07:00", null));

        assertThat(new String(csv, UTF_8)).contains("1,Pale,Ferment,2027-03-26 07:00,2027-03-26 19:00");
    }

    @Test
    void theWorkbookHasAWorkListInDates() throws IOException {
        try (var workbook = workbook(FEASIBLE)) {
            var rows = workbook.findSheet("Work list").orElseThrow().read();
            List<String> headers = rows.get(0).stream().map(Cell::getText).toList();

            assertThat(workbook.getFirstSheet().getName()).isEqualTo("Sequence");
            assertThat(rows)
                    .map(row -> row.getCellText(0))
                    .containsExactly("Resource", "Tank 1", "Tank 2", "Filter", "Bottle", "Bottle");
            assertThat(rows.get(4).getCellAsDate(headers.indexOf("Due"))).contains(LocalDateTime.of(2027, 3, 29, 5, 0));
            assertThat(rows.get(4).getCellText(headers.indexOf("Customer"))).isEqualTo("Depot North");
        }
    }

    @Test
    void theChartHasALanePerResourceAndShadesClosedTime() throws Exception {
        Element chart = chart(FEASIBLE);
        List<Element> closed = titled(chart, "rect", "Bottle: closed from 2027-03-26 22:00 to 2027-03-29 06:00");
        List<Element> work = titled(chart, "rect", "Pale on Bottle: work").stream()
                .filter(bar -> !bar.getAttribute("class").contains("paused"))
                .toList();

        assertThat(elements(chart, "text"))
                .map(Element::getTextContent)
                .containsSubsequence("Ferment", "Tank 1", "Tank 2", "Tank 3", "Filter", "Bottle");
        assertThat(closed).hasSize(1);
        assertThat(work).hasSize(2);
        assertThat(right(work.get(0))).isCloseTo(number(closed.get(0), "x"), within(0.02));
        assertThat(number(work.get(1), "x")).isCloseTo(right(closed.get(0)), within(0.02));
    }

    @Test
    void aLateMarkStandsOnItsOwnJobAndNamesNoOther() throws Exception {
        Batch line = Batch.builder()
                .machines("Saw", "Sand")
                .job(Job.of("Late", 5, 0).withDueAt(4.0))
                .job(Job.of("Just in time", 0.1, 0.2).withDueAt(5.3))
                .job(Job.of("Early", 9, 9).withDueAt(99.0))
                .build();
        Element chart = chart(line);
        List<Element> marks = elements(chart, "path").stream()
                .filter(mark -> !mark.getTextContent().isEmpty())
                .toList();
        Element bar = titled(chart, "rect", "Late on Saw: work").get(0);

        assertThat(marks).map(Element::getTextContent).containsExactly("Late: 1 late");
        String[] tip = marks.get(0).getAttribute("d").split("[M l]", -1);
        assertThat(Double.parseDouble(tip[1])).isStrictlyBetween(number(bar, "x"), right(bar) - 4.5);
        assertThat(Double.parseDouble(tip[2])).isBetween(number(bar, "y"), number(bar, "y") + number(bar, "height"));
        assertThat(text(OutputFormat.TABLE, line)).contains("1 job: Late by 1\n");
    }

    @ParameterizedTest
    @EnumSource(names = {"TABLE", "CSV", "WORK_LIST"})
    void dueTimesAreClockTimesBesideClockTimes(OutputFormat format) {
        Batch line = Batch.builder()
                .machines("Saw")
                .job(Job.of("A", 30).withDueAt(437.0))
                .build();

        assertThat(new String(Samples.written(format, result(line), ClockTime.of("06:00", null)), UTF_8))
                .contains("13:17")
                .doesNotContain("437");
        assertThat(text(format, FEASIBLE)).contains("05:00");
    }

    @Test
    void aWorkListHasAPagePerResource() {
        OutputOptions bottle = OutputOptions.defaults().withResource("Bottle");

        assertThat(text(OutputFormat.WORK_LIST, FEASIBLE).split("<section", -1)).hasSize(6);
        assertThat(new String(written(OutputFormat.WORK_LIST, FEASIBLE, bottle), UTF_8).replaceAll("(<[^>]*>| )+", " "))
                .contains(
                        "1 Pale pale Fri 26 Mar 20:00 Mon 29 Mar 08:00 while closed Filter Mon 29 Mar 05:00 3 h Depot North",
                        "Work pauses Fri 26 Mar 22:00 to Mon 29 Mar 06:00.")
                .doesNotContain("Tank 1");
        assertThatThrownBy(() -> written(OutputFormat.WORK_LIST, FEASIBLE, bottle.withResource("Botle")))
                .hasMessage("There is no resource \"Botle\". Did you mean \"Bottle\"?");
    }

    @Test
    void aWorkListForOneDayHasThatDaysWorkUnderARunningHead() {
        Batch line = Batch.builder()
                .machines("Kiln")
                .clock(new LineClock(LocalDateTime.parse("2031-03-03T12:00"), LineClock.Unit.HOURS, null))
                .job("Cups", 12)
                .job("Jugs", 30)
                .job("Pots", 2)
                .build();
        OutputOptions tuesday = OutputOptions.defaults().withDay(LocalDate.parse("2031-03-04"));

        assertThat(new String(written(OutputFormat.WORK_LIST, line, tuesday), UTF_8))
                .contains("Jugs")
                .containsPattern("<thead><tr class=\"running\"><td[^>]*>Kiln<")
                .doesNotContain("Cups", "Pots");
        assertThatThrownBy(() -> OutputFormat.CSV.check(tuesday)).hasMessageContaining("for one day");
    }

    @Test
    void aReplanShowsItsFactsAndWhatMoved() throws IOException {
        Batch replan = FEASIBLE.toBuilder()
                .now(5)
                .started(List.of(new StartedOperation("Pale", "Ferment", "Tank 1", 0, 12)))
                .baseline(List.of(new Placement("Wheat", 0, 79, List.of("Tank 3", "Bottle"))))
                .build();

        assertThat(text(OutputFormat.TABLE, replan).replaceAll(" +", " "))
                .contains(
                        "Pale begun Fri 26 Mar 06:00",
                        "Wheat moved 5 h later 2 h earlier Tank 3 Tank 2",
                        "Pale added",
                        "Now 2027-03-26 11:00");
        try (var workbook = workbook(replan)) {
            assertThat(workbook.findSheet("What moved").orElseThrow().read()).hasSize(3);
        }
    }

    @Test
    void notesStayText() throws Exception {
        Batch batch = FEASIBLE.toBuilder()
                .jobs(List.of(
                        FEASIBLE.jobs().get(0).withNotes(Map.of("<i>;=1", "=SUM(A1)<script>\u001b")),
                        FEASIBLE.jobs().get(1)))
                .build();

        assertThat(text(OutputFormat.CSV, batch)).contains("Note: <i>;'=1", ",'=SUM(A1)<script>\\u001b");
        assertThat(text(OutputFormat.TABLE, batch)).contains("<script>\\u001b");
        assertThat(text(OutputFormat.WORK_LIST, batch))
                .contains("&lt;i&gt;", "&lt;script&gt;")
                .doesNotContain("<i>", "<script");
        assertThat(chart(batch).getTextContent()).contains("<i>;=1: =SUM(A1)<script>");
        try (var workbook = workbook(batch)) {
            assertThat(workbook.getFirstSheet().read().get(1))
                    .anyMatch(cell -> cell != null
                            && cell.getType() == CellType.STRING
                            && cell.getText().startsWith("=SUM(A1)"));
        }
    }

    private static RunResult result(Batch batch) {
        return new RunResult("run", RunStatus.COMPLETED, Schedule.ofInitial(batch), 0, null, null, List.of());
    }

    private static byte[] written(OutputFormat format, Batch batch, OutputOptions options) {
        var out = new ByteArrayOutputStream();
        try {
            format.write(result(batch), options, out);
        } catch (IOException impossible) {
            throw new AssertionError(impossible);
        }
        return out.toByteArray();
    }

    private static String text(OutputFormat format, Batch batch) {
        return new String(written(format, batch, OutputOptions.defaults()), UTF_8);
    }

    private static ReadableWorkbook workbook(Batch batch) throws IOException {
        return new ReadableWorkbook(
                new ByteArrayInputStream(written(OutputFormat.XLSX, batch, OutputOptions.defaults())));
    }

    private static Element chart(Batch batch) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(written(OutputFormat.SVG, batch, OutputOptions.defaults())))
                .getDocumentElement();
    }

    private static List<Element> elements(Element chart, String tag) {
        NodeList nodes = chart.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    private static List<Element> titled(Element chart, String tag, String title) {
        return elements(chart, tag).stream()
                .filter(element -> element.getTextContent().startsWith(title))
                .toList();
    }

    private static double number(Element element, String attribute) {
        return Double.parseDouble(element.getAttribute(attribute));
    }

    private static double right(Element bar) {
        return number(bar, "x") + number(bar, "width");
    }
}
