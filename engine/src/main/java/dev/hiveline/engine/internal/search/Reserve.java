package dev.hiveline.engine.internal.search;

import java.util.concurrent.atomic.AtomicBoolean;

/** How early a search ends, so that its timetable is ready within the time limit. */
final class Reserve {
    private static final long NANOS_PER_OPERATION = 300;

    /** The first large timetable of a JVM is written by code that is not compiled yet. */
    private static final long COLD_NANOS_PER_OPERATION = 1_200;

    private static final long LARGE = 50_000;
    private static final AtomicBoolean COLD = new AtomicBoolean(true);

    private Reserve() {}

    static long nanos(long operations) {
        boolean cold = operations >= LARGE && COLD.getAndSet(false);
        return operations * (cold ? COLD_NANOS_PER_OPERATION : NANOS_PER_OPERATION);
    }
}
