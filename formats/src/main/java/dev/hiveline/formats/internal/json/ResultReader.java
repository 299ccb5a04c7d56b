package dev.hiveline.formats.internal.json;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.MachineUse;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.ResultBinding;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the JSON result. Figures that follow from the timetable are worked out again, not read. */
public final class ResultReader {
    private final List<String> machines;
    private final List<String> sequence;
    private final List<Fields> operations;
    private final Map<List<String>, Fields> setups = new HashMap<>();

    private ResultReader(Fields result) {
        machines = result.list("machines", String.class);
        sequence = result.list("jobs", JobOutcome.class).stream()
                .map(JobOutcome::name)
                .toList();
        operations = result.list("operations", Fields.class);
        result.list("setups", Fields.class).forEach(setup -> setups.put(jobAndStep(setup), setup));
    }

    public static RunResult read(InputStream stream) throws IOException {
        try {
            Fields result = JsonIn.result(stream);
            Fields run = result.with("status", result.required("status", RunStatus.class))
                    .with("search", result.get("stopReason") == null ? null : search(result));
            if (result.get("makespan") != null
                    || !result.list("operations", Fields.class).isEmpty()) {
                run = run.with("schedule", new ResultReader(result).schedule(result))
                        .with("lowerBound", result.required("lowerBound", Double.class));
            }
            return run.as(RunResult.class);
        } catch (InvalidInputException fault) {
            throw Words.within("This is not a result as --format json writes it", fault);
        }
    }

    private static Fields search(Fields result) {
        List.of("algorithm", "kernel", "iterations").forEach(name -> result.required(name, Object.class));
        double seconds = result.required("elapsedSeconds", Double.class);
        return result.with("elapsed", Duration.ofMillis(Math.round(seconds * 1e3)));
    }

    private Schedule schedule(Fields result) {
        int m = machines.size();
        List<MachineUse> uses = result.list("machineUse", MachineUse.class);
        if (sequence.isEmpty()
                || uses.size() != m
                || result.list("blocking", String.class).size() != m - 1
                || operations.size() != sequence.size() * m) {
            throw new InvalidInputException(
                    "operations", "Its machines, blocking, jobs, machineUse and operations do not fit together.");
        }
        double makespan = result.required("makespan", Double.class);
        List<Fields> timedUses = uses.stream()
                .map(use -> Fields.of(use).with("firstFreeAt", ResultBinding.firstFree(use, makespan)))
                .toList();
        List<Operation> timed = ResultBinding.operations(
                result.with("machineUse", timedUses), sequence, result.required("plan", Plan.class), this::operation);
        return ResultBinding.schedule(result.with("operations", timed));
    }

    private Operation operation(int position, int step, int visit, @Nullable String resource, double free) {
        int index = position * machines.size() + step;
        Fields read = operations.get(index);
        if (!jobAndStep(read).equals(List.of(sequence.get(position), machines.get(step)))) {
            throw new InvalidInputException(
                    "operations[" + index + "]", "Operation " + (index + 1) + " is out of order.");
        }
        Object ranOn = Objects.requireNonNullElse(read.get("resource"), machines.get(step));
        if (read.required("skipped", Boolean.class) ? resource != null : !ranOn.equals(resource)) {
            throw ResultBinding.misfit();
        }
        Object noSetup = resource == null || read.required("started", Boolean.class) ? read.get("start") : free;
        Fields setup = setups.getOrDefault(jobAndStep(read), name -> noSetup);
        return read.with("resource", ranOn)
                .with("setupStart", setup.get("start"))
                .with("setupEnd", setup.get("end"))
                .as(Operation.class);
    }

    private static List<String> jobAndStep(Fields fields) {
        return List.of(fields.required("job", String.class), fields.required("machine", String.class));
    }
}
