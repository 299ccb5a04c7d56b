package dev.hiveline.formats.internal.table;

import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Amount;
import dev.hiveline.formats.internal.time.Moment;
import dev.hiveline.formats.internal.time.Timebase;
import dev.hiveline.formats.internal.time.Week;
import dev.hiveline.formats.internal.time.Weekday;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads ready, due and free times: a time since the start, a time of day, or a date. */
public final class Instants {
    private static final int DAY = 86_400;
    private static final Pattern DAYS_LATER = Pattern.compile("(\\d\\d:\\d\\d(?::\\d\\d)?)(?:\\+|(?=-))(-?\\d{1,5})d");

    private static final Pattern DOTTED = Pattern.compile("([01]?\\d|2[0-3])\\.[0-5]\\d");
    private static final Pattern DAY_AND_MONTH = Pattern.compile("(0?[1-9]|[12]\\d|3[01])\\.(0?[1-9]|1[0-2])\\.?");
    private static final LocalDate SPREADSHEET_DAY_ZERO = LocalDate.of(1899, 12, 30);

    private final Durations durations;
    private final ReadOptions options;
    private final Warnings warnings;
    private final @Nullable Timebase timebase;
    private final @Nullable Moment start;
    private final Set<ZoneOffset> offsets = new HashSet<>();
    private final Set<String> warned = new HashSet<>();
    private final Map<Integer, Boolean> serialDates = new HashMap<>();
    private final Map<Integer, Boolean> dottedTimes = new HashMap<>();
    private final Map<Integer, Boolean> yearlessDates = new HashMap<>();
    private boolean dayFirst;
    private boolean monthFirst;

    Instants(Durations durations, List<Spot> spots, ReadOptions options, Warnings warnings) {
        this.durations = durations;
        this.options = options;
        this.warnings = warnings;
        timebase = Timebase.of(options, null).orElse(null);
        start = timebase == null ? null : timebase.start();
        spots.stream()
                .filter(spot -> spot.text().contains("/") || spot.text().contains("-"))
                .forEach(spot -> {
                    boolean asDay = Moment.parse(spot.text(), true).isPresent();
                    boolean asMonth = Moment.parse(spot.text(), false).isPresent();
                    dayFirst |= asDay && !asMonth;
                    monthFirst |= asMonth && !asDay;
                });
        spots.stream().filter(spot -> !spot.isNothing()).forEach(spot -> {
            serialDates.merge(spot.column(), isSerialDate(spot), Boolean::logicalAnd);
            yearlessDates.merge(
                    spot.column(), isYearlessDate(spot) || Moment.isMoment(spot.text()), Boolean::logicalAnd);
            dottedTimes.merge(spot.column(), isDottedTime(spot) || Moment.isMoment(spot.text()), Boolean::logicalAnd);
        });
    }

    /** Whether the text is a date, a time of day, or one some days after the start, as in 06:00+1d. */
    public static boolean isPointInTime(String text) {
        return Moment.isMoment(text) || DAYS_LATER.matcher(text).matches();
    }

    /** The reader of the lengths of time in the same table. */
    public Durations durations() {
        return durations;
    }

    /** Whether the cell means nothing until the caller says when time 0 is. */
    public boolean lacksStart(Spot spot) {
        if (Moment.packed(spot.text()).isPresent() || Weekday.isOne(spot.text())) {
            return start == null || start.date() == null;
        }
        if (spot.cell().isValue()) {
            Amount amount = spot.cell().amount();
            return start == null
                    && amount != null
                    && amount.form() == Amount.Form.PAIR
                    && amount.point() != 0
                    && spot.heading().clock() == null
                    && options.get(ReadOption.CLOCK).isEmpty();
        }
        return start == null ? isPointInTime(spot.text()) : start.date() == null && Moment.isDate(spot.text());
    }

    /** The cell with a date in place of a weekday, for something that happens once. */
    public Spot dated(Spot spot) {
        Weekday weekday = Weekday.parse(spot.text()).orElse(null);
        if (weekday == null || start == null || start.date() == null) {
            return spot;
        }
        String date = weekday.firstFrom(start.earliest()) + (weekday.time() == null ? "" : " " + weekday.time());
        if (warned.add("weekday")) {
            warnings.add(
                    spot.cited() + " was read as " + date + ". A weekday is the first such day from the start on.");
        }
        return spot.holding(Cell.of(date, false));
    }

    /** The time since the start. A bare date is the end of its day for a deadline, else the beginning. */
    public double read(Spot spot, boolean deadline) {
        double time = signed(spot, deadline);
        if (time < 0 && deadline) {
            warnOnce(spot, "is before the start, and such times were read as the start.");
        }
        return Math.max(0, time);
    }

    /** A due time, which is negative for a job that is overdue at the start. A bare date is the end of its day. */
    public double readDue(Spot spot) {
        if (spot.cell().roughly() < 0) {
            return -durations.length(
                    spot.holding(Cell.of(
                            spot.text().replaceFirst("[-\u2212] ?", ""),
                            spot.cell().exact())),
                    "a due time.");
        }
        return signed(spot, true);
    }

    /** The end of a stretch of time, which may well lie before the start. */
    public double readEnd(Spot spot) {
        return Math.max(0, signed(spot, true));
    }

    /** The end of a stretch of this length, which may well begin before the start. */
    public double readEnd(Spot begin, double length) {
        Moment moment = start == null ? null : moment(begin);
        return timebase == null || moment == null
                ? read(begin, false) + length
                : Math.max(0, durations.fromSeconds((double) timebase.secondsTo(moment, false)) + length);
    }

