package dev.hiveline.engine.internal.timetable;

import static dev.hiveline.engine.internal.model.Plant.NONE;
import static dev.hiveline.engine.internal.time.Ticks.toDecimal;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.MachineUse;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Violation;
import dev.hiveline.engine.internal.model.AgeLimit;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Puts a timetable into the names and decimals of a {@link Schedule}. */
final class ScheduleWriter {
    private final Plant plant;
    private final Batch batch;
    private final Timetable times;
    private final Cost cost;
    private final Operation[] operations;

    ScheduleWriter(Plant plant, Timetable times, Cost cost) {
        this.plant = plant;
        this.times = times;
        this.cost = cost;
        batch = plant.batch();
        operations = new Operation[plant.operations()];
    }

    Schedule write(int[] sequence, Cost givenOrder) {
        List<ResourceUse> resources =
                IntStream.range(0, plant.resources()).mapToObj(this::follow).toList();
        var steps = new ArrayList<MachineUse>();
        for (int step = 0; step < plant.steps(); step++) {
            List<ResourceUse> own = Arrays.stream(plant.resourcesOf(step))
                    .mapToObj(resources::get)
                    .toList();
            steps.add(new MachineUse(
                    batch.machines().get(step),
                    mean(own, ResourceUse::busy),
                    mean(own, ResourceUse::blocked),
                    mean(own, ResourceUse::setup),
                    mean(own, use -> use.idle() + use.closed())));
        }
        var outcomes = new ArrayList<JobOutcome>();
        var violations = new ArrayList<Violation>();
        var inSequence = new Operation[operations.length];
        for (int job : sequence) {
            if (!batch.jobs().get(job).skips().isEmpty()) {
                addSkipped(job);
            }
            System.arraycopy(
                    operations, plant.operation(job, 0), inSequence, outcomes.size() * plant.steps(), plant.steps());
            outcomes.add(outcome(job));
            if (cost.violation() > 0) {
                addViolations(job, violations);
            }
        }
        var schedule = new Schedule(
                batch.machines(),
                batch.blocking(),
                batch.rankedGoals().get(0).objective().orElse(Objective.MAKESPAN),
                outcomes,
                List.of(inSequence),
                steps,
                toDecimal(cost.makespan()),
                plant.pricing().value(cost),
                plant.pricing().value(givenOrder),
                times.plan().toPlan(plant),
                resources,
                violations,
                plant.calendars().closedBefore(cost.makespan()),
                batch.clock(),
                batch.now(),
                batch.isPlant(),
                List.of(),
                batch.goals(),
                batch.goals().isEmpty() ? List.of() : plant.pricing().values(cost),
                batch.margin(),
                CrewWriter.write(plant, times, cost.makespan()));
        return batch.baseline().isEmpty() ? schedule : schedule.withMoves(Moves.since(batch.baseline(), schedule));
    }

    /** Writes the operations of a resource, and adds up how it spends its time. */
    private ResourceUse follow(int r) {
        Resource resource = plant.resource(r);
        Calendar calendar = plant.calendar(r);
        int[] queue = times.plan().queue(r);
        long since = Ticks.of(Objects.requireNonNullElse(resource.freeAt(), 0.0));
        long busy = 0;
        long blocked = 0;
        long setups = 0;
        long freed = since;
        for (int i = 0; i < queue.length; ) {
            int first = queue[i];
            int behind = i + 1;
            while (behind < queue.length && times.loads().leader(queue[behind]) == first) {
                behind++;
            }
            long end = 0;
            freed = 0;
            for (; i < behind; i++) {
                int op = queue[i];
                long own = times.freed(op);
                if (plant.facts().isDisplaced(op)) {
                    own = Math.max(times.end(op), Math.min(own, times.start(queue[behind])));
                }
                setups += write(op, resource, own);
                end = Math.max(end, times.end(op));
                freed = Math.max(freed, own);
            }
            busy += calendar.openBetween(times.start(first), end);
            blocked += freed == end ? 0 : calendar.openBetween(end, freed);
        }
        since = Math.min(cost.makespan(), queue.length == 0 ? since : Math.min(since, times.start(queue[0])));
        long open = calendar.openUntil(cost.makespan()) - calendar.openUntil(since);
        String family = queue.length == 0
                ? resource.previousFamily()
                : batch.jobs().get(plant.jobOf(queue[queue.length - 1])).family();
        if (resource.setUpFor() != null && queue.length == plant.facts().on(r).length) {
            family = resource.setUpFor();
        }
        return new ResourceUse(
                resource.name(),
                resource.machine(),
                toDecimal(busy),
                toDecimal(blocked),
                toDecimal(setups),
                toDecimal(cost.makespan() - since - open),
                toDecimal(Math.max(0, open - busy - blocked - setups)),
                toDecimal(Math.max(freed, plant.freeAt(r))),
                family,
                resource.also(),
                resource.capacity());
    }

    /** Returns the length of the operation's setup. A fact has none, since the request does not say when it was. */
    private long write(int op, Resource resource, long freed) {
        Calendar calendar = plant.calendar(times.resource(op));
        boolean fact = plant.facts().has(op);
        long setup = fact ? 0 : times.setup(op);
        long setupStart = fact ? times.start(op) : times.setupStart(op);
        operations[op] = new Operation(
                plant.jobName(plant.jobOf(op)),
                batch.machines().get(plant.stepOf(op)),
                toDecimal(times.start(op)),
                toDecimal(times.end(op)),
                toDecimal(freed),
                toDecimal(setupStart),
                toDecimal(calendar.finish(setupStart, setup)),
                resource.name(),
                false,
                fact);
        return setup;
    }

    private void addSkipped(int job) {
        double at = toDecimal(times.start(plant.first(job)));
        for (int step = 0; step < plant.steps(); step++) {
            int op = plant.operation(job, step);
            if (plant.visits(op)) {
                at = operations[op].end();
            } else {
                String machine = batch.machines().get(step);
                operations[op] = new Operation(plant.jobName(job), machine, at, at, at, at, at, machine, true, false);
            }
        }
    }

    private JobOutcome outcome(int job) {
        Job given = batch.jobs().get(job);
        long end = times.end(plant.last(job));
        return new JobOutcome(
                given.name(),
                given.family(),
                toDecimal(times.start(plant.first(job))),
                toDecimal(end),
                given.dueAt(),
                toDecimal(Math.max(0, end - plant.pricing().dueAt(job))),
                given.deadline(),
                given.notes());
    }

    private void addViolations(int job, List<Violation> violations) {
        for (int op = plant.first(job); op != NONE; op = plant.next(op)) {
            if (times.excessWait(op) > 0) {
                violations.add(new Violation(
                        plant.jobName(job),
                        Violation.Kind.MAX_WAIT,
                        toDecimal(times.excessWait(op)),
                        batch.machines().get(plant.stepOf(op))));
            }
        }
        for (AgeLimit age : plant.ages(job)) {
            if (times.excessAge(age) > 0) {
                violations.add(new Violation(
                        plant.jobName(job),
                        Violation.Kind.MAX_AGE,
                        toDecimal(times.excessAge(age)),
                        batch.machines().get(plant.stepOf(age.to()))));
            }
        }
        long late = plant.pricing().pastDeadline(job, times.end(plant.last(job)));
        if (late > 0) {
            violations.add(new Violation(plant.jobName(job), Violation.Kind.DEADLINE, toDecimal(late), null));
        }
    }

    private static double mean(List<ResourceUse> uses, ToDoubleFunction<ResourceUse> part) {
        return toDecimal(Ticks.of(uses.stream().mapToDouble(part).sum() / uses.size()));
    }
}
