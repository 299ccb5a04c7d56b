package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.run.RunRequest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files in which job shops circulate. */
class JobShopFilesTest {
    private static final String ROUTES = "J1: M1=30 > M2=20 > M3=25; J2: M3=20 > M1=15 > M2=10";
    private static final String TAILLARD =
            "Jobs, machines, two seeds, two bounds~ 2 3 11 12 75 70~Times~30 20 25~20 15 10~Machines~1 2 3~3 1 2";
    private static final String MACHINES = "Job,Op 1,Op 2,Op 3~J1,1,2,3~J2,3,1,2";
    private static final String TIMES = "Job,Op 1,Op 2,Op 3~J1,30,20,25~J2,20,15,10";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2 3~0 30 1 20 2 25~2 20 0 15 1 10",
                "# from 1~2 3~1 30 2 20 3 25~3 20 1 15 2 10",
                " +++~ instance pair~ +++~ Two jobs~ 2 3~ 0 30 1 20 2 25~ 2 20 0 15 1 10~ +++",
                TAILLARD,
                "2 3~30 20 25~20 15 10~1 2 3~3 1 2",
                "2 3 1~3 1 1 30 1 2 20 1 3 25~3 1 3 20 1 1 15 1 2 10~~",
                "2\t3\r~3 1 0 30 1 1 20 1 2 25\r~3 1 2 20 1 0 15 1 1 10",
                "Machines~" + MACHINES + "~~Times~" + TIMES,
                "Processing times~" + TIMES + "~~Job,Op 1,Op 2,Op 3~J1,M1,M2,M3~J2,M3,M1,M2",
                "Machine,O1,O2,O3~J1,M1,M2,M3~J2,M3,M1,M2~~Time,O1,O2,O3~J2,20,15,10~J1,30,20,25",
            })
    void everyFormGivesTheSameRoutes(String file) {
        RunRequest request = read(file);
        assertThat(Shops.routes(request.batch())).isEqualTo(ROUTES);
        assertThat(request.warnings()).isEmpty();
    }

    @Test
    void aSheetOfMachinesJoinsASheetOfTimes() {
        String machines = MACHINES.replace(',', ';');
        String times = TIMES.replace(',', ';');
        for (Workbooks book : List.of(
                new Workbooks().sheet("Machine order", machines).sheet("Durations", times),
                new Workbooks().sheet("Times", times).sheet("Sheet2", machines))) {
            RunRequest request = Requests.read(book.bytes(), ReadOptions.none()).request();
            assertThat(request.warnings()).isEmpty();
            assertThat(Shops.routes(request.batch())).isEqualTo(ROUTES);
            assertThat(Shops.solved(request.batch()).makespan()).isEqualTo(75);
        }
    }

    @Test
    void thoseSheetsMayHaveShortRoutesChoicesUnitsAndDetails() {
        Reading reading = Requests.read(
                new Workbooks()
                        .sheet("Routes", "Job;Step 1;Step 2~Gate;Saw;Drill 1/Drill 2~Rail;Saw")
                        .sheet("Times (h)", "Job;Step 1;Step 2;Due~Gate;1;2;9~Rail;3;;8")
                        .bytes(),
                ReadOptions.none());
        assertThat(Shops.routes(reading.request().batch())).isEqualTo("Gate: Saw=1 > Drill 1=2/Drill 2=2; Rail: Saw=3");
        assertThat(reading.request().batch().jobs()).extracting(Job::dueAt).containsExactly(9.0, 8.0);
        assertThat(reading.summary()).contains("times in hours");
    }

    @Test
    void aSheetOfOtherNumbersIsNotTakenForMachines() {
        byte[] book = new Workbooks()
                .sheet("Times", TIMES.replace(',', ';'))
                .sheet("Scrap", "Job;Op 1;Op 2;Op 3~J1;1;1;4~J2;2;0;2")
                .bytes();
        RunRequest request = Requests.read(book, ReadOptions.none()).request();
        assertThat(Samples.outline(request.batch())).isEqualTo("Op 1 Op 2 Op 3: J1 30 20 25, J2 20 15 10");
        assertThat(request.warnings()).singleElement().asString().contains("nothing from Scrap");
    }

    @Test
    void aFlexibleJobShopHasItsChoices() {
        Batch batch = read("2 3 1.5~2 1 1 35 2 2 15 3 22~2 2 1 10 2 20 1 3 25").batch();
        assertThat(Shops.routes(batch)).isEqualTo("J1: M1=35 > M2=15/M3=22; J2: M1=10/M2=20 > M3=25");
        assertThat(Shops.solved(batch).makespan()).isEqualTo(50);
    }

    @Test
    void taillardsFileMayHoldSeveralInstances() {
        String file = TAILLARD + "~" + TAILLARD.replace("30 20", "31 20");
        assertThat(read(file).warnings()).singleElement().asString().contains("--instance");
        assertThat(Shops.routes(read(file, "instance=2").batch())).isEqualTo(ROUTES.replace("30", "31"));
        assertThat(read(TAILLARD.replace("Times", "processing times :")).warnings())
                .singleElement()
                .asString()
                .contains("open shops");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 2 1~1 1 1 30~2 1 1 5 1 2                               | Line 3: there are too few numbers
            2 2 1~1 1 1 30 9~1 1 1 5                                 | Line 2: there are too many numbers
            3 2 1~1 1 1 30~1 1 2 5                                   | says 3 jobs
            2 2 1~1 1 1 30~1 1 3 5                                   | Line 3: job J2 is on machine 3
            1 2 2~1 2 1 30 1 40                                      | twice in one operation
            2 2 1 1 9 9~Times~1 2~3 4~Machines~1 2                   | the file ends before
            2 2 1 1 9 9~Times~1 2~3~Machines~1 2~2 1                 | Line 4: there are 1 numbers
            Machines~Job,O1,O2~A,Saw,Mill~~Times~Job,O1,O2~A,1,      | "Mill" has no time
            Machines~Job,O1,O2~A,Saw,~~Times~Job,O1,O2~A,1,2         | "2" has no machine
            Machines~Job,O1,O2~A,Saw,Mill~~Times~Job,O1,O2~B,1,2     | has no row in the table of times
            """)
    void aDamagedFileIsRefusedWithItsPlace(String file, String message) {
        assertThat(Samples.refusal(file)).hasMessageContaining(message);
    }
}
