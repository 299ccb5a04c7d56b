package dev.hiveline.bench.search;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.function.LongSupplier;

/** What the engine's time limits are measured on. */
enum Clock {
    WALL,
    /** The processor time of the solving thread, which other work on the machine hardly changes. */
    CPU;

    /** Nanoseconds, for a search on the calling thread. */
    LongSupplier reader() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return this == WALL ? System::nanoTime : threads::getCurrentThreadCpuTime;
    }
}
