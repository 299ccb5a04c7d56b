package dev.hiveline.engine;

import java.util.Comparator;
import java.util.List;

/**
 * The timetable of one order of jobs. It is usable without its batch.
 *
 * @param machines the line's machines, in order
 * @param blocking the rule of each transition
 * @param objective what {@code objectiveValue} measures
 * @param jobs the jobs, in sequence
 * @param operations job by job in sequence, and machine by machine within a job
 * @param machineUse one entry per machine
 * @param makespan the end of the last job
 * @param objectiveValue the value of this order
 * @param givenOrderValue the value of {@link Batch#givenOrder()}
 */
public record Schedule(
        List<String> machines,
        List<Rule> blocking,
        Objective objective,
        List<JobOutcome> jobs,
        List<Operation> operations,
        List<MachineUse> machineUse,
        double makespan,
        double objectiveValue,
        double givenOrderValue) {

    public Schedule {
        machines = List.copyOf(machines);
        blocking = List.copyOf(blocking);
        jobs = List.copyOf(jobs);
        operations = List.copyOf(operations);
        machineUse = List.copyOf(machineUse);
    }

    /**
     * Starts every operation as early as the rules allow. This is the plain evaluator: it shares no code with the
     * search, and every solution passes through it.
     *
     * @throws InvalidInputException unless the sequence names every job once and opens with the pinned ones
     */
    public static Schedule of(Batch batch, List<String> sequence) {
        return Timetable.schedule(batch, sequence);
    }

    /** The job names, in order. */
    public List<String> sequence() {
        return jobs.stream().map(JobOutcome::name).toList();
    }

    /** The operation of the job at a position in the sequence, on the machine with an index in the line. */
    public Operation operation(int position, int machine) {
        return operations.get(position * machines.size() + machine);
    }

    /** How much lower the value is than in the given order. */
    public double saving() {
        return Timetable.difference(givenOrderValue, objectiveValue);
    }

    /** The machine with the most work and setup time; the first of several. */
    public String bottleneck() {
        return machineUse.stream()
                .max(Comparator.comparingDouble(use -> use.busy() + use.setup()))
                .orElseThrow()
                .machine();
    }

    /** What the next batch starts from; see {@link Batch.Builder#after}. */
    public LineState lineState() {
        List<Double> free = operations.subList(operations.size() - machines.size(), operations.size()).stream()
                .map(Operation::freedAt)
                .toList();
        return new LineState(machines, free, jobs.get(jobs.size() - 1).family());
    }
}
