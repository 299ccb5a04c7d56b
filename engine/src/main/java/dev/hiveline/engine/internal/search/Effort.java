package dev.hiveline.engine.internal.search;

import java.util.function.BooleanSupplier;

/**
 * One thread's count of work done, in steps of about a nanosecond on a vector kernel. The count depends on neither the
 * clock nor the kernel, so a search that divides its work by it is reproducible.
 */
public final class Effort {
    private static final long STEPS_BETWEEN_POLLS = 20_000;

    private final BooleanSupplier end;
    private long spent;
    private long nextPoll;
    private boolean over;

    public Effort(RunControl control) {
        this(control::isOver, 0);
    }

    /** Work that has an end of its own, which is first looked at after so many steps. */
    public Effort(BooleanSupplier end, long leastSteps) {
        this.end = end;
        nextPoll = leastSteps;
    }

    public void spend(long steps) {
        spent += steps;
    }

    public long spent() {
        return spent;
    }

    /** As {@link RunControl#isOver()}, but cheap enough for an inner loop. */
    public boolean isOver() {
        if (spent >= nextPoll && !over) {
            over = end.getAsBoolean();
            nextPoll = spent + STEPS_BETWEEN_POLLS;
        }
        return over;
    }
}
