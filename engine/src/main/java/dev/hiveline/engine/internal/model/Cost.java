package dev.hiveline.engine.internal.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A {@link dev.hiveline.engine.Score} in whole numbers; {@link Pricing} gives its levels and their scales. */
public final class Cost implements Comparable<Cost> {
    public static final Cost WORST = new Cost(Long.MAX_VALUE, new long[] {Long.MAX_VALUE}, Long.MAX_VALUE);

    private final long violation;
    private final long[] levels;
    private final long makespan;

    Cost(long violation, long[] levels, long makespan) {
        this.violation = violation;
        this.levels = levels;
        this.makespan = makespan;
    }

    public long violation() {
        return violation;
    }

    public long value() {
        return levels[0];
    }

    public long level(int level) {
        return levels[level];
    }

    public long makespan() {
        return makespan;
    }

    public boolean isBelow(Cost other) {
        return compareTo(other) < 0;
    }

    /** The makespan is always one of the levels. */
    @Override
    public int compareTo(Cost other) {
        return violation != other.violation
                ? Long.compare(violation, other.violation)
                : Arrays.compare(levels, other.levels);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cost cost && compareTo(cost) == 0;
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(levels);
    }

    @Override
    public String toString() {
        return "violation " + violation + " and levels " + Arrays.toString(levels);
    }
}
