package dev.hiveline.formats;

import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.engine.run.CalendarText;
import dev.hiveline.formats.internal.report.Timeline;
import dev.hiveline.formats.internal.time.Moment;
import dev.hiveline.formats.internal.time.Timebase;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** How a schedule's times map to the wall clock. What it leaves open is taken from the schedule's own clock. */
public final class ClockTime {
    /** Times follow the schedule's own clock, or stay plain numbers if it has none. */
    public static final ClockTime NONE = new ClockTime(null, null, null);

    private final @Nullable Moment start;
    private final @Nullable Unit unit;
    private final @Nullable ZoneId zone;

    private ClockTime(@Nullable Moment start, @Nullable Unit unit, @Nullable ZoneId zone) {
        this.start = start;
        this.unit = unit;
        this.zone = zone;
    }

    /** As {@link #of(String, String, String)}, with no zone. */
    public static ClockTime of(@Nullable String start, @Nullable String unit) {
        return of(start, unit, null);
    }

    /**
     * A start without a unit counts in minutes; a unit without a start only labels the numbers.
     *
     * @param start when time 0 is, such as {@code 2026-04-12 06:00} or {@code 06:00}
     * @param unit seconds, minutes, hours or days
     * @param zone an IANA time zone, whose daylight saving applies once the start has a date
     * @throws dev.hiveline.engine.InvalidInputException if one cannot be read
     */
    public static ClockTime of(@Nullable String start, @Nullable String unit, @Nullable String zone) {
        if (start == null && unit == null && zone == null) {
            return NONE;
        }
        return new ClockTime(
                start == null ? null : Moment.start(start),
                unit == null ? null : Unit.parse(Choices.match(ReadOption.UNIT, unit)),
                zone == null ? null : CalendarText.zone("zone", zone));
    }

    Timeline timeline(@Nullable LineClock own) {
        Moment zero = start != null || own == null ? start : Moment.of(own.start());
        if (zero == null) {
            return new Timeline(null, unit, zone);
        }
        Timebase base = Timebase.of(zero, zone != null || own == null ? zone : own.zone(), own);
        return new Timeline(base.start(), unit != null ? unit : own == null ? Unit.MINUTES : own.unit(), base.zone());
    }
}
