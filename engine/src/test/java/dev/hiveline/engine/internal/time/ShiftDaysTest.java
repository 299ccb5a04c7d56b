package dev.hiveline.engine.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.Limits;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.internal.time.Calendar.Stretch;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShiftDaysTest {
    /** These zones change their clocks at night, at midnight, by half an hour and by a whole day. */
    @ParameterizedTest
    @CsvSource({
        "Europe/Berlin, MINUTES, 02:30, 14:00",
        "Europe/Berlin, HOURS, 22:07, 02:20",
        "America/Sao_Paulo, DAYS, 23:30, 00:15",
        "Australia/Lord_Howe, SECONDS, 02:15, 01:45",
        "Pacific/Apia, MINUTES, 06:00, 18:00",
        "UTC, HOURS, 00:00, 00:10"
    })
    void eachShiftLiesWhereTheClockPutsItsTimes(ZoneId zone, LineClock.Unit unit, LocalTime from, LocalTime to) {
        var clock = new LineClock(LocalDateTime.of(2011, 3, 1, 5, 17), unit, zone);
        LocalDate first = clock.start().toLocalDate().minusDays(1);
        List<Stretch> expected = first.datesUntil(first.plusDays(Limits.SHIFT_DAYS + 2))
                .map(day -> new Stretch(
                        ticks(clock, day.atTime(from)),
                        ticks(clock, day.plusDays(to.isAfter(from) ? 0 : 1).atTime(to))))
                .toList();

        assertThat(new ShiftDays(clock, 0).worked(Set.of(new Shift(List.of(), List.of(), from, to))))
                .isEqualTo(Calendar.merge(expected));
    }

    private static long ticks(LineClock clock, LocalDateTime time) {
        return (long) Math.rint(clock.timeOf(time) * 1000);
    }
}
