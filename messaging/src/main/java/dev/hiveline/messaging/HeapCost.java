package dev.hiveline.messaging;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Setup;
import java.util.stream.Stream;

/**
 * How many bytes of heap the work on a batch may take. A request of a few kilobytes can unfold into tables of many
 * megabytes, so its size says little. The figures err on the high side, which only makes work take turns.
 */
public final class HeapCost {
    /** For the tables that the checks on any batch may lay out, before its shape is known. */
    public static final long BUILDING = 96L << 20;

    private static final int PER_OPERATION = 400;
    private static final int PER_ENTRY = 200;
    private static final int PER_LISTED_NAME = 64;
    private static final int PER_JOB_AND_RESOURCE = 12;
    private static final int PER_SETUP_CELL = 16;
    private static final int PER_CALENDAR_STRETCH = 32;
    private static final int PER_OPERATION_AND_THREAD = 200;

    private HeapCost() {}

    /** To time one plan of it, and write the schedule. */
    public static long ofTiming(Batch batch) {
        long offShift = offShift(batch);
        long copies = (long) batch.closed().size() * batch.allResources().size();
        return PER_OPERATION * operations(batch)
                + PER_ENTRY
                        * (entries(batch)
                                + Math.min(offShift, Limits.LISTED_STRETCHES)
                                + jobAges(batch)
                                + crewEntries(batch))
                + PER_LISTED_NAME * listedNames(batch)
                + (long) PER_JOB_AND_RESOURCE
                        * batch.jobs().size()
                        * batch.resources().size()
                + PER_SETUP_CELL * setupCells(batch)
                + PER_CALENDAR_STRETCH * Math.min(2 * offShift + copies, Limits.CALENDAR_STRETCHES);
    }

    public static long ofSearch(Batch batch, int threads) {
        return ofTiming(batch) + PER_OPERATION_AND_THREAD * operations(batch) * threads;
    }

    /** Its setups, shifts and closed stretches. */
    public static long entries(Batch batch) {
        return (long) batch.setups().size()
                + batch.shifts().size()
                + batch.closed().size();
    }

    private static long operations(Batch batch) {
        return (long) batch.jobs().size() * batch.machines().size();
    }

    private static long jobAges(Batch batch) {
        return Math.min((long) batch.jobs().size() * batch.ages().size(), Limits.JOB_AGES);
    }

    /** A task and two levels for each operation that a crew may have, and the steps of its shifts. */
    private static long crewEntries(Batch batch) {
        return 3 * Math.min(2 * operations(batch) * batch.crews().size(), Limits.CREW_TASKS)
                + batch.crews().stream()
                        .mapToLong(crew -> 2L * crew.shifts().size() * Limits.SHIFT_DAYS
                                + 2L * crew.away().size())
                        .sum();
    }

    /** A schedule names the resources of each stretch outside shifts, unless all have the same hours. */
    private static long listedNames(Batch batch) {
        return batch.shifts().stream().allMatch(shift -> shift.on().isEmpty())
                ? 0
                : Math.min(
                        (long) batch.allResources().size() * batch.shifts().size() * Limits.SHIFT_DAYS,
                        Limits.LISTED_NAMES);
    }

    private static long setupCells(Batch batch) {
        long families = batch.setups().stream()
                .flatMap(setup -> Stream.of(setup.from(), setup.to()))
                .distinct()
                .count();
        long tables = batch.setups().stream().map(Setup::machine).distinct().count();
        return Math.min(families * families * tables, Limits.SETUP_CELLS);
    }

    /** Each name in a shift can give one more group of resources hours of its own. */
    private static long offShift(Batch batch) {
        long names =
                batch.shifts().stream().mapToLong(shift -> shift.on().size()).sum();
        return Math.min(1 + names, batch.allResources().size()) * batch.shifts().size() * Limits.SHIFT_DAYS;
    }
}
