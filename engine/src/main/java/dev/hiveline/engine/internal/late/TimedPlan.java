package dev.hiveline.engine.internal.late;

import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Loads;
import org.jspecify.annotations.Nullable;

/**
 * A plan with its earliest timetable. Nobody writes to the arrays.
 *
 * @param turns per step, its operations: those of a resource in order, and all as they claim a place in its buffer
 * @param resource per operation
 * @param start per operation
 * @param end per operation
 * @param violation by how much the timetable breaks its limits
 * @param sums for {@link dev.hiveline.engine.internal.model.Pricing}; only the setups and changes are read
 * @param shop absent unless the plant is a shop
 */
@SuppressWarnings("ArrayRecordComponent") // It hands over a decoder's arrays without a copy, and is never compared.
public record TimedPlan(
        int[][] turns,
        int[] resource,
        long[] start,
        long[] end,
        long violation,
        long[] sums,
        @Nullable Shop shop) {

    public TimedPlan(int[][] turns, int[] resource, long[] start, long[] end, long violation, long[] sums) {
        this(turns, resource, start, end, violation, sums, null);
    }

    /** What a shop adds: its queues and loads, and per operation the start of a setup that needs a crew. */
    public record Shop(Assignment plan, Loads loads, long[] setupStart) {}
}
