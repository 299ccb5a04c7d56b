package dev.hiveline.messaging.mapping;

import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.LineState;
import dev.hiveline.engine.MachineUse;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.schemas.MachineTime;
import dev.hiveline.schemas.Result;
import dev.hiveline.schemas.ScheduledJob;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The timetable part of a result: lists of times per job, so that no name repeats per operation. */
final class ScheduleMapping {
    private ScheduleMapping() {}

    static void clear(Result message) {
        message.setSequence(List.of());
        message.setMachines(List.of());
        message.setBlocking(List.of());
        message.setJobs(List.of());
        message.setMachineUse(List.of());
        message.setMachinesFreeAt(List.of());
    }

    static void write(Schedule schedule, Result message) {
        message.setSequence(Texts.avro(schedule.sequence()));
        message.setMachines(Texts.avro(schedule.machines()));
        message.setBlocking(
                Texts.avro(schedule.blocking().stream().map(Rule::label).toList()));
        message.setObjective(schedule.objective().label());
        message.setJobs(IntStream.range(0, schedule.jobs().size())
                .mapToObj(position -> job(schedule, position))
                .toList());
        message.setMachineUse(IntStream.range(0, schedule.machines().size())
                .mapToObj(machine -> machineTime(schedule, machine))
                .toList());
        message.setMakespan(schedule.makespan());
        message.setObjectiveValue(schedule.objectiveValue());
        message.setGivenOrderValue(schedule.givenOrderValue());
        message.setSaving(schedule.saving());
        message.setBottleneck(schedule.bottleneck());
        LineState state = schedule.lineState();
        message.setMachinesFreeAt(state.machinesFreeAt());
        message.setLastFamily(state.lastFamily());
    }

    static Schedule read(Result message) {
        List<String> machines = Texts.strings(message.getMachines());
        var jobs = new ArrayList<JobOutcome>();
        var operations = new ArrayList<Operation>();
        List<Double> free = message.getMachineUse().stream()
                .map(MachineTime::getFirstFreeAt)
                .toList();
        for (ScheduledJob job : message.getJobs()) {
            String name = job.getName().toString();
            List<Double> setupEnd = job.getSetupEnd().isEmpty() ? free : job.getSetupEnd();
            for (int j = 0; j < machines.size(); j++) {
                operations.add(new Operation(
                        name,
                        machines.get(j),
                        job.getStart().get(j),
                        job.getEnd().get(j),
                        job.getFreedAt().get(j),
                        free.get(j),
                        setupEnd.get(j)));
            }
            jobs.add(new JobOutcome(
                    name,
                    Texts.string(job.getFamily()),
                    job.getStart().get(0),
                    job.getEnd().get(machines.size() - 1),
                    job.getDueAt(),
                    job.getLateness()));
            free = job.getFreedAt();
        }
        return new Schedule(
                machines,
                Texts.strings(message.getBlocking()).stream().map(Rule::parse).toList(),
                Objective.parse(message.getObjective().toString()),
                jobs,
                operations,
                message.getMachineUse().stream()
                        .map(use -> new MachineUse(
                                use.getMachine().toString(),
                                use.getBusy(),
                                use.getBlocked(),
                                use.getSetup(),
                                use.getIdle()))
                        .toList(),
                message.getMakespan(),
                message.getObjectiveValue(),
                message.getGivenOrderValue());
    }

    private static ScheduledJob job(Schedule schedule, int position) {
        int machines = schedule.machines().size();
        List<Operation> row = schedule.operations().subList(position * machines, (position + 1) * machines);
        JobOutcome job = schedule.jobs().get(position);
        return new ScheduledJob(
                job.name(),
                times(row, Operation::start),
                times(row, Operation::end),
                times(row, Operation::freedAt),
                row.stream().anyMatch(Operation::hasSetup) ? times(row, Operation::setupEnd) : List.of(),
                job.family(),
                job.dueAt(),
                job.lateness());
    }

    private static MachineTime machineTime(Schedule schedule, int machine) {
        MachineUse use = schedule.machineUse().get(machine);
        double firstFree = schedule.operation(0, machine).setupStart();
        return new MachineTime(use.machine(), firstFree, use.busy(), use.blocked(), use.setup(), use.idle());
    }

    private static List<Double> times(List<Operation> row, Function<Operation, Double> time) {
        return row.stream().map(time).toList();
    }
}
