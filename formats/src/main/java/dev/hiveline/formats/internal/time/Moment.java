package dev.hiveline.formats.internal.time;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A reading of the wall clock.
 *
 * @param date absent for a bare time of day
 * @param time absent for a bare date
 * @param offset from UTC, if it was written
 */
public record Moment(
        @Nullable LocalDate date,
        @Nullable LocalTime time,
        @Nullable ZoneOffset offset) {
    private static final Pattern TIME = Pattern.compile(
            "(?:^|[ t,]+)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d{1,9})?)? ?([ap]m)? ?(z|utc|[+-]\\d\\d:?\\d\\d)?$");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.年](\\d{1,2})[-/.月](\\d{1,2})日?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d\\d)");
    private static final Pattern DAY_MONTH = Pattern.compile("(\\d{1,2})[-. ]+([a-z]{3})[a-z]*[-., ]+(\\d{4}|\\d\\d)");
    private static final Pattern MONTH_DAY = Pattern.compile("([a-z]{3})[a-z]*[. ]+(\\d{1,2})[, ]+(\\d{4})");
    private static final Pattern PACKED = Pattern.compile("(20\\d\\d)(\\d\\d)(\\d\\d)((?: .*)?)");
    private static final List<String> MONTHS =
            List.of("jan feb mar apr may jun jul aug sep oct nov dec".split(" ", -1));
    private static final int LONGEST = 48;

    public Moment(@Nullable LocalDate date, @Nullable LocalTime time) {
        this(date, time, null);
    }

    /** Reads the option {@code start}. */
    public static Moment start(String text) {
        List<Moment> readings = readings(text);
        if (readings.size() != 1) {
            String fault = readings.isEmpty() ? "is not a date or a time" : "could have the day or the month first";
            throw new InvalidInputException(
                    "start", "The start " + quote(text) + " " + fault + ". Write it as 2026-04-12T06:00 or 06:00.");
        }
        return readings.get(0);
    }

    /** What the text can mean: nothing, one moment, or two, with the day first and then the month first. */
    public static List<Moment> readings(String text) {
        return Stream.concat(parse(text, true).stream(), parse(text, false).stream())
                .distinct()
                .toList();
    }

    public static boolean isMoment(String text) {
        return !readings(text).isEmpty();
    }

    public static boolean isDate(String text) {
        return readings(text).stream().anyMatch(moment -> moment.date != null);
    }

    public static boolean isWholeDay(String text) {
        return readings(text).stream().anyMatch(moment -> moment.time == null);
    }

    /** A date as SAP writes it, 20260504, with or without a time of day after it. */
    public static Optional<Moment> packed(String text) {
        Matcher parts = PACKED.matcher(text);
        return parts.matches() ? parse(parts.replaceFirst("$1-$2-$3$4"), true) : Optional.empty();
    }

    /** The day and the time of day of two cells as one text. The time may be bare digits, as in 930 or 140000. */
    public static String joined(String day, String time) {
        String digits = time.length() % 2 == 1 ? "0" + time : time;
        String clock = time.matches("\\d{3,6}") ? digits.replaceAll("(..)(?!$)", "$1:") : time;
        return day.replaceFirst("[ T]\\d{1,2}:\\d\\d.*", "") + " " + clock;
    }

    public static Moment of(LocalDateTime local) {
        return new Moment(local.toLocalDate(), local.toLocalTime());
    }

    /** The moment, if the text is one. {@code dayFirst} decides 03/04/2026; with dots the day is always first. */
    public static Optional<Moment> parse(String text, boolean dayFirst) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        String lower = text.strip().toLowerCase(Locale.ROOT);
        try {
            Matcher clock = TIME.matcher(lower);
            LocalTime time = clock.find() ? time(clock) : null;
            String day = time == null ? lower : lower.substring(0, clock.start());
            String zone = time == null ? null : clock.group(5);
            ZoneOffset offset =
                    zone == null ? null : Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone);
            if (day.isEmpty()) {
                return time == null ? Optional.empty() : Optional.of(new Moment(null, time, offset));
            }
            return Optional.ofNullable(date(day, dayFirst)).map(date -> new Moment(date, time, offset));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    /** The first instant of this moment; a bare time of day falls on 1 January 1970. */
    public LocalDateTime earliest() {
        return LocalDateTime.of(date == null ? LocalDate.EPOCH : date, time == null ? LocalTime.MIDNIGHT : time);
    }

    private static LocalTime time(Matcher clock) {
        int hour = number(clock, 1);
        if (clock.group(4) != null && hour <= 12) {
            hour = hour % 12 + (clock.group(4).equals("pm") ? 12 : 0);
        }
        return LocalTime.of(hour, number(clock, 2), clock.group(3) == null ? 0 : number(clock, 3));
    }

    private static @Nullable LocalDate date(String text, boolean dayFirst) {
        Matcher parts = YEAR_FIRST.matcher(text);
        if (parts.matches()) {
            return LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3));
        }
        if (parts.usePattern(YEAR_LAST).matches()) {
            int day = dayFirst || parts.group(2).equals(".") ? 1 : 3;
            return LocalDate.of(year(parts, 4), number(parts, 4 - day), number(parts, day));
        }
        if (parts.usePattern(DAY_MONTH).matches()) {
            return LocalDate.of(year(parts, 3), MONTHS.indexOf(parts.group(2)) + 1, number(parts, 1));
        }
        if (parts.usePattern(MONTH_DAY).matches()) {
            return LocalDate.of(year(parts, 3), MONTHS.indexOf(parts.group(1)) + 1, number(parts, 2));
        }
        return null;
    }

    private static int year(Matcher parts, int group) {
        return number(parts, group) + (parts.group(group).length() == 2 ? 2000 : 0);
    }

    private static int number(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }
}
