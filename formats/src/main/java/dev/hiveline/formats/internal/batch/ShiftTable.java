package dev.hiveline.formats.internal.batch;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Shift;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.region.RegionKinds;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Week;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads weekly open hours: From and To or 06:00-14:00 for some days, or a column for each day of the week. */
final class ShiftTable {

    private final Table table;

    private final int from;
    private final int to;
    private final int days;

    private final int hours;
    private final int breakFrom;
    private final int breakTo;
    private final int breakHours;
    private final Map<DayOfWeek, Integer> weekdays = new EnumMap<>(DayOfWeek.class);

    /** Takes the columns of days and hours, and leaves the others. */
    ShiftTable(SideTable side) {
        table = side.table();
        from = side.take(RegionKinds::isFrom);
        to = side.take(RegionKinds::isTo);
        days = side.take(Term.DAYS);
        // The name of a shift says nothing about the plan.
        side.take(header ->
                Words.key(header).equals("name") || (Term.SHIFTS_TABLE.matches(header) && !holdsHours(header)));

        breakFrom = side.take(header -> isBreak(header, RegionKinds::isFrom));
        breakTo = side.take(header -> isBreak(header, RegionKinds::isTo));
        breakHours = side.take(header -> Term.BREAK.matches(header) && holdsHours(header));
        for (DayOfWeek day : DayOfWeek.values()) {
            weekdays.put(day, side.take(header -> Week.day(header) == day));
        }
        weekdays.values().removeIf(column -> column < 0);
        hours = from >= 0 ? -1 : side.take(this::holdsHours);
    }

    static void read(Region region, PartialBatch batch, Warnings warnings) {
        var side = new SideTable(region);
        var week = new ShiftTable(side);
        Table table = side.table();
        int on = side.takePlaces(batch);
        Words.atMost("shifts", table.rows().size(), "shifts", Limits.SHIFTS);
        for (Row row : table.rows()) {
            batch.add(
                    BatchField.SHIFTS,
                    week.shifts(row).stream()
                            .map(shift -> new Shift(
                                    SideTable.places(table.at(row, on), batch), shift.days(), shift.from(), shift.to()))
                            .toList());
        }
        if (week.lacksDays() && !table.rows().isEmpty()) {
            warnings.add("The table of shifts has no column Days, so its shifts are on every day, weekends included.");
        }
        if (table.any(c -> Term.CREW.matches(table.title(c)))
                && !batch.builder().get(BatchField.CREWS).isEmpty()) {
            warnings.add(
                    "The table of shifts was read as the hours of machines. Those of crews go in a table Crew shifts.");
        }
        side.warnOfUnused(warnings);
    }

    boolean hasHours() {
        return from >= 0 || hours >= 0 || !weekdays.isEmpty();
    }

    boolean lacksDays() {
        return days < 0 && weekdays.isEmpty();
    }

    /** Whether the row names days, whatever hours it gives them. */
    boolean namesDays(Row row) {
        return !table.at(row, days).isNothing();
    }

    /** The shifts in a row, which name no place. */
    List<Shift> shifts(Row row) {
        if (!weekdays.isEmpty()) {
            return byWeekday(row);
        }
        Spot listed = table.at(row, days);
        return shifts(
                row,
                Week.days(listed.text())
                        .orElseThrow(() -> listed.fault("is not a list of days, such as Mon-Fri or Sat, Sun.")),
                ends(row, from, to, hours));
    }

    /** Under each day stand its own hours, or a tick for those of the row. */
    private List<Shift> byWeekday(Row row) {
        var shifts = new ArrayList<Shift>();
        var ticked = new ArrayList<DayOfWeek>();
        weekdays.forEach((day, column) -> {
            Spot spot = table.at(row, column);
            if (isShut(spot) || Term.NO.matches(spot.text())) {
                return;
            }
            if ((from >= 0 || hours >= 0)
                    && (Term.YES.matches(spot.text()) || spot.text().matches("[✓✔√×○●•]"))) {
                ticked.add(day);
            } else {
                shifts.addAll(shifts(row, List.of(day), ends(row, -1, -1, column)));
            }
        });
        if (!ticked.isEmpty()) {
            shifts.addAll(shifts(row, ticked, ends(row, from, to, hours)));
        }
        return shifts;
    }

    private List<Shift> shifts(Row row, List<DayOfWeek> week, List<LocalTime> open) {
        var ends = new ArrayList<>(open);
        List<LocalTime> pauses = open.isEmpty() ? List.of() : ends(row, breakFrom, breakTo, breakHours);
        if (!pauses.isEmpty()) {
            ends.addAll(1, pauses);
            if (IntStream.range(1, ends.size())
                    .anyMatch(i -> !ends.get(i).isAfter(ends.get(i - 1))
                            && (i + 1 < ends.size() || !ends.get(i).equals(LocalTime.MIDNIGHT)))) {
                throw table.at(row, Math.max(breakFrom, breakHours))
                        .fault(
                                "is not a break inside one shift that ends by midnight. Give the hours before and after it a row each.");
            }
        }
        return IntStream.range(0, ends.size() / 2)
                .mapToObj(i -> new Shift(List.of(), week, ends.get(2 * i), ends.get(2 * i + 1)))
                .toList();
    }

    /** The ends of the stretches that two columns give, or else one. */
    private List<LocalTime> ends(Row row, int first, int last, int both) {
        if (first >= 0) {
            List<Spot> pair = List.of(table.at(row, first), table.at(row, last));
            return pair.stream().allMatch(ShiftTable::isShut)
                    ? List.of()
                    : pair.stream()
                            .map(spot -> Week.time(spot.text())
                                    .orElseThrow(() -> spot.fault("is not a time of day, such as 06:00.")))
                            .toList();
        }
        Spot spot = table.at(row, both);
        List<LocalTime> ends = Week.hours(spot.text());
        if (ends.isEmpty() && !isShut(spot)) {
            throw spot.fault("is not a stretch of the day, such as 06:00-14:00.");
        }
        return ends;
    }

    private boolean holdsHours(String header) {
        return table.any(c -> table.heading(c).name().equals(header)
                && table.profile(c).any(text -> !Week.hours(text).isEmpty()));
    }

    private static boolean isBreak(String header, Predicate<String> end) {
        return Vocabulary.split(header, Set.of(Term.BREAK))
                .filter(split -> end.test(split.rest()))
                .isPresent();
    }

    private static boolean isShut(Spot spot) {
        return spot.isNothing()
                || Term.CLOSED_TABLE.matches(spot.text())
                || spot.text().equalsIgnoreCase("off");
    }
}