    private double signed(Spot spot, boolean endOfDay) {
        Matcher later = DAYS_LATER.matcher(spot.text());
        if (timebase != null && later.matches() && Week.time(later.group(1)).isPresent()) {
            return durations.fromSeconds((double)
                    timebase.secondsTo(Week.time(later.group(1)).orElseThrow(), Integer.parseInt(later.group(2))));
        }
        if (lacksStart(spot)) {
            throw spot.ambiguity(
                    "is a date or a time of day, so the schedule needs a start, such as 2026-04-12T06:00.",
                    ReadOption.START);
        }
        Moment moment = start == null ? null : moment(spot);
        if (timebase == null || moment == null) {
            if (couldBeDate(spot)) {
                warnOnce(
                        spot,
                        "was read as a number, but it could be a date, which needs its year: write it as 2026-04-15 or 15.04.2026."
                                + (couldBeTime(spot)
                                        ? " Or it could be a time of day. " + Words.settle(ReadOption.CLOCK, "h:mm")
                                        : ""));
            } else if (couldBeTime(spot)) {
                warnOnce(
                        spot,
                        "was read as a number, but it could be a time of day. "
                                + Words.settle(ReadOption.CLOCK, "h:mm"));
            }
            if (spot.text().contains(":") && start == null && spot.cell().isValue()) {
                warnOnce(
                        spot,
                        "and others like it were read as time since the start. They could be times of day. "
                                + Words.settle(ReadOption.START));
            }
            return durations.length(
                    spot,
                    "a time. Write a number, a time of day or a date, or leave the column out. "
                            + Words.settle(ReadOption.IGNORE));
        }
        if (moment.offset() != null && !timebase.isAnchored()) {
            checkOffset(spot, moment.offset());
        }
        if (moment.date() == null
                && moment.earliest()
                        .toLocalTime()
                        .isBefore(timebase.start().earliest().toLocalTime())) {
            warnOnce(spot, "is earlier in the day than the start, and such times were read as the next day's.");
        }
        return durations.fromSeconds((double) timebase.secondsTo(moment, endOfDay));
    }

    /** Without a zone, the start can only be taken to have the one offset that all the cells have. */
    private void checkOffset(Spot spot, ZoneOffset offset) {
        offsets.add(offset);
        if (offsets.size() > 1) {
            throw spot.ambiguity(
                    "has another offset from UTC than the cells before it, so the schedule needs a zone, such as Europe/Berlin.",
                    ReadOption.ZONE);
        }
        warnOnce(
                spot,
                "has an offset from UTC and the start has none, so the start was taken to have the same. "
                        + Words.settle(ReadOption.ZONE));
    }

    /** Whether the cell is a date near the start that has lost its format, leaving a spreadsheet's day number. */
    private boolean isSerialDate(Spot spot) {
        return start != null
                && start.date() != null
                && spot.cell().isValue()
                && spot.text().matches("\\d{5}([.,]\\d+)?")
                && Math.abs(spot.cell().roughly()
                                - (start.earliest().toLocalDate().toEpochDay() - SPREADSHEET_DAY_ZERO.toEpochDay()))
                        < 366;
    }

    /** Whether the cell is written as 14.30, where nothing says that its column holds plain numbers. */
    private boolean isDottedTime(Spot spot) {
        return start != null
                && DOTTED.matcher(spot.text()).matches()
                && spot.heading().unit() == null
                && options.get(ReadOption.DECIMAL).isEmpty();
    }

    /** Whether the cell is written as 15.03, where its header or the start speaks of dates. */
    private boolean isYearlessDate(Spot spot) {
        return DAY_AND_MONTH.matcher(spot.text()).matches()
                && spot.heading().unit() == null
                && options.get(ReadOption.DECIMAL).isEmpty()
                && (Vocabulary.mentions(spot.heading().name(), Term.DATE)
                        || (start != null && start.date() != null && spot.text().matches("\\d+\\.\\d\\d\\.?")));
    }

    private boolean couldBeDate(Spot spot) {
        return yearlessDates.getOrDefault(spot.column(), false) && isYearlessDate(spot);
    }

    private boolean couldBeTime(Spot spot) {
        return dottedTimes.getOrDefault(spot.column(), false) && isDottedTime(spot);
    }

    private @Nullable Moment moment(Spot spot) {
        if (couldBeTime(spot) && options.get(ReadOption.CLOCK).equals(Optional.of("h:mm"))) {
            return new Moment(null, Week.time(spot.text()).orElseThrow());
        }
        if (serialDates.getOrDefault(spot.column(), false) && isSerialDate(spot)) {
            warnOnce(spot, "and the rest of its column were read as a spreadsheet's day numbers.");
            double days = spot.cell().roughly();
            LocalDateTime at = SPREADSHEET_DAY_ZERO.atStartOfDay().plusMinutes(Math.round(days * DAY / 60));
            return new Moment(at.toLocalDate(), days == Math.rint(days) ? null : at.toLocalTime());
        }
        List<Moment> readings = Moment.packed(spot.text()).map(List::of).orElseGet(() -> Moment.readings(spot.text()));
        if (readings.size() < 2) {
            return readings.isEmpty() ? null : readings.get(0);
        }
        Optional<String> told = options.get(ReadOption.DATES);
        if (told.isEmpty() && dayFirst == monthFirst) {
            throw spot.ambiguity("could have the day or the month first.", ReadOption.DATES);
        }
        return readings.get(told.map("day-first"::equals).orElse(dayFirst) ? 0 : 1);
    }

    private void warnOnce(Spot spot, String predicate) {
        if (warned.add(predicate)) {
            warnings.add(spot.cited() + " " + predicate);
        }
    }
}
