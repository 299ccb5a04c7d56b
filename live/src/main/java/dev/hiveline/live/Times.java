package dev.hiveline.live;

import static java.util.Objects.requireNonNullElse;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Between ISO text, instants and the numbers of a line's clock. */
final class Times {
    /** "Until further notice". Shifts end long before, so arithmetic on work that waits until then still holds. */
    static final double FAR = 1e11;

    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,10}(\\.\\d+)?");
    private static final int DATE_LENGTH = "2027-03-01".length();
    private static final int FIRST_YEAR = 1970;
    private static final int LAST_YEAR = 2999;

    private Times() {}

    static double round(double time) {
        return Math.round(time * 1000) / 1000.0;
    }

    static void check(String field, @Nullable String text) {
        if (text != null) {
            instant(field, text, ZoneOffset.UTC, false);
        }
    }

    static void checkDateOrNumber(String field, @Nullable String text) {
        if (text != null && !NUMBER.matcher(text).matches()) {
            check(field, text);
        }
    }

    /** A date with no time of day is that day's beginning, or its end for a time by which something ends. */
    static double read(LineClock clock, String text, boolean isEnd) {
        return NUMBER.matcher(text).matches()
                ? round(Double.parseDouble(text))
                : of(clock, instant("at", text, zone(clock), isEnd));
    }

    static double of(LineClock clock, Instant instant) {
        return round(clock.timeOf(instant));
    }

    static Instant instant(LineClock clock, double time) {
        return clock.start()
                .atZone(zone(clock))
                .toInstant()
                .plusMillis(Math.round(time * clock.unit().seconds() * 1000));
    }

    /** To the second, with its offset. */
    static String iso(LineClock clock, double time) {
        Instant second = instant(clock, time).plusMillis(500).truncatedTo(ChronoUnit.SECONDS);
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(second.atZone(zone(clock)));
    }

    static @Nullable String isoUnlessFar(LineClock clock, double time) {
        return isFar(time) ? null : iso(clock, time);
    }

    /** For a sentence. */
    static String brief(LineClock clock, double time) {
        return iso(clock, time).substring(0, "2027-03-01T09:40".length()).replace('T', ' ');
    }

    /** Moving time 0 moves such a time a little. */
    static boolean isFar(double time) {
        return time > FAR / 2;
    }

    /** The same clock, started a whole number of days later or earlier, and at or before a time. */
    static LineClock dayOf(LineClock clock, double time) {
        long days = (long) Math.floor(time * clock.unit().seconds() / 86_400) + 1;
        while (clock.timeOf(clock.start().plusDays(days)) > time) {
            days--;
        }
        return new LineClock(clock.start().plusDays(days), clock.unit(), clock.zone());
    }

    /** What time 0 of another clock reads on this one. */
    static double zeroOf(@Nullable LineClock other, LineClock clock) {
        return other == null ? 0 : round(clock.timeOf(0, other));
    }

    private static ZoneId zone(LineClock clock) {
        return requireNonNullElse(clock.zone(), ZoneOffset.UTC);
    }

    private static Instant instant(String field, String text, ZoneId zone, boolean isEnd) {
        try {
            ZonedDateTime time;
            if (text.length() == DATE_LENGTH) {
                time = LocalDate.parse(text).plusDays(isEnd ? 1 : 0).atStartOfDay(zone);
            } else {
                var parsed = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                        text.replace(' ', 'T'), ZonedDateTime::from, LocalDateTime::from);
                time = parsed instanceof LocalDateTime local ? local.atZone(zone) : (ZonedDateTime) parsed;
            }
            if (time.getYear() < FIRST_YEAR || time.getYear() > LAST_YEAR) {
                throw new DateTimeException("The year is out of range");
            }
            return time.toInstant();
        } catch (DateTimeException e) {
            throw new InvalidInputException(
                    field,
                    field + " is " + Words.quote(text) + ". It must be a date and time, such as 2027-03-01T09:40.");
        }
    }
}
