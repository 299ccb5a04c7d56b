package dev.hiveline.engine.internal.plant.seeds;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.search.StopRule;
import dev.hiveline.engine.internal.search.StopRules;
import dev.hiveline.engine.internal.time.Ticks;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The nearest batch to a plant with one resource a step that the permutation search can take. Its best order is a seed. */
public final class PlainLine {
    /** The plant's own search settles so few jobs at once. */
    private static final int FEW_JOBS = 15;

    private static final double SHARE_IF_CLOSE = 0.4;
    private static final double SHARE_OTHERWISE = 0.1;

    private PlainLine() {}

    /** What part of a run the permutation search is worth: none, or more the less the plain line leaves out. */
    public static double share(Plant plant) {
        Batch batch = plant.batch();
        if (plant.resources() > plant.steps()
                || plant.jobs() <= FEW_JOBS
                || plant.pricing().goal(0).has(Goal.Term.CHANGES)
                || !batch.started().isEmpty()) {
            return 0;
        }
        boolean close = !plant.closes()
                && plant.pricing()
                        .goal(0)
                        .objective()
                        .filter(first -> first != Objective.LATE_JOBS)
                        .isPresent()
                && batch.locks().isEmpty()
                && batch.ages().isEmpty()
                && batch.jobs().stream()
                        .allMatch(job -> job.deadline() == null && job.follows().isEmpty());
        return close ? SHARE_IF_CLOSE : SHARE_OTHERWISE;
    }

    /** That share of the run's iterations, or else of its time; never more than is left to wait for an improvement. */
    public static StopRule budget(SolveOptions options, double share) {
        Long cycles = options.maxIterations();
        Duration time = Objects.requireNonNullElse(options.maxTimeWithoutImprovement(), Limits.RUN_TIME);
        StopRule rule = StopRules.timeLimit((long)
                (share * Math.min(time.toNanos(), options.effectiveTimeLimit().toNanos())));
        return cycles == null
                ? rule
                : StopRules.iterationLimit(1 + (long) (share * cycles)).or(rule.measuredBy(run -> 0));
    }

    public static Batch of(Plant plant) {
        Batch batch = plant.batch();
        List<Job> jobs = IntStream.range(0, plant.jobs())
                .mapToObj(job -> job(plant, job))
                .toList();
        Set<String> families =
                jobs.stream().map(Job::family).filter(Objects::nonNull).collect(Collectors.toSet());
        Objective objective = plant.pricing().objective();
        var setups = new LinkedHashMap<List<String>, Setup>();
        for (Setup setup : batch.setups()) {
            int resource = plant.resourceNumber(setup.machine());
            String step = resource == Plant.NONE
                    ? setup.machine()
                    : plant.resource(resource).machine();
            if (families.contains(setup.from()) && families.contains(setup.to())) {
                setups.merge(
                        List.of(step, setup.from(), setup.to()),
                        new Setup(step, setup.from(), setup.to(), setup.duration()),
                        (earlier, later) -> resource == Plant.NONE ? earlier : later);
            }
        }
        return Batch.builder()
                .machines(batch.machines())
                .blocking(IntStream.range(0, plant.steps() - 1)
                        .mapToObj(step -> rule(batch, step))
                        .toList())
                .jobs(jobs)
                .setups(List.copyOf(setups.values()))
                .machinesFreeAt(IntStream.range(0, plant.steps())
                        .mapToObj(r -> Ticks.toDecimal(plant.freeAt(r)))
                        .toList())
                .pinned(batch.pinned())
                .initialSequence(batch.initialSequence())
                .objective(objective == Objective.LATE_JOBS ? Objective.TARDINESS : objective)
                .build();
    }

    private static Job job(Plant plant, int job) {
        Job given = plant.batch().jobs().get(job);
        List<Double> durations = IntStream.range(plant.operation(job, 0), plant.operation(job + 1, 0))
                .mapToObj(op -> plant.visits(op) ? Ticks.toDecimal(plant.leastWork(op)) : 0)
                .toList();
        Double due = given.dueAt();
        return new Job(
                given.name(),
                durations,
                given.readyAt(),
                due == null ? null : Math.max(0, due),
                given.weight(),
                given.family());
    }

    private static Rule rule(Batch batch, int step) {
        Rule rule = batch.blocking().get(step);
        for (Transition transition : batch.transitions()) {
            if (rule == Rule.WB && transition.after().equals(batch.machines().get(step))) {
                if (Objects.equals(transition.maxWait(), Objects.requireNonNullElse(transition.minWait(), 0.0))) {
                    return Rule.NO_WAIT;
                }
                return Objects.equals(transition.places(), 0) ? Rule.RSB : rule;
            }
        }
        return rule;
    }
}
