package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.run.RunRequest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RealLinesTest {
    private static final String JOBS = "Job,Family,Saw,Sand~A,Oak,1,2~B,Pine,3,4~C,oak,5,6";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Job,Family,Saw,Sand,Ready,Due date,Weight~Blocking,,no-buffer,,,,~Free at,,3,4,,,~Previous family,Pine,,,,,~A,Oak,1,2,5,30,2~B,Pine,3,4,,,",
                "Machine,A,B,Blocking,Free at,Previous family~Saw,1,3,RSb,3,pine~Sand,2,4,,4,~Ready,5,~Due,30,~Weight,2,~Family,Oak,Pine",
            })
    void everyOptionalFieldHasAPlaceInATable(String file) {
        assertThat(read(file).batch())
                .isEqualTo(Batch.builder()
                        .machines("Saw", "Sand")
                        .blocking(Rule.RSB)
                        .machinesFreeAt(List.of(3.0, 4.0))
                        .previousFamily("Pine")
                        .job(Job.of("A", 1, 2)
                                .withReadyAt(5)
                                .withDueAt(30.0)
                                .withWeight(2)
                                .withFamily("Oak"))
                        .job(Job.of("B", 3, 4).withFamily("Pine"))
                        .build());
    }

    @Test
    void operationRowsCarryJobAndMachineFactsInColumns() {
        Batch batch =
                read("Job,Machine,Time,Due,Blocking,Free at~A,Saw,1,9,RCb,2~A,Sand,2,,,3~B,Saw,3,,RCb,~B,Sand,4,8,,")
                        .batch();
        assertThat(batch.jobs()).extracting(Job::dueAt).containsExactly(9.0, 8.0);
        assertThat(batch.blocking()).containsExactly(Rule.RCB);
        assertThat(batch.machinesFreeAt()).containsExactly(2.0, 3.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-05-04 08:30     | start=2026-05-04T06:00                  | 150
            2026-05-04 08:30     | start=2026-05-04T06:00&unit=hours       | 2.5
            04.05.2026           | start=2026-05-04T06:00                  | 1080
            5/13/2026 1:00 PM    | start=2026-05-13T06:00                  | 420
            04/05/2026 07:00     | start=2026-05-04T06:00&dates=day-first  | 60
            4 May 2026 07:00     | start=2026-05-04T06:00                  | 60
            46146.5              | start=2026-05-04T06:00                  | 360
            2026-05-01           | start=2026-05-04T06:00                  | -3240
            02:00                | start=22:00                             | 240
            1:30                 | clock=h:mm                              | 90
            45                   | start=06:00                             | 45
            """)
    void aDueTimeCountsFromTheStart(String cell, String options, double dueAt) {
        assertThat(read("Job,Saw,Due~A,1," + cell, options)
                        .batch()
                        .jobs()
                        .get(0)
                        .dueAt())
                .isEqualTo(dueAt);
    }

    @Test
    void aDateIsNeverGuessed() {
        byte[] file = Samples.bytes("Job,Saw,Due~A,1,04/05/2026");
        assertThat(Samples.refusal(file, "objective=tardiness")).hasMessageContaining("--start");
        assertThat(Samples.refusal(file, "start=2026-04-01"))
                .hasMessageContaining("--dates day-first or --dates month-first");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Machine,From,To,Duration~Saw,Oak,Pine,5~Saw,Pine,Oak,2.5~Sand,Oak,Pine,1",
                "Changeovers~~From;To;Machine;Time (s)~OAK;pine;saw;300~Pine;Oak;Saw;150~Oak;Pine;Sand;60",
                "From,To,Saw,Sand~Oak,Pine,5,1~Pine,Oak,2.5,~Total,,7.5,1",
                "Saw,Oak,Pine~Oak,,5~Pine,2.5,-~~Sand,Oak,Pine~Oak,0,1~Pine,0,0",
                "Machine: Saw~From/To,Oak,Pine~Oak,0,5~Pine,2.5,0~Sand~,Oak,Pine~Oak,0,1~Pine,0,0",
                "Machine,From,Oak,Pine~Saw,Oak,0,5~,Pine,2.5,0~Sand,Oak,0,1~,Pine,0,0",
            })
    void setupsAreAListOrMatricesInASecondFileOrBelowTheJobs(String setups) {
        var expected = List.of(
                new Setup("Saw", "Oak", "Pine", 5),
                new Setup("Saw", "Pine", "Oak", 2.5),
                new Setup("Sand", "Oak", "Pine", 1));
        assertThat(withSetups(JOBS, setups).batch().setups())
                .filteredOn(setup -> setup.duration() > 0)
                .containsExactlyInAnyOrderElementsOf(expected);
        if (!setups.contains(";")) {
            assertThat(read(JOBS + "~~Setups~" + setups).batch().setups())
                    .filteredOn(setup -> setup.duration() > 0)
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void setupsWithoutAMachineApplyToAllAndWithoutFamiliesToJobs() {
        RunRequest request = withSetups("Job,Saw,Sand~A,1,2~B,3,4", "From,To,Duration~A,B,5");
        assertThat(request.batch().setups())
                .containsExactly(new Setup("Saw", "A", "B", 5), new Setup("Sand", "A", "B", 5));
        assertThat(request.batch().jobs()).extracting(Job::family).containsExactly("A", "B");
        assertThat(request.warnings()).singleElement().asString().contains("every machine");
    }

    @Test
    void aFamilyThatTheSetupsDoNotMentionIsAWarning() {
        assertThat(withSetups(JOBS, "Saw,Oak,Pien~Oak,0,5~Pien,2,0").warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("to or from Pine"),
                        second -> assertThat(second).contains("Pien match no job"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Machine,From,To,Duration~Sawn,Oak,Pine,5                | "Sawn" is not a machine of this line. Did you mean "Saw"?
            Machine,From,To,Duration~Saw,Oak,Teak,5                 | unknown family "Teak"
            Machine,From,To,Duration~Saw,Oak,Pine,x                 | Setups file: Row 2, column Duration: "x"
            Machine,From,To,Duration~Saw,Oak,Pine,1~Saw,oak,pine,2  | row 2 has the first
            Job,Saw~A,1                                             | does not head a table of setups
            """)
    void badSetupsAreNamed(String setups, String message) {
        assertThatThrownBy(() -> withSetups(JOBS, setups))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    private static RunRequest withSetups(String jobs, String setups) {
        return Requests.read(Samples.bytes(jobs), ReadOptions.none().withSetups(Samples.bytes(setups)))
                .request();
    }
}
