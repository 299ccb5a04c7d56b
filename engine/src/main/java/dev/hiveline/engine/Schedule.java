package dev.hiveline.engine;

import dev.hiveline.engine.internal.records.Records;
import dev.hiveline.engine.internal.timetable.Evaluator;
import dev.hiveline.engine.internal.timetable.PausedWork;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The timetable of one plan. It is usable without its batch.
 *
 * @param machines the line's steps, in order
 * @param blocking the rule of each transition
 * @param objective what {@code objectiveValue} measures, unless there are {@code goals}; see {@link #rankedGoals()}
 * @param jobs the jobs in sequence: the line's one order, or else the order of their first starts
 * @param operations job by job in sequence, and step by step within a job, skipped steps included
 * @param machineUse one entry per step
 * @param makespan the end of the last job
 * @param objectiveValue the value of this plan
 * @param givenOrderValue the value of {@link Batch#givenOrder()}
 * @param plan the order on each resource, step by step
 * @param resources one entry per resource, step by step
 * @param violations the deadlines, longest waits and ages that it breaks
 * @param closed closed stretches and the time outside shifts, up to the makespan; see {@link #closedOn}
 * @param clock the batch's clock
 * @param now the batch's {@link Batch#now()}
 * @param plant whether the batch {@linkplain Batch#isPlant() is a plant}
 * @param moves the jobs that differ from the batch's {@link Batch#baseline()}, if it has one
 * @param goals the batch's {@link Batch#goals()}
 * @param goalValues one value for each of the goals; the first is {@code objectiveValue}
 * @param margin the batch's {@link Batch#margin()}
 * @param crews one entry for each of the batch's {@link Batch#crews()}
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
        double givenOrderValue,
        Plan plan,
        List<ResourceUse> resources,
        List<Violation> violations,
        List<Closure> closed,
        @Nullable LineClock clock,
        double now,
        boolean plant,
        List<Move> moves,
        List<Goal> goals,
        List<Double> goalValues,
        double margin,
        List<CrewUse> crews) {

    public Schedule {
        machines = List.copyOf(machines);
        blocking = List.copyOf(blocking);
        jobs = List.copyOf(jobs);
        operations = List.copyOf(operations);
        machineUse = List.copyOf(machineUse);
        resources = List.copyOf(resources);
        violations = List.copyOf(violations);
        closed = List.copyOf(closed);
        moves = List.copyOf(moves);
        goals = List.copyOf(goals);
        goalValues = List.copyOf(goalValues);
        crews = List.copyOf(crews);
    }

    /** A timetable under an objective, with no margin. */
    public Schedule(
            List<String> machines,
            List<Rule> blocking,
            Objective objective,
            List<JobOutcome> jobs,
            List<Operation> operations,
            List<MachineUse> machineUse,
            double makespan,
            double objectiveValue,
            double givenOrderValue,
            Plan plan,
            List<ResourceUse> resources,
            List<Violation> violations,
            List<Closure> closed,
            @Nullable LineClock clock,
            double now,
            boolean plant,
            List<Move> moves) {
        this(
                machines,
                blocking,
                objective,
                jobs,
                operations,
                machineUse,
                makespan,
                objectiveValue,
                givenOrderValue,
                plan,
                resources,
                violations,
                closed,
                clock,
                now,
                plant,
                moves,
                List.of(),
                List.of(),
                0,
                List.of());
    }

    /** The timetable of a line that is not a {@linkplain Batch#isPlant() plant} and has no clock. */
    public Schedule(
            List<String> machines,
            List<Rule> blocking,
            Objective objective,
            List<JobOutcome> jobs,
            List<Operation> operations,
            List<MachineUse> machineUse,
            double makespan,
            double objectiveValue,
            double givenOrderValue) {
        this(
                machines,
                blocking,
                objective,
                jobs,
                operations,
                machineUse,
                makespan,
                objectiveValue,
                givenOrderValue,
                Plan.ofSequence(machines, jobs.stream().map(JobOutcome::name).toList()),
                soleResources(jobs, operations, machineUse),
                List.of(),
                List.of(),
                null,
                0,
                false,
                List.of());
    }

    private static List<ResourceUse> soleResources(
            List<JobOutcome> jobs, List<Operation> operations, List<MachineUse> uses) {
        if (jobs.isEmpty() || operations.size() < uses.size()) {
            return List.of();
        }
        String family = jobs.get(jobs.size() - 1).family();
        return IntStream.range(0, uses.size())
                .mapToObj(step -> {
                    MachineUse use = uses.get(step);
                    double free = operations
                            .get(operations.size() - uses.size() + step)
                            .freedAt();
                    return new ResourceUse(
                            use.machine(),
                            use.machine(),
                            use.busy(),
                            use.blocked(),
                            use.setup(),
                            0,
                            use.idle(),
                            free,
                            family);
                })
                .toList();
    }

    /**
     * Starts every operation as early as the rules allow, or as late as pays under the goals earliness and time in plant.
     * This is the plain evaluator: it applies the rules with no code of the searches, and every solution passes through
     * it. Where a plant does not keep one order, jobs enter in this
     * sequence, buffers serve them as they come, and each takes the resource on which it ends first.
     *
     * @throws InvalidInputException unless the sequence names every job once and opens with the pinned ones
     */
    public static Schedule of(Batch batch, List<String> sequence) {
        return new Evaluator(batch).schedule(sequence);
    }

    /**
     * The timetable of a plan, by the same rules. Work is held back where that keeps a longest wait or an age.
     *
     * @throws InvalidInputException unless the plan holds every operation once, in orders that the rules allow
     */
    public static Schedule of(Batch batch, Plan plan) {
        return new Evaluator(batch).schedule(plan);
    }

    /** The timetable of the batch's {@code initialPlan}, or else of its completed {@code initialSequence}. */
    public static Schedule ofInitial(Batch batch) {
        return batch.initialPlan().isEmpty()
                ? of(batch, batch.complete(batch.initialSequence()))
                : of(batch, batch.initialPlan());
    }

    public Schedule withMoves(List<Move> all) {
        return Records.with(this, "moves", all);
    }

    /** The job names, in order. */
    public List<String> sequence() {
        return jobs.stream().map(JobOutcome::name).toList();
    }

    /** The operation of the job at a position in the sequence, on the machine with an index in the line. */
    public Operation operation(int position, int machine) {
        return operations.get(position * machines.size() + machine);
    }

    /** Whether it keeps every deadline, longest wait and age. */
    public boolean feasible() {
        return violations.isEmpty();
    }

    public Score score() {
        BigDecimal broken = violations.stream()
                .map(violation -> BigDecimal.valueOf(violation.by()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return new Score(broken.doubleValue(), objectiveValue, makespan, goalValues);
    }

    /** The goals, or else the objective as the one goal. */
    public List<Goal> rankedGoals() {
        return goals.isEmpty() ? List.of(Goal.of(Goal.Term.of(objective))) : goals;
    }

    public Totals totals() {
        return Totals.of(this);
    }

    /** What a planner should know about this timetable of a batch, beyond the batch's own warnings. */
    public List<String> warnings(Batch batch) {
        return PausedWork.warnings(batch, this);
    }

    /** When one resource is closed: stretches in order that do not touch. */
    public List<Closure> closedOn(ResourceUse resource) {
        var merged = new ArrayList<Closure>();
        List<String> on = List.of(resource.resource());
        closed.stream()
                .filter(each -> each.on().isEmpty()
                        || each.on().contains(resource.resource())
                        || each.on().stream().anyMatch(resource::serves))
                .sorted(Comparator.comparingDouble(Closure::from))
                .forEach(each -> {
                    boolean joins = !merged.isEmpty()
                            && each.from() <= merged.get(merged.size() - 1).to();
                    Closure first = joins ? merged.remove(merged.size() - 1) : each;
                    merged.add(new Closure(on, first.from(), Math.max(first.to(), each.to())));
                });
        return List.copyOf(merged);
    }

    /** How much lower the value is than in the given order. Keeping a deadline can make it negative. */
    public double saving() {
        return BigDecimal.valueOf(givenOrderValue)
                .subtract(BigDecimal.valueOf(objectiveValue))
                .doubleValue();
    }

    /** The step with the most work and setup time per resource; the first of several. */
    public String bottleneck() {
        return machineUse.stream()
                .max(Comparator.comparingDouble(use -> use.busy() + use.setup()))
                .orElseThrow()
                .machine();
    }

    /** What the next batch starts from; see {@link Batch.Builder#after}. */
    public LineState lineState() {
        List<Double> free = machines.stream()
                .map(step -> resources.stream()
                        .filter(use -> use.serves(step))
                        .map(ResourceUse::freeAt)
                        .reduce(0.0, Math::max))
                .toList();
        String family = jobs.get(jobs.size() - 1).family();
        boolean alike = resources.size() == machines.size()
                && resources.stream().allMatch(use -> use.also().isEmpty() && Objects.equals(use.lastFamily(), family));
        List<Resource> each = resources.stream()
                .map(use -> new Resource(use.resource(), use.machine(), use.freeAt(), use.lastFamily())
                        .withAlso(use.also()))
                .toList();
        return new LineState(machines, free, family, alike ? List.of() : each, clock, crews);
    }
}
