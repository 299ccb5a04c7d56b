package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.Wait;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.live.Definition;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Routings that return to a work centre, or disagree on the order. */
class RoutesTest {
    private static final String HEAD = "Order,Operation,Work center,Time";
    private static final String DIPS =
            HEAD + "~P,1,Dip,12~P,2,Dry,4~P,3,Dip,8~P,4,Box,1~Q,1,Dip,12~Q,2,Dry,4~Q,3,Dip,8~Q,4,Box,1";
    private static final String CROSSED = HEAD + "~P,1,Saw,1~P,2,Mill,2~P,3,Buff,3~Q,1,Buff,4~Q,2,Mill,5~Q,3,Saw,6";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            X,1,Forge,45~X,2,Blast,25~X,3,Anneal,250~X,4,Blast,25~X,5,Drill,65~Y,1,Forge,70~Y,2,Blast,25~Y,3,Anneal,250~Y,4,Blast,25~Y,5,Drill,55 | Forge, Blast, Anneal, Blast (2), Drill | 650
            P,1,Dip,12~P,2,Dry,4~P,3,Dip,8~Q,3,Dip,8~Q,1,Dip,12~Q,2,Dry,4            | Dip, Dry, Dip (2)     | 40
            P,1,Mill,9~P,2,Mill,7~P,3,Polish,8~Q,1,Mill,6~Q,2,Mill,8~Q,3,Polish,9    | Mill, Mill (2), Polish | 38
            P,1,Saw,1~P,2,Drill,2~Q,1,Drill,3~Q,2,Saw,4                              | Saw, Drill, Saw (2)   | 7
            P,1,Saw,1~P,2,Mill,2~P,3,Buff,3~Q,1,Buff,4~Q,2,Mill,5~Q,3,Saw,6          | Op 1, Op 2, Op 3      | 15
            """)
    void aRoutingIsReadAsItIs(String rows, String steps, double makespan) {
        RunRequest request = read(HEAD + "~" + rows);
        assertThat(request.warnings()).isEmpty();
        assertThat(String.join(", ", request.batch().machines())).isEqualTo(steps);
        assertThat(Shops.solved(request.batch()).makespan()).isEqualTo(makespan);
    }

    @Test
    void randomRoutesKeepEveryOperationInASheetAndInJson() {
        List<String> centres = List.of("Saw", "Mill", "Wash", "Paint", "Buff");
        for (int seed = 0; seed < 60; seed++) {
            var random = new Random(seed * 7919L);
            var sheet = new StringBuilder(HEAD);
            var jobs = new ArrayList<String>();
            var expected = new ArrayList<String>();
            for (int job = 2 + random.nextInt(6); job > 0; job--) {
                var stops = new ArrayList<String>();
                var plain = new ArrayList<String>();
                for (int left = 2 + random.nextInt(5); left > 0; left--) {
                    String centre = centres.get(random.nextInt(centres.size()));
                    int time = 1 + random.nextInt(50);
                    sheet.append("~J%d,%d,%s,%d".formatted(job, 10 * stops.size() + 10, centre, time));
                    stops.add("{'machine':'%s','duration':%d}".formatted(centre, time));
                    plain.add(centre + "=" + time);
                }
                jobs.add("{'name':'J%d','route':%s}".formatted(job, stops));
                expected.add("J" + job + ": " + String.join(" > ", plain));
            }
            String json = "{'machines':['Saw','Mill','Wash','Paint','Buff'],'jobs':" + jobs + "}";
            for (Batch batch :
                    List.of(read(sheet.toString()).batch(), json(json).batch())) {
                assertThat(Shops.routes(batch)).as("seed %d", seed).isEqualTo(String.join("; ", expected));
                assertThat(batch.machines().size()).as("seed %d", seed).isLessThanOrEqualTo(9);
            }
        }
    }

    @Test
    void whatIsSaidOfACentreHoldsAtEveryVisit() {
        Batch batch = read(DIPS
                        + "~~Steps~Step,Blocking,Number of machines,Min wait,Batch size~Dip,no-buffer,2,3,2~Dry,buffer,,,"
                        + "~~Crews~Crew,Size,Work,Setups~Hands,1,Dip,Dip~~Setups~Machine,From,To,Duration~Dip,P,Q,5~Dip,Q,P,5")
                .batch();
        List<String> both = List.of("Dip", "Dip (2)");
        assertThat(batch.blocking()).containsExactly(Rule.RSB, Rule.WB, Rule.RSB);
        assertThat(batch.resources())
                .extracting(Resource::name, Resource::steps, Resource::capacity)
                .containsExactly(tuple("Dip 1", both, 2.0), tuple("Dip 2", both, 2.0));
        assertThat(batch.transitions())
                .extracting(Transition::after, Transition::minWait)
                .containsExactly(tuple("Dip", 3.0), tuple("Dip (2)", 3.0));
        assertThat(batch.crews())
                .containsExactly(Crew.of("Hands", 1).withWork(both).withSetups(both));
        assertThat(batch.setups()).extracting(Setup::machine).containsExactly("Dip", "Dip", "Dip (2)", "Dip (2)");
    }

    @Test
    void underStepsByPositionWhatNamedACentreNamesItsResources() {
        Batch batch = read(
                        CROSSED
                                + "~~Crews~Crew,Size,Work~Hands,1,Saw~~Setups~Machine,From,To,Duration~Saw,P,Q,5~Saw,Q,P,5"
                                + "~~Steps~Step,Free at~Mill,9~~Started~Job,Machine,Start,End~Q,Buff,0,4",
                        "resources=Saw=2&start=2027-03-01T06:00&shifts=Saw: 06:00-14:00&blocking=no-buffer")
                .batch();
        List<String> saws = List.of("Saw 1", "Saw 2");
        assertThat(Shops.routes(batch))
                .isEqualTo("P: Saw 1=1/Saw 2=1 > Mill=2 > Buff=3; Q: Buff=4 > Mill=5 > Saw 1=6/Saw 2=6");
        assertThat(batch.blocking()).containsExactly(Rule.RSB, Rule.RSB);
        assertThat(batch.crews().get(0).work()).isEqualTo(saws);
        assertThat(batch.shifts().get(0).on()).isEqualTo(saws);
        assertThat(batch.setups()).extracting(Setup::machine).containsExactly("Saw 1", "Saw 2", "Saw 1", "Saw 2");
        assertThat(batch.allResources())
                .filteredOn(each -> each.freeAt() > 0)
                .extracting(Resource::name)
                .containsExactly("Mill");
        assertThat(batch.started()).containsExactly(new StartedOperation("Q", "Op 1", "Buff", 0, 4));
    }

    @Test
    void rulesThatDifferByCentreKeepAStepForEachVisit() {
        Batch batch = read(CROSSED + "~~Steps~Step,Blocking~Saw,buffer~Mill,no-buffer~Buff,buffer")
                .batch();
        assertThat(Shops.routes(batch)).isEqualTo(Shops.routes(read(CROSSED).batch()));
        assertThat(batch.machines()).hasSize(5);
        assertThat(batch.blocking())
                .isEqualTo(batch.machines().stream()
                        .limit(4)
                        .map(step -> step.startsWith("Mill") ? Rule.RSB : Rule.WB)
                        .toList());
    }

    @Test
    void aLineTooLongForItsRulesSaysWhy() {
        var sheet = new StringBuilder(HEAD);
        var random = new Random(1);
        for (int job = 0; job < 40; job++) {
            for (int step = 1; step <= 30; step++) {
                sheet.append("~J%d,%d,C%d,5".formatted(job, step, random.nextInt(25)));
            }
        }
        assertThat(read(sheet.toString()).batch().machines()).hasSize(30);
        assertThat(Samples.refusal(sheet + "~~Steps~Step,Blocking~C1,no-buffer"))
                .hasMessageContaining("cannot say blocking rules that differ by work centre");
    }

    @Test
    void startedWorkOnACentreIsAtTheJobsVisitsInTurn() {
        Batch batch = read(DIPS + "~~Started~Job,Machine,Start,End~P,Dip,16,24~P,Dry,12,16~P,Dip,0,12")
                .batch();
        assertThat(batch.started()).extracting(StartedOperation::machine).containsExactly("Dip (2)", "Dry", "Dip");
    }

    @Test
    void aChoiceOfMachinesHoldsForItsOwnVisit() {
        Batch batch = read(HEAD + "~P,1,Lathe 1,5~P,1,Lathe 2,7~P,2,Wash,1~P,3,Lathe 2,9")
                .batch();
        assertThat(Shops.routes(batch)).isEqualTo("P: Lathe 1=5/Lathe 2=7 > Wash=1 > Lathe 2=9");
    }

    @Test
    void aProductThatReturnsMayBeOrderedTwice() {
        Batch batch = read("Order,Product~7,Pin~8,Pin~~Product,Step,Machine,Time~Pin,1,Dip,2~Pin,2,Dry,3~Pin,3,Dip,4")
                .batch();
        assertThat(Shops.routes(batch)).isEqualTo("7: Dip=2 > Dry=3 > Dip=4; 8: Dip=2 > Dry=3 > Dip=4");
    }

    @Test
    void whatRoutesLeaveInDoubtIsNamed() {
        assertThat(read("Job,Machine,Time~P,Dip,1~P,Dry,2~P,Dip,3").warnings())
                .singleElement()
                .asString()
                .contains("no row is there twice");
        assertThat(read("Job,Machine,Time~P,Dip,1~P,Dry,2~Q,Dry,3~Q,Dip,4").warnings())
                .singleElement()
                .asString()
                .contains("--columns");
        assertThat(read(DIPS, "places=Dip=2").warnings())
                .singleElement()
                .asString()
                .contains("count for each of its steps");
        assertThat(read(DIPS + "~~Ages~From,To,Max age~Dip,Box,900").warnings())
                .singleElement()
                .asString()
                .contains("first step only");
        assertThat(read(CROSSED, "blocking=RSb,Wb").warnings())
                .singleElement()
                .asString()
                .contains("by position");
        assertThat(Samples.refusal(Samples.bytes(CROSSED), "machinesFreeAt=1,2,3"))
                .hasMessageContaining("steps by position");
    }

    @Test
    void jsonRoutesMixWithDurationsAndKeepWhatIsSaidOfEachMachine() throws IOException {
        RunRequest request = json("""
                {'machines':['Dip','Dry'],'blocking':['RSb','NoWait'],'machinesFreeAt':[0,7],
                 'resources':[{'name':'Vat 1','machine':'Dip'},{'name':'Vat 2','machine':'Dip'}],
                 'jobs':[{'name':'P','durations':[1,2]},
                  {'name':'Q','waits':[{'after':'Dip','minWait':3}],'route':[{'machine':'Dip','duration':4},
                   {'machine':'Dry','duration':5},{'machine':'Vat 2','duration':6},{'machine':'Dry','duration':7}]}]}""");
        Batch batch = request.batch();
        assertThat(request.warnings()).isEmpty();
        assertThat(Shops.routes(batch))
                .isEqualTo("P: Vat 1=1/Vat 2=1 > Dry=2; Q: Vat 1=4/Vat 2=4 > Dry=5 > Vat 2=6 > Dry=7");
        assertThat(batch.blocking()).containsExactly(Rule.RSB, Rule.NO_WAIT, Rule.RSB);
        assertThat(batch.machinesFreeAt()).containsExactly(0.0, 7.0, 0.0, 7.0);
        assertThat(batch.jobs().get(1).waits()).extracting(Wait::after).containsExactly("Dip", "Dip (2)");
        var written = new ByteArrayOutputStream();
        RequestJson.write(request, written);
        assertThat(Requests.read(written.toByteArray(), ReadOptions.none())
                        .request()
                        .batch())
                .isEqualTo(batch);
    }

    @Test
    void aLiveLineTakesRoutesAndItsProductsFollowTheNewSteps() {
        Definition line = LineJson.definition("""
                {'machines':['Dip','Dry'],'clock':{'start':'2027-03-01T06:00'},
                 'live':{'products':[{'name':'Pin','durations':[1,2]}]},
                 'jobs':[{'name':'P','product':'Pin'},{'name':'Q','route':[{'machine':'Dry','duration':3},
                   {'machine':'Dip','duration':4},{'machine':'Dry','duration':5}]}]}""".replace('\'', '"'));
        Batch batch = line.request().batch().toBuilder()
                .jobs(line.jobs())
                .job(line.live().product("Pin").job("R", null))
                .build();
        assertThat(Shops.routes(batch)).isEqualTo("P: Dip=1 > Dry=2; Q: Dry=3 > Dip=4 > Dry=5; R: Dip=1 > Dry=2");
        assertThat(LineJson.definition(LineJson.text(line)).jobs()).isEqualTo(line.jobs());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'route':[{'machine':'Dipp','duration':1}]                    | jobs[0].route[0].machine names the unknown machine "Dipp". Did you mean "Dip"?
            'route':[{'machine':'Dip'}]                                  | jobs[0].route[0].duration is missing
            'route':[{'machine':'Dip','duration':-1}]                    | jobs[0].route[0].duration is negative
            'route':[]                                                   | jobs[0].route is empty
            'route':[{'machine':'Dip','duration':1}],'durations':[1]     | both route and durations
            'family':'red'                                               | jobs[0].durations is missing
            """)
    void aBadRouteIsRefusedByItsPath(String fields, String message) {
        assertThat(Samples.refusal(("{'machines':['Dip'],'jobs':[{'name':'P'," + fields + "}]}").replace('\'', '"')))
                .hasMessageContaining(message);
    }

    private static RunRequest json(String text) {
        return read(text.replace('\'', '"'));
    }
}
