package dev.hiveline.engine.internal.plant.parallel;

import static dev.hiveline.engine.internal.permutation.kernel.FirstComeStep.LANES;

import dev.hiveline.engine.internal.permutation.kernel.FirstComeStep;
import java.util.stream.IntStream;

/** Runs the first jobs of an order of entry through a line of {@link FirstComeStep}s, with another change in each lane. */
final class FirstComeLine {
    private final ParallelLine line;
    private final FirstComeStep routine;
    private final int jobs;
    private final int bits;
    private final int mask;
    private final double unit;

    /** Per step and job: the work shifted left, plus the job. */
    private final int[][] work;

    /** The first cell of the keys behind the rows of zeros. */
    private final int first;

    private final int[] keys;
    private final int[] workOfKeys;

    private final int[][] free;

    /** It takes so many of the line's jobs. */
    FirstComeLine(ParallelLine line, int jobs, FirstComeStep routine) {
        this.line = line;
        this.jobs = jobs;
        this.routine = routine;
        bits = 32 - Integer.numberOfLeadingZeros(line.jobs());
        mask = (1 << bits) - 1;
        first = line.widest() * LANES;
        keys = new int[cell(jobs)];
        workOfKeys = new int[keys.length];
        work = new int[line.steps()][mask + 1];
        free = new int[line.steps()][];
        unit = Math.max(1, line.meanWork() * line.jobs() * line.steps() / ((Integer.MAX_VALUE >> bits) - 1));
        for (int step = 0; step < line.steps(); step++) {
            free[step] = new int[line.resources(step) * LANES];
            for (int job = 0; job < line.jobs(); job++) {
                work[step][job] = ((int) (line.work(step)[job] / unit) << bits) + job;
            }
        }
    }

    /** The ticks in a unit of its times, which are scaled down if keys need it. */
    double unit() {
        return unit;
    }

    /** Gives, per step, a row for each resource, with the times at which they come free in rising order. The next call overwrites them. */
    int[][] run(int[] order, EntryMoves moves) {
        enter(order, moves);
        for (int step = 0; step < work.length; step++) {
            serve(step);
            int[] times = free[step];
            for (int at = 0; at < times.length; at++) {
                times[at] = keys[keys.length - times.length + at] >> bits;
            }
        }
        return free;
    }

    /** The order in which each step serves the jobs. */
    int[][] lists(int[] order) {
        enter(order, new EntryMoves());
        int[][] lists = new int[work.length][];
        for (int step = 0; step < work.length; step++) {
            lists[step] = IntStream.range(0, jobs)
                    .map(position -> keys[cell(position)] & mask)
                    .toArray();
            serve(step);
        }
        return lists;
    }

    private int cell(int position) {
        return first + position * LANES;
    }

    private void enter(int[] order, EntryMoves moves) {
        for (int position = 0; position < jobs; position++) {
            int job = order[position];
            int row = cell(position);
            for (int lane = 0; lane < LANES; lane++) {
                keys[row + lane] = job;
            }
        }
        for (int lane = 0; lane < LANES; lane++) {
            moves.write(lane, order, jobs, keys, first + lane, LANES);
        }
    }

    /** Turns the keys from arrivals at a step into ends there, in rising order. */
    private void serve(int step) {
        int[] times = work[step];
        for (int at = first; at < keys.length; at++) {
            // Masking by the length spares the compiler a check of the index.
            workOfKeys[at] = times[keys[at] & (times.length - 1)];
        }
        routine.serve(keys, workOfKeys, first, keys.length, line.resources(step), ~mask);
    }
}
