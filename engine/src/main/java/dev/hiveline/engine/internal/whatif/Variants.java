package dev.hiveline.engine.internal.whatif;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewShift;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.analysis.Change;
import dev.hiveline.engine.analysis.Change.Kind;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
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
        List<Resource> resources = line.allResources();
        Stream.concat(
                        line.machines().stream()
                                .filter(step -> resources.stream()
                                        .anyMatch(each -> each.steps().equals(List.of(step)))),
                        resources.stream()
                                .filter(each -> !each.also().isEmpty())
                                .map(Resource::name))
                .distinct()
                .forEach(place -> changes.add(new Change(Kind.RESOURCE, place, null, null)));
        line.crews().forEach(crew -> changes.add(new Change(Kind.MEMBER, crew.name(), null, null)));
        resources.stream()
                .filter(each -> each.capacity() != null)
                .forEach(oven -> changes.add(new Change(Kind.CAPACITY, oven.name(), null, null)));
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
            case MEMBER ->
                line.toBuilder()
                        .crews(line.crews().stream()
                                .map(crew -> crew.name().equals(machine) ? larger(crew) : crew)
                                .toList());
            case CAPACITY ->
                line.toBuilder()
                        .resources(line.resources().stream()
                                .map(oven -> oven.name().equals(machine) ? larger(oven) : oven)
                                .toList());
        };
    }

    private static Crew larger(Crew crew) {
        return crew.withSize(crew.size() == 0 ? 0 : crew.size() + 1)
                .withShifts(crew.shifts().stream()
                        .map(shift -> new CrewShift(
                                shift.days(), shift.from(), shift.to(), shift.size() == 0 ? 0 : shift.size() + 1))
                        .toList());
    }

    private Resource larger(Resource oven) {
        double capacity = Objects.requireNonNull(oven.capacity());
        double largest = line.jobs().stream()
                .filter(job -> !job.skips().containsAll(oven.steps()) && job.size() <= capacity)
                .mapToDouble(Job::size)
                .max()
                .orElse(1);
        return oven.withCapacity(Ticks.toDecimal(Ticks.of(capacity) + Ticks.of(largest)));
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

    /** The twin has the model's steps, shifts, setups, crews and jobs. It is free from the start. */
    private Batch.Builder withTwin(String place) {
        ResourceUse busiest = busiest(place);
        String model = busiest.resource();
        String twin = unusedName("New");
        boolean isNamedAsStep = isNamedAsStep(busiest);
        String kept = isNamedAsStep ? soleName : model;
        Resource given = line.resources().stream()
                .filter(each -> each.name().equals(model))
                .findFirst()
                .orElse(Resource.of(model, model));
        var resources = new ArrayList<>(line.resources());
        if (isNamedAsStep) {
            resources.remove(given);
            resources.add(given.withName(kept));
        }
        resources.add(
                given.withName(twin).withFreeAt(0.0).withPreviousFamily(null).withSetUpFor(null));
        // A name that is also a step's goes on to cover that step, and no longer the model's other steps.
        List<String> heirs = !isNamedAsStep ? List.of(twin) : given.also().isEmpty() ? List.of() : List.of(kept, twin);
        UnaryOperator<List<String>> inherited = names -> names.contains(model)
                ? Stream.concat(names.stream(), heirs.stream()).toList()
                : names;
        var setups = new ArrayList<>(line.setups());
        line.setups().stream()
                .filter(setup -> setup.machine().equals(model))
                .forEach(setup ->
                        heirs.forEach(heir -> setups.add(new Setup(heir, setup.from(), setup.to(), setup.duration()))));
        return line.toBuilder()
                .resources(resources)
                .setups(setups)
                .jobs(line.jobs().stream()
                        .map(job -> alsoOn(job, model, kept, twin))
                        .toList())
                .locks(line.locks().stream()
                        .map(lock -> lock.resource().equals(model)
                                ? new Lock(kept, lock.jobs(), lock.frozen(), lock.machines())
                                : lock)
                        .toList())
                .neverPauses(inherited.apply(line.neverPauses()))
                .shifts(line.shifts().stream()
                        .map(shift -> new Shift(inherited.apply(shift.on()), shift.days(), shift.from(), shift.to()))
                        .toList())
                .crews(line.crews().stream()
                        .map(crew ->
                                crew.withWork(inherited.apply(crew.work())).withSetups(inherited.apply(crew.setups())))
                        .toList())
                .started(line.started().stream()
                        .map(fact -> (fact.resource() == null
                                        ? busiest.serves(fact.machine())
                                        : model.equals(fact.resource()))
                                ? new StartedOperation(fact.job(), fact.machine(), kept, fact.start(), fact.end())
                                : fact)
                        .toList());
    }

    private static boolean isNamedAsStep(ResourceUse use) {
        return use.resource().equals(use.machine());
    }

    private ResourceUse busiest(String place) {
        return best.resources().stream()
                .filter(use -> use.also().isEmpty()
                        ? use.machine().equals(place)
                        : use.resource().equals(place))
                .max(Comparator.comparingDouble(use -> use.busy() + use.blocked() + use.setup()))
                .orElseThrow();
    }

    /** A plan of the line, in the resource names of the changed line. */
    public Plan planFor(Change change, Plan plan) {
        return change.kind() == Kind.RESOURCE && isNamedAsStep(busiest(change.machine()))
                ? renamed(plan, change.machine(), soleName)
                : plan;
    }

    /** A plan of the changed line, in the resource names of the line. */
    public Plan planFrom(Change change, Plan plan) {
        return renamed(plan, soleName, change.machine());
    }

    private static Plan renamed(Plan plan, String from, String to) {
        return new Plan(plan.orders().stream()
                .map(order -> order.resource().equals(from) ? order.withResource(to) : order)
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
                        ? Stream.of(
                                new Alternative(kept, on.duration(), on.machine()),
                                new Alternative(twin, on.duration(), on.machine()))
                        : Stream.of(on))
                .toList());
    }

    private Transition transition(String machine) {
        return line.transitions().stream()
                .filter(transition -> transition.after().equals(machine))
                .findFirst()
                .orElse(new Transition(machine, null, null, null));
    }
}
