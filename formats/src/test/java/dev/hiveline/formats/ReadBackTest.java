package dev.hiveline.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Age;
import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.Wait;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What Hiveline writes as a sheet reads back as the same batch and plan, and a planner's edits to it count. */
class ReadBackTest {
    private static final LocalDateTime MONDAY = LocalDateTime.of(2026, 10, 19, 6, 0);
    private static final Batch LINE =
            Samples.read("Job,Saw,Sand~Blocking,RSb,~A,4,9~B,8,2~C,1,5").batch();

    @ParameterizedTest
    @EnumSource(names = {"CSV", "XLSX"})
    void aResultReadsBackAsItsBatchAndPlan(OutputFormat format) {
        for (int seed = 0; seed < 40; seed++) {
            check(format, randomPlant(seed), "seed " + seed);
        }
        check(format, Template.example(MONDAY), "the template's example");
    }

    @ParameterizedTest
    @EnumSource(names = {"CSV", "XLSX"})
    void namesThatLookLikeSomethingElseSurvive(OutputFormat format) {
        Batch batch = Batch.builder()
                .machines("Weight", "Total", "Mix (h)", "=Due; -x|%7C", "'=qm")
                .blocking(Rule.RSB, Rule.WB, Rule.RCB, Rule.WB)
                .job(Job.of("Buffer", 1, 2, 3, 0, 4).withNotes(Map.of("Due", "soon", "Crew", "3")))
                .job(Job.of("Total", 50, 60, 70, 80, 9).withWeight(2).withFollows(List.of("a, \"b\"; c")))
                .job(Job.of("a, \"b\"; c", 50, 60, 70, 80, 9))
                .job(Job.of("-007", 101, 122, 143, 160, 22))
                .build();
        check(format, batch, "odd names");
    }

    @ParameterizedTest
    @CsvSource({"06:00, minutes", "2026-10-19T06:00, hours"})
    void aClockThatOnlyTheOutputHasIsReadBackToo(String start, String unit) {
        Batch batch =
                Samples.read("Job,Saw,Sand,Due~A,400,900,1500~B,800,200,30").batch();
        Batch back = read(
                written(OutputFormat.CSV, batch, Schedule.of(batch, List.of("B", "A")), ClockTime.of(start, unit)));
        assertThat(back.jobs()).containsExactlyInAnyOrderElementsOf(batch.jobs());
        assertThat(back.initialSequence()).containsExactly("B", "A");
    }

    @ParameterizedTest
    @CsvSource({
        "CSV, 2026-10-25T01:00",
        "XLSX, 2026-10-25T01:00",
        "CSV, 2026-10-25T02:30+01:00",
        "XLSX, 2026-10-25T02:30+01:00"
    })
    void aResultOfTheNightThatClocksGoBackReadsBackUnchanged(OutputFormat format, String start) {
        Batch batch = Samples.read(
                        "Job,Kiln,Due~A,50,170~B,50,170~C,25,170~D,40,170~E,30,170", "zone=Europe/Paris&start=" + start)
                .batch();
        RunRequest back = Requests.read(
                        written(format, batch, Schedule.ofInitial(batch), ClockTime.of(start, null)),
                        ReadOptions.none())
                .request();
        assertThat(back.warnings()).isEmpty();
        assertThat(canonical(back.batch())).isEqualTo(canonical(batch));
    }

    @Test
    void aPlainResultKeepsItsColumnsAndStillReadsBack() {
        byte[] file = written(OutputFormat.CSV, Samples.BATCH, Schedule.ofInitial(Samples.BATCH), ClockTime.NONE);
        assertThat(new String(file, UTF_8)).contains("Position,Job,Machine,Start,End,Freed at\r\n");
        assertThat(read(file).jobs()).isEqualTo(Samples.BATCH.jobs());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (?m)^3,C                     | 0,C      | Saw Sand: A 4 9, B 8 2, C 1 5  | C A B
            (?m)^3,C,Saw                 | 1.5,C,Saw | Saw Sand: A 4 9, B 8 2, C 1 5 | A C B
            (?s)(1,A,Saw.*?)(2,B,Saw.*)  | $2$1     | Saw Sand: B 8 2, C 1 5, A 4 9  | B C A
            (?m)^1,A.*\\R                |          | Saw Sand: B 8 2, C 1 5         | B C
            (?m)^(2,B,Sand.*),2,         | $1,20,   | Saw Sand: A 4 9, B 8 20, C 1 5 | A B C
            """)
    void anEditToTheCsvCounts(String pattern, String replacement, String jobs, String order) {
        String csv = new String(written(OutputFormat.CSV, LINE, Schedule.ofInitial(LINE), ClockTime.NONE), UTF_8);
        Batch back = read(
                csv.replaceAll(pattern, replacement == null ? "" : replacement).getBytes(UTF_8));
        assertThat(Samples.outline(back)).isEqualTo(jobs);
        assertThat(back.blocking()).containsExactly(Rule.RSB);
        assertThat(String.join(" ", Schedule.ofInitial(back).sequence())).isEqualTo(order);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3,C,Sand,23,28,28 | 3,C,Sand,40,45,28 | column Start: "40"
            3,C,Sand,23,28,28 | 3,C,Sand,23,35,28 | column End: "35"
            1,A,Saw,0,4,4     | 1,A,Saw,0,4,6     | column Freed at: "6"
            """)
    void anEditToATimeIsNamed(String written, String edited, String cell) {
        Batch batch =
                Samples.read("Job,Saw,Sand~Blocking,RSb,~A,4,9~B,8,10~C,1,5").batch();
        String csv = new String(written(OutputFormat.CSV, batch, Schedule.ofInitial(batch), ClockTime.NONE), UTF_8);
        assertThat(Samples.read(csv).warnings()).isEmpty();
        assertThat(Samples.read(csv.replace(written, edited)).warnings())
                .singleElement()
                .asString()
                .contains(cell, "were not used");
    }

