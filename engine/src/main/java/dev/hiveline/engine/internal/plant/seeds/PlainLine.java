package dev.hiveline.engine.internal.plant.seeds;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The nearest batch to a plant that the permutation search can take. It has one resource a step. */
final class PlainLine {
    private PlainLine() {}

    static Batch of(Plant plant) {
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
                        .mapToObj(step -> Ticks.toDecimal(plant.freeAt(plant.resourcesOf(step)[0])))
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
