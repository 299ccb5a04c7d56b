package dev.hiveline.engine.internal.time;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.internal.time.Calendar.Stretch;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Makes calendars from layers of closed time that many resources have in common. A flat copy is the quickest to read, so
 * calendars are flat until the copies grow large, and share their layers from then on.
 */
final class CalendarStore {
    private record Key(List<FlatCalendar> layers, boolean pauses, long knownUntil) {}

    private final Map<Key, Calendar> calendars = new HashMap<>();
    private long copiesLeft;
    private long laidOut;

    /** At most {@code mostCopies} stretches are copied into flat calendars. */
    CalendarStore(long mostCopies) {
        copiesLeft = mostCopies;
    }

    /** Refuses the batch unless this many more stretches fit. Call it before making them. */
    void reserve(long stretches) {
        laidOut += stretches;
        if (laidOut > Limits.CALENDAR_STRETCHES) {
            throw InvalidInputException.limit(
                    "shifts",
                    String.format(
                            Locale.ROOT,
                            "Laid out for two years, the resources' shifts and closed time are past the limit of %,d"
                                    + " stretches. Give more resources the same shifts, or use fewer.",
                            Limits.CALENDAR_STRETCHES));
        }
    }

    static FlatCalendar layer(List<Stretch> closed) {
        return new FlatCalendar(closed, true, Ticks.NEVER);
    }

    /** The calendar that is closed whenever any of the layers is. */
    Calendar of(List<FlatCalendar> layers, boolean pauses, long knownUntil) {
        List<FlatCalendar> largestFirst = layers.stream()
                .filter(layer -> !layer.isAlwaysOpen())
                .sorted(Comparator.comparingInt(FlatCalendar::size).reversed())
                .toList();
        if (largestFirst.isEmpty()) {
            return Calendar.open();
        }
        var key = new Key(largestFirst, pauses, knownUntil);
        Calendar calendar = calendars.get(key);
        if (calendar == null) {
            calendar = make(key);
            calendars.put(key, calendar);
        }
        return calendar;
    }

    private Calendar make(Key key) {
        List<FlatCalendar> layers = key.layers();
        int size = layers.stream().mapToInt(FlatCalendar::size).sum();
        if (size <= copiesLeft) {
            copiesLeft -= size;
            return new FlatCalendar(
                    layers.stream().flatMap(FlatCalendar::stretches).toList(), key.pauses(), key.knownUntil());
        }
        int last = layers.size() - 1;
        FlatCalendar top = last == 0 ? FlatCalendar.OPEN : layers.get(last);
        reserve(top.size());
        Calendar shared = last <= 1 ? layers.get(0) : of(layers.subList(0, last), true, Ticks.NEVER);
        return new LayeredCalendar(shared, top, key.pauses(), key.knownUntil());
    }
}
