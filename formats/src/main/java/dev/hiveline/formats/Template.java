package dev.hiveline.formats;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewShift;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.Transition;
import dev.hiveline.formats.internal.sheet.BatchSheets;
import dev.hiveline.formats.internal.sheet.Sheet;
import dev.hiveline.formats.internal.sheet.SheetWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;

/** Writes an xlsx workbook to fill in, with a sheet for each part of the model. {@link Requests} reads it back. */
public final class Template {
    private static final List<String> GUIDE = List.of(
            "Only the sheet Jobs is needed. Replace the examples, and empty or delete the sheets that you do not use.",
            "Then run: hiveline solve FILE, or drop the file on the dashboard.",
            "Jobs: a row per job and a column per step, in line order. Write - where a job skips a step.",
            "Jobs: Due may be missed, Must end by may not. A past Due is overdue. Follows lists jobs. Only on lists resources, as in Oven A, Oven B=50.",
            "Jobs: a column headed Max wait after Mix gives each job its own limit. A column headed Note: is passed on.",
            "Steps: a row per step, with what lies between it and the next. Buffer places are unlimited while empty.",
            "Steps: Blocking says when the machine is free again. buffer: when the job ends. no-buffer: when its next step starts.",
            "Steps: until-done: when its next step ends. until-left: when it has left that step. no-wait: it must go on at once.",
            "Equipment: a row per tank, oven or bench, where a step has several. Number of machines in Steps is the short way; if you give both, they must agree.",
            "Equipment: a Capacity makes an oven, which takes jobs of one family as one load while their Sizes in Jobs fit. Batch size in Steps is the short way.",
            "Equipment: Also lists further steps that the resource serves. Operator names who works it; resources with one operator take turns.",
            "Crews: people or tools that the Work or the Setups of some steps or resources need. Size is how many there are outside their shifts.",
            "Crew shifts: weekly hours in which a crew has another Size. Absences: when some of a crew are away.",
            "Setups: the changeover on a step or resource from one family to the next.",
            "Shifts: weekly open hours. Closed: holidays and breakdowns. On lists steps or resources, or says all.",
            "Ages: the most time from a job's end on one step to its end on a later one, for all jobs or for some families.",
            "Locks: jobs that come first on a resource, a row each, in order. In Equipment, Set up for is the family that it is set up for now.",
            "Started: work that has begun, when you plan again during the day. Set Now in Settings with it.",
            "Settings: Start is when the schedule begins. Zone is a name such as Europe/Berlin, for daylight saving.",
            "Settings: give an Objective, or ranked Goals such as: tardiness, setup-time, earliness. Margin is how early a job may end for free.");

    private Template() {}

    /** Writes the workbook with a small bakery as its example, starting on the next Monday. Leaves the stream open. */
    public static void writeExample(OutputStream out) throws IOException {
        LocalDate monday = LocalDate.now(ZoneId.systemDefault()).with(TemporalAdjusters.next(DayOfWeek.MONDAY));
        write(new BatchSheets(example(monday.atTime(6, 0))).all(false), out);
    }

    /** Writes the workbook filled in with this batch. Leaves the stream open. */
    public static void write(Batch batch, OutputStream out) throws IOException {
        write(new BatchSheets(batch).all(true), out);
    }

    private static void write(List<Sheet> sheets, OutputStream out) throws IOException {
        var workbook = new Workbook(out, "Hiveline", "1.0");
        SheetWriter.add(workbook, sheets);
        SheetWriter.add(
                workbook,
                List.of(new Sheet(
                        "Read me", GUIDE.size(), List.of(new Sheet.Column("How to fill this in", false, GUIDE::get)))));
        workbook.finish();
    }

    static Batch example(LocalDateTime start) {
        List<DayOfWeek> week = List.of(DayOfWeek.values()).subList(0, 5);
        return Batch.builder()
                .machines("Mix", "Bake", "Glaze", "Pack")
                .blocking(Rule.RSB, Rule.WB, Rule.WB)
                .resources(List.of(
                        Resource.of("Oven A", "Bake").withCapacity(6.0),
                        Resource.of("Oven B", "Bake").withCapacity(4.0)))
                .crews(List.of(Crew.of("Bakers", 0)
                        .withWork(List.of("Mix", "Glaze", "Pack"))
                        .withShifts(List.of(new CrewShift(week, LocalTime.of(6, 0), LocalTime.of(14, 0), 2)))
                        .withAway(List.of(new Absence(180, 240, 1)))))
                .transitions(List.of(new Transition("Mix", null, null, 45.0), new Transition("Bake", 2, 20.0, null)))
                .setups(List.of(new Setup("Mix", "Nut", "Plain", 30), new Setup("Mix", "Plain", "Nut", 5)))
                .clock(new LineClock(start, LineClock.Unit.MINUTES, null))
                .shifts(List.of(new Shift(List.of(), week, LocalTime.of(6, 0), LocalTime.of(14, 0))))
                .closed(List.of(new Closure(List.of("Oven B"), 240, 300)))
                .neverPauses(List.of("Bake"))
                .job(Job.of("Rye loaves", 25, 60, 0, 20)
                        .withSize(4)
                        .withSkips(List.of("Glaze"))
                        .withFamily("Plain")
                        .withDueAt(240.0)
                        .withNotes(Map.of("Customer", "Market")))
                .job(Job.of("Buns", 15, 20, 15, 25)
                        .withSize(2)
                        .withFamily("Plain")
                        .withDeadline(180.0))
                .job(Job.of("Nut cake", 30, 55, 25, 15)
                        .withFamily("Nut")
                        .withOn(List.of(new Alternative("Oven A", null))))
                .job(Job.of("Gift boxes", 20, 35, 30, 40)
                        .withFamily("Nut")
                        .withReadyAt(60)
                        .withFollows(List.of("Buns")))
                .build();
    }
}
