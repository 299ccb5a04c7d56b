package dev.hiveline.formats.internal.json;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.MachineUse;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.formats.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the JSON result. Figures that follow from the timetable are worked out again, not read. */
public final class ResultReader {
    private record Step(String job, String machine) {}

    private final JsonIn in;
    private final Scalars top;
    private final Map<String, String> names = new HashMap<>();
    private final Map<Step, Double> setupEnds = new HashMap<>();
    private List<String> machines = List.of();
    private List<Rule> blocking = List.of();
    private List<String> warnings = List.of();
    private List<JobOutcome> jobs = List.of();
    private List<MachineUse> use = List.of();
    private List<Operation> operations = List.of();
    private @Nullable RunError error;

    private ResultReader(JsonIn in) {
        this.in = in;
        top = new Scalars(in);
    }

    public static RunResult read(InputStream stream) throws IOException {
        var in = new JsonIn(JsonIn.FACTORY.createParser(stream));
        try {
            return in.document(new ResultReader(in)::result);
        } catch (InvalidInputException fault) {
            throw Words.within("This is not a result as --format json writes it", fault);
        }
    }

    private RunResult result() throws IOException {
        in.beginObject();
        while (in.nextField()) {
            switch (in.isNull() ? "" : in.field()) {
                case "machines" -> machines = in.list(Limits.MACHINES, in::text);
                case "blocking" -> blocking = in.list(Limits.MACHINES, () -> Rule.parse(in.text()));
                case "warnings" -> warnings = in.list(Limits.OPERATIONS, in::text);
                case "jobs" -> jobs = in.list(Limits.JOBS, () -> job(Scalars.of(in)));
                case "machineUse" -> use = in.list(Limits.MACHINES, () -> use(Scalars.of(in)));
                case "operations" -> operations = in.list(Limits.OPERATIONS, () -> operation(Scalars.of(in)));
                case "setups" -> in.list(Limits.OPERATIONS, () -> setup(Scalars.of(in)));
                case "error" -> error = error(Scalars.of(in));
                default -> top.take();
            }
        }
        RunStatus status = top.constant("status", RunStatus.class);
        boolean scheduled = !operations.isEmpty() || top.optionalNumber("makespan") != null;
        return new RunResult(
                top.optionalText("id"),
                status,
                scheduled ? schedule() : null,
                scheduled ? top.number("lowerBound") : 0,
                top.optionalText("stopReason") == null ? null : search(),
                error,
                warnings);
    }

    private RunResult.SearchReport search() {
        return new RunResult.SearchReport(
                top.constant("stopReason", StopReason.class),
                Algorithm.parse(top.text("algorithm")),
                top.text("kernel"),
                (long) top.number("iterations"),
                Duration.ofMillis(Math.round(top.number("elapsedSeconds") * 1e3)));
    }

    private Schedule schedule() {
        int m = machines.size();
        if (jobs.isEmpty() || use.size() != m || blocking.size() != m - 1 || operations.size() != jobs.size() * m) {
            throw new InvalidInputException(
                    "operations", "Its machines, blocking, jobs, machineUse and operations do not fit together.");
        }
        double makespan = top.number("makespan");
        for (int i = 0; i < operations.size(); i++) {
            Operation read = operations.get(i);
            var step = new Step(jobs.get(i / m).name(), machines.get(i % m));
            if (!step.equals(new Step(read.job(), read.machine()))) {
                throw new InvalidInputException("operations[" + i + "]", "Operation " + (i + 1) + " is out of order.");
            }
            double free = i < m
                    ? firstFree(use.get(i), makespan)
                    : operations.get(i - m).freedAt();
            operations.set(
                    i,
                    new Operation(
                            step.job(),
                            step.machine(),
                            read.start(),
                            read.end(),
                            read.freedAt(),
                            free,
                            setupEnds.getOrDefault(step, free)));
        }
        return new Schedule(
                machines,
                blocking,
                Objective.parse(top.text("objective")),
                jobs,
                operations,
                use,
                makespan,
                top.number("objectiveValue"),
                top.number("givenOrderValue"));
    }

    private static double firstFree(MachineUse use, double makespan) {
        return Math.round((makespan - use.busy() - use.blocked() - use.setup() - use.idle()) * 1e3) / 1e3;
    }

    private static JobOutcome job(Scalars job) {
        return new JobOutcome(
                job.text("name"),
                job.optionalText("family"),
                job.number("start"),
                job.number("end"),
                job.optionalNumber("dueAt"),
                job.number("lateness"));
    }

    private static MachineUse use(Scalars use) {
        return new MachineUse(
                use.text("machine"),
                use.number("busy"),
                use.number("blocked"),
                use.number("setup"),
                use.number("idle"));
    }

    private static RunError error(Scalars error) {
        return new RunError(error.text("code"), error.text("message"));
    }

    private Operation operation(Scalars operation) {
        Step step = step(operation);
        return new Operation(
                step.job(),
                step.machine(),
                operation.number("start"),
                operation.number("end"),
                operation.number("freedAt"),
                0,
                0);
    }

    private Step setup(Scalars setup) {
        Step step = step(setup);
        setupEnds.put(step, setup.number("end"));
        return step;
    }

    /** Keeps one copy of each name, however many operations repeat it. */
    private Step step(Scalars fields) {
        return new Step(
                names.computeIfAbsent(fields.text("job"), name -> name),
                names.computeIfAbsent(fields.text("machine"), name -> name));
    }
}
