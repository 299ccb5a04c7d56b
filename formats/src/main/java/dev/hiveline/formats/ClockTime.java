package dev.hiveline.formats;

import dev.hiveline.formats.internal.report.Timeline;
import dev.hiveline.formats.internal.text.Moment;
import dev.hiveline.formats.internal.text.Unit;
import org.jspecify.annotations.Nullable;

/** How a schedule's times map to the wall clock. The clock never jumps: daylight saving is not applied. */
public final class ClockTime {
    /** Times stay plain numbers. */
    public static final ClockTime NONE = new ClockTime(null);

    private final @Nullable Timeline timeline;

    private ClockTime(@Nullable Timeline timeline) {
        this.timeline = timeline;
    }

    /**
     * A start without a unit counts in minutes; a unit without a start only labels the numbers.
     *
     * @param start when time 0 is, such as {@code 2026-04-12 06:00} or {@code 06:00}
     * @param unit seconds, minutes, hours or days
     * @throws InvalidInputException if either cannot be read
     */
    public static ClockTime of(@Nullable String start, @Nullable String unit) {
        if (start == null && unit == null) {
            return NONE;
        }
        Unit length = unit == null
                ? Unit.MINUTES
                : Unit.find(Choices.match(ReadOption.UNIT, unit)).orElseThrow();
        return new ClockTime(new Timeline(start == null ? null : Moment.start(start), length));
    }

    Timeline timeline() {
        return timeline == null ? new Timeline(null, null) : timeline;
    }
}
