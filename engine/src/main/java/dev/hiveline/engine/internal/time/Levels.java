package dev.hiveline.engine.internal.time;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** A count that changes over time, such as how many of a crew are there or in use. It is 0 until something is added. */
public final class Levels {
    /** Step {@code i} lasts from {@code from[i]} to {@code from[i + 1]}. Neighbours differ, and the last never ends. */
    private long[] from = {Long.MIN_VALUE, Long.MAX_VALUE, 0, 0};

    private int[] level = new int[from.length];
    private int steps = 1;

    /** Where the next look-up begins, since most are near the last. Threads that only read may race for it: any value will do. */
    private int lastFound;

    public void clear() {
        steps = 1;
        level[0] = 0;
        from[1] = Long.MAX_VALUE;
    }

    /** Adds to the count from {@code start} up to, but without, {@code end}. Late times are the quickest. */
    public void add(long start, long end, int count) {
        if (start >= end || count == 0) {
            return;
        }
        int first = split(start);
        int behind = split(end);
        for (int i = first; i < behind; i++) {
            level[i] += count;
        }
        joinIfLevel(behind);
        joinIfLevel(first);
    }

    /** New levels from time 0 up to {@code end}, each of which is a function of this count and another. */
    public Levels combine(Levels other, IntBinaryOperator function, long end) {
        var combined = new Levels();
        int own = stepAt(0);
        int theirs = other.stepAt(0);
        for (long at = 0; at < end; ) {
            combined.setFrom(at, function.applyAsInt(level[own], other.level[theirs]));
            at = Math.min(end(own), other.end(theirs));
            own += end(own) == at ? 1 : 0;
            theirs += other.end(theirs) == at ? 1 : 0;
        }
        combined.setFrom(end, 0);
        return combined;
    }

    /** The time lies within the last step. */
    private void setFrom(long time, int count) {
        if (level[steps - 1] != count) {
            makeRoom();
            from[steps] = time;
            level[steps++] = count;
            from[steps] = Long.MAX_VALUE;
        }
    }

    private void makeRoom() {
        if (steps + 2 > from.length) {
            from = Arrays.copyOf(from, 2 * from.length);
            level = Arrays.copyOf(level, from.length);
        }
    }

    private int split(long time) {
        int step = stepAt(time);
        if (from[step] == time) {
            return step;
        }
        makeRoom();
        System.arraycopy(from, step + 1, from, step + 2, steps - step);
        System.arraycopy(level, step, level, step + 1, steps - step);
        from[step + 1] = time;
        steps++;
        return step + 1;
    }

    private void joinIfLevel(int step) {
        if (level[step] == level[step - 1]) {
            steps--;
            System.arraycopy(from, step + 1, from, step, steps + 1 - step);
            System.arraycopy(level, step + 1, level, step, steps - step);
        }
    }

    /** The step that holds a time. */
    public int stepAt(long time) {
        int near = Math.min(lastFound, steps - 1);
        for (int moves = 0; moves < 6 && near >= 0; moves++) {
            if (from[near] > time) {
                near--;
            } else if (near < steps - 1 && from[near + 1] <= time) {
                near++;
            } else {
                lastFound = near;
                return near;
            }
        }
        near = search(time);
        lastFound = near;
        return near;
    }

    private int search(long time) {
        int low = 0;
        int high = steps - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (from[middle] <= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    public long start(int step) {
        return from[step];
    }

    /** {@link Long#MAX_VALUE} for the last step. */
    public long end(int step) {
        return from[step + 1];
    }

    public int level(int step) {
        return level[step];
    }

    public int at(long time) {
        return level[stepAt(time)];
    }
}
