package dev.hiveline.formats.internal.json;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.run.Priority;
import dev.hiveline.formats.internal.json.Entry.Shape;
import dev.hiveline.formats.internal.request.Draft;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** Reads the JSON request. */
public final class RequestReader {
    private static final List<String> FIELDS = List.of(
            "id",
            "machines",
            "blocking",
            "jobs",
            "timeLimitSeconds",
            "seed",
            "algorithm",
            "maxIterations",
            "noImprovementSeconds",
            "target",
            "threads",
            "objective",
            "machinesFreeAt",
            "previousFamily",
            "setups",
            "pinned",
            "initialSequence",
            "after",
            "resources",
            "overtaking",
            "transitions",
            "clock",
            "shifts",
            "closed",
            "neverPauses",
            "now",
            "started",
            "initialPlan",
            "baseline",
            "replan",
            "line",
            "priority",
            "replaces",
            "warnings");
    private static final List<String> JOB_FIELDS = List.of(
            "name",
            "durations",
            "readyAt",
            "dueAt",
            "weight",
            "family",
            "skips",
            "on",
            "waits",
            "deadline",
            "follows",
            "notes");
    private static final Shape SETUP = Shape.of(Map.of(
            "machine", Entry.Type.TEXT, "from", Entry.Type.TEXT, "to", Entry.Type.TEXT, "duration", Entry.Type.NUMBER));
    private static final int MOST_NAMES = Limits.MACHINES + Limits.RESOURCES;
    private static final int MOST_WARNINGS = 1_000;

    private final JsonIn in;
    private final PlantReader plant;
    private final Draft draft;

    private RequestReader(JsonIn in, Draft draft) {
        this.in = in;
        this.plant = new PlantReader(in);
        this.draft = draft;
    }

    public static void read(String json, Draft draft) {
        try {
            var in = new JsonIn(JsonIn.FACTORY.createParser(json));
            in.document(new RequestReader(in, draft)::request);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private Draft request() throws IOException {
        in.beginObject();
        while (in.nextField(FIELDS)) {
            switch (in.field()) {
                case "id" -> draft.id = in.text();
                case "machines" -> draft.batch.machines(in.list(Limits.MACHINES, in::text));
                case "blocking" -> blocking();
                case "jobs" -> draft.batch.jobs(in.list(Limits.JOBS, this::job));
                case "timeLimitSeconds" -> draft.search = draft.search.withTimeLimitSeconds(in.number());
                case "seed" -> draft.search = draft.search.withSeed(in.whole());
                case "algorithm" -> draft.search = draft.search.withAlgorithm(Algorithm.parse(in.text()));
                case "maxIterations" -> draft.search = draft.search.withMaxIterations(in.whole());
                case "noImprovementSeconds" -> draft.search = draft.search.withNoImprovementSeconds(in.number());
                case "target" -> draft.search = draft.search.withTarget(in.number());
                case "threads" -> draft.search = draft.search.withThreads((int) (double) in.whole());
                case "objective" -> draft.batch.objective(Objective.parse(in.text()));
                case "machinesFreeAt" -> draft.batch.machinesFreeAt(in.list(Limits.MACHINES, in::number));
                case "previousFamily" -> draft.batch.previousFamily(in.text());
                case "setups" -> draft.batch.setups(in.list(Limits.SETUP_CELLS, this::setup));
                case "pinned" -> draft.batch.pinned(in.list(Limits.JOBS, in::text));
                case "initialSequence" -> draft.batch.initialSequence(in.list(Limits.JOBS, in::text));
                case "after" -> draft.after = in.text();
                case "resources" -> draft.batch.resources(in.list(Limits.RESOURCES, plant::resource));
                case "overtaking" -> draft.batch.overtaking(in.flag());
                case "transitions" -> draft.batch.transitions(in.list(Limits.MACHINES, plant::transition));
                case "clock" -> draft.batch.clock(plant.clock());
                case "shifts" -> draft.batch.shifts(in.list(Limits.SHIFTS, plant::shift));
                case "closed" -> draft.batch.closed(in.list(Limits.CLOSED_STRETCHES, plant::closure));
                case "neverPauses" -> draft.batch.neverPauses(in.list(MOST_NAMES, in::text));
                case "now" -> draft.nowAt = in.number();
                case "started" -> draft.batch.started(in.list(Limits.OPERATIONS, plant::started));
                case "initialPlan" -> draft.batch.initialPlan(plant.plan());
                case "baseline" -> draft.batch.baseline(in.list(Limits.JOBS, plant::placement));
                case "replan" -> draft.replan = in.text();
                case "line" -> draft.line = in.text();
                case "priority" -> draft.priority = Priority.parse(in.text());
                case "replaces" -> draft.replaces = in.text();
                default -> draft.warnings.addAll(in.list(MOST_WARNINGS, in::text));
            }
        }
        return draft;
    }

    private void blocking() throws IOException {
        if (in.isText()) {
            draft.blocking = in.text();
        } else {
            draft.batch.blocking(in.list(Limits.MACHINES, () -> Rule.parse(in.text())));
        }
    }

    private Job job() throws IOException {
        String name = null;
        List<Double> durations = null;
        Job extras = Job.of("");
        in.beginObject();
        while (in.nextField(JOB_FIELDS)) {
            switch (in.field()) {
                case "name" -> name = in.text();
                case "durations" -> durations = in.list(Limits.MACHINES, in::number);
                case "readyAt" -> extras = extras.withReadyAt(in.number());
                case "dueAt" -> extras = extras.withDueAt(in.number());
                case "weight" -> extras = extras.withWeight(in.number());
                case "family" -> extras = extras.withFamily(in.text());
                case "skips" -> extras = extras.withSkips(in.list(Limits.MACHINES, in::text));
                case "on" -> extras = extras.withOn(in.list(MOST_NAMES, plant::alternative));
                case "waits" -> extras = extras.withWaits(in.list(Limits.MACHINES, plant::waitAfter));
                case "deadline" -> extras = extras.withDeadline(in.number());
                case "follows" -> extras = extras.withFollows(in.list(Limits.JOBS, in::text));
                default -> extras = extras.withNotes(in.notes());
            }
        }
        return extras.withName(in.required("name", name)).withDurations(in.required("durations", durations));
    }

    private Setup setup() throws IOException {
        Entry entry = Entry.of(in, SETUP);
        return new Setup(entry.text("machine"), entry.text("from"), entry.text("to"), entry.number("duration"));
    }
}
