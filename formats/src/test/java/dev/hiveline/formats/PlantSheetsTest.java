package dev.hiveline.formats;

import static dev.hiveline.formats.Samples.outline;
import static dev.hiveline.formats.Samples.read;
import static dev.hiveline.formats.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.Wait;
import dev.hiveline.engine.run.RunRequest;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The plant model in tables and options, and what planning systems export. */
class PlantSheetsTest {
    private static final String BREWS = "Job,Brew,Ferment,Bottle~A,1,10,2~B,1,12,2";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Order,Operation,Work center,Setup time,Run time per unit,Quantity~A,10,Saw,5,2,40~A,20,Drill,10,0.5,40 |
            order_id,op_seq,machine_id,setup_time_min,run_time_per_unit_sec,order_qty~A,1,Saw,5,120,40~A,2,Drill,10,30,40 |
            Prod. Order No.,Operation No.,Work Center No.,Setup Time,Run Time,Input Quantity~A,10,Saw,5,2,40~A,20,Drill,10,0.5,40 |
            AUFNR;VORNR;ARBPL;VGW01;VGE01;VGW02;VGE02;BMSCH;MGVRG~A;0010;Saw;5;MIN;2;H;60;40~A;0020;Drill;600;S;30;MIN;60;40 |
            Order,Activity,Work center,Setup,Machine,Base Quantity,Operation quantity~A,10,Saw,5,200,100,40~A,20,Drill,10,50,100, |
            Order,Machine,Time,Unit~A,Saw,85,min~A,Drill,0.5,h |
            Order,Machine,Setup (min),Units per hour,Qty~A,Saw,5,30,40 pcs~A,Drill,10,120,40 pcs |
            Order,Machine,Setup,Run time,Qty~A,Saw,5,2,40~A,Drill,10,0.5,40 | run-time=per-unit
            Order,Machine,Setup,Run time,Qty~A,Saw,5,80,40~A,Drill,10,20,40 | run-time=total
            Part,Qty,Saw setup (min),Saw min/unit,Drill setup (min),Drill s/unit~A,40,5,2,10,30 |
            ,,Saw,,Drill,~Part,Qty,Setup,Per unit,Setup,Per unit~A,40,5,2,10,0.5 |
            Job,Setup,,Run,~,Saw,Drill,Saw,Drill~A,5,10,80,20 |
            Job,Setup,Saw,Setup,Drill~A,5,80,10,20 |
            Order,Machine,Setup time,Run time per unit,Qty~,,-,-,-~A,Saw,5,2,40~A,Drill,10,0.5,40 |
            Part,Qty,Saw setup,Saw min/unit,Drill setup,Drill min/unit~,-,min,-,min,-~A,40,5,2,10,0.5 |
            JOB,PLANKS,Saw (MIN),Drill (PLANKS/H)~A,40,85,80 |
            JOB,QTY,Saw (MIN),Drill (S/PC)~A,40,85,45 |
            Job,Saw,,Drill,~,Prep,Processing,Prep,Processing~A,5,80,10,20 |
            wo_num,seq_num,wc_code,setup_time,run_time_per_piece,qty_to_make~A,10,Saw,5,2,40~A,20,Drill,10,0.5,40 |
            Auftrag;AG;Maschine;tr;te;Menge~A;10;Saw;5;2;40~A;20;Drill;10;0,5;40 |
            订单号,工序号,设备,换型时间(分钟),单件加工时间(秒),数量~A,10,Saw,5,120,40~A,20,Drill,10,30,40 |
            オーダー,工程,設備,段取時間,1個あたり時間,数量~A,10,Saw,5,2,40~A,20,Drill,10,0.5,40 |
            Order,Sequence,Operation,Machine,Time~A,0,20,Drill,30~A,0,10,Saw,85 |
            Job,Quantity (kg),Saw (min/t),Drill (t/h)~A,5000,17,10 |
            Job,Qty,Saw (min/kg),Drill (kg/h)~A,0.017 t,5,34 |
            Order,Flavour,Qty~A,Cola,5~~Flavour,Step,Machine,Piece time~Cola,1,Saw,17~Cola,2,Drill,6~Lime,1,Saw,1 |
            No.,Source No.,Quantity~A,1000,5~~Routing No.,Operation No.,No.,Unit time~1000,10,Saw,17~1000,20,Drill,6 |
            Job,Planks,Saw (min),Drill (planks/h)~A,40,85,80 |
            Job,Qty,Saw,Drill~A,5,17,6 | run-time=per-unit
            Order,Product,Qty~A,Bolt,40~~Product,Step,Machine,Setup,Piece time~Nut,1,Saw,1,1~Bolt,1,Saw,5,2~,2,Drill,10,0.5 |
            Order,Item no,Qty~A,7001,5~~Item no,Saw (min/unit),Drill (min/unit)~7001,17,6~7002,1,1 |
            """)
    void setupRunAndQuantityMakeOneDuration(String file, String options) {
        Reading reading = Requests.read(Samples.bytes(file), Samples.options(options));
        assertThat(outline(reading.request().batch())).isEqualTo("Saw Drill: A 85 30");
        assertThat(reading.source().decisions().questions()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Product,Mix,Fill~Cola,1,2~Soda,5,6~Cola,3,4",
                "Product,Machine,Time~Cola,Mix,1~Cola,Fill,2~Soda,Mix,5~Soda,Fill,6~Cola,Mix,3~Cola,Fill,4"
            })
    void aProductThatIsOrderedTwiceIsNumberedAndKeepsItsSetups(String file) {
        Batch batch = read(file + "~~Machine,From,To,Duration~Mix,Cola,Soda,5~Mix,Soda,Cola,5")
                .batch();
        assertThat(outline(batch)).isEqualTo("Mix Fill: Cola (1) 1 2, Soda 5 6, Cola (2) 3 4");
        assertThat(batch.jobs()).extracting(Job::family).containsExactly("Cola", "Soda", "Cola");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Mix,Fill~A,1,~B,2,3                     | An empty cell
            Job,Mix,Fill~A,1,-~B,2,3                    |
            Job,Mix,Fill~A,1,n/a~B,2,3                  |
            Job,Machine,Time~A,Mix,1~B,Mix,2~B,Fill,3   | no row for A on Fill
            Job,Mix,Fill~A,1,0~B,2,3                    | A 0 on a machine that has setups
            """)
    void aJobThatSkipsAMachineNeedsNoChangeoverThere(String file, String warning) {
        RunRequest request = read(file + "~~Machine,From,To,Duration~Fill,A,B,30~Fill,B,A,30");
        assertThat(request.batch().jobs().get(0).skips()).containsExactly("Fill");
        assertThat(Schedule.ofInitial(request.batch()).makespan()).isEqualTo(6);
        assertThat(request.warnings()).hasSize(warning == null ? 0 : 1).allMatch(text -> text.contains(warning));
    }

    @Test
    void aZeroIsAVisitWithoutSetupsOrWhenTheCallerSaysSo() {
        assertThat(read("Job,Mix,Fill~A,1,0~B,2,3").batch().isPlant()).isFalse();
        assertThat(read("Job,Mix,Fill~A,1,0~B,2,3~~Machine,From,To,Duration~Fill,A,B,30~Fill,B,A,30", "zero=visit")
                        .batch()
                        .isPlant())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Step,Machine,Time~A,1,Saw 1,4~A,1,Saw 2,5~A,2,Drill,2~B,1,Saw 2,6~B,2,Drill,3   |
            Job,Saw 1,Saw 2,Drill~A,4,5,2~B,,6,3                                                | roles=Saw 2=alternative
            Job,Saw 1,Saw 2,Drill~A,4,5,2~B,,6,3~~Resource,Step~Saw 1,Saw~Saw 2,Saw             |
            Job,Saw,Drill,Only on~A,4,2,"Saw 1=4, Saw 2=5"~B,6,3,Saw 2=6                        | resources=Saw=2
            """)
    void alternativeMachinesAreResourcesOfOneStep(String file, String options) {
        RunRequest request = read(file, options);
        assertThat(request.batch().resources())
                .containsExactly(Resource.of("Saw 1", "Saw"), Resource.of("Saw 2", "Saw"));
        assertThat(request.batch().jobs())
                .containsExactly(
                        Job.of("A", 4, 2).withOn(List.of(new Alternative("Saw 1", 4.0), new Alternative("Saw 2", 5.0))),
                        Job.of("B", 6, 3).withOn(List.of(new Alternative("Saw 2", 6.0))));
        assertThat(request.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~Number of machines,1,2,1~Buffer,1,,~Transport time (h),0.5,,~Max wait,,90,~Never pauses,yes,no, | shifts=Brew, Bottle: Mon-Fri 06:00-14:00&closed=Ferment 2: 2026-05-04 08:00..12:00; 2026-05-05
            ~~Step,Count,Buffer places,Min wait,Max wait,Never pauses~Brew,1,1,30,,x~Ferment,2,,,90,~~Shifts~Machine,Days,From,To~"brew, Bottle",Mo-Fr,6:00,2 pm~~Closed~Machine,From,To~Ferment 2,2026-05-04 08:00,12:00~,2026-05-05, |
            ~~Shift,On,Mon,Tue,Wed,Thu,Fri,Sat,Start,End~Early,Brew; Bottle,x,x,x,x,x,,06:00,14:00~~Downtime~Where,Date,From,To~Ferment 2,2026-05-04,08:00,12:00~,2026-05-05,, | resources=Ferment=2&places=Brew=1&min-wait=Brew=30min&max-wait=Ferment=90&never-pauses=Brew
            """)
    void rowsTablesAndOptionsSayTheSameLine(String more, String options) {
        RunRequest request = read(BREWS + more, "start=2026-05-04T06:00" + (options == null ? "" : "&" + options));
        Batch batch = request.batch();
        assertThat(batch.resources()).extracting(Resource::name).containsExactly("Ferment 1", "Ferment 2");
        assertThat(batch.transitions())
                .containsExactly(new Transition("Brew", 1, 30.0, null), new Transition("Ferment", null, null, 90.0));
        assertThat(batch.neverPauses()).containsExactly("Brew");
        assertThat(batch.shifts())
                .containsExactly(new Shift(
                        List.of("Brew", "Bottle"),
                        List.of(DayOfWeek.values()).subList(0, 5),
                        LocalTime.of(6, 0),
                        LocalTime.of(14, 0)));
        assertThat(batch.closed())
                .containsExactly(new Closure(List.of("Ferment 2"), 120, 360), new Closure(List.of(), 1080, 2520));
        assertThat(request.warnings()).isEmpty();
    }

    @Test
    void aStepTakesNoSpaceFromTheNamesOfItsMachines() {
        assertThat(read("Job,Step,Machine,Time~A,1,Saw\u00a01,4~A,1,Saw 2,5")
                        .batch()
                        .machines())
                .containsExactly("Saw");
    }

    @Test
    void aJobHasItsOwnWaitsDeadlineAndPredecessors() {
        Batch batch =
                read("Job,Cook,Max wait,Pack,Label,Min wait after Pack,Due,Deadline,Predecessor,Customer~1,2,3,9,1,4,20,30,,Acme~2,8,,3,1,,,,1,")
                        .batch();
        assertThat(batch.jobs())
                .containsExactly(
                        Job.of("1", 2, 9, 1)
                                .withWaits(List.of(new Wait("Cook", null, 3.0), new Wait("Pack", 4.0, null)))
                                .withDueAt(20.0)
                                .withDeadline(30.0)
                                .withNotes(Map.of("Customer", "Acme")),
                        Job.of("2", 8, 3, 1).withFollows(List.of("1")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Due date,Due time~A,1,2026-03-29,08:00      | start=2026-03-28T08:00                     | 1440
            Due,~,,Date,Time~A,1,2026-03-29,08:00       | start=2026-03-28T08:00                     | 1440
            Liefertermin,Uhrzeit~A,1,29.03.2026,8:00    | start=2026-03-28T08:00&zone=Europe/Berlin  | 1380
            Due~A,1,2026-03-28T09:00Z                   | start=2026-03-28T08:00&zone=europe/berlin  | 120
            Due~A,1,2026-03-28T09:00+02:00              | start=2026-03-28T06:00+01:00               | 120
            Due~A,1,2026年3月28日 09:00                  | start=2026-03-28T08:00                     | 60
            """)
    void datesTimesAndOffsetsCountFromTheStart(String due, String options, double dueAt) {
        RunRequest request = read("Job,Saw," + due, options);
        assertThat(request.batch().jobs()).containsExactly(Job.of("A", 1).withDueAt(dueAt));
        assertThat(request.warnings()).isEmpty();
    }

    @Test
    void theOptionsFillOrAmendTheClockOfAnyInput() {
        String json = "{\"machines\":[\"a\"],\"jobs\":[{\"name\":\"x\",\"durations\":[1]}]%s}";
        var start = LocalDateTime.of(2026, 5, 4, 6, 0);
        var berlin = ZoneId.of("Europe/Berlin");
        assertThat(read(json.formatted(""), "start=2026-05-04T06:00").batch().clock())
                .isEqualTo(new LineClock(start, LineClock.Unit.MINUTES, null));
        assertThat(read(
                                json.formatted(",\"clock\":{\"start\":\"2026-05-04T06:00\",\"unit\":\"hours\"}"),
                                "zone=Europe/Berlin")
                        .batch()
                        .clock())
                .isEqualTo(new LineClock(start, LineClock.Unit.HOURS, berlin));
        assertThat(read(BREWS + "~~Settings~Start,2026-05-04 06:00~Unit,days~Time zone,Europe/Berlin", "unit=hours")
                        .batch()
                        .clock())
                .isEqualTo(new LineClock(start, LineClock.Unit.HOURS, berlin));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Job,Step,Machine,Time~A,1,Saw,1~A,2,Drill,2~A,1,Saw,1              |  | row 2 and row 4 both put job "A" on machine "Saw"
            Product,Machine,Time~Cola,Mix,1~Cola,Fill,2~Cola,Mix,3             |  | visits each machine once
            Order,Product~1,Bolt~2,Nutt~3,Bolt~~Product,Machine,Time~Bolt,Saw,1~Nut,Saw,2 | | "Nutt" has no routing. Did you mean "Nut"?
            Order,Machine,Setup,Run time,Qty~A,Saw,5,80,40                     |  | --run-time per-unit or --run-time total
            Order,Machine,Time,Unit~A,Saw,1,h~A,Mill,1,h~A,Drill,2,hrz         |  | "hrz" is not a unit of time
            Job,Fill (cases/h)~A,100                                           |  | no column gives the quantity
            Job,Bottles,Fill (cases/h)~A,200,100                               |  | counts cases
            Job,Qty,Fill (units/h)~A,200,0                                     |  | never ends
            Job,Saw,Follows~A,1,~B,2,A~C,3,Z                                   |  | Row 4, column Follows: "Z" names "Z"
            Job,Saw~Number of machines,1.5~A,1                                 |  | is not a number of machines
            Job,Saw,Must end by~A,1,2026-05-04                                 |  | --start
            Job,Saw,Due~A,1,2026-05-04T08:00Z~B,1,2026-05-04T08:00+02:00       | start=2026-05-04 | --zone
            Job,Saw~A,1 | shifts=Mon-Fri 06:00-14:00                              | --start
            Job,Saw~A,1 | shifts=Mon-Fry 06:00-14:00                              | Write it as Mon-Fri 06:00-14:00
            Job,Saw~A,1 | closed=Sew: 1..2                                        | Did you mean "Saw"?
            Job,Saw~A,1 | zone=Mars                                               | Unknown zone "Mars"
            Job,Saw~A,1 | resources=Saw=501                                       | the limit is 500
            """)
    void whatCannotBeReadIsNamed(String file, String options, String message) {
        assertThat(refusal(Samples.bytes(file), options)).hasMessageContaining(message);
    }
}
