package dev.hiveline.engine.internal.placing;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Plant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Legs that are placed one after another in order to share their loads. The first at each oven waits for the others. */
final class Party {
    private final Plant plant;
    private final Legs legs;
    private final Timelines lines;

    /** Per operation: how long its load waits for later members. */
    private final long[] waitsUntil;

    /** The steps at which every job may take any resource, for the same time; and those for which that is known. */
    private final BitSet isUniform = new BitSet();

    private final BitSet looked = new BitSet();
    private int[] members = {};
    private int size;
    private int current;
    private boolean cameLate;

    Party(Plant plant, Legs legs, Timelines lines) {
        this.plant = plant;
        this.legs = legs;
        this.lines = lines;
        waitsUntil = new long[plant.operations()];
    }

    void begin(int[] all, int count) {
        members = all;
        size = count;
        current = 0;
        for (int i = 0; i < count && count > 1; i++) {
            Arrays.fill(waitsUntil, legs.first(all[i]), legs.last(all[i]) + 1, 0);
        }
    }

    void turnTo(int member) {
        cameLate &= member > 0;
        current = member;
    }

    /** Whether a member has missed its load since the first one had its turn. That load will wait the next time. */
    boolean cameLate() {
        return cameLate;
    }

    /** The load that an earlier member has opened at the step of an operation, if that could take it; or NONE. */
    int loadFor(int op, long arrival) {
        for (int i = current - 1; i >= 0; i--) {
            int other = twin(i, op);
            if (other != NONE && lines.isPlaced(other)) {
                int first = lines.leader[other];
                if (legs.of(first) == members[i] && fits(op, lines.resource[first], first, lines.filled[first])) {
                    if (arrival > lines.start[first]) {
                        waitsUntil[first] = Math.max(waitsUntil[first], arrival);
                        cameLate = true;
                    }
                    return first;
                }
            }
        }
        return NONE;
    }

    /** What the later members ask of a load that an operation opens on an oven. */
    record Wishes(long notBefore, long work, int leftOut) {}

    boolean hasLaterMembers() {
        return current + 1 < size;
    }

    /** Whether {@link #wishes} are the same on two resources of a step. */
    boolean wishesAlike(int step, int one, int other) {
        if (!looked.get(step)) {
            looked.set(step);
            isUniform.set(
                    step,
                    IntStream.range(0, plant.jobs())
                            .map(job -> plant.operation(job, step))
                            .filter(plant::isOpen)
                            .allMatch(this::takesAnyAlike));
        }
        return isUniform.get(step)
                && plant.ovens().capacity(one) == plant.ovens().capacity(other)
                && plant.ovens().mixesFamilies(one) == plant.ovens().mixesFamilies(other);
    }

    private boolean takesAnyAlike(int op) {
        int[] options = plant.options(op);
        return options.length == plant.resourcesOf(plant.stepOf(op)).length
                && Arrays.stream(options).allMatch(r -> plant.work(op, r) == plant.work(op, options[0]));
    }

    Wishes wishes(int op, int r) {
        long notBefore = waitsUntil[op];
        long work = plant.work(op, r);
        long filled = plant.ovens().size(plant.jobOf(op));
        int leftOut = 0;
        for (int i = current + 1; i < size; i++) {
            int other = twin(i, op);
            if (other != NONE && fits(other, r, op, filled)) {
                filled += plant.ovens().size(plant.jobOf(other));
                work = Math.max(work, plant.work(other, r));
                notBefore = other == legs.first(members[i]) ? Math.max(notBefore, arrival(other)) : notBefore;
            } else if (other != NONE) {
                leftOut++;
            }
        }
        return new Wishes(notBefore, work, leftOut);
    }

    /** When a job can be at an operation whose earlier work is placed. */
    long arrival(int op) {
        int previous = plant.previous(op);
        if (previous != NONE) {
            return lines.end[previous] + plant.minWait(previous);
        }
        long ready = plant.pricing().readyAt(plant.jobOf(op));
        for (int earlier : plant.follows(plant.jobOf(op))) {
            ready = Math.max(ready, lines.end[plant.last(earlier)]);
        }
        return ready;
    }

    private int twin(int member, int op) {
        int other = plant.operation(legs.job(members[member]), plant.stepOf(op));
        return legs.of(other) == members[member] ? other : NONE;
    }

    private boolean fits(int op, int r, int first, long filled) {
        return plant.ovens().admits(r, plant.jobOf(op), plant.jobOf(first), filled)
                && Arrays.binarySearch(plant.options(op), r) >= 0;
    }
}