    @Test
    void aResultMayHaveItsColumnsMovedAndItsHeadersInCapitals() {
        String csv = new String(
                written(OutputFormat.CSV, LINE, Schedule.of(LINE, List.of("C", "A", "B")), ClockTime.NONE), UTF_8);
        String header = csv.lines().findFirst().orElseThrow();
        String edited = csv.replace(header, header.toUpperCase(Locale.ROOT))
                .replaceAll("(?m)^([^,\\r\\n]*),([^,]*),([^,]*),", "$3,$2,$1,");
        RunRequest back = Samples.read(edited);
        assertThat(edited).startsWith("MACHINE,JOB,POSITION,");
        assertThat(back.warnings()).isEmpty();
        assertThat(back.batch()).isEqualTo(Samples.read(csv).batch());
    }

    @Test
    void anEmptiedDurationIsNamed() {
        String csv = new String(written(OutputFormat.CSV, LINE, Schedule.ofInitial(LINE), ClockTime.NONE), UTF_8);
        assertThat(Samples.read(csv.replaceAll("(?m)^(2,B,Sand.*),2,", "$1,,")).warnings())
                .anyMatch(text -> text.contains("skips: row 5, column Duration"));
    }

    @Test
    void aJobMovedToAnotherResourceRunsThere() {
        Batch batch = Samples.read("Job,Oven~Number of machines,2~A,4~B,5").batch();
        var plan =
                new Plan(List.of(new ResourceOrder("Oven 1", List.of("A")), new ResourceOrder("Oven 2", List.of("B"))));
        String csv = new String(written(OutputFormat.CSV, batch, Schedule.of(batch, plan), ClockTime.NONE), UTF_8);
        Batch back = read(csv.replace(",Oven 2,1,", ",Oven 1,2,").getBytes(UTF_8));
        assertThat(Schedule.ofInitial(back).makespan()).isEqualTo(9);
    }

    @Test
    void aResultWithoutItsRulesSaysSo() {
        RunRequest request = Requests.read(
                        Samples.written(OutputFormat.CSV, Samples.result(LINE), ClockTime.NONE), ReadOptions.none())
                .request();
        assertThat(request.batch().jobs()).isEqualTo(LINE.jobs());
        assertThat(request.warnings()).singleElement().asString().contains("--blocking");
    }

    @Test
    void theTemplateReadsAsItsExampleWithoutAWarning() throws IOException {
        var file = new ByteArrayOutputStream();
        Template.writeExample(file);
        RunRequest request =
                Requests.read(file.toByteArray(), ReadOptions.none()).request();
        assertThat(request.warnings()).isEmpty();
        assertThat(canonical(request.batch()))
                .isEqualTo(canonical(Template.example(request.batch().clock().start())));
    }

    @Test
    void aTemplateHoldsAnyBatch() throws IOException {
        for (int seed = 0; seed < 20; seed++) {
            var file = new ByteArrayOutputStream();
            Template.write(randomPlant(seed), file);
            assertThat(canonical(read(file.toByteArray()))).as("seed %d", seed).isEqualTo(canonical(randomPlant(seed)));
        }
    }

    static void check(OutputFormat format, Batch batch, String name) {
        var order = new ArrayList<>(batch.givenOrder());
        Collections.shuffle(order.subList(batch.pinned().size(), order.size()), new Random(1));
        Schedule schedule =
                Schedule.ofInitial(batch.toBuilder().initialSequence(order).build());
        Batch back = read(written(format, batch, schedule, ClockTime.NONE));
        assertThat(canonical(back)).as(name).isEqualTo(canonical(batch));
        assertThat(Schedule.ofInitial(back).operations())
                .as(name)
                .containsExactlyInAnyOrderElementsOf(schedule.operations());
    }

