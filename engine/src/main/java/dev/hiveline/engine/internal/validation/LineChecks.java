package dev.hiveline.engine.internal.validation;

import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendars;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the resources, transitions and calendar of a line, and knows the names on it. */
final class LineChecks {
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 9000;

    private final Batch batch;
    private final Set<String> steps;
    private final Map<String, List<String>> stepsOf = new HashMap<>();
    private final Map<String, Integer> resourceCounts = new HashMap<>();
    private final Map<String, Transition> transitions = new HashMap<>();

    LineChecks(Batch batch) {
        this.batch = batch;
        steps = new HashSet<>(batch.machines());
        BatchChecks.atMost("resources", batch.resources().size(), Limits.RESOURCES, "resources");
        BatchChecks.uniqueNames(
                "resources",
                "resource",
                batch.resources().stream().map(Resource::name).toList());
        for (Resource resource : batch.allResources()) {
            stepsOf.put(resource.name(), resource.steps());
            resource.steps().forEach(step -> resourceCounts.merge(step, 1, Integer::sum));
        }
        for (int i = 0; i < batch.resources().size(); i++) {
            Resource resource = batch.resources().get(i);
            String owner = "The resource " + quote(resource.name());
            checkStep("resources[" + i + "].machine", owner, resource.machine());
            checkShopFields("resources[" + i + "].", owner, resource);
            if (steps.contains(resource.name())
                    && !(resource.name().equals(resource.machine()) && hasOneResource(resource.machine()))) {
                throw new InvalidInputException(
                        "resources[" + i + "].name", owner + " has the name of a step. Give it a name of its own.");
            }
        }
    }

    private void checkShopFields(String path, String owner, Resource resource) {
        for (int i = 0; i < resource.also().size(); i++) {
            String step = resource.also().get(i);
            checkStep(path + "also[" + i + "]", owner + ", in also,", step);
            if (resource.steps().indexOf(step) <= i) {
                throw new InvalidInputException(
                        path + "also[" + i + "]", owner + " names the step " + quote(step) + " twice.");
            }
        }
        Double capacity = resource.capacity();
        if (capacity != null && capacity == 0) {
            throw new InvalidInputException(path + "capacity", owner + " has the capacity 0. It must be more than 0.");
        }
    }

    boolean isStepOrResource(String name) {
        return steps.contains(name) || stepsOf.containsKey(name);
    }

    boolean hasOneResource(String step) {
        return resourceCounts.getOrDefault(step, 1) == 1;
    }

    @Nullable
    Transition transitionAfter(String step) {
        return transitions.get(step);
    }

    void checkStep(String field, String owner, String step) {
        if (!steps.contains(step)) {
            throw new InvalidInputException(field, owner + " names the unknown machine " + quote(step) + ".");
        }
    }

    /** The steps of a resource. */
    List<String> checkResource(String field, String owner, String resource) {
        List<String> served = stepsOf.get(resource);
        if (served == null) {
            String hint = steps.contains(resource) ? " That is a step: name one of its resources." : "";
            throw new InvalidInputException(
                    field, owner + " names the unknown resource " + quote(resource) + "." + hint);
        }
        return served;
    }

    /** Checks the jobs that a plan or a lock lists for a resource, each at most once for each of its steps. */
    void checkVisits(
            String path, String owner, String resource, List<String> names, List<String> machines, Set<String> jobs) {
        List<String> served = checkResource(path + ".resource", owner, resource);
        BatchChecks.checkJobNames(path + ".jobs", names, jobs, served.size());
        if (!machines.isEmpty() && machines.size() != names.size()) {
            throw new InvalidInputException(
                    path + ".machines",
                    "%s has %d machines for the %d jobs on %s. Give one for each, or none."
                            .formatted(owner, machines.size(), names.size(), quote(resource)));
        }
        for (int i = 0; i < machines.size(); i++) {
            if (!served.contains(machines.get(i))) {
                throw new InvalidInputException(
                        path + ".machines[" + i + "]",
                        "%s has %s on %s, which does not serve that step."
                                .formatted(owner, quote(machines.get(i)), quote(resource)));
            }
        }
    }

