package dev.hiveline.engine.internal.permutation.beam;

import dev.hiveline.engine.internal.permutation.kernel.Columns;
import dev.hiveline.engine.internal.permutation.kernel.Direction;
import java.util.Arrays;

/** A direction's tables, coarsened so that weighted sums of times fit an int. A beam only ranks with them. */
final class ScaledTimes {
    private static final int TIME_BITS = 20;

    final Direction exact;
    final int rows;
    final int shift;
    final int[] enter;
    final int[] leave;
    final int[] setups;

    /** How long a job holds a row if it never waits. */
    final int[] holds;

    /** By job: a hash of its holds, such that equal totals give equal sums. */
    final int[] workloads;

    ScaledTimes(Direction exact, long horizon) {
        this.exact = exact;
        rows = exact.rows;
        shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(horizon) - TIME_BITS);
        enter = Arrays.stream(exact.enter).mapToInt(this::of).toArray();
        leave = Arrays.stream(exact.leave).mapToInt(this::of).toArray();
        setups = Arrays.stream(exact.setups).mapToInt(this::of).toArray();
        holds = new int[enter.length];
        workloads = new int[exact.jobs];
        for (int cell = 0; cell < holds.length; cell++) {
            holds[cell] = leave[cell] - enter[cell];
            workloads[cell / rows] = workloads[cell / rows] * 1025 + holds[cell];
        }
    }

    /** The sum of one value per weight, from an index on. */
    static int weighted(int[] weights, int[] values, int at) {
        int sum = 0;
        for (int r = 0; r < weights.length; r++) {
            sum += weights[r] * values[at + r];
        }
        return sum;
    }

    /** What so much waste adds to a score. */
    double score(double time) {
        return time * Ranking.WEIGHT / (1L << shift);
    }

    /** Writes when a job enters each row behind each family, and returns the column's next cell. */
    int fillColumn(Columns columns, int column, int job) {
        int cell = column;
        for (int family = 0; family < exact.families; family++) {
            int setup = exact.setupRow(family, exact.family[job]);
            for (int r = 0; r < rows; r++, cell += columns.stride) {
                columns.enter[cell] = enter[job * rows + r] - setups[setup + r];
            }
        }
        return cell;
    }

    int of(long time) {
        return (int) (time >> shift);
    }
}
