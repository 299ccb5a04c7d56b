package dev.hiveline.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Resource;
import dev.hiveline.engine.run.RunRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Marks, holes and slips in a planner's sheet are named, with advice that fits their cause. */
class PlannersSlipsTest {
    private static final String MONDAY = "start=2027-02-08T06:00";
    private static final String JOBS = "Job,Family,Wash,Dye~Wool,Ecru,10,30~Silk,Teal,12,25~Flax,Navy,8,20";
    private static final String FIVE_PAIRS =
            "~~Setups~Machine,From,To,Duration~Dye,Ecru,Teal,5~Dye,Ecru,Navy,5~Dye,Teal,Ecru,20~Dye,Teal,Navy,5~Dye,Navy,Teal,25";
    private static final String VATS = "~~Equipment~Resource,Step,Set up for,Free at~Old vat,Dye,Teal,~New vat,Dye,,40";

    @ParameterizedTest
    @CsvSource(delimiter = '|', emptyValue = "", textBlock = """
            ''                                    | on Dye have a setup, but these have none and take no time: Navy to Ecru.
            ~Old vat,Navy,Ecru,9%s                | on Dye have a setup, but these have none and take no time: Navy to Ecru.
            ~Dye,Navy,Ecru,                       | Navy to Ecru.
            ~Dye,Navy,Ecru,0                      |
            ~Dye,Navy,Ecru,-                      |
            ~Old vat,Navy,Ecru,9~New vat,Navy,Ecru,7%s |
            """)
    void aHoleInAMostlyFullTableOfSetupsIsNamed(String more, String warning) {
        assertOnly(Samples.read(JOBS + FIVE_PAIRS + more.formatted(VATS)).warnings(), warning);
    }

