package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.time.Moment;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns a schedule's numbers into what people read.
 *
 * @param start when time 0 is; absent to keep plain numbers
 * @param unit what 1 means; present whenever there is a start
 * @param zone whose daylight saving applies; absent for a clock that never jumps
 */
public record Timeline(
        @Nullable Moment start,
        @Nullable Unit unit,
        @Nullable ZoneId zone) {
    private static final double LATEST_SECONDS = 1000 * 365.25 * 86_400;

    boolean isClock() {
        return start != null;
    }

    boolean hasDate() {
        return start != null && start.date() != null;
    }

    double unitSeconds() {
        return unit == null ? 1 : unit.seconds();
    }

    /** Whether a time is near enough to be shown on this clock. */
    boolean reaches(double time) {
        return !isClock() || Math.abs(time) * unitSeconds() <= LATEST_SECONDS;
    }

    void checkReaches(double time) {
        if (!reaches(time)) {
            throw new InvalidInputException(
                    "unit",
                    "A time of " + length(time) + " is more than a thousand years after the start. Check --unit.");
        }
    }

    LocalDateTime at(double time) {
        return zoned(time).toLocalDateTime();
    }

    /** The time at which the wall clock first shows this. */
    double timeOf(LocalDateTime wallClock) {
        ZonedDateTime zero = zoned(0);
        return Duration.between(zero, wallClock.atZone(zero.getZone())).toSeconds() / unitSeconds();
    }

    /** A length of time, with the unit if there is one. */
    String length(double time) {
        return Text.length(time, unit);
    }

    /** A length that is also given in hours where it is a large number of minutes or seconds. */
    String withHours(double time) {
        double hours = time * unitSeconds() / 3600;
        boolean helps = unit != null && unitSeconds() < 3600 && hours >= 2;
        return length(time) + (helps ? " (" + Text.length(Math.round(10 * hours) / 10.0, Unit.HOURS) + ")" : "");
    }

    /** A point in time in full: the number, or the date and time of day. */
    String full(double time, boolean seconds) {
        return hasDate() && reaches(time)
                ? at(time).toLocalDate() + " " + timeOfDay(time, seconds)
                : brief(time, seconds);
    }

    /** A point in time without its date: the number, or the time of day and the days from the start. */
    String brief(double time, boolean seconds) {
        if (!isClock() || !reaches(time)) {
            return Text.number(time);
        }
        return timeOfDay(time, seconds) + (day(time) == 0 ? "" : String.format(Locale.ROOT, "%+dd", day(time)));
    }

    long day(double time) {
        return at(time).toLocalDate().toEpochDay() - at(0).toLocalDate().toEpochDay();
    }

    String timeOfDay(double time, boolean seconds) {
        LocalTime clock = at(time).toLocalTime();
        return clock + (seconds && clock.getSecond() == 0 ? ":00" : "") + offsetIfRepeated(time);
    }

    /** When summer time ends, the wall clock shows one hour twice. The offset says which is meant. */
    String offsetIfRepeated(double time) {
        if (zone == null) {
            return "";
        }
        ZonedDateTime at = zoned(time);
        return zone.getRules().getValidOffsets(at.toLocalDateTime()).size() > 1
                ? at.getOffset().getId()
                : "";
    }

    private ZonedDateTime zoned(double time) {
        return Objects.requireNonNull(start)
                .earliest()
                .atZone(zone == null || !hasDate() ? ZoneOffset.UTC : zone)
                .plusSeconds(Math.round(time * unitSeconds()));
    }
}
