package dev.hiveline.formats.internal.route;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.Wait;
import dev.hiveline.formats.internal.request.PartialBatch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a line with a step for each visit into steps by position. What named a work centre then names its resources. */
final class ByPosition {
    private final PartialBatch batch;
    private final Batch.Builder builder;
    private final List<String> steps;
    private final Map<String, List<String>> resourcesOf = new HashMap<>();
    private final List<Resource> resources = new ArrayList<>();

    ByPosition(PartialBatch batch) {
        this.batch = batch;
        builder = batch.builder();
        steps = batch.steps();
        List<Double> free = builder.get(BatchField.MACHINES_FREE_AT);
        for (String centre : batch.firstVisits()) {
            List<Resource> listed = batch.resources().stream()
                    .filter(each -> each.machine().equals(centre))
                    .toList();
            List<Resource> own = listed.isEmpty() ? List.of(Resource.of(centre, centre)) : listed;
            double time = free.isEmpty() ? 0 : free.get(steps.indexOf(centre));
            own.forEach(each -> resources.add(each.freeAt() == null && time != 0 ? each.withFreeAt(time) : each));
            resourcesOf.put(centre, own.stream().map(Resource::name).toList());
        }
    }

    /** What the batch has that steps by position cannot say. */
    Optional<String> obstacle() {
        Centres centres = batch.centres();
        Stream<String> places = Stream.of(
                        builder.get(BatchField.SETUPS).stream().map(Setup::machine),
                        builder.get(BatchField.CREWS).stream()
                                .flatMap(crew -> Stream.concat(crew.work().stream(), crew.setups().stream())))
                .flatMap(names -> names);
        Stream<String> planned = Stream.concat(
                builder.get(BatchField.LOCKS).stream().flatMap(lock -> lock.machines().stream()),
                builder.get(BatchField.INITIAL_PLAN).orders().stream().flatMap(order -> order.machines().stream()));
        if (builder.get(BatchField.BLOCKING).stream().distinct().count() > 1) {
            return Optional.of("blocking rules that differ by work centre");
        }
        if (!builder.get(BatchField.TRANSITIONS).isEmpty()
                || !builder.get(BatchField.AGES).isEmpty()) {
            return Optional.of("the buffers, waits or ages of a work centre");
        }
        boolean singledOut = places.anyMatch(centres::isLaterVisit)
                || planned.anyMatch(steps::contains)
                || batch.resources().stream()
                        .anyMatch(each -> !each.also().isEmpty() || !resourcesOf.containsKey(each.machine()));
        return singledOut ? Optional.of("what the file says of single visits") : Optional.empty();
    }

    void convert(int longestRoute) {
        var positions = new Positions(resources, longestRoute);
        var moved = new HashMap<List<String>, String>();
        Set<String> known = resources.stream().map(Resource::name).collect(Collectors.toSet());
        for (Job job : batch.jobs()) {
            Set<String> skips = Set.copyOf(job.skips());
            var route = new ArrayList<Map<String, Double>>();
            for (int j = 0; j < steps.size(); j++) {
                if (!skips.contains(steps.get(j))) {
                    moved.put(
                            List.of(job.name(), steps.get(j)), positions.steps().get(route.size()));
                    route.add(options(job, j));
                }
            }
            List<Wait> waits = job.waits().stream()
                    .map(wait -> new Wait(
                            moved.getOrDefault(List.of(job.name(), wait.after()), wait.after()),
                            wait.minWait(),
                            wait.maxWait()))
                    .toList();
            // What is not on the line stays, for the engine to refuse.
            List<Alternative> unknown = job.on().stream()
                    .filter(on -> !known.contains(on.resource())
                            || (on.machine() != null && !resources(on.machine()).contains(on.resource())))
                    .toList();
            positions.add(job.withWaits(waits).withOn(unknown), route);
        }
        batch.change(
                BatchField.STARTED,
                fact -> new StartedOperation(
                        fact.job(),
                        moved.getOrDefault(List.of(fact.job(), fact.machine()), fact.machine()),
                        fact.resource() == null
                                        && steps.contains(fact.machine())
                                        && resources(fact.machine()).size() == 1
                                ? resources(fact.machine()).get(0)
                                : fact.resource(),
                        fact.start(),
                        fact.end()));
        nameResources();
        List<Rule> rules = builder.get(BatchField.BLOCKING);
        builder.blocking(rules.isEmpty() ? rules : Collections.nCopies(longestRoute - 1, rules.get(0)))
                .machinesFreeAt(List.of());
        positions.fill(batch);
    }

    private Map<String, Double> options(Job job, int index) {
        String step = steps.get(index);
        List<String> all = resources(step);
        double usual = job.durations().get(index);
        var options = new LinkedHashMap<String, Double>();
        job.on().stream()
                .filter(on -> all.contains(on.resource()) && (on.machine() == null || step.equals(on.machine())))
                .forEach(on -> options.put(on.resource(), Objects.requireNonNullElse(on.duration(), usual)));
        if (options.isEmpty()) {
            all.forEach(name -> options.put(name, usual));
        }
        return options;
    }

    private void nameResources() {
        batch.change(
                BatchField.SHIFTS, shift -> new Shift(resources(shift.on()), shift.days(), shift.from(), shift.to()));
        batch.change(BatchField.CLOSED, closed -> new Closure(resources(closed.on()), closed.from(), closed.to()));
        batch.change(
                BatchField.CREWS, crew -> crew.withWork(resources(crew.work())).withSetups(resources(crew.setups())));
        builder.neverPauses(resources(builder.get(BatchField.NEVER_PAUSES)));
        List<Setup> given = builder.get(BatchField.SETUPS);
        Set<List<String>> own = given.stream()
                .map(setup -> List.of(setup.machine(), setup.from(), setup.to()))
                .collect(Collectors.toSet());
        builder.setups(given.stream()
                .flatMap(setup -> resources(setup.machine()).stream()
                        .filter(name ->
                                name.equals(setup.machine()) || !own.contains(List.of(name, setup.from(), setup.to())))
                        .map(name -> new Setup(name, setup.from(), setup.to(), setup.duration())))
                .toList());
    }

    private List<String> resources(List<String> places) {
        return places.stream()
                .flatMap(place -> resources(place).stream())
                .distinct()
                .toList();
    }

    private List<String> resources(String place) {
        return resourcesOf.getOrDefault(batch.centres().of(place), List.of(place));
    }
}