    @Test
    void aSparseTableAndAFamilyThatSkipsTheStepHaveNoHoles() {
        assertOnly(
                Samples.read(JOBS + "~~Setups~Machine,From,To,Duration~Dye,Navy,Ecru,9~Dye,Teal,Ecru,9~Dye,Navy,Teal,4")
                        .warnings(),
                null);
        assertOnly(Samples.read(JOBS.replace("8,20", "8,-") + FIVE_PAIRS).warnings(), null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Wash,Dye,Status~Wool,9,30,open~Silk,8,25,Cancelled            | Silk
            Job,Wash,Dye,Status~Wool,9,30,DONE~Silk,8,25,not done             | Wool
            Job,Wash,Dye,Remark~Wool,9,30,~Silk,8,25,on hold until May        | Silk
            Job,Wash,Dye,Erledigt~Wool,9,30,x~Silk,8,25,                      | Wool
            Job,Wash,Dye~Wool,9,30~#Silk,8,25~Flax,7,20                       | #Silk
            Job,Wash,Dye~Wool,9,30~// Silk,8,25~Flax,7,20                     | // Silk
            Job,Wash,Dye~#71,9,30~# 72 waits,8,25~#73,7,20                    | # 72 waits
            """)
    void aRowThatIsMarkedAsNotToPlanIsAskedAbout(String file, String job) {
        Reading reading = Requests.read(Samples.bytes(file), ReadOptions.none());
        assertThat(reading.source().decisions().questions())
                .singleElement()
                .satisfies(question -> assertThat(question.choices()).containsExactly(job + "=job", job + "=left-out"));
        assertThat(reading.request().batch().givenOrder()).contains(job);
        assertThat(Samples.read(file, "rows=" + job + "=left-out").batch().givenOrder())
                .doesNotContain(job);
        assertThat(Samples.read(file, "rows=" + job + "=job").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Wash,Dye~#71,9,30~#72,8,25~#73,7,20                           |
            Job,Family,Wash,Dye~Wool,Finished,9,30~Silk,Raw,8,25              |
            Order,Work center,Duration,Status~A,Wash,9,Done~A,Dye,30,Open     | Row 2 ("A") was read as a job, but column Status says "Done"
            Job,Wash,Dye,,From,To,Minutes~A,9,30,,Ecru,Teal,5~B,8,25,,,,~C,7,9,,,, | a title such as Setups
            """)
    void otherRowsAndTablesGetTheAdviceThatFits(String file, String warning) {
        List<String> warnings = Samples.read(file).warnings();
        assertOnly(warnings.stream().limit(1).toList(), warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            previousFamily=Navy         | --previous-family was not used for these resources, as the file gives them their own: Old vat (set up for Teal).
            previousFamily=teal         |
            machinesFreeAt=5,5          | their own: New vat (free at 40).
            resources=Dye=3             | was not used: Old vat (set up for Teal), New vat (free at 40).
            resources=Dye=Old vat+Tub   | was not used: New vat (free at 40).
            resources=Dye=2             |
            """)
    void aFlagAndTheFileDoNotOverruleEachOtherInSilence(String flag, String warning) {
        assertOnly(Samples.read(JOBS + VATS, flag).warnings(), warning);
    }

    @Test
    void aResourceThatAFlagNamesAgainKeepsItsCells() {
        assertThat(Samples.read(JOBS + VATS, "resources=Dye=Old vat+Tub")
                        .batch()
                        .resources())
                .extracting(Resource::setUpFor)
                .containsExactly("Teal", null);
    }

    @ParameterizedTest
    @CsvSource({
        "Mon 14:00, 480",
        "Mon, 1080",
        "tuesday, 2520",
        "Mi 06:00, 2880",
        "Mon 05:00, 10020",
        "Tue 2:00 pm, 1920"
    })
    void aWeekdayIsItsFirstOccurrence(String due, double minutes) {
        RunRequest request = Samples.read("Job,Wash,Due~Wool,9," + due, MONDAY);
        assertThat(request.batch().jobs().get(0).dueAt()).isEqualTo(minutes);
        assertOnly(request.warnings(), "A weekday is the first such day");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Due               | Mon 14:00  | Fri        | false | the schedule has no start
            Due date          | 25.02      | 01.03      | false | could be a date, which needs its year
            Due               | 15.02      | 01.03      | true  | 15.04.2026. Or it could be a time of day
            Due               | 15.5       | 20.5       | true  |
            Due               | week 7     | soon       | true  | such as "week 7", which is not a time
            Pack until (last) | 2027-02-09 | 2027-02-10 | true  | "Pack until (last)=due"
            Due               | 2027-02-01 | 2027-02-02 | true  | overdue already: Wool, Silk.
            """)
    void aDueColumnGetsTheAdviceThatFits(String header, String first, String second, boolean start, String warning) {
        String file = "Job,Wash,%s~Wool,9,%s~Silk,8,%s".formatted(header, first, second);
        assertOnly(Samples.read(file, start ? MONDAY : "").warnings(), warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~Dye,Navy,*,9                                       | Row 13, column To names the unknown family "*"            | no wildcards
            ~Dye,Navy,Ekru,9                                    | Row 13, column To names the unknown family "Ekru"         | Did you mean "Ecru"?
            ~~Equipment~Resource,Step,Set up for~Vat,Dye,Teel   | Row 16, column Set up for names the unknown family "Teel" | Did you mean "Teal"?
            """)
    void anUnknownFamilyIsRefusedAtItsCell(String more, String place, String advice) {
        assertThat(Samples.refusal(JOBS + FIVE_PAIRS + more).getMessage()).contains(place, advice);
    }

    @Test
    void aWildcardOnBothSidesIsNoFamilyEither() {
        assertThat(Samples.read(JOBS + "~~Setups~Machine,From,To,Duration~Dye,*,*,5")
                        .warnings())
                .anyMatch(text -> text.contains("no wildcards"));
    }

    @Test
    void aResultOrAPreviewInJsonIsRefusedAsWhatItIs() throws IOException {
        byte[] result = Samples.written(OutputFormat.JSON, Samples.result(Samples.BATCH), ClockTime.NONE);
        var preview = new ByteArrayOutputStream();
        Requests.read(Samples.bytes(JOBS), ReadOptions.none()).writeJson(preview);
        assertThat(Samples.refusal(result, "")).hasMessageContainingAll("is a result", "the file that was solved");
        assertThat(Samples.refusal(preview.toByteArray(), "")).hasMessageContaining("is a preview");
        assertThat(Samples.refusal("{\"jobs\": [], \"status\": \"new\"}")).hasMessageContaining("Unknown field");
    }

    /** Null stands for no warning at all. */
    private static void assertOnly(List<String> warnings, String expected) {
        if (expected == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(warnings).singleElement().asString().contains(expected);
        }
    }
}
