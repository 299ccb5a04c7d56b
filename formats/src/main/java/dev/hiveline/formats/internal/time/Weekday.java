package dev.hiveline.formats.internal.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.TemporalAdjusters;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A day of the week as a point in time, such as Tue or Mon 14:00.
 *
 * @param day in any of the vocabulary's languages
 * @param time absent for the whole day
 */
public record Weekday(DayOfWeek day, @Nullable LocalTime time) {
    public static Optional<Weekday> parse(String text) {
        String[] words = text.strip().split("[\\s,]+", 2);
        DayOfWeek day = Week.day(words[0]);
        if (day == null || words.length == 1) {
            return Optional.ofNullable(day).map(whole -> new Weekday(whole, null));
        }
        return Moment.parse(words[1], true)
                .filter(moment -> moment.date() == null && moment.offset() == null)
                .map(moment -> new Weekday(day, moment.time()));
    }

    public static boolean isOne(String text) {
        return parse(text).isPresent();
    }

    /** The date on which it first comes, from the start on. */
    public LocalDate firstFrom(LocalDateTime start) {
        LocalDate date = start.toLocalDate().with(TemporalAdjusters.nextOrSame(day));
        return time != null && date.atTime(time).isBefore(start) ? date.plusWeeks(1) : date;
    }
}
