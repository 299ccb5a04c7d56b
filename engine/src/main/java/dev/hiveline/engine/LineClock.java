package dev.hiveline.engine;

import dev.hiveline.engine.internal.validation.Labels;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Ties the times of a batch to the calendar.
 *
 * @param start the local date and time of time 0
 * @param unit what a time of 1 is
 * @param zone whose daylight saving applies; absent when every day has 24 hours
 */
public record LineClock(
        LocalDateTime start, Unit unit, @Nullable ZoneId zone) {

    /** The unit of every time and duration in a batch. */
    public enum Unit {
        SECONDS(1),
        MINUTES(60),
        HOURS(3_600),
        DAYS(86_400);

        private final int seconds;

        Unit(int seconds) {
            this.seconds = seconds;
        }

        /** The name in requests and results. */
        public String label() {
            return Labels.of(this);
        }

        public int seconds() {
            return seconds;
        }

        /** The unit with this label in any letter case; an unknown one is an {@link InvalidInputException}. */
        public static Unit parse(String text) {
            return Labels.choose("clock.unit", text, values(), Unit::label);
        }
    }

    /** The local date and time of a time of the batch, to the millisecond. */
    public LocalDateTime localTimeOf(double time) {
        return LocalDateTime.ofInstant(instantOf(time), zoneOrUtc());
    }

    /** The time of the batch at a local date and time: negative before the start, and not rounded. */
    public double timeOf(LocalDateTime local) {
        return timeOf(local.atZone(zoneOrUtc()).toInstant());
    }

    /** The time of the batch at an instant. A clock without a zone counts as UTC. */
    public double timeOf(Instant instant) {
        Duration since = Duration.between(start.atZone(zoneOrUtc()).toInstant(), instant);
        return (since.toSeconds() + since.toNanosPart() / 1e9) / unit.seconds();
    }

    /** What a time on another clock reads on this one. Unless both have a zone, local times are taken to agree. */
    public double timeOf(double time, LineClock other) {
        if (equals(other)) {
            return time;
        }
        return zone != null && other.zone != null ? timeOf(other.instantOf(time)) : timeOf(other.localTimeOf(time));
    }

    private Instant instantOf(double time) {
        return start.atZone(zoneOrUtc()).toInstant().plusMillis(Math.round(time * unit.seconds() * 1000));
    }

    private ZoneId zoneOrUtc() {
        return zone == null ? ZoneOffset.UTC : zone;
    }
}
