package dev.hiveline.formats.internal.time;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * When time 0 is, for turning dates and times of day into times of the batch.
 *
 * @param start in the zone's local time; it may lack a date
 * @param zone whose daylight saving applies
 */
public record Timebase(Moment start, @Nullable ZoneId zone) {

    /** From the options, and for what they leave open from the file's own clock; empty without a start. */
    public static Optional<Timebase> of(ReadOptions options, @Nullable LineClock own) {
        ZoneId zone = options.get(ReadOption.ZONE).map(Timebase::zone).orElse(own == null ? null : own.zone());
        Moment start =
                options.get(ReadOption.START).map(Moment::start).orElse(own == null ? null : Moment.of(own.start()));
        return Optional.ofNullable(start).map(moment -> of(moment, zone, own));
    }

    /** A start without a date takes that of the file's own clock, and one with an offset becomes the zone's time. */
    public static Timebase of(Moment given, @Nullable ZoneId givenZone, @Nullable LineClock own) {
        Moment start = given;
        ZoneId zone = givenZone;
        if (start.date() == null && own != null) {
            start = new Moment(own.start().toLocalDate(), start.time(), start.offset());
        }
        if (start.offset() != null && start.date() != null && zone != null) {
            ZonedDateTime zoned = start.earliest().atOffset(start.offset()).atZoneSameInstant(zone);
            start = Moment.of(zoned.toLocalDateTime());
            // A clock's start is local, so it can name the second of a repeated hour only under that hour's offset.
            zone = zoned.equals(zoned.withEarlierOffsetAtOverlap()) ? zone : zoned.getOffset();
        }
        return new Timebase(start, zone);
    }

    /** The clock of a batch in this unit; null if the start has no date. */
    public @Nullable LineClock clock(Unit unit) {
        return start.date() == null ? null : new LineClock(start.earliest(), unit, zone);
    }

    /** Whether it is known where the start lies against UTC, as a time with an offset needs. */
    public boolean isAnchored() {
        return zone != null || start.offset() != null;
    }

    /**
     * The seconds from the start to the moment; negative before it. A time of day is its first occurrence.
     *
     * @param endOfDay whether a bare date stands for its end
     */
    public long secondsTo(Moment moment, boolean endOfDay) {
        ZoneId here = zone != null && start.date() != null
                ? zone
                : Objects.requireNonNullElse(start.offset(), ZoneOffset.UTC);
        ZoneId there = moment.offset() != null && isAnchored() ? moment.offset() : here;
        ZonedDateTime zero = start.earliest().atZone(here);
        LocalDateTime local = moment.date() == null
                ? moment.earliest().with(zero.withZoneSameInstant(there).toLocalDate())
                : moment.earliest().plusDays(endOfDay && moment.time() == null ? 1 : 0);
        long seconds = Duration.between(zero, local.atZone(there)).toSeconds();
        return moment.date() == null && seconds < 0
                ? Duration.between(zero, local.plusDays(1).atZone(there)).toSeconds()
                : seconds;
    }

    /** As {@link #secondsTo}, for a time of day so many days after the day of the start. */
    public long secondsTo(LocalTime time, int days) {
        ZoneId here = zone != null && start.date() != null ? zone : ZoneOffset.UTC;
        return Duration.between(
                        start.earliest().atZone(here),
                        start.earliest().plusDays(days).with(time).atZone(here))
                .toSeconds();
    }

    private static ZoneId zone(String name) {
        String wanted = name.strip().replace(' ', '_');
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(wanted::equalsIgnoreCase)
                    .findFirst()
                    .orElse(wanted));
        } catch (DateTimeException unknown) {
            throw new InvalidInputException(
                    "zone", "Unknown zone " + quote(name) + ". Use an IANA name, such as Europe/Berlin.");
        }
    }
}
