package dev.hiveline.engine.internal.replan;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.internal.model.Changeovers;
import dev.hiveline.engine.internal.model.ReadyFamily;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timing.ScheduleTimes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What each resource is set up for now. A setup that has begun is kept that way, and its work stays open.
 *
 * <p>Where a resource is cleaned even between two jobs of one family, being set up for that family would not spare the
 * next job its setup. It is then set up for a family of its own, "ready for" that one, from which this setup is free.
 */
final class ResourceStates {

    private final FollowedPlan plan;
    private final ScheduleTimes planned;
    private final FactFinder facts;
    private final @Nullable Batch earlierBatch;

    ResourceStates(FollowedPlan plan, FactFinder facts, @Nullable Batch earlierBatch) {
        this.plan = plan;
        this.facts = facts;
        this.earlierBatch = earlierBatch;
        planned = plan.planned;
    }

    /** The draft has its facts. */
    void applyTo(Batch.Builder draft) {
        var resources = new ArrayList<>(draft.get(BatchField.RESOURCES));
        Set<Setup> setups = new LinkedHashSet<>(draft.get(BatchField.SETUPS));
        resources.forEach(each -> forget(each.setUpFor(), setups));
        for (int r = 0; r < plan.wanted.resources(); r++) {
            Resource whole = plan.wanted.resource(r);
            int place = resources.stream().map(Resource::name).toList().indexOf(whole.name());
            Resource given = place == NONE ? Resource.of(whole.name(), whole.machine()) : resources.get(place);
            Resource state = withItsSetups(stateOf(r, given, draft.get(BatchField.STARTED)), setups);
            if (place != NONE) {
                resources.set(place, state);
            } else if (!state.equals(given)) {
                resources.add(state);
            }
        }
        draft.resources(resources).setups(List.copyOf(setups));
    }

    private Resource stateOf(int r, Resource given, List<StartedOperation> started) {
        List<Integer> queue = plan.queue(given.name());
        if (isNews(r, queue)) {
            return given;
        }
        List<Integer> begun = started.stream()
                .filter(fact -> given.name().equals(fact.resource()))
                .map(fact -> plan.find(fact.job(), fact.machine()))
                .toList();
        int next = queue.stream().filter(op -> !begun.contains(op)).findFirst().orElse(NONE);
        boolean keptOrder = next != NONE && begun.size() == queue.indexOf(next);
        if (keptOrder && facts.isRestarted(next)) {
            return given.withSetUpFor(plan.family(next));
        }
        if (keptOrder && !facts.replay.hasBegun(next) && facts.replay.hasSetupBegun(next)) {
            return freeAt(r, given.withSetUpFor(ReadyFamily.of(plan.family(next))), facts.replay.setupEnd(next));
        }
        Resource was = given.setUpFor() == null ? earlierState(given.name()) : given;
        if (was == null || was.setUpFor() == null || !begun.stream().allMatch(op -> op != NONE && planned.isFact(op))) {
            return given.withSetUpFor(null);
        }
        double free = Objects.requireNonNullElse(was.freeAt(), 0.0);
        long setupEnd =
                plan.endNow(given.name(), plan.now, given.setUpFor() == null ? plan.clock.ticks(free) : Ticks.of(free));
        return given.setUpFor() != null && Ticks.of(free) > plan.now
                ? given.withFreeAt(Ticks.toDecimal(setupEnd))
                : freeAt(r, given.withSetUpFor(was.setUpFor()), setupEnd);
    }

    private Resource freeAt(int r, Resource resource, long time) {
        return time > plan.wanted.freeAt(r) ? resource.withFreeAt(Ticks.toDecimal(time)) : resource;
    }

    /** Whether the batch says what a resource is set up for, and the earlier run did not start from that. */
    private boolean isNews(int r, List<Integer> queue) {
        Resource given = plan.wanted.resource(r);
        if (given.setUpFor() == null) {
            return false;
        }
        if (earlierBatch != null) {
            Resource was = earlierState(given.name());
            return was == null || !given.setUpFor().equals(was.setUpFor());
        }
        int first = queue.stream().filter(op -> !planned.isFact(op)).findFirst().orElse(NONE);
        int job = first == NONE ? NONE : plan.wanted.jobNumber(planned.job(first));
        Changeovers table = plan.wanted.changeovers();
        return job != NONE && plan.wanted.setup(plan.inWanted(first), r, table.initialFamily(r)) != plan.setup(first);
    }

    private @Nullable Resource earlierState(String name) {
        return earlierBatch == null
                ? null
                : earlierBatch.resources().stream()
                        .filter(each -> each.name().equals(name))
                        .findFirst()
                        .orElse(null);
    }

    /** A family that nothing uses reads as a typing error unless setups lead both to and from it. One of no length does. */
    private static void forget(@Nullable String family, Set<Setup> setups) {
        if (family != null && !family.equals(ReadyFamily.plain(family))) {
            setups.removeIf(setup -> setup.from().equals(family));
        } else if (family != null) {
            List<Setup> rows = mentioning(family, setups);
            if (!rows.isEmpty()
                    && rows.stream()
                            .noneMatch(setup ->
                                    setup.from().equals(family) && setup.to().equals(family))) {
                setups.add(new Setup(rows.get(0).machine(), family, family, 0));
            }
        }
    }

    /** Adds the setups from a family that stands for being ready, or falls back on the plain family if it needs none. */
    private static Resource withItsSetups(Resource resource, Set<Setup> setups) {
        String state = resource.setUpFor();
        if (state == null) {
            return resource;
        }
        String family = ReadyFamily.plain(state);
        List<Setup> from = setups.stream()
                .filter(setup -> setup.from().equals(family))
                .filter(setup -> resource.name().equals(setup.machine())
                        || resource.steps().contains(setup.machine()))
                .toList();
        if (family.equals(state)
                || from.stream().noneMatch(setup -> setup.to().equals(family) && setup.duration() > 0)) {
            return resource.withSetUpFor(mentioning(family, setups).isEmpty() ? null : family);
        }
        from.forEach(setup -> setups.add(
                new Setup(setup.machine(), state, setup.to(), setup.to().equals(family) ? 0 : setup.duration())));
        return resource;
    }

    private static List<Setup> mentioning(String family, Set<Setup> setups) {
        return setups.stream()
                .filter(setup -> setup.from().equals(family) || setup.to().equals(family))
                .toList();
    }
}
