package dev.hiveline.engine.internal.replan;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timing.ScheduleTimes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Locks what the earlier plan starts soon, behind what the planner has locked or pinned.
 *
 * <p>Work that the news has hit is left free, with the later steps of its job. A lock ends before such work, because
 * the jobs behind it could otherwise not wait for it.
 */
final class Freeze {
    private final FollowedPlan plan;
    private final ScheduleTimes planned;
    private final FactFinder facts;
    private final Plant next;

    /** The batch is the re-plan with the planner's own locks. */
    Freeze(FollowedPlan plan, FactFinder facts, Batch batch) {
        this.plan = plan;
        this.facts = facts;
        planned = plan.planned;
        next = new Plant(batch);
    }

    List<Lock> locksUntil(long end) {
        var locks = new ArrayList<Lock>();
        for (int r = 0; r < next.resources(); r++) {
            String resource = next.resource(r).name();
            int number = r;
            List<Integer> own = Arrays.stream(next.locks().on(r)).boxed().toList();
            List<Integer> open = plan.queue(resource).stream()
                    .filter(op -> isOpenOn(inNext(op), number))
                    .toList();
            List<Integer> soon = open.stream()
                    .takeWhile(op -> planned.start(op) < end && !isLeftFree(op))
                    .map(this::inNext)
                    .toList();
            var all = new LinkedHashSet<>(own);
            if (!soon.isEmpty()) {
                all.addAll(ahead(r, open.stream().map(this::inNext).toList()));
                all.addAll(soon);
            }
            List<String> jobs =
                    all.stream().map(op -> next.jobName(next.jobOf(op))).toList();
            List<String> steps = all.stream()
                    .filter(op -> next.stepsOf(number).length > 1)
                    .map(op -> next.batch().machines().get(next.stepOf(op)))
                    .toList();
            if (!all.isEmpty()) {
                locks.add(new Lock(resource, jobs, jobs.subList(own.size(), jobs.size()), steps));
            }
        }
        return locks;
    }

    /** The work that the planner has put first. In one order, a lock on any resource does that on all. */
    private List<Integer> ahead(int r, List<Integer> plannedHere) {
        Stream<String> locked = next.batch().locks().stream()
                .filter(lock -> next.keepsOneOrder())
                .flatMap(lock -> lock.jobs().stream());
        return Stream.concat(next.batch().pinned().stream(), locked)
                .flatMap(job ->
                        Arrays.stream(next.stepsOf(r)).mapToObj(step -> next.operation(next.jobNumber(job), step)))
                .filter(op -> isOpenOn(op, r) && (plannedHere.contains(op) || next.options(op).length == 1))
                .toList();
    }

    private boolean isOpenOn(int op, int r) {
        return op != NONE && next.isOpen(op) && Arrays.binarySearch(next.options(op), r) >= 0;
    }

    /** An operation of the earlier plan in the re-plan; NONE if its job is gone. */
    private int inNext(int op) {
        int job = next.jobNumber(planned.job(op));
        return job == NONE ? NONE : next.operation(job, plan.plant.stepOf(op));
    }

    private boolean isLeftFree(int op) {
        int job = next.jobNumber(planned.job(op));
        int first = plan.plant.first(plan.plant.jobOf(op));
        boolean waitsForMore = next.pricing().readyAt(job) > planned.start(first)
                || next.follows(job).length > plan.plant.follows(plan.plant.jobOf(op)).length;
        return waitsForMore
                || plan.route(planned.job(op)).filter(step -> step <= op).anyMatch(this::isHit)
                || leadsIntoAHold(op);
    }

    /** A job that is bound to a broken resource would hold this one until the repair, while other jobs could pass. */
    private boolean leadsIntoAHold(int op) {
        Plant old = plan.plant;
        for (int at = op;
                old.next(at) != NONE && (old.freedBy(at) != at || old.maxWait(at) < Ticks.NEVER);
                at = old.next(at)) {
            if (isHit(old.next(at)) && isBoundToOneOfSeveral(old.next(at))) {
                return true;
            }
        }
        return false;
    }

    private boolean isBoundToOneOfSeveral(int op) {
        int r = next.resourceNumber(planned.resource(op));
        if (r == NONE || next.resourcesOf(plan.plant.stepOf(op)).length == 1) {
            return false;
        }
        int same = inNext(op);
        return Arrays.equals(next.options(same), new int[] {r})
                || Arrays.stream(next.locks().on(r)).anyMatch(locked -> locked == same);
    }

    private boolean isHit(int op) {
        return facts.isRestarted(op)
                || (!facts.replay.hasBegun(op)
                        && (plan.workNow(op) == NONE || plan.hasClosed(op, plan.now, facts.replay.actual.end[op])));
    }
}
