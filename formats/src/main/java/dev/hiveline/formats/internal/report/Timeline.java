package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.text.Moment;
import dev.hiveline.formats.internal.text.Unit;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns a schedule's numbers into what people read.
 *
 * @param start when time 0 is; absent to keep plain numbers
 * @param unit what 1 means; present whenever there is a start
 */
public record Timeline(@Nullable Moment start, @Nullable Unit unit) {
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

    void checkReaches(double time) {
        if (isClock() && time * unitSeconds() > LATEST_SECONDS) {
            throw new InvalidInputException(
                    "unit",
                    "A time of " + length(time) + " is more than a thousand years after the start. Check --unit.");
        }
    }

    LocalDateTime at(double time) {
        return Objects.requireNonNull(start).earliest().plusSeconds(Math.round(time * unitSeconds()));
    }

    /** A length of time, with the unit if there is one. */
    String length(double time) {
        return Text.number(time) + (unit == null ? "" : " " + unit.symbol());
    }

    /** A point in time in full: the number, or the date and time of day. */
    String full(double time, boolean seconds) {
        return hasDate() ? at(time).toLocalDate() + " " + timeOfDay(time, seconds) : brief(time, seconds);
    }

    /** A point in time without its date: the number, or the time of day and the days since the start. */
    String brief(double time, boolean seconds) {
        if (!isClock()) {
            return Text.number(time);
        }
        return timeOfDay(time, seconds) + (day(time) == 0 ? "" : "+" + day(time) + "d");
    }

    long day(double time) {
        return at(time).toLocalDate().toEpochDay() - at(0).toLocalDate().toEpochDay();
    }

    String timeOfDay(double time, boolean seconds) {
        LocalTime clock = at(time).toLocalTime();
        return clock + (seconds && clock.getSecond() == 0 ? ":00" : "");
    }
}
