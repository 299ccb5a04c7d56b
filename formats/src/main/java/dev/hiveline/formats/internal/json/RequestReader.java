package dev.hiveline.formats.internal.json;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.formats.internal.request.Draft;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;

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
            "warnings");
    private static final List<String> JOB_FIELDS = List.of("name", "durations", "readyAt", "dueAt", "weight", "family");
    private static final List<String> SETUP_FIELDS = List.of("machine", "from", "to", "duration");
    private static final int MOST_WARNINGS = 1_000;

    private final JsonIn in;
    private final Draft draft;

    private RequestReader(JsonIn in, Draft draft) {
        this.in = in;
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
                case "machines" -> draft.machines = in.list(Limits.MACHINES, in::text);
                case "blocking" -> blocking();
                case "jobs" -> draft.jobs = in.list(Limits.JOBS, this::job);
                case "timeLimitSeconds" -> draft.search = draft.search.withTimeLimitSeconds(in.number());
                case "seed" -> draft.search = draft.search.withSeed(in.whole());
                case "algorithm" -> draft.search = draft.search.withAlgorithm(Algorithm.parse(in.text()));
                case "maxIterations" -> draft.search = draft.search.withMaxIterations(in.whole());
                case "noImprovementSeconds" -> draft.search = draft.search.withNoImprovementSeconds(in.number());
                case "target" -> draft.search = draft.search.withTarget(in.number());
                case "threads" -> draft.search = draft.search.withThreads((int) (double) in.whole());
                case "objective" -> draft.batch.objective(Objective.parse(in.text()));
                case "machinesFreeAt" -> draft.machinesFreeAt = in.list(Limits.MACHINES, in::number);
                case "previousFamily" -> draft.previousFamily = in.text();
                case "setups" -> draft.batch.setups(in.list(Limits.SETUP_CELLS, this::setup));
                case "pinned" -> draft.batch.pinned(in.list(Limits.JOBS, in::text));
                case "initialSequence" -> draft.batch.initialSequence(in.list(Limits.JOBS, in::text));
                case "after" -> draft.after = in.text();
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
                default -> extras = extras.withFamily(in.text());
            }
        }
        return new Job(
                in.required("name", name),
                in.required("durations", durations),
                extras.readyAt(),
                extras.dueAt(),
                extras.weight(),
                extras.family());
    }

    private Setup setup() throws IOException {
        var names = new HashMap<String, String>();
        Double duration = null;
        in.beginObject();
        while (in.nextField(SETUP_FIELDS)) {
            if (in.field().equals("duration")) {
                duration = in.number();
            } else {
                names.put(in.field(), in.text());
            }
        }
        return new Setup(
                in.required("machine", names.get("machine")),
                in.required("from", names.get("from")),
                in.required("to", names.get("to")),
                in.required("duration", duration));
    }
}
