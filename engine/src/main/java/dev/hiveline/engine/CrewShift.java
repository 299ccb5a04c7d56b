package dev.hiveline.engine;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.List;

/**
 * Weekly hours in which a {@link Crew} has another size.
 *
 * @param days the days on which the shift begins; empty for all
 * @param from when it begins
 * @param to when it ends: on the next day if this is at or before {@code from}
 * @param size how many there are
 */
public record CrewShift(List<DayOfWeek> days, LocalTime from, LocalTime to, int size) {
    public CrewShift {
        days = List.copyOf(days);
    }
}
