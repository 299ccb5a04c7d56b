package dev.hiveline.engine.internal.replan;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.timing.ScheduleTimes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Decides which operations of a replayed plan count as started: those whose work has begun, and those whose setup has.
 *
 * <p>A setup can begin long before its job arrives, and facts must be the first steps of their job. Fixing all that
 * leads up to such an operation would freeze much of the plan, so that is done only where a second setup would delay it.
 */
final class BegunWork {
    private final EarlierPlan plan;
    private final Plant plant;
    private final ScheduleTimes planned;
    private final Replay replay;
    private final BitSet begun = new BitSet();
    private final List<Integer> setUpInVain = new ArrayList<>();

    BegunWork(EarlierPlan plan, Replay replay) {
        this.plan = plan;
        this.replay = replay;
        plant = plan.plant;
        planned = plan.planned;
        for (int op : planned.byResource()) {
            boolean worked = replay.actual.start[op] < plan.now && followsBegunSteps(op);
            begun.set(op, worked || replay.isReported(op) || replay.isImplied(op));
        }
        List<Integer> setUp =
                planned.byResource().stream().sorted().filter(this::isOnlySetUp).toList();
        for (int op : setUp) {
            if (followsBegunSteps(op) || wouldBeDelayed(op)) {
                fixWithAllThatLeadsTo(op);
            }
        }
        setUp.stream().filter(op -> !has(op) && planned.hasSetup(op)).forEach(setUpInVain::add);
    }

    boolean has(int op) {
        return begun.get(op);
    }

    /** Operations that are planned anew although their resource was set up for them. */
    List<Integer> setUpInVain() {
        return setUpInVain;
    }

    private boolean followsBegunSteps(int op) {
        int previous = plant.previous(op);
        return previous == NONE || has(previous);
    }

    /** A fact of the earlier plan that still lies ahead was one because of its setup. */
    private boolean isOnlySetUp(int op) {
        return !has(op)
                && (planned.isFact(op)
                        || (planned.hasSetup(op) && planned.setupStart(op) < plan.now && replay.isSetUpAsPlanned(op)));
    }

    private boolean wouldBeDelayed(int op) {
        return planned.isFact(op) || plan.calendar(op).finish(plan.now, plan.setup(op)) > planned.start(op);
    }

    /** Facts are not judged by the rules, so work that lies ahead is fixed only if nothing has changed for it. */
    private void fixWithAllThatLeadsTo(int last) {
        var found = new BitSet();
        var open = new ArrayDeque<>(List.of(last));
        while (!open.isEmpty()) {
            int op = open.remove();
            if (op != NONE && !has(op) && !found.get(op)) {
                if (!isUnchanged(op)) {
                    return;
                }
                found.set(op);
                open.addAll(needs(op));
            }
        }
        begun.or(found);
    }

    private List<Integer> needs(int op) {
        var needs = new ArrayList<>(List.of(plant.previous(op)));
        int before = planned.before(op);
        if (before != NONE) {
            needs.addAll(List.of(before, plant.freedBy(before)));
            Stream.of(replay.roomFor(before), plant.places(plant.stepOf(op)) == 0 ? NONE : plant.next(before))
                    .filter(other -> other != NONE && planned.start(other) <= planned.freed(before))
                    .forEach(needs::add);
        }
        Arrays.stream(plant.follows(plant.jobOf(op))).forEach(other -> needs.add(plant.last(other)));
        return needs;
    }

    private boolean isUnchanged(int op) {
        int job = plan.wanted.jobNumber(planned.job(op));
        return plan.workNow(op) != NONE
                && (plan.workNow(op) == plan.work(op) || planned.isFact(op))
                && plan.wanted.pricing().readyAt(job) <= planned.start(op)
                && plan.wanted.follows(job).length == plant.follows(plant.jobOf(op)).length
                && plan.route(planned.job(op))
                        .allMatch(step -> has(step)
                                || (replay.actual.start[step] == planned.start(step)
                                        && replay.actual.end[step] == planned.end(step)));
    }
}
