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
            List<String> own = Arrays.stream(next.locks().on(r))
                    .mapToObj(op -> next.jobName(next.jobOf(op)))
                    .toList();
            List<Integer> open = plan.queue(resource).stream()
                    .filter(op -> isOpenOn(planned.job(op), resource))
                    .toList();
            List<String> soon = open.stream()
                    .takeWhile(op -> planned.start(op) < end && !isLeftFree(op))
                    .map(planned::job)
                    .toList();
            var jobs = new LinkedHashSet<>(own);
            if (!soon.isEmpty()) {
                jobs.addAll(ahead(r, open.stream().map(planned::job).toList()));
                jobs.addAll(soon);
            }
            List<String> all = List.copyOf(jobs);
            if (!all.isEmpty()) {
                locks.add(new Lock(resource, all, all.subList(own.size(), all.size())));
            }
        }
        return locks;
    }

    /** The jobs that the planner has put first. In one order, a lock on any resource does that on all. */
    private List<String> ahead(int r, List<String> plannedHere) {
        Stream<String> locked = next.batch().locks().stream()
                .filter(lock -> next.keepsOneOrder())
                .flatMap(lock -> lock.jobs().stream());
        return Stream.concat(next.batch().pinned().stream(), locked)
                .filter(job -> isOpenOn(job, next.resource(r).name()))
                .filter(job -> plannedHere.contains(job) || next.options(operation(job, r)).length == 1)
                .toList();
    }

    private boolean isOpenOn(String job, String resource) {
        int r = next.resourceNumber(resource);
        return next.jobNumber(job) != NONE
                && next.isOpen(operation(job, r))
                && Arrays.binarySearch(next.options(operation(job, r)), r) >= 0;
    }

    private int operation(String job, int r) {
        return next.operation(next.jobNumber(job), next.stepOfResource(r));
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
        if (r == NONE || next.resourcesOf(next.stepOfResource(r)).length == 1) {
            return false;
        }
        int same = operation(planned.job(op), r);
        return Arrays.equals(next.options(same), new int[] {r})
                || Arrays.stream(next.locks().on(r)).anyMatch(locked -> locked == same);
    }

    private boolean isHit(int op) {
        return facts.isRestarted(op)
                || (!facts.replay.hasBegun(op)
                        && (plan.workNow(op) == NONE || plan.hasClosed(op, plan.now, facts.replay.actual.end[op])));
    }
}
