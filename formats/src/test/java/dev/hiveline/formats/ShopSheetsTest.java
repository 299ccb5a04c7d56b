package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewShift;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Crews, ovens and resources of several steps, as sheets give them. */
class ShopSheetsTest {
    private static final String JOBS = "Job,Family,Glaze,Fire~Cup,blue,5,30~Jug,red,6,40";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Stamp~W,8~X,12~Y,5~Z,15~~Equipment~Resource,Step,Operator~Press A,Stamp,Noor~Press B,Stamp,Noor | 40
            Job,Stamp~W,8~X,12~Y,5~Z,15~~Equipment~Resource,Step,Operator~Press A,Stamp,Noor~Press B,Stamp,Ivo  | 20
            Job,Stamp~Number of machines,2~W,8~X,12~Y,5~Z,15~~Crews~Crew,Size,Work,Needs~Hands,3,Stamp,2        | 40
            Job,Glaze,Fire~Batch size,1,2~Cup,1,28~Jug,1,12~Pot,1,12~Urn,1,9                                    | 42
            Job,Size,Glaze,Fire~Capacity,,1,800~Cup,300,1,20~Jug,500,1,20~Pot,600,1,20                          | 41
            Job,Family,Fire~Batch size,,2~Cup,blue,20~Jug,red,20                                                | 40
            Job,Family,Fire~Batch size,,2~Mixes families,,yes~Cup,blue,20~Jug,red,20                            | 20
            Job,Wash,Dry,Rinse~A,10,1,10~B,10,1,10~~Equipment~Resource,Step,Also~Washer,Wash,Rinse              | 40
            """)
    void aSheetGivesThePlanThatItsAuthorExpects(String file, double makespan) {
        RunRequest request = read(file);
        assertThat(request.warnings()).isEmpty();
        assertThat(Shops.solved(request.batch()).makespan()).isEqualTo(makespan);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Crews~Crew,Size,Work,Setups,Needs,Families~Potters,2,\"glaze, Fire\",Fire,2,BLUE~~Crew shifts~Crew,Days,From,To,Size~potters,Mon-Tue,06:00,14:00,3",
                "Crews~Name,Count,Work,Setups,Needs,Family,Days,From,To~Potters,2,Glaze,Fire,2,blue,,,~,,Fire,,,,,,~,3,,,,,Mon-Tue,06:00,14:00",
                "Teams~Team,Anzahl,Arbeit,Rüsten,Bedarf,Familie~Potters,2,alle,Fire,2,blue~~Teamschichten~Team,Tage,Von,Bis,Anzahl~Potters,Mo-Di,6:00,14:00,3"
            })
    void aCrewIsTheSameInEveryForm(String tables) {
        String away = "~~Absences~Crew,From,To,Count~Potters,2027-03-01 08:00,2027-03-01 09:00,2";
        assertThat(read(JOBS + "~~" + tables + away, "start=2027-03-01T06:00")
                        .batch()
                        .crews())
                .containsExactly(new Crew(
                        "Potters",
                        2,
                        List.of("Glaze", "Fire"),
                        List.of("Fire"),
                        2,
                        List.of("blue"),
                        List.of(new CrewShift(
                                List.of(DayOfWeek.MONDAY, DayOfWeek.TUESDAY),
                                LocalTime.of(6, 0),
                                LocalTime.of(14, 0),
                                3)),
                        List.of(new Absence(120, 180, 2))));
    }

    @Test
    void anOperatorTakesTheSizeOfTheCrewWithThatName() {
        Batch batch = read(JOBS
                        + "~~Equipment~Resource,Step,Operator,Setter~Kiln,Fire,hands,Ines~~Crews~Crew,Size~Hands,3~Ines,1")
                .batch();
        assertThat(batch.crews())
                .containsExactly(
                        Crew.of("Hands", 3).withWork(List.of("Kiln")),
                        Crew.of("Ines", 1).withSetups(List.of("Kiln")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Fire~Batch size,3~Number of machines,2~Cup,30                     |
            Job,Fire~Batch size,3~Cup,30~~Steps~Step,Number of machines~Fire,2    |
            Job,Fire~Cup,30~~Steps~Step,Batch size~Fire,3                         | resources=Fire=2
            Machine,Batch size,Number of machines,Cup~Fire,3,2,30                 |
            """)
    void theCapacityOfAStepIsThatOfEachOfItsResources(String file, String options) {
        assertThat(read(file, options).batch().resources())
                .extracting(Resource::name, Resource::capacity)
                .containsExactly(tuple("Fire 1", 3.0), tuple("Fire 2", 3.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Glaze,Fire~Capacity,480,450~Cup,5,30                                         | Capacity=capacity
            Job,Glaze,Fire~Batch size,500,500~Cup,5,30                                       | every machine an oven
            Job,Fire~Cup,30~~Equipment~Resource,Step,Capacity~Kiln,Fire,2000                 | no column gives the jobs a Size
            Job,Glaze,Fire~Capacity (kg),,800~Cup,5,30                                       | no column gives the jobs a Size
            Job,Size,Fire~Cup,3,30                                                           | no machine has a Capacity
            Job,Fire~Cup,30~~Equipment~Resource,Step,Operators~Kiln,Fire,2                   | left out: Operators
            Job,Step,Machine,Time,Operator~Cup,1,Kiln,30,Ines                                | table Crews
            Job,Step,Machine,Time,Capacity (kg)~Cup,1,Kiln,30,80                             | table Equipment
            Job,Wash,Dry,Wash (2)~Cup,5,30,5                                                 | under Also
            Job,Fire~Cup,30~~Absences~Name,From,To~Ines,5,9                                  | the file has no crews
            """)
    void whatMayMeanSomethingElseIsNotUsedAndIsNamed(String file, String warning) {
        RunRequest request = read(file);
        assertThat(request.warnings()).singleElement().asString().contains(warning);
        assertThat(request.batch().jobs()).extracting(Job::name, Job::size).containsExactly(tuple("Cup", 1.0));
        assertThat(request.batch().isPlannedBySequence()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Glaze,Fire~Capacity,,4~Cup,5,30                                              | it could count machines
            Job,Fire~Cup,30~~Equipment~Resource,Step,Capacity~Kiln,Fire,4                    | the jobs in one load
            Job,Fire~Cup,30~~Equipment~Resource,Step,Operator~Kiln,Fire,"Ines, Ivo"          | all of them at once
            Job,Wash,Rinse~Cup,5,3~~Equipment~Resource,Step~Sink,Wash~Sink,Rinse             | read as one resource
            Job,Fire~Cup,3~~Equipment~Resource,Step,Operator~Kiln,Fire,Hand~~Crews~Crew,Size,Work~Hands,2,Fire | No table of crews lists Hand
            """)
    void aGuessIsUsedAndIsNamed(String file, String warning) {
        RunRequest request = read(file);
        assertThat(request.warnings()).singleElement().asString().contains(warning);
        assertThat(request.batch().isPlannedBySequence()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Crews~Crew,Size,Work~Hands,2,Glase                                  |  | Did you mean "Glaze"?
            Crews~Crew,Size,Work~Hands,,Glaze                                   |  | is a crew with no Size
            Crews~Crew,Size,Work~Hands,1.5,Glaze                                |  | is not the size of a crew
            Crews~Crew,Size,Work~Hands,2,Glaze~Hands,3,Fire                     |  | which is the same crew
            Crews~Crew,Size,Work,Days~Hands,2,Glaze,Mon-Fri                     |  | has days but no hours
            Crews~Crew,Size,Work,Days,From,To~Hands,2,Glaze,Mon,06:00,14:00     |  | --start
            Crews~Crew,Size,Work~Hands,2,Glaze~~Absences~Crew,From,To~Hand,1,2  |  | Did you mean "Hands"?
            Equipment~Resource,Step,Also~Kiln,Fire,Anneal                       |  | "Anneal", which is not a step
            Equipment~Resource,Step,Batch size~Kiln,Fire,0                      |  | is not a capacity
            Equipment~Resource,Step,Also~Kiln,Fire,Glaze     | resources=Glaze=2   | serves several steps
            """)
    void whatCannotBeReadIsNamed(String tables, String options, String message) {
        assertThat(Samples.refusal(Samples.bytes(JOBS + "~~" + tables), options))
                .hasMessageContaining(message);
    }

    @Test
    void sizesAndCapacitiesMustCountTheSameThing() {
        assertThat(read("Job,Size (kg),Fire~Capacity,,80 kg~Cup,3,30")
                        .batch()
                        .resources()
                        .get(0)
                        .capacity())
                .isEqualTo(80);
        assertThat(Samples.refusal("Job,Size (t),Fire~Capacity (kg),,800~Cup,0.3,30"))
                .hasMessageContaining("counts kg, but the jobs' sizes count t");
    }

    @Test
    void aTimeUnderASharedResourceHoldsForThatStepAlone() {
        Batch batch =
                read("Job,Sink A,Sink B,Rinse~Cup,5,7,2~~Equipment~Resource,Step,Also~Sink A,Wash,Rinse~Sink B,Wash,")
                        .batch();
        assertThat(Shops.routes(batch)).isEqualTo("Cup: Sink A=5/Sink B=7 > Sink A=2");
    }

    @Test
    void aTemplateHoldsAnyShop() throws IOException {
        for (int seed = 0; seed < 24; seed++) {
            Batch given = Shops.random(seed);
            Batch batch =
                    given.toBuilder().initialPlan(Shops.solved(given).plan()).build();
            var file = new ByteArrayOutputStream();
            Template.write(batch, file);
            RunRequest back =
                    Requests.read(file.toByteArray(), ReadOptions.none()).request();
            assertThat(ReadBackTest.canonical(back.batch()))
                    .as("seed %d", seed)
                    .isEqualTo(ReadBackTest.canonical(batch));
            assertThat(Schedule.ofInitial(back.batch()).operations())
                    .as("seed %d", seed)
                    .isEqualTo(Schedule.ofInitial(batch).operations());
            assertThat(back.warnings()).as("seed %d", seed).isEqualTo(Shops.warningsAsJson(batch));
        }
    }

    @Test
    void theMetalShopIsOneBatchAsJsonAndAsASheetAndThePreviewSaysHowItWasRead() throws IOException {
        Reading sheet = Requests.read(Files.readAllBytes(Path.of("../examples/metal-shop.csv")), ReadOptions.none());
        Reading json = Requests.read(Files.readAllBytes(Path.of("../examples/metal-shop.json")), ReadOptions.none());
        assertThat(ReadBackTest.canonical(sheet.request().batch()))
                .isEqualTo(ReadBackTest.canonical(json.request().batch()));
        assertThat(sheet.request().warnings()).isEmpty();
        assertThat(sheet.summary())
                .contains(
                        "size: Size (kg)",
                        "at several steps: Washer",
                        "loads: Furnace up to 600",
                        "crews: Operators in 2 shifts");
        assertThat(sheet.source().decisions().regions())
                .extracting(Decisions.Region::kind)
                .contains("crews");
    }
}
