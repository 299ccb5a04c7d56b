package dev.hiveline.engine.internal.time;

import dev.hiveline.engine.Limits;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.internal.time.Calendar.Stretch;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** The days on which shifts are laid out: from two years before now, or from the day before time 0, to two years after. */
final class ShiftDays {
    private static final double NANOS_PER_SECOND = 1e9;

    private final LineClock clock;
    private final LineClock inSeconds;
    private final LocalDate[] days;

    /** Per day: when it begins, in seconds. NaN if the clocks are changed on it or near it. */
    private final double[] midnight;

    ShiftDays(LineClock clock, double now) {
        this.clock = clock;
        inSeconds = new LineClock(clock.start(), LineClock.Unit.SECONDS, clock.zone());
        LocalDate today = clock.localTimeOf(now).toLocalDate();
        LocalDate first =
                Collections.max(List.of(clock.start().toLocalDate().minusDays(1), today.minusDays(Limits.SHIFT_DAYS)));
        days = first.datesUntil(today.plusDays(Limits.SHIFT_DAYS + 2L)).toArray(LocalDate[]::new);
        midnight = new double[days.length];
        ZoneId zone = clock.zone();
        ZoneOffsetTransition change = zone == null
                ? null
                : zone.getRules()
                        .nextTransition(first.minusDays(1).atStartOfDay(zone).toInstant());
        for (int day = 0; day < days.length; day++) {
            while (zone != null && change != null && dayOf(change).plusDays(1).isBefore(days[day])) {
                change = zone.getRules().nextTransition(change.getInstant());
            }
            boolean isPlain = change == null || dayOf(change).minusDays(1).isAfter(days[day]);
            midnight[day] = isPlain ? inSeconds.timeOf(days[day].atStartOfDay()) : Double.NaN;
        }
    }

    private static LocalDate dayOf(ZoneOffsetTransition change) {
        return change.getDateTimeBefore().toLocalDate();
    }

    /** When the last of them ends. */
    long end() {
        return ticks(days.length - 1, LocalTime.MIDNIGHT);
    }

    /** About how many stretches {@link #worked} goes through. */
    long stretches(Set<Shift> shifts) {
        int perWeek = shifts.stream()
                .mapToInt(shift -> shift.days().isEmpty() ? 7 : shift.days().size())
                .sum();
        return perWeek * (days.length - 1L) / 7;
    }

    /** The time that any of the shifts covers, as stretches that are in order and do not touch. */
    List<Stretch> worked(Set<Shift> shifts) {
        List<Shift> inOrder =
                shifts.stream().sorted(Comparator.comparing(Shift::from)).toList();
        var worked = new ArrayList<Stretch>();
        for (int day = 0; day < days.length - 1; day++) {
            for (Shift shift : inOrder) {
                if (shift.days().isEmpty() || shift.days().contains(days[day].getDayOfWeek())) {
                    int lastDay = shift.to().isAfter(shift.from()) ? day : day + 1;
                    worked.add(new Stretch(ticks(day, shift.from()), ticks(lastDay, shift.to())));
                }
            }
        }
        return Calendar.merge(worked);
    }

    private long ticks(int day, LocalTime time) {
        double seconds = Double.isNaN(midnight[day])
                ? inSeconds.timeOf(LocalDateTime.of(days[day], time))
                : midnight[day] + time.toNanoOfDay() / NANOS_PER_SECOND;
        return (long) Math.rint(seconds / clock.unit().seconds() * 1000);
    }
}
