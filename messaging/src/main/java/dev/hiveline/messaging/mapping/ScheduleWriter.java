package dev.hiveline.messaging.mapping;

import dev.hiveline.engine.Closure;
import dev.hiveline.engine.CrewUse;
import dev.hiveline.engine.MachineUse;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Schedule;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.ResultBinding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes a schedule with lists of times per job and with indexes, so that no name repeats per operation. */
final class ScheduleWriter {
    private ScheduleWriter() {}

    /** The fields of a result, with those of its schedule in the form of the topic. */
    static Fields fields(Fields result, Schedule schedule) {
        Objective nearest = OlderReaders.objective(schedule.objective());
        Fields fields = result.with("objective", nearest)
                .with("exactObjective", nearest == schedule.objective() ? null : schedule.objective())
                .with("jobs", each(schedule.jobs().size(), position -> job(schedule, position)))
                .with("machineUse", each(schedule.machines().size(), step -> machineTime(schedule, step)));
        return schedule.plant()
                ? fields.with("violation", schedule.score().violation())
                        .with("violations", violations(schedule))
                        .with("crews", crews(schedule))
                        .with("plan", PlanMapping.write(schedule.plan(), schedule.sequence()))
                        .with("closed", byResources(schedule.closed()))
                : fields.with("violation", null);
    }

    private static Fields job(Schedule schedule, int position) {
        int machines = schedule.machines().size();
        List<Operation> row = schedule.operations().subList(position * machines, (position + 1) * machines);
        List<Fields> setups = IntStream.range(0, machines)
                .filter(step -> row.get(step).hasSetup())
                .mapToObj(step -> Fields.of()
                        .with("step", step)
                        .with("start", row.get(step).setupStart())
                        .with("end", row.get(step).setupEnd()))
                .toList();
        return Fields.of(schedule.jobs().get(position))
                .with("start", times(row, Operation::start))
                .with("end", times(row, Operation::end))
                .with("freedAt", times(row, Operation::freedAt))
                .with("setupEnd", schedule.plant() || setups.isEmpty() ? null : times(row, Operation::setupEnd))
                .with("setups", schedule.plant() ? setups : null)
                .with("startedSteps", (int)
                        row.stream().filter(Operation::started).count());
    }

    private static Fields machineTime(Schedule schedule, int step) {
        MachineUse use = schedule.machineUse().get(step);
        double firstFree = schedule.plant()
                ? ResultBinding.firstFree(use, schedule.makespan())
                : schedule.operation(0, step).setupStart();
        return Fields.of(use).with("firstFreeAt", firstFree);
    }

    private static List<Fields> violations(Schedule schedule) {
        Map<String, Integer> positions = ResultBinding.positions(schedule.sequence());
        return schedule.violations().stream()
                .map(it -> Fields.of(it)
                        .with("position", positions.get(it.job()))
                        .with("kind", OlderReaders.kind(it.kind()))
                        .with("exactKind", OlderReaders.kind(it.kind()) == it.kind() ? null : it.kind())
                        .with(
                                "after",
                                it.after() == null ? null : schedule.machines().indexOf(it.after())))
                .toList();
    }

    private static List<Fields> crews(Schedule schedule) {
        Map<String, Integer> positions = ResultBinding.positions(schedule.sequence());
        Function<CrewUse.Task, Fields> task = it -> Fields.of(it)
                .with("positions", it.jobs().stream().map(positions::get).toList())
                .with("step", schedule.machines().indexOf(it.machine()));
        return schedule.crews().stream()
                .map(crew -> Fields.of(crew)
                        .with("tasks", crew.tasks().stream().map(task).toList()))
                .toList();
    }

    /** Stretches in a row on the same resources, as shifts make them, need those named only once. */
    private static List<Fields> byResources(List<Closure> closed) {
        var groups = new ArrayList<Fields>();
        for (int from = 0, to = 1; to <= closed.size(); to++) {
            if (to == closed.size()
                    || !closed.get(to).on().equals(closed.get(from).on())) {
                List<Closure> group = closed.subList(from, to);
                groups.add(Fields.of(group.get(0))
                        .with("from", times(group, Closure::from))
                        .with("to", times(group, Closure::to)));
                from = to;
            }
        }
        return groups;
    }

    private static List<Fields> each(int count, Function<Integer, Fields> item) {
        return IntStream.range(0, count).mapToObj(item::apply).toList();
    }

    private static <T> List<Double> times(List<T> items, Function<T, Double> time) {
        return items.stream().map(time).toList();
    }
}