    /** A random sheet's plant, with the parts of the model that such sheets lack. */
    private static Batch randomPlant(int seed) {
        var random = new Random(seed);
        Batch batch = new RandomSheet(seed, RandomSheet.Stray.NONE, true, false).batch;
        String first = batch.machines().get(0);
        String last = batch.machines().get(batch.machines().size() - 1);
        Batch.Builder plant = batch.toBuilder()
                .objective(random.nextBoolean() ? Objective.FLOW_TIME : Objective.MAKESPAN)
                .jobs(batch.jobs().stream()
                        .map(job -> job.withWeight(1 + random.nextInt(2))
                                .withFamily(random.nextBoolean() ? "red" : "blue")
                                .withOn(batch.resources().stream()
                                        .filter(resource ->
                                                !job.skips().contains(resource.machine()) && random.nextInt(4) == 0)
                                        .map(resource ->
                                                new Alternative(resource.name(), random.nextBoolean() ? null : 7.25))
                                        .toList())
                                .withWaits(
                                        job.skips().isEmpty() && random.nextInt(4) == 0
                                                ? List.of(new Wait(first, 1.0, 900.0))
                                                : List.of())
                                .withNotes(
                                        random.nextBoolean()
                                                ? Map.of("Customer", "No. " + random.nextInt(9))
                                                : Map.of()))
                        .toList());
        if (random.nextBoolean()) {
            plant.setups(List.of(new Setup(last, "red", "blue", 2.5), new Setup(last, "blue", "red", 4)))
                    .previousFamily("red");
        }
        if (random.nextBoolean()) {
            plant.clock(new LineClock(MONDAY, LineClock.Unit.MINUTES, ZoneId.of("Europe/Berlin")))
                    .shifts(List.of(new Shift(
                            List.of(last),
                            List.of(DayOfWeek.MONDAY, DayOfWeek.SUNDAY),
                            LocalTime.of(22, 0),
                            LocalTime.of(14, 0))))
                    .closed(List.of(new Closure(List.of(), 30, 45.5)))
                    .neverPauses(List.of(first));
        }
        if (random.nextBoolean()) {
            plant.overtaking(true)
                    .machinesFreeAt(batch.machines().stream().map(step -> 3.0).toList());
        }
        if (random.nextInt(3) == 0) {
            String resource = batch.allResources().get(0).name();
            plant.now(5)
                    .started(List.of(new StartedOperation(batch.jobs().get(0).name(), first, resource, 0, 11)));
        }
        if (random.nextBoolean()) {
            holdStill(plant, random);
        }
        return plant.build();
    }

    private static void holdStill(Batch.Builder plant, Random random) {
        Batch batch = plant.build();
        Job job = batch.jobs().get(0);
        List<String> steps = batch.machines();
        String last = steps.get(steps.size() - 1);
        Resource resource = batch.allResources().get(batch.allResources().size() - 1);
        var jobs = new ArrayList<>(batch.jobs());
        jobs.set(0, job.withOn(List.of()).withDueAt(-90.0 * (1 + random.nextInt(40))));
        var resources = new ArrayList<>(batch.resources());
        resources.removeIf(each -> each.name().equals(resource.name()));
        resources.add(Resource.of(resource.name(), last).withSetUpFor(job.family()));
        plant.jobs(jobs)
                .objective(Objective.MAKESPAN)
                .goals("tardiness, setup-time + 2.5*time-in-plant, earliness")
                .margin(12.5)
                .resources(resources)
                .ages(List.of(
                        new Age(steps.get(0), last, 90_000, random.nextBoolean() ? List.of() : List.of(job.family()))))
                .locks(List.of(new Lock(
                        resource.name(), List.of(job.name()), random.nextBoolean() ? List.of() : List.of(job.name()))));
    }

    /** The batch's parts, without its starting plan and in no order where that means nothing. */
    static List<Object> canonical(Batch batch) {
        return Arrays.asList(
                batch.machines(),
                batch.blocking(),
                batch.jobs().stream().sorted(Comparator.comparing(Job::name)).toList(),
                batch.machinesFreeAt(),
                batch.previousFamily(),
                batch.setups(),
                batch.pinned(),
                batch.objective(),
                batch.resources(),
                batch.overtaking(),
                Set.copyOf(batch.transitions()),
                batch.clock(),
                batch.shifts(),
                batch.closed(),
                Set.copyOf(batch.neverPauses()),
                batch.now(),
                batch.started(),
                batch.goals(),
                batch.margin(),
                batch.ages(),
                batch.locks(),
                batch.crews());
    }

    private static Batch read(byte[] file) {
        return Requests.read(file, ReadOptions.none()).request().batch();
    }

    private static byte[] written(OutputFormat format, Batch batch, Schedule schedule, ClockTime clock) {
        var out = new ByteArrayOutputStream();
        var result = new RunResult("run", RunStatus.COMPLETED, schedule, 0, null, null, List.of());
        try {
            format.write(result, OutputOptions.defaults().withClock(clock).withBatch(batch), out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return out.toByteArray();
    }
}
