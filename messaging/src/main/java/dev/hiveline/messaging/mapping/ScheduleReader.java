package dev.hiveline.messaging.mapping;

import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Schedule;
import dev.hiveline.schemas.Result;
import dev.hiveline.schemas.ScheduledJob;
import dev.hiveline.schemas.ScheduledSetup;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.ResultBinding;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the schedule that {@link ScheduleWriter} writes. */
final class ScheduleReader {
    private final Result message;
    private final Fields fields;
    private final List<String> machines;
    private final List<String> sequence;

    ScheduleReader(Result message) {
        this.message = message;
        fields = AvroRecords.fields(message);
        machines = fields.list("machines", String.class);
        sequence =
                message.getJobs().stream().map(job -> job.getName().toString()).toList();
    }

    Schedule read() {
        Plan plan = PlanMapping.read(fields);
        List<Operation> operations = ResultBinding.operations(fields, sequence, plan, this::operation);
        int m = machines.size();
        List<Fields> jobs = IntStream.range(0, sequence.size())
                .mapToObj(i -> outcome(message.getJobs().get(i), operations.subList(i * m, (i + 1) * m)))
                .toList();
        return ResultBinding.schedule(fields.with("jobs", jobs)
                .with("operations", operations)
                .with("plan", plan)
                .with("objective", Objects.requireNonNullElse(message.getExactObjective(), message.getObjective()))
                .with("violations", violations())
                .with("crews", crews(operations))
                .with("closed", closed()));
    }

    private Operation operation(int position, int step, int visit, @Nullable String resource, double free) {
        ScheduledJob job = message.getJobs().get(position);
        boolean started = resource != null && visit < Objects.requireNonNullElse(job.getStartedSteps(), 0);
        double setupStart = resource == null || started ? job.getStart().get(step) : free;
        double setupEnd =
                job.getSetupEnd().isEmpty() ? setupStart : job.getSetupEnd().get(step);
        for (ScheduledSetup setup : Objects.requireNonNullElse(job.getSetups(), List.<ScheduledSetup>of())) {
            if (setup.getStep() == step) {
                setupStart = setup.getStart();
                setupEnd = setup.getEnd();
            }
        }
        return new Operation(
                sequence.get(position),
                machines.get(step),
                job.getStart().get(step),
                job.getEnd().get(step),
                job.getFreedAt().get(step),
                setupStart,
                setupEnd,
                resource == null ? machines.get(step) : resource,
                resource == null,
                started);
    }

    private static Fields outcome(ScheduledJob job, List<Operation> row) {
        List<Operation> visits = row.stream().filter(step -> !step.skipped()).toList();
        return AvroRecords.fields(job)
                .with("start", visits.get(0).start())
                .with("end", visits.get(visits.size() - 1).end());
    }

    private List<Fields> violations() {
        return fields.list("violations", Fields.class).stream()
                .map(it -> it.with("job", sequence.get(it.required("position", Integer.class)))
                        .with("kind", Objects.requireNonNullElse(it.get("exactKind"), it.get("kind")))
                        .with("after", it.get("after") instanceof Integer step ? machines.get(step) : null))
                .toList();
    }

    private List<Closure> closed() {
        var closed = new ArrayList<Closure>();
        for (Fields group : fields.list("closed", Fields.class)) {
            List<String> on = List.copyOf(group.list("on", String.class));
            List<Double> from = group.list("from", Double.class);
            List<Double> to = group.list("to", Double.class);
            IntStream.range(0, from.size()).forEach(i -> closed.add(new Closure(on, from.get(i), to.get(i))));
        }
        return closed;
    }

    private List<Fields> crews(List<Operation> operations) {
        return fields.list("crews", Fields.class).stream()
                .map(crew -> crew.with(
                        "tasks",
                        crew.list("tasks", Fields.class).stream()
                                .map(task -> task(task, operations))
                                .toList()))
                .toList();
    }

    private Fields task(Fields task, List<Operation> operations) {
        List<Integer> positions = task.list("positions", Integer.class);
        Operation first = operations.get(positions.get(0) * machines.size() + task.required("step", Integer.class));
        return task.with("jobs", positions.stream().map(sequence::get).toList())
                .with("machine", first.machine())
                .with("resource", first.resource());
    }
}