    void check() {
        batch.transitions().forEach(this::checkTransition);
        BatchChecks.atMost("closed", batch.closed().size(), Limits.CLOSED_STRETCHES, "closed stretches");
        BatchChecks.atMost("shifts", batch.shifts().size(), Limits.SHIFTS, "shifts");
        for (int i = 0; i < batch.closed().size(); i++) {
            Closure stretch = batch.closed().get(i);
            checkPlaces("closed[" + i + "].on", stretch.on());
            if (stretch.to() < stretch.from()) {
                throw new InvalidInputException(
                        "closed[" + i + "].to",
                        "A closed stretch ends at %s, before it begins at %s."
                                .formatted(Rounding.plain(stretch.to()), Rounding.plain(stretch.from())));
            }
        }
        for (int i = 0; i < batch.shifts().size(); i++) {
            checkPlaces("shifts[" + i + "].on", batch.shifts().get(i).on());
        }
        checkPlaces("neverPauses", batch.neverPauses());
        checkClock();
    }

    private void checkClock() {
        LineClock clock = batch.clock();
        if (clock == null) {
            if (Calendars.hasShifts(batch)) {
                throw new InvalidInputException(
                        "clock",
                        "shifts need a clock: give the date and time of time 0 as clock.start, or with --start.");
            }
            return;
        }
        int year = clock.start().getYear();
        if (year < FIRST_YEAR || year > LAST_YEAR) {
            throw new InvalidInputException(
                    "clock.start",
                    "The clock starts in the year %d. It must be from %d to %d."
                            .formatted(year, FIRST_YEAR, LAST_YEAR));
        }
        if (batch.now() > clock.timeOf(clock.start().withYear(LAST_YEAR + 1))) {
            throw InvalidInputException.limit(
                    "now", "now is " + Rounding.plain(batch.now()) + ", which is past the year " + LAST_YEAR + ".");
        }
    }

    private void checkTransition(Transition transition) {
        String at = "transitions[" + transitions.size() + "]";
        String owner = "The transition after " + quote(transition.after());
        checkStep(at + ".after", "A transition", transition.after());
        if (transitions.put(transition.after(), transition) != null) {
            throw new InvalidInputException(at, owner + " is given twice.");
        }
        checkWaits(at, owner, transition.minWait(), transition.maxWait());
        Integer places = transition.places();
        int step = batch.machines().indexOf(transition.after());
        if (places == null) {
            return;
        }
        if (places < 0) {
            throw new InvalidInputException(
                    at + ".places", owner + " has " + places + " places. It must be 0 or more.");
        }
        Rule rule = step < batch.blocking().size() ? batch.blocking().get(step) : Rule.WB;
        if (rule != Rule.WB && !(rule == Rule.RSB && places == 0)) {
            throw new InvalidInputException(
                    at + ".places", owner + " has places, but its rule is " + rule.label() + ". Only Wb has a buffer.");
        }
    }

    static void checkWaits(String at, String owner, @Nullable Double least, @Nullable Double most) {
        if (least != null && most != null && least > most) {
            throw new InvalidInputException(
                    at + ".minWait",
                    "%s has minWait %s above maxWait %s."
                            .formatted(owner, Rounding.plain(least), Rounding.plain(most)));
        }
    }

    void checkPlaces(String field, List<String> names) {
        for (int i = 0; i < names.size(); i++) {
            if (!isStepOrResource(names.get(i))) {
                throw new InvalidInputException(
                        field + "[" + i + "]",
                        field + " names " + quote(names.get(i)) + ", which is neither a machine nor a resource.");
            }
        }
    }

    /** Checks that all work fits in the shifts. The rest of the batch must be valid. */
    void checkFit() {
        if (batch.shifts().isEmpty() || batch.neverPauses().isEmpty()) {
            return;
        }
        var plant = new Plant(batch);
        for (int op = 0; op < plant.operations(); op++) {
            if (plant.visits(op)
                    && plant.options(op).length == 0
                    && plant.locks().resource(op) == Plant.NONE) {
                int job = plant.jobOf(op);
                int step = plant.stepOf(op);
                long longest = Arrays.stream(plant.resourcesOf(step))
                        .mapToLong(r -> plant.calendar(r).longestOpenStretch())
                        .max()
                        .orElse(0);
                throw new InvalidInputException(
                        "jobs[" + job + "].durations[" + step + "]",
                        "Job %s fits in no open stretch of %s, which is in neverPauses. The longest stretch of that step is %s."
                                .formatted(
                                        quote(plant.jobName(job)),
                                        quote(plant.batch().machines().get(step)),
                                        Rounding.plain(Ticks.toDecimal(longest))));
            }
        }
    }
}
