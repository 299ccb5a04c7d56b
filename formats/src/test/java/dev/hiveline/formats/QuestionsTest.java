package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.outline;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.run.RunRequest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A doubtful column, row or table is a question, and an answer settles it for today and for tomorrow. */
class QuestionsTest {
    private static final String SOUPS = "Job,Mix,Cook~Soup,20,30~Stew,25,35~Pie,31,24";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Mix,Cook,Crew~A,20,30,2~B,25,35,3                   | Crew=left-out       | Mix Cook: A 20 30, B 25 35
            Job,Mix,Cook,Skids~A,20,30,22~B,25,35,31                | Skids=machine       | Mix Cook Skids: A 20 30 22, B 25 35 31
            Job,Mix,Cook,Agreed~A,20,30,190~B,25,35,160               | Agreed=machine      | Mix Cook Agreed: A 20 30 190, B 25 35 160
            Job,Weight,Cook~A,12.5,30~B,25,35                       | Weight=machine      | Weight Cook: A 12.5 30, B 25 35
            Job,Cook,Weight~A,30,1~B,35,2                           | Weight=weight       | Cook: A 30, B 35
            Job,Cook,Deadline~A,30,90~B,35,80                       | Deadline=due        | Cook: A 30, B 35
            Job,Cook,Ship~A,30,2026-05-04                           | Ship=left-out       | Cook: A 30
            Job,Mix,Tank 1,Tank 2~A,1,10,11                         | Tank 2=machine      | Mix Tank 1 Tank 2: A 1 10 11
            Job,Step,Machine,Time~A,Cut,Saw,1~A,Cut,Laser,2         | Step=left-out       | Saw Laser: A 1 2
            Job,Mix,Cook~Operators,2,1~A,20,30~B,25,35              | Operators=left-out  | Mix Cook: A 20 30, B 25 35
            Job,Mix,Cook~Ovens,1,2~A,20,30                          | Ovens=count         | Mix Cook: A 20 30
            Job,Mix,Cook~A,20,30~Buffer,25,35~B,21,33               | Buffer=job          | Mix Cook: A 20 30, Buffer 25 35, B 21 33
            Job,Mix,Cook~Setup,5,10~A,20,30                         | Setup=setup         | Mix Cook: A 25 40
            Job,Mix,Cook~A,20,30~~Staffing~Job,Mix,Cook~Early,2,1   | Staffing=left-out   | Mix Cook: A 20 30
            Job,Mix,Cook~A,20,30~~Tuesday~Job,Mix,Cook~B,22,31      | Tuesday=job         | Mix Cook: A 20 30, B 22 31
            Job,Mix,Cook~A,20,30~~Person,Hours~Anna,8               | Person=left-out     | Mix Cook: A 20 30
            Person,Hours~Anna,8~~Job,Mix,Cook~A,20,30               | Person=left-out     | Mix Cook: A 20 30
            """)
    void theFirstChoiceConfirmsWhatWasDoneAndEndsTheWarning(String file, String choice, String batch) {
        Reading asked = read(file, "");
        assertThat(outline(asked.request().batch())).isEqualTo(batch);
        assertThat(asked.source().decisions().questions()).singleElement().satisfies(question -> {
            assertThat(question.choices().get(0)).isEqualTo(choice);
            assertThat(asked.request().warnings()).containsExactly(question.text());
            Reading answered = read(file, question.option().key() + "=" + choice);
            assertThat(answered.request().batch()).isEqualTo(asked.request().batch());
            assertThat(answered.request().warnings()).isEmpty();
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Weight,Crew,Cook~Blocking,RSb,Wb,~A,1,2,30                     | Weight Crew Cook: A 1 2 30
            Job,Weight,Cartons~Number of machines,1,2~A,1,2                    | Weight Cartons: A 1 2
            Job,Weight (min),Cook (min)~A,1,30                                 | Weight Cook: A 1 30
            Job,Weight,Cook~A,1,30~B,2,9~~Machine,From,To,Time~Weight,A,B,5    | Weight Cook: A 1 30, B 2 9
            Job,Brew,Ferment,Bottle~A,1,400,2~B,2,500,1                        | Brew Ferment Bottle: A 1 400 2, B 2 500 1
            Job,Mix,Finish,Customer~Cans,20,30,Acme~Kegs,25,35,Zed             | Mix Finish: Cans 20 30, Kegs 25 35
            """)
    void theSheetsOwnEvidenceLeavesNoDoubt(String file, String batch) {
        RunRequest request = read(file, "").request();
        assertThat(outline(request.batch())).isEqualTo(batch);
        assertThat(request.warnings()).isEmpty();
    }

    @Test
    void aColumnThatIsLeftOutBecomesANoteUnlessItIsDropped() {
        Batch batch = read("Job,Mix,Customer,Crew,Price,Total~A,20,Acme,2,9,20", "roles=Price=dropped")
                .request()
                .batch();
        assertThat(batch.jobs().get(0).notes()).containsExactly(Map.entry("Customer", "Acme"), Map.entry("Crew", "2"));
    }

    @Test
    void aProfileAnswersForTomorrowsFileAndPassesOverWhatItLacks() {
        Reading today = read(
                "Job;Mix;Cook;Skids;Zorp~A;1,234;30;22;7~Rush;1;1;1;1",
                "decimal=comma&roles=Skids=note&ignore=Zorp&rows=Rush=left-out&seed=4");
        assertThat(today.source().decisions().profile()).containsOnlyKeys("decimal", "roles", "rows");

        Reading tomorrow = Requests.read(
                Samples.bytes("Job;Skids;Mix;Cook~B;9;2,345;31,125"),
                ReadOptions.none().with(ReadOption.PROFILE, today.profile()));
        assertThat(outline(tomorrow.request().batch())).isEqualTo("Mix Cook: B 2.345 31.125");
        assertThat(tomorrow.request().warnings()).isEmpty();
        assertThat(tomorrow.source().decisions().profile())
                .containsAllEntriesOf(today.source().decisions().profile())
                .containsEntry("headers", tomorrow.source().decisions().signature())
                .hasSize(4);
    }

    @Test
    void anAnswerByPositionIsSavedByNameOrNotAtAll() {
        Reading today = read(
                "Job,Mix,Zorp,Cook~A,1,2,3~B,4,5,6~C,1,1,1~C,2,2,2",
                "roles=C=left-out&rows=#3=left-out,#5=left-out&profile={}");
        assertThat(today.source().decisions().profile())
                .containsEntry("roles", "Zorp=left-out")
                .containsEntry("rows", "B=left-out");
        assertThat(today.request().warnings()).singleElement().asString().contains("#5 was not saved");
    }

    @Test
    void aSavedLetterIsNotAppliedToAColumnThatHasMovedThere() {
        ReadOptions saved = ReadOptions.none()
                .with(ReadOption.PROFILE, read("Job,Mix,~A,1,7", "ignore=C").profile());
        assertThat(outline(Requests.read(Samples.bytes(SOUPS), saved).request().batch()))
                .startsWith("Mix Cook:");
    }

    @Test
    void aSavedListOfMachinesWarnsOfANewColumn() {
        ReadOptions saved = ReadOptions.none()
                .with(ReadOption.PROFILE, read(SOUPS, "columns=Cook,Mix").profile());
        assertThat(Requests.read(Samples.bytes(SOUPS), saved).request().warnings())
                .isEmpty();
        assertThat(Requests.read(Samples.bytes("Job,Mix,Cook,Pack~A,1,2,3"), saved)
                        .request()
                        .warnings())
                .singleElement()
                .asString()
                .contains("headers have changed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            roles=Mux=machine     | no such column
            roles=Mix=oven        | Use one of job, machine
            roles=Mix             | Write NAME=ROLE
            roles=Mix=due,Cook=due | Only one column
            rows=Tart=job         | no such row
            rows=Pie=pudding      | unknown role "pudding"
            profile=[1]           | not one JSON object
            profile={"id":"x"}    | the field "id"
            """)
    void aBadAnswerIsNamed(String option, String message) {
        assertThat(Samples.refusal(Samples.bytes(SOUPS), option)).hasMessageContaining(message);
    }

    @Test
    void everyTableColumnAndRowHasItsReason() {
        Source source = read(SOUPS + "~Buffer,1,~~Shifts~Days,From,To~Mon,6:00,14:00", "start=2026-05-04")
                .source();
        assertThat(source.decisions().regions())
                .extracting(Decisions.Region::kind)
                .containsExactly("jobs", "shifts");
        assertThat(source.decisions().rows())
                .extracting(Decisions.Row::role)
                .containsExactly("job", "job", "job", "places");
        assertThat(source.decisions().rows()).noneMatch(row -> row.reason().isEmpty());
        assertThat(source.columns()).noneMatch(column -> column.reason().isEmpty());
        assertThat(source.decisions().signature())
                .isEqualTo(read("Job,Mix,Cook~Z,1,2", "").source().decisions().signature());
    }

    private static Reading read(String file, String options) {
        return Requests.read(Samples.bytes(file), Samples.options(options));
    }
}
