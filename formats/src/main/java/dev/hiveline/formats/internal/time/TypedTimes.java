package dev.hiveline.formats.internal.time;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.formats.ReadOption;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the times in one option: a number, a date, a time of day with or without its weekday, or the word now. */
public record TypedTimes(ReadOption option, @Nullable LineClock clock) {
    private static final String NUMBER = "(\\d{1,15}\\.?\\d*+|\\.\\d++)";
    private static final int DAYS_TO_LOOK = 16;
    private static final int SHORTEST_WEEKDAY = 3;

    /** The length in a text such as {@code +2} or {@code +90min}, in the run's unit; empty without the plus. */
    public Optional<Double> length(String typed, Unit unit) {
        String text = typed.strip();
        if (!text.startsWith("+")) {
            return Optional.empty();
        }
        if (text.matches("\\+" + NUMBER)) {
            return Optional.of(Double.parseDouble(text));
        }
        Amount amount = Amount.parse(text.substring(1).strip());
        if (amount == null || amount.unit() == null || !(amount.roughly() >= 0)) {
            throw fault(typed, "is not a length of time. Write it as +90, +2h or +1h30m");
        }
        return Optional.of(rounded(amount.lengthIn(unit)));
    }

    /** The first such time from {@code from} on. */
    public double first(String text, double from) {
        return candidates(text, from).get(0);
    }

    /** The one such time in a plan's span. Past its end, the first. */
    public double within(String text, double from, double to) {
        List<Double> times = candidates(text, from);
        if (times.size() > 1 && times.get(1) < to) {
            throw fault(
                    text,
                    "comes more than once in the earlier plan. Give the day too, as in "
                            + Objects.requireNonNull(clock).localTimeOf(times.get(0)));
        }
        return times.get(0);
    }

    /** Of such times, the nearest to {@code time}. */
    public double nearest(String text, double time) {
        double week = clock == null ? 0 : 7 * 86_400.0 / clock.unit().seconds();
        return candidates(text, time - week).stream()
                .min((one, other) -> Double.compare(Math.abs(one - time), Math.abs(other - time)))
                .orElseThrow();
    }

    private List<Double> candidates(String typed, double from) {
        String text = typed.strip();
        if (text.matches(NUMBER)) {
            return List.of(Double.parseDouble(text));
        }
        if (clock == null) {
            throw fault(typed, "is not a number, and the run has no clock to read it on. Give a number, or --start");
        }
        Optional<Instant> instant = instant(text, clock);
        if (instant.isPresent()) {
            return List.of(rounded(clock.timeOf(instant.get())));
        }
        String[] words = text.split("[\\s,]+", 2);
        DayOfWeek weekday = words.length == 2 ? weekday(words[0]) : null;
        Moment moment = moment(weekday == null ? text : words[1], typed);
        if (moment.date() != null) {
            return List.of(timeOf(moment.earliest(), moment.offset(), clock));
        }
        LocalTime time = moment.earliest().toLocalTime();
        LocalDate first = clock.localTimeOf(Math.min(from, Limits.HORIZON)).toLocalDate();
        return first.datesUntil(first.plusDays(DAYS_TO_LOOK))
                .filter(day -> weekday == null || day.getDayOfWeek() == weekday)
                .map(day -> timeOf(day.atTime(time), moment.offset(), clock))
                .filter(at -> at >= from)
                .toList();
    }

    private static double timeOf(LocalDateTime local, @Nullable ZoneOffset offset, LineClock clock) {
        return rounded(
                offset == null || clock.zone() == null ? clock.timeOf(local) : clock.timeOf(local.toInstant(offset)));
    }

    /** A clock without a zone reads local times as UTC, and has no use for an offset. */
    private static Optional<Instant> instant(String text, LineClock clock) {
        return !text.equalsIgnoreCase("now")
                ? Optional.empty()
                : Optional.of(
                        clock.zone() == null
                                ? LocalDateTime.now(ZoneId.systemDefault()).toInstant(ZoneOffset.UTC)
                                : Instant.now());
    }

    private Moment moment(String text, String typed) {
        List<Moment> readings = Moment.readings(text);
        if (readings.size() != 1) {
            throw fault(
                    typed,
                    readings.isEmpty()
                            ? "is not a time. Write a number, 10:00, Tue 10:00 or 2027-03-23T10:00"
                            : "could have the day or the month first. Write it as 2027-03-23T10:00");
        }
        return readings.get(0);
    }

    private static @Nullable DayOfWeek weekday(String word) {
        return Arrays.stream(DayOfWeek.values())
                .filter(day ->
                        word.length() >= SHORTEST_WEEKDAY && day.name().startsWith(word.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElse(null);
    }

    private static double rounded(double time) {
        return Math.round(time * 1000) / 1000.0;
    }

    private InvalidInputException fault(String text, String reason) {
        return new InvalidInputException(
                option.key(), "--" + option.flag() + ": " + quote(text.strip()) + " " + reason + ".");
    }
}
