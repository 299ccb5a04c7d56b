package dev.hiveline.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as programs other than a spreadsheet write them. In these strings a tilde ends a line. */
class OtherProgramsTest {
    private static final String PLAIN = "Job;Turn;Grind~Pin;6;2~Bush;3;8";

    @ParameterizedTest
    @CsvSource(delimiter = '|', commentCharacter = '!', textBlock = """
            LotId,StepNo,WorkCenterName,StdRunTime,StdSetTime~7,10,Turn,5,1~7,20,Grind,2,2 |                     | Turn Grind: 7 6 4
            LOTID,STEPNO,WORKCENTERNAME,STDRUNTIME,STDSETTIME~7,10,Turn,5,1~7,20,Grind,2,2 |                     | Turn Grind: 7 6 4
            JOB,TURN (MIN),GRIND (H)~Pin,6,2                                               |                     | TURN GRIND: Pin 6 120
            Job,Turn (H),Grind (H)~Pin,6,2                                                 | unit=minutes        | Turn Grind: Pin 360 120
            JobName,TurnMinutes,GrindHours~Pin,6,2                                         |                     | Turn Grind: Pin 6 120
            Part,Machine,OrderQty,RunTimePerUnit~Pin,Turn,4,1.5                            |                     | Turn: Pin 6
            Name,Time,Time per piece,Qty~Pin,4,3,6~Bush,9,1,2                              |                     | Time: Pin 22, Bush 11
            Job,Qty,Turn (min),Turn (min/unit),Grind (min)~Pin,6,4,3,7                     |                     | Turn Grind: Pin 22 7
            Job,Machine,Duration,Duration per unit,Quantity~Pin,Turn,4,3,6                 |                     | Turn: Pin 22
            # two stages, three lots~Machine 1: 6 3 4~Machine 2: 2 8 5 # slow              |                     | Machine 1 Machine 2: J1 6 2, J2 3 8, J3 4 5
            # exported on Monday, by hand~Job,Turn~Pin,6                                   |                     | Turn: Pin 6
            # Job Turn Grind~Pin 6 2~# Bush 3 8~Nut 1 4                                    |                     | Turn Grind: Pin 6 2, Nut 1 4
            3 2 # size~M1: 6 3 4~M2: 2 8 5                                                 |                     | M1 M2: J1 6 2, J2 3 8, J3 4 5
            2 3~6 3 4~2 8 5                                                                | layout=machine-rows | M1 M2: J1 6 2, J2 3 8, J3 4 5
            2 3~6 2~3 8~4 5                                                                | layout=job-rows     | M1 M2: J1 6 2, J2 3 8, J3 4 5
            2 3~0 6 1 2~0 3 1 8~0 4 1 5                                                    |                     | M1 M2: J1 6 2, J2 3 8, J3 4 5
            Job,Turn~Pin,P0Y0M0DT2H15M0S                                                   |                     | Turn: Pin 135
            单号,车削~70412,6~70388,3                                                       |                     | 车削: 70412 6, 70388 3
            """)
    void aTextFileGivesItsBatch(String file, String options, String batch) {
        assertThat(Samples.outline(Samples.read(file, options).batch())).isEqualTo(batch);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 3~6 3 4~2 8 5                        | could give the machines first
            流水号,备注~70412,甲~70388,乙            | No column holds durations
            Name,Zorp~Pin,70412~Bush,70388         | serial numbers
            """)
    void whatCouldBeMisreadIsSaid(String file, String message) {
        String said;
        try {
            said = Samples.read(file).warnings().toString();
        } catch (InvalidInputException fault) {
            said = fault.getMessage();
        }
        assertThat(said).contains(message);
    }

    @Test
    void anInstanceMayHaveDueTimesAndSetups() {
        Batch batch = Samples.read("2 2~0 6 1 2~0 3 1 8~SSD~M0~0 4~1 0~M1~0 0~7 0~Reldue~2 8 -1 5~-1 -1 -1 -1")
                .batch();
        assertThat(batch.jobs())
                .containsExactly(
                        Job.of("J1", 6, 2)
                                .withReadyAt(2)
                                .withDueAt(8.0)
                                .withWeight(5)
                                .withFamily("J1"),
                        Job.of("J2", 3, 8).withFamily("J2"));
        assertThat(batch.setups()).contains(new Setup("M1", "J1", "J2", 4), new Setup("M2", "J2", "J1", 7));
    }

    @Test
    void aTableOfShiftsMayHaveCamelCaseHeaders() {
        Batch batch = Samples.read(
                        "Job,Turn (h)~Pin,9~~Shifts~DayOfWeek,ShiftStart,ShiftEnd~Friday,07:00,13:00",
                        "start=2027-02-05T07:00")
                .batch();
        assertThat(batch.clock().localTimeOf(Schedule.ofInitial(batch).makespan()))
                .isEqualTo("2027-02-12T10:00");
    }

    @Test
    void aStrictWorkbookOrOneWithoutStylesIsRead() {
        Map<String, String> parts = new Workbooks().sheet("Plan", PLAIN).parts();
        parts.replaceAll((name, xml) -> xml.replaceAll(
                "schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006", "purl.oclc.org/ooxml/$1"));
        assertThat(outline(Workbooks.zip(parts), "")).isEqualTo("Turn Grind: Pin 6 2, Bush 3 8");
        parts.remove("xl/styles.xml");
        parts.replaceAll((name, xml) -> "\ufeff" + xml);
        assertThat(outline(Workbooks.zip(parts), "")).isEqualTo("Turn Grind: Pin 6 2, Bush 3 8");
    }

    @Test
    void aNumberFormatGivesTheUnit() {
        String row = "Pin;" + Workbooks.styled(Workbooks.ESCAPED_HOURS, 2.5) + ";"
                + Workbooks.styled(Workbooks.DAYS_AND_HOURS, 3.25) + ";15 min";
        assertThat(outline(
                        new Workbooks()
                                .sheet("Plan", "Job;Turn;Dry;Grind~" + row)
                                .bytes(),
                        ""))
                .isEqualTo("Turn Dry Grind: Pin 150 4680 15");
    }

    @Test
    void cellsMayHoldIsoDatesAndTimes() {
        String row =
                "Pin; s=\"2\" t=\"d\"><v>01:10:00</v>; s=\"1\" t=\"d\"><v>2027-02-05T09:30:00.000Z</v>; t=\"d\"><v>2027-02-05</v>";
        byte[] file = new Workbooks().sheet("Plan", "Job;Turn;Ready;Due~" + row).bytes();
        assertThat(Requests.read(file, Samples.options("start=2027-02-05T07:00"))
                        .request()
                        .batch()
                        .jobs())
                .containsExactly(Job.of("Pin", 70).withReadyAt(150).withDueAt(1020.0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Grind~Pin;6;><f>B2/2</f><v>0</v>",
                "Grind~Pin;6;><f>IF(B2,3,\"\")</f><v></v>",
                "Family~Pin;6;><f>A2</f>",
                "Due~Pin;6;><f>B2*9</f><v>0</v>"
            })
    void aFormulaThatWasNeverCalculatedIsRefused(String rest) {
        assertThat(Samples.refusal(
                        new Workbooks().sheet("Plan", "Job;Turn;" + rest).bytes(), ""))
                .hasMessageContainingAll("Row 2", "recalculate");
    }

    @Test
    void aFormulaMayYieldZeroOrNothing() {
        Map<String, String> parts = new Workbooks()
                .sheet("Plan", "Job;Turn;Grind~Pin;6;><f>B2-6</f><v>0</v>~Bush; t=\"str\"><f>\"\"</f><v></v>;8")
                .parts();
        parts.replaceAll((name, xml) -> xml.replace("<sheets>", "<fileVersion appName=\"xl\"/><sheets>"));
        assertThat(outline(Workbooks.zip(parts), "")).isEqualTo("Turn Grind: Pin 6 0, Bush 0 8");
        parts.replaceAll((name, xml) -> xml.replace("</sheets>", "</sheets><calcPr fullCalcOnLoad=\"1\"/>"));
        assertThat(Samples.refusal(Workbooks.zip(parts), "")).hasMessageContaining("recalculate");
    }

    @Test
    void anOdsCellCountsByItsValueAndNotByWhatItShows() {
        String header = Stream.of("Job", "Turn (min)", "Grind", "Dry")
                .map(text -> odsCell("", text))
                .collect(Collectors.joining());
        String row = odsCell("o:value-type='float' o:value='7'", "007")
                + odsCell("o:value-type='float' o:value='7.4'", "07")
                + odsCell("o:value-type='time' o:time-value='P0Y0M0DT2H15M0S'", "02:15")
                + odsCell("o:value-type='date' o:date-value='1899-12-31T06:00:00'", "1 d 6:00");
        assertThat(outline(ods("<t:table-row>" + header + "</t:table-row><t:table-row>" + row + "</t:table-row>"), ""))
                .isEqualTo("Turn Grind Dry: 007 7.4 135 1800");
    }

    @Test
    void eachCopyOfARepeatedTextCountsTowardsTheLimit() {
        String cell = odsCell("t:number-columns-repeated='900'", "y".repeat(20_000));
        InvalidInputException fault =
                Samples.refusal(ods("<t:table-row t:number-rows-repeated='900'>" + cell + "</t:table-row>"), "");
        assertThat(fault).hasMessageContaining("too many characters in the workbook");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            05:00+1d                | start=2026-10-24T05:00                  | 1500
            2026-10-25 03:00        | start=2026-10-25T02:15+01:00            | 45
            2026-10-25 03:00        | start=2026-10-25T02:15+02:00            | 105
            14.30                   | start=2026-10-24T05:00&clock=h:mm       | 570
            """)
    void aDueTimeFollowsTheClocks(String due, String start, double minutes) {
        Batch batch = Samples.read("Job,Turn,Due~Pin,6," + due, start + "&zone=Europe/Paris")
                .batch();
        assertThat(batch.jobs().get(0).dueAt()).isEqualTo(minutes);
    }

    @Test
    void aStartInTheRepeatedHourKeepsItsInstant() {
        LineClock clock = Samples.read("Job,Turn~Pin,6", "start=2026-10-25T02:15+01:00&zone=Europe/Paris")
                .batch()
                .clock();
        assertThat(clock.start().atZone(clock.zone()).toInstant()).isEqualTo("2026-10-25T01:15:00Z");
    }

    private static String outline(byte[] file, String options) {
        return Samples.outline(
                Requests.read(file, Samples.options(options)).request().batch());
    }

    private static String odsCell(String attributes, String shown) {
        return "<t:table-cell " + attributes + "><p>" + shown + "</p></t:table-cell>";
    }

    private static byte[] ods(String rows) {
        return Workbooks.zip(Map.of(
                "content.xml",
                "<spreadsheet xmlns:t='urn:oasis:names:tc:opendocument:xmlns:table:1.0' xmlns:o='urn:oasis:names:tc:opendocument:xmlns:office:1.0'><t:table t:name='Plan'>"
                        + rows + "</t:table></spreadsheet>"));
    }
}
