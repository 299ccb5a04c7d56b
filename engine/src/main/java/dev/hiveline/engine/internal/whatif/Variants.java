package dev.hiveline.engine.internal.whatif;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.analysis.Change;
import dev.hiveline.engine.analysis.Change.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The changes that a line is open to, and the batch that each makes. Every plan of the line is a plan of each. */
public final class Variants {
    private final Batch line;
    private final Schedule best;

    /** For a resource that is named as its step, which it can be only while it is alone. */
    private final String soleName;

    /** The schedule tells which resource of a step is the busiest. */
    public Variants(Batch line, Schedule best) {
        this.line = line;
        this.best = best;
        soleName = unusedName("Present");
    }

    /** Among equal savings the smaller change, which comes first here, ranks first. */
    public List<Change> changes() {
        var changes = new ArrayList<Change>();
        for (int step = 0; step < line.blocking().size(); step++) {
            String machine = line.machines().get(step);
            Rule rule = line.blocking().get(step);
            boolean limited = transition(machine).places() != null;
            if (limited || rule == Rule.RSB) {
                changes.add(new Change(Kind.PLACE, machine, line.machines().get(step + 1), rule));
            }
            if (limited || rule != Rule.WB) {
                changes.add(new Change(Kind.BUFFER, machine, line.machines().get(step + 1), rule));
            }
        }
        line.machines().forEach(machine -> changes.add(new Change(Kind.RESOURCE, machine, null, null)));
        changes.sort(Comparator.comparing(Change::kind));
        return changes;
    }

    public Batch.Builder with(Change change) {
        String machine = change.machine();
        return switch (change.kind()) {
            case PLACE ->
                withPlaces(
                        machine, Objects.requireNonNullElse(transition(machine).places(), 0) + 1);
            case BUFFER -> withPlaces(machine, null);
            case RESOURCE -> withTwin(machine).initialPlan(planFor(change, line.initialPlan()));
        };
    }

    private Batch.Builder withPlaces(String machine, @Nullable Integer places) {
        var rules = new ArrayList<>(line.blocking());
        rules.set(line.machines().indexOf(machine), Rule.WB);
        Transition was = transition(machine);
        var transitions = new ArrayList<>(line.transitions());
        transitions.remove(was);
        if (places != null || was.minWait() != null || was.maxWait() != null) {
            transitions.add(new Transition(machine, places, was.minWait(), was.maxWait()));
        }
        return line.toBuilder().blocking(rules).transitions(transitions);
    }

    /** The twin has the model's shifts, setups and jobs. It is free from the start. */
    private Batch.Builder withTwin(String machine) {
        String model = best.resources().stream()
                .filter(use -> use.machine().equals(machine))
                .max(Comparator.comparingDouble(use -> use.busy() + use.blocked() + use.setup()))
                .map(ResourceUse::resource)
                .orElseThrow();
        String twin = unusedName("New");
        String kept = model.equals(machine) ? soleName : model;
        var resources = new ArrayList<>(line.resources());
        if (model.equals(machine)) {
            Resource sole = resources.stream()
                    .filter(each -> each.name().equals(machine))
                    .findFirst()
                    .orElse(Resource.of(machine, machine));
            resources.remove(sole);
            resources.add(sole.withName(kept));
        }
        resources.add(new Resource(twin, machine, 0.0, null));
        var setups = new ArrayList<>(line.setups());
        line.setups().stream()
                .filter(setup -> setup.machine().equals(model) && !model.equals(machine))
                .forEach(setup -> setups.add(new Setup(twin, setup.from(), setup.to(), setup.duration())));
        return line.toBuilder()
                .resources(resources)
                .setups(setups)
                .jobs(line.jobs().stream()
                        .map(job -> alsoOn(job, model, kept, twin))
                        .toList())
                .locks(line.locks().stream()
                        .map(lock -> lock.resource().equals(model) ? new Lock(kept, lock.jobs(), lock.frozen()) : lock)
                        .toList())
                .neverPauses(also(line.neverPauses(), model, twin))
                .shifts(line.shifts().stream()
                        .map(shift -> new Shift(also(shift.on(), model, twin), shift.days(), shift.from(), shift.to()))
                        .toList())
                .started(line.started().stream()
                        .map(fact ->
                                fact.machine().equals(machine) && (fact.resource() == null || model.equals(machine))
                                        ? new StartedOperation(fact.job(), machine, kept, fact.start(), fact.end())
                                        : fact)
                        .toList());
    }

    /** A plan of the line, in the resource names of the changed line. */
    public Plan planFor(Change change, Plan plan) {
        return change.kind() == Kind.RESOURCE ? renamed(plan, change.machine(), soleName) : plan;
    }

    /** A plan of the changed line, in the resource names of the line. */
    public Plan planFrom(Change change, Plan plan) {
        return renamed(plan, soleName, change.machine());
    }

    private static Plan renamed(Plan plan, String from, String to) {
        return new Plan(plan.orders().stream()
                .map(order ->
                        order.resource().equals(from) ? new ResourceOrder(to, order.jobs(), order.turns()) : order)
                .toList());
    }

    private String unusedName(String word) {
        return Stream.iterate(1, number -> number + 1)
                .map(number -> word + " " + number)
                .filter(name -> !line.machines().contains(name)
                        && line.resources().stream()
                                .noneMatch(resource -> resource.name().equals(name)))
                .findFirst()
                .orElseThrow();
    }

    private static Job alsoOn(Job job, String model, String kept, String twin) {
        return job.withOn(job.on().stream()
                .flatMap(on -> on.resource().equals(model)
                        ? Stream.of(new Alternative(kept, on.duration()), new Alternative(twin, on.duration()))
                        : Stream.of(on))
                .toList());
    }

    private static List<String> also(List<String> names, String model, String twin) {
        return names.contains(model)
                ? Stream.concat(names.stream(), Stream.of(twin)).toList()
                : names;
    }

    private Transition transition(String machine) {
        return line.transitions().stream()
                .filter(transition -> transition.after().equals(machine))
                .findFirst()
                .orElse(new Transition(machine, null, null, null));
    }
}
