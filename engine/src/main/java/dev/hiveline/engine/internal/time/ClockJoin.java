package dev.hiveline.engine.internal.time;

import dev.hiveline.engine.LineClock;
import org.jspecify.annotations.Nullable;

/** Reads the times of one schedule on the clock of another: {@code offset + scale * time}. */
public record ClockJoin(double offset, double scale) {
    public static final ClockJoin SAME = new ClockJoin(0, 1);

    /** Unless both sides have a clock, their times are taken to agree. */
    public static ClockJoin of(@Nullable LineClock from, @Nullable LineClock to) {
        return from == null || to == null
                ? SAME
                : new ClockJoin(
                        to.timeOf(0, from),
                        from.unit().seconds() / (double) to.unit().seconds());
    }

    public long ticks(double time) {
        return Ticks.of(offset + scale * time);
    }

    /** Rounded to three places. */
    public double time(double time) {
        return Ticks.toDecimal(ticks(time));
    }
}
