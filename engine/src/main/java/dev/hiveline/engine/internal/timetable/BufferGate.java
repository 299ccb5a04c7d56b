package dev.hiveline.engine.internal.timetable;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** When a limited buffer of a shop lets each job leave its resource, as far as the work placed so far tells. */
final class BufferGate {
    private final Plant plant;
    private final Timetable times;
    private final IntPredicate isPlaced;
    private final int[] claims;
    private final int places;
    private final int[] claimOfJob;

    /** So many of the first claims have gone on, and for each of them the latest next start up to it. */
    private int gone;

    private final long[] latest;
    private final long[] leaving;

    BufferGate(Plant plant, int step, Timetable times, IntPredicate isPlaced) {
        this.plant = plant;
        this.times = times;
        this.isPlaced = isPlaced;
        claims = times.plan().claims(plant, step);
        places = plant.places(step);
        claimOfJob = new int[plant.jobs()];
        for (int i = 0; i < claims.length; i++) {
            claimOfJob[plant.jobOf(claims[i])] = i;
        }
        latest = new long[claims.length];
        leaving = new long[claims.length];
    }

    /** The operation behind this one is to be placed again. */
    void forget(int op) {
        gone = Math.min(gone, claimOfJob[plant.jobOf(op)]);
    }

    /** When a placed operation frees its resource at the latest; NEVER if that takes work which is not placed yet. */
    long freed(int op) {
        for (; gone < claims.length && goesOn(claims[gone]) < Ticks.NEVER; gone++) {
            latest[gone] = Math.max(gone == 0 ? 0 : latest[gone - 1], goesOn(claims[gone]));
        }
        long end = times.end(op);
        int staying = 0;
        for (int i = claimOfJob[plant.jobOf(op)] - 1; i >= 0 && (i >= gone || latest[i] > end); i--) {
            leaving[staying] = goesOn(claims[i]);
            staying += leaving[staying] > end ? 1 : 0;
        }
        if (staying < places) {
            return end;
        }
        Arrays.sort(leaving, 0, staying);
        return Math.max(end, Math.min(goesOn(op), leaving[staying - places]));
    }

    private long goesOn(int op) {
        int next = plant.next(op);
        return next == NONE ? 0 : isPlaced.test(next) ? times.start(next) : Ticks.NEVER;
    }

    /** The unplaced operations that bring the end of an operation's hold nearer. */
    IntStream awaited(int op) {
        return Arrays.stream(claims, gone, claimOfJob[plant.jobOf(op)] + 1)
                .map(plant::next)
                .filter(next -> next != NONE && !isPlaced.test(next));
    }
}
