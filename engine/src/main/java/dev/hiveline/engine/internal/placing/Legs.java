package dev.hiveline.engine.internal.placing;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.AgeLimit;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The open operations of each job, cut into legs wherever the job can wait without limit and hold nothing. The work of a
 * leg is placed together. On a line that keeps one order, a job is one leg. Legs are numbered job by job.
 */
public final class Legs {
    private final Plant plant;
    private final int[] ofOperation;
    private final int[] firstOfJob;
    private final int[] first;
    private final int[] last;
    private final int[] oven;

    public Legs(Plant plant) {
        this.plant = plant;
        ofOperation = new int[plant.operations()];
        Arrays.fill(ofOperation, NONE);
        firstOfJob = new int[plant.jobs() + 1];
        IntStream.Builder firsts = IntStream.builder();
        IntStream.Builder lasts = IntStream.builder();
        int count = 0;
        for (int job = 0; job < plant.jobs(); job++) {
            int reach = NONE;
            for (int op = plant.firstOpen(job); op != NONE; op = plant.next(op)) {
                if (op > reach) {
                    firsts.add(op);
                }
                ofOperation[op] = count;
                reach = Math.max(reach, reach(job, op));
                if (reach == op) {
                    lasts.add(op);
                    count++;
                }
            }
            firstOfJob[job + 1] = count;
        }
        first = firsts.build().toArray();
        last = lasts.build().toArray();
        oven = IntStream.range(0, count).map(this::findOven).toArray();
    }

    /** The last operation that this one is tied to. */
    private int reach(int job, int op) {
        if (plant.keepsOneOrder() || plant.next(op) == NONE) {
            return plant.last(job);
        }
        boolean tied = plant.places(plant.stepOf(op)) > 0 || plant.maxWait(op) < Ticks.NEVER;
        int reach = Math.max(plant.freedBy(op), tied ? plant.next(op) : op);
        for (AgeLimit age : plant.ages(job)) {
            reach = age.from() == op ? Math.max(reach, age.to()) : reach;
        }
        return reach;
    }

    private int findOven(int leg) {
        for (int op = first[leg]; op != NONE && op <= last[leg]; op = plant.next(op)) {
            if (Arrays.stream(plant.options(op)).anyMatch(plant.ovens()::isOven)) {
                return op;
            }
        }
        return NONE;
    }

    public int count() {
        return first.length;
    }

    /** NONE for an operation that is not open. */
    public int of(int op) {
        return ofOperation[op];
    }

    /** A job has the legs from this one up to the first of the next job. */
    public int firstOfJob(int job) {
        return firstOfJob[job];
    }

    public int job(int leg) {
        return plant.jobOf(first[leg]);
    }

    public int first(int leg) {
        return first[leg];
    }

    public int last(int leg) {
        return last[leg];
    }

    /** The leg's first operation that an oven can do, or NONE. */
    public int oven(int leg) {
        return oven[leg];
    }

    /** Whether one oven could take both legs in a load that has so much in it, the other leg included. */
    public boolean canShare(int leg, int other, long filled) {
        if (oven[leg] == NONE
                || oven[other] == NONE
                || leg == other
                || plant.stepOf(oven[leg]) != plant.stepOf(oven[other])) {
            return false;
        }
        for (int r : plant.options(oven[leg])) {
            if (plant.ovens().admits(r, job(leg), job(other), filled)
                    && Arrays.binarySearch(plant.options(oven[other]), r) >= 0) {
                return true;
            }
        }
        return false;
    }
}
