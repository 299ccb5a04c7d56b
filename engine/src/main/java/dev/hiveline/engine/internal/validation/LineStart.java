package dev.hiveline.engine.internal.validation;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewUse;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.LineState;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Setup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a batch finds its line: as it says itself, or as an earlier schedule left it. */
public record LineStart(
        List<Double> machinesFreeAt,
        @Nullable String previousFamily,
        List<Resource> resources,
        @Nullable LineClock clock) {

    /** Every resource, step by step, with what it inherits from the batch filled in. */
    public List<Resource> allResources(List<String> machines) {
        var all = new ArrayList<Resource>();
        for (int step = 0; step < machines.size(); step++) {
            for (Resource given : listedOrSole(machines.get(step))) {
                all.add(given.withFreeAt(Objects.requireNonNullElse(given.freeAt(), machinesFreeAt.get(step)))
                        .withPreviousFamily(given.previousFamily() == null ? previousFamily : given.previousFamily()));
            }
        }
        return List.copyOf(all);
    }

    /** This start, moved behind an earlier schedule. A resource that the earlier one lacked is as this batch gives it. */
    public LineStart after(LineState before, List<String> machines, List<Setup> setups) {
        if (!machinesFreeAt.isEmpty() || previousFamily != null) {
            throw new InvalidInputException(
                    "after", "after fills in machinesFreeAt and previousFamily. Give either after or those.");
        }
        if (!before.machines().equals(machines) && sharesResourcesOfRoutes(before, machines)) {
            return afterOtherRoutes(before, machines, setups);
        }
        if (!before.machines().equals(machines)) {
            throw new InvalidInputException(
                    "after",
                    "The earlier run is for the machines %s, but this batch is for %s."
                            .formatted(before.machines(), machines));
        }
        List<Double> free = before.machinesFreeAt().stream()
                .map(time -> onOwnClock(time, before))
                .toList();
        LineClock joined = clock == null ? before.clock() : clock;
        if (before.resources().isEmpty() && resources.isEmpty()) {
            return new LineStart(free, ifSetUpFrom(before.lastFamily(), setups), resources, joined);
        }
        var each = new ArrayList<Resource>();
        for (int step = 0; step < machines.size(); step++) {
            for (Resource own : listedOrSole(machines.get(step))) {
                each.add(carriedOver(own, before, step, setups));
            }
        }
        resources.stream().filter(own -> !machines.contains(own.machine())).forEach(each::add);
        return new LineStart(free, null, each, joined);
    }

    /** The steps of a plant with return visits follow from the day's routes, so only its resources tell which plant it is. */
    private boolean sharesResourcesOfRoutes(LineState before, List<String> machines) {
        Map<String, Resource> earlier = resourcesByName(before);
        return Stream.concat(resources.stream(), earlier.values().stream())
                        .anyMatch(each -> !each.also().isEmpty())
                && machines.stream()
                        .flatMap(step -> listedOrSole(step).stream())
                        .anyMatch(own -> earlier.containsKey(own.name()));
    }

    private LineStart afterOtherRoutes(LineState before, List<String> machines, List<Setup> setups) {
        Map<String, Resource> earlier = resourcesByName(before);
        List<Resource> each = Stream.concat(
                        machines.stream().flatMap(step -> listedOrSole(step).stream()), resources.stream())
                .distinct()
                .map(own -> {
                    Resource left = earlier.get(own.name());
                    return left == null
                            ? own
                            : own.withFreeAt(Math.max(
                                            Objects.requireNonNullElse(own.freeAt(), 0.0),
                                            onOwnClock(Objects.requireNonNullElse(left.freeAt(), 0.0), before)))
                                    .withPreviousFamily(ifSetUpFrom(left.previousFamily(), setups));
                })
                .toList();
        return new LineStart(List.of(), null, each, clock == null ? before.clock() : clock);
    }

    private static Map<String, Resource> resourcesByName(LineState state) {
        var all = new HashMap<String, Resource>();
        state.resources().forEach(each -> all.put(each.name(), each));
        for (int step = 0; step < state.machines().size() && state.resources().isEmpty(); step++) {
            String name = state.machines().get(step);
            all.put(name, new Resource(name, name, state.machinesFreeAt().get(step), state.lastFamily()));
        }
        return all;
    }

    /** The crews, each away for as long as the earlier schedule needs it once a resource is free for this batch. */
    public List<Crew> crewsAfter(LineState before, List<Crew> crews) {
        double firstFree = Stream.concat(
                        before.machinesFreeAt().stream(),
                        before.resources().stream().map(Resource::freeAt))
                .filter(Objects::nonNull)
                .reduce(Double.MAX_VALUE, Math::min);
        boolean hasNewResources =
                resources.stream().anyMatch(own -> !resourcesByName(before).containsKey(own.name()));
        double end = before.machinesFreeAt().stream().reduce(0.0, Math::max);
        var busy = new HashMap<String, List<Absence>>();
        for (CrewUse use : before.crews()) {
            List<CrewUse.Level> levels = use.levels();
            for (int i = 0; i < levels.size(); i++) {
                double until = i + 1 < levels.size() ? levels.get(i + 1).from() : end;
                var taken = new Absence(
                        Math.max(0, onOwnClock(levels.get(i).from(), before)),
                        onOwnClock(until, before),
                        levels.get(i).inUse());
                if (taken.count() > 0 && taken.from() < taken.to() && (until > firstFree || hasNewResources)) {
                    busy.computeIfAbsent(use.crew(), name -> new ArrayList<>()).add(taken);
                }
            }
        }
        return crews.stream()
                .map(crew -> crew.withAway(
                        Stream.concat(crew.away().stream(), busy.getOrDefault(crew.name(), List.of()).stream())
                                .toList()))
                .toList();
    }

    /** Where no name of a step matches, nothing tells which resource is which, so each waits for the whole step. */
    private Resource carriedOver(Resource own, LineState before, int step, List<Setup> setups) {
        List<Resource> earlier = before.resources().stream()
                .filter(each -> each.machine().equals(own.machine()))
                .toList();
        double ownFree = Objects.requireNonNullElse(own.freeAt(), 0.0);
        double stepFree = before.machinesFreeAt().get(step);
        Resource left = earlier.stream()
                .filter(each -> each.name().equals(own.name()))
                .findFirst()
                .orElse(null);
        if (left == null) {
            List<String> names =
                    listedOrSole(own.machine()).stream().map(Resource::name).toList();
            if (earlier.stream().anyMatch(each -> names.contains(each.name()))) {
                return own.withFreeAt(ownFree);
            }
            left = earlier.stream()
                    .max(Comparator.comparingDouble(each -> Objects.requireNonNullElse(each.freeAt(), stepFree)))
                    .orElse(new Resource(own.name(), own.machine(), stepFree, before.lastFamily()));
        }
        double free = onOwnClock(Objects.requireNonNullElse(left.freeAt(), stepFree), before);
        return own.withFreeAt(Math.max(ownFree, free)).withPreviousFamily(ifSetUpFrom(left.previousFamily(), setups));
    }

    private List<Resource> listedOrSole(String machine) {
        List<Resource> listed = resources.stream()
                .filter(each -> each.machine().equals(machine))
                .toList();
        return listed.isEmpty()
                        && resources.stream().noneMatch(each -> each.also().contains(machine))
                ? List.of(Resource.of(machine, machine))
                : listed;
    }

    /** Rounds up, so that nothing starts on a resource that is still held. */
    private double onOwnClock(double time, LineState before) {
        LineClock earlier = before.clock();
        if (clock == null || earlier == null || clock.equals(earlier)) {
            return time;
        }
        return Math.max(0, Math.ceil(clock.timeOf(time, earlier) * 1000 - 1e-4) / 1000);
    }

    /** An inherited family that no setup starts from has no effect, and must not read as a typing error. */
    private static @Nullable String ifSetUpFrom(@Nullable String family, List<Setup> setups) {
        return setups.stream().anyMatch(setup -> setup.from().equals(family)) ? family : null;
    }
}
