package dev.hiveline.engine.internal.plant.exact;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.AlikeResources;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.bounds.Windows;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Depth-first branch and bound over all plans. A line that keeps one order grows by a job at a time. Any other grows
 * step by step: the resource that is free first takes one more operation, or none ever again.
 */
final class PlanTree {
    private final Plant plant;
    private final Incumbent incumbent;
    private final PartialPlan plan;
    private final EarliestTimes times;
    private final BooleanSupplier isOver;

    /** Per resource: the one before it in its step that is just like it, or NONE. */
    private final int[] twin;

    private long limit;
    private boolean cutShort;

    /** The least that a complete plan might have cost with other turns at its shared buffers, or other starts. */
    private Cost unresolved = Cost.WORST;

    PlanTree(Plant plant, Windows windows, Incumbent incumbent, BooleanSupplier isOver) {
        this.plant = plant;
        this.incumbent = incumbent;
        this.isOver = isOver;
        plan = new PartialPlan(plant);
        times = new EarliestTimes(plant, windows, plan);
        twin = new int[plant.resources()];
        Arrays.setAll(
                twin,
                r -> r > 0
                                && plant.stepOfResource(r - 1) == plant.stepOfResource(r)
                                && AlikeResources.are(plant, r - 1, r)
                        ? r - 1
                        : NONE);
    }

    /** Searches from the root until it has timed so many operations, and says whether it saw the whole tree. */
    boolean search(long work) {
        limit = times.timed() + work;
        cutShort = false;
        visit();
        if (!cutShort
                && !unresolved.isBelow(incumbent.cost())
                && incumbent.best().isPresent()) {
            incumbent.noteUnbeatable();
        } else if (!cutShort) {
            incumbent.noteBound(unresolved);
        }
        return !cutShort;
    }

    private void visit() {
        cutShort = cutShort || times.timed() > limit || isOver.getAsBoolean();
        if (cutShort) {
            return;
        }
        times.push();
        Cost least = times.settle(incumbent.cost());
        if (least.isBelow(incumbent.cost())) {
            int step = 0;
            while (step < plant.steps() && plan.hasAllOfStep(step)) {
                step++;
            }
            if (step == plant.steps()) {
                offer(least);
            } else if (plant.keepsOneOrder()) {
                branchOnJobs();
            } else {
                branchOnResource(step);
            }
        }
        times.pop();
    }

    private void offer(Cost least) {
        long before = incumbent.lateWork();
        Cost cost = incumbent.offer(plan.toAssignment());
        limit -= incumbent.lateWork() - before;
        boolean inexact = plant.pricing().startsLate()
                || IntStream.range(0, plant.steps()).anyMatch(plant::sharesBuffer);
        if (inexact && least.isBelow(cost) && least.isBelow(unresolved)) {
            unresolved = least;
        }
    }

    private void branchOnJobs() {
        int size = plan.size();
        for (int job = 0; job < plant.jobs(); job++) {
            if (!plan.hasAllOfJob(job)
                    && Arrays.stream(plant.ahead(job)).allMatch(plan::hasAllOfJob)
                    && isUnlocked(job)) {
                for (int op = plant.firstOpen(job); op != NONE; op = plant.next(op)) {
                    plan.add(op, plant.stepOf(op));
                }
                visit();
                plan.shrinkTo(size);
            }
        }
    }

    private boolean isUnlocked(int job) {
        for (int op = plant.firstOpen(job); op != NONE; op = plant.next(op)) {
            if (!plan.isUnlocked(op, plant.stepOf(op))) {
                return false;
            }
        }
        return true;
    }

    private void branchOnResource(int step) {
        int r = NONE;
        for (int each : plant.resourcesOf(step)) {
            r = !plan.isFull(each) && (r == NONE || times.free(each) < times.free(r)) ? each : r;
        }
        int size = plan.size();
        for (int op = step; op < plant.operations(); op += plant.steps()) {
            if (plan.isMissing(op)
                    && Arrays.binarySearch(plant.options(op), r) >= 0
                    && plan.admits(op, r)
                    && plan.isUnlocked(op, r)
                    && !mirrors(op, r)) {
                plan.add(op, r);
                visit();
                plan.shrinkTo(size);
            }
        }
        plan.setFull(r, true);
        visit();
        plan.setFull(r, false);
    }

    /** Of plans that differ only in which of two like resources does what, one is enough. */
    private boolean mirrors(int op, int r) {
        return twin[r] != NONE && plan.first(r) == NONE && (plan.first(twin[r]) == NONE || plan.first(twin[r]) > op);
    }
}
