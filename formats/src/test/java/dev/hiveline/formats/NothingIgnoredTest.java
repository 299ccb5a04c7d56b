package dev.hiveline.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file gives is used, named in a warning or refused. */
class NothingIgnoredTest {
    private static final String JOBS = "Job,Wash,Dye~Wool,10,30~Silk,12,25~Flax,8,20";
    private static final String VATS = "~~Equipment~Resource,Step~Blue vat,Dye~Red vat,Dye";
    private static final String JSON = """
            {"machines": ["Dye"], "jobs": [{"name": "Wool", "durations": [30]%s}, {"name": "Silk", "durations": [25]}],
             "setups": [{"machine": "Dye", "from": "%s", "to": "silk", "duration": 7},
                        {"machine": "Dye", "from": "Silk", "to": "%2$s", "duration": 9}]}""";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "~Number of machines,1,2" + VATS,
                "~~Steps~Step,Number of machines~Dye,2" + VATS,
                VATS + "~~Steps~Step,Number of machines~Dye,2"
            })
    void aCountAndTheSameMachinesByNameAreOneSet(String more) {
        assertThat(Samples.read(JOBS + more).batch().resources())
                .extracting(Resource::name)
                .containsExactly("Blue vat", "Red vat");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "~Number of machines,1,3" + VATS,
                "~Number of machines,1,1" + VATS,
                "~Number of machines,1,1~~Steps~Step,Number of machines~Dye,2",
                "~Blocking,RSb,~~Steps~Step,Blocking~Wash,RCb",
                "~Max wait,5,~~Steps~Step,Max wait~Wash,6",
                "~Free at,5,0~~Steps~Step,Free at~Wash,6",
                "~Never pauses,yes,no~~Steps~Step,Never pauses~Wash,no",
                "~Blocking,RSb,~~Settings~Blocking,RCb",
                "~~Settings~Objective,makespan~Objective,flow-time",
                "~~Shifts~Days,From,To~Mon,06:00,14:00~~Settings~Shifts,Tue 06:00-14:00"
            })
    void twoWaysOfSayingOneThingMustAgree(String more) {
        assertThat(Samples.refusal(JOBS + more).getMessage()).containsAnyOf("disagrees", "Keep one of the two");
    }

    @Test
    void whatOneTableLeavesEmptyAnotherMayGive() {
        Batch batch = Samples.read(
                        "Job,Wash,Dye,Dry~Blocking,RSb,,~Free at,4,,~Wool,1,2,3~~Steps~Step,Blocking,Free at~Dye,RCb,6")
                .batch();
        assertThat(batch.blocking()).containsExactly(Rule.RSB, Rule.RCB);
        assertThat(batch.machinesFreeAt()).containsExactly(4.0, 6.0, 0.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~~Shifts~Days,From,To,Time zone~Mon,06:00,14:00,Asia/Tokyo         | left out: Time zone
            ~~Closed~Date,Site~2027-02-09,Leeds                                | left out: Site
            ~~Closed~Date,On~2027-01-01,Dye                                    | over by the start
            ~~Equipment~Resource,Step,Colours~Blue vat,Dye,blue                | left out: Colours
            ~~Equipment~ResourceName,WorkCenter,Speed~Blue vat,Dye,2           | left out: Speed
            ~~Started~Job,Machine,Start,End,By~Wool,Wash,0,10,Early            | left out: By
            ~~Settings~Objective,makespan,flow-time                            | more than one value
            ~~Setups~Machine,From,To,Duration~Dye,Hemp,Silk,5~Dye,Wool,Hemp,5  | Hemp match no job
            """)
    void whatIsNotUsedIsNamed(String more, String warning) {
        assertThat(Samples.read(JOBS + more, "start=2027-02-08T06:00").warnings())
                .anyMatch(text -> text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Dye,Only on~Number of machines,2,~Wool,30,Dye 1=45        | Wool on Dye (30)
            Job,Wash,Dye,Max wait after Wash~Wool,-,30,5~Silk,1,2,5       | Wool after Wash
            Order,Work center,Setup time,Duration~A,Dye,5,~B,Dye,5,30     | read as 0: row 2, column Duration
            Job,Wash,Due~Wool,10,14.30                                    | could be a time of day
            """)
    void aCellThatHasNoEffectIsNamed(String file, String warning) {
        assertThat(Samples.read(file, "start=2027-02-08T06:00").warnings()).anyMatch(text -> text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', emptyValue = "", textBlock = """
            ''                  | WOOL
            , "family": "Dark"  | dark
            """)
    void setupsInJsonMatchJobsAndFamiliesAsInASheet(String family, String name) {
        RunRequest request = Samples.read(JSON.formatted(family, name));
        assertThat(Schedule.of(request.batch(), List.of("Wool", "Silk")).makespan())
                .isEqualTo(62);
        assertThat(Schedule.of(request.batch(), List.of("Silk", "Wool")).makespan())
                .isEqualTo(64);
        assertThat(request.warnings()).isEmpty();
    }

    @Test
    void familiesThatARequestTellsApartByCaseStayApart() {
        Batch batch = Samples.read("""
                {"machines": ["Dye"], "setups": [{"machine": "Dye", "from": "a", "to": "A", "duration": 7}],
                 "jobs": [{"name": "1", "durations": [3], "family": "a"}, {"name": "2", "durations": [3], "family": "A"}]}""").batch();
        assertThat(Schedule.ofInitial(batch).makespan()).isEqualTo(13);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Wash,Dye,Vat~Wool,9,30,Vat 1~Silk,9,25,Vat 2~Flax,9,20,vat 1   | roles=Vat=resource:Dye
            Job,Wash,Dye,Vat~Wool,9,30,1~Silk,9,25,2~Flax,9,20,1               | roles=Vat=resource:dye
            Job,Wash,Vat,Machine~Wool,9,30,Vat 1~Silk,9,25,Vat 2~Flax,9,20,Vat 1 |
            Job,Wash,Dye,Where~Wool,9,30,Vat 1~Silk,9,25,Vat 2~Flax,9,20,Vat 1~~Equipment~Resource,Step~Vat 1,Dye~Vat 2,Dye |
            """)
    void aColumnCanNameEachJobsResource(String file, String options) {
        RunRequest request = Samples.read(file, options);
        assertThat(request.batch().resources()).extracting(Resource::name).containsExactly("Vat 1", "Vat 2");
        assertThat(request.batch().jobs())
                .flatMap(Job::on)
                .extracting(Alternative::resource)
                .containsExactly("Vat 1", "Vat 2", "Vat 1");
        assertThat(request.warnings()).isEmpty();
    }

    @Test
    void aColumnOfResourcesWhoseStepIsUnknownIsAskedAbout() {
        byte[] file = Samples.bytes("Job,Wash,Dye,Vat~Wool,9,30,Vat 1~Silk,9,25,Vat 2");
        assertThat(Requests.read(file, ReadOptions.none()).source().decisions().questions())
                .flatMap(Decisions.Question::choices)
                .containsExactly("Vat=left-out", "Vat=resource:Wash", "Vat=resource:Dye");
        assertThat(Ambiguity.of(Samples.refusal(file, "roles=Vat=resource"))
                        .orElseThrow()
                        .choices())
                .containsExactly("Vat=resource:Wash", "Vat=resource:Dye");
    }

    @Test
    void anOverviewNamesEveryStepAndTheJobsAtBothEnds() {
        String rows =
                IntStream.rangeClosed(1, 12).mapToObj(i -> "~L" + i + ",3,4").collect(Collectors.joining());
        assertThat(Requests.read(Samples.bytes("Job,Wash,Dye" + rows), ReadOptions.none())
                        .overview())
                .containsExactly("2 steps: Wash > Dye", "12 jobs: L1, L2, L3, L4 ... L9, L10, L11, L12");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            It needs one. Settle it with --start.                                | It needs one. Settle it with start.
            Which? Settle it with --run-time total or --run-time per-unit.       | Which? Settle it with runTime=total or runTime=per-unit.
            --max-wait has "x". Give it with --setups, not --verbose.            | The option maxWait has "x". Give it with the part setups, not --verbose.
            """)
    void overHttpAnOptionHasItsKey(String message, String overHttp) {
        assertThat(HttpWords.of(message)).isEqualTo(overHttp);
    }

    @Test
    void warningsAndQuestionsAreWordedForTheirPlace() {
        Reading reading = Requests.read(
                Samples.bytes("Job,Wash,Crew,Due~Wool,1,2,2027-02-09"), ReadOptions.none(), HttpWords::of);
        assertThat(reading.request().warnings()).hasSize(2).noneMatch(text -> text.contains("--"));
        assertThat(reading.source().toString()).doesNotContain("--");
    }
}
