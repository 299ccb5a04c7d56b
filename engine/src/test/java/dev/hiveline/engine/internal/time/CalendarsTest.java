package dev.hiveline.engine.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.internal.time.Calendar.Stretch;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CalendarsTest {
    private static final long DAY = Ticks.of(24 * 60);

    @Test
    void aCalendarThatSharesItsLayersAnswersAsAFlatCopyDoes() {
        for (int seed = 0; seed < 300; seed++) {
            var random = new Random(seed);
            List<FlatCalendar> layers = Stream.generate(() -> randomLayer(random))
                    .limit(1 + random.nextInt(4))
                    .toList();
            boolean pauses = random.nextBoolean();
            long knownUntil = random.nextBoolean() ? Ticks.NEVER : 100;
            Calendar flat = new CalendarStore(1_000).of(layers, pauses, knownUntil);
            Calendar layered = new CalendarStore(0).of(layers, pauses, knownUntil);

            assertThat(List.of(flat, layered)).hasExactlyElementsOfTypes(FlatCalendar.class, LayeredCalendar.class);
            assertThat(answers(layered)).as("seed %d", seed).isEqualTo(answers(flat));
        }
    }

    @Test
    void theLongestOpenStretchEndsWhereTheShiftsDo() {
        var closed = List.of(new Stretch(0, 5), new Stretch(12, 20), new Stretch(29, 30));

        assertThat(new FlatCalendar(closed, false, 34).longestOpenStretch()).isEqualTo(9);
        assertThat(new FlatCalendar(closed, false, 45).longestOpenStretch()).isEqualTo(15);
    }

    @Test
    void resourcesThatListTheSameHoursApartShareACalendarAndOneListing() {
        Calendars calendars = withShifts(3, resource -> 0);

        assertThat(calendars.of(499)).isSameAs(calendars.of(0));
        assertThat(calendars.closedBefore(10 * DAY))
                .hasSize(31)
                .allMatch(each -> each.on().isEmpty());
    }

    @Test
    void tooManyDifferentHoursAreRefusedByTheLimitsName() {
        Calendars different = withShifts(1, resource -> resource);

        assertThat(different.closedBefore(10 * DAY)).hasSize(500 * 11);
        assertThatThrownBy(() -> different.closedBefore(700 * DAY)).hasMessageContaining("the limit is 250,000");
        assertThatThrownBy(() -> withShifts(3, resource -> resource)).hasMessageContaining("limit of 1,000,000");
    }

    @Test
    void aFewLargeGroupsAreRefusedByTheNamesThatTheyWouldRepeat() {
        Calendars twoGroups = withShifts(4, resource -> resource % 2);

        assertThat(twoGroups.closedBefore(400 * DAY)).hasSize(2 * 1_601);
        assertThatThrownBy(() -> twoGroups.closedBefore(600 * DAY))
                .hasMessageContaining("1,200,500 names of resources")
                .hasMessageContaining("the limit is 1,000,000");
    }

    /** 500 resources, each with its own entries for some shifts a day, which begin some seconds after the hour. */
    private static Calendars withShifts(int perDay, IntUnaryOperator secondsLate) {
        List<Resource> resources = IntStream.range(0, 500)
                .mapToObj(r -> Resource.of("Loom " + r, "Weave"))
                .toList();
        var shifts = new ArrayList<Shift>();
        for (int entry = 0; entry < 500 * perDay; entry++) {
            LocalTime hour = LocalTime.of(6 + 4 * (entry / 500), 0);
            shifts.add(new Shift(
                    List.of("Loom " + entry % 500),
                    List.of(),
                    hour.plusSeconds(secondsLate.applyAsInt(entry % 500)),
                    hour.plusHours(2)));
        }
        Batch batch = Batch.builder()
                .machines(List.of("Weave"))
                .resources(resources)
                .clock(new LineClock(LocalDateTime.of(2027, 1, 4, 0, 0), LineClock.Unit.MINUTES, null))
                .shifts(shifts)
                .job(Job.of("Tweed", 30))
                .build();
        return new Calendars(batch, resources);
    }

    private static FlatCalendar randomLayer(Random random) {
        return CalendarStore.layer(random.ints(1 + random.nextInt(5), 0, 110)
                .mapToObj(from -> new Stretch(from, from + 1 + from % 7))
                .toList());
    }

    private static List<Long> answers(Calendar calendar) {
        var answers = new ArrayList<>(List.of(calendar.longestOpenStretch()));
        for (long time = 0; time < 125; time++) {
            answers.add(calendar.openUntil(time));
            answers.add(calendar.nextClosing(time));
            answers.add(calendar.nextOpening(time));
            for (long work : new long[] {0, 1, 4, 13}) {
                answers.add(calendar.earliestStart(time, work));
                answers.add(Math.max(-1, calendar.latestStart(time, work)));
                answers.add(calendar.finish(time, work));
                answers.add(calendar.startToEndAt(time, work));
            }
        }
        return answers;
    }
}
