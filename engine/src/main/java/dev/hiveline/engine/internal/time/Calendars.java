package dev.hiveline.engine.internal.time;

import static dev.hiveline.engine.internal.time.ClosedLayers.ALL;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.CrewShift;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.internal.time.Calendar.Stretch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays the shifts and closed stretches of a batch out on its resources. Resources that are alike share a calendar. */
public final class Calendars {
    /** About 3 MB of flat calendars. */
    private static final int MOST_COPIES = 100_000;

    private static final int CHARACTERS_PER_NAME = 20;

    private final Batch batch;
    private final List<Resource> resources;
    private final CalendarStore store = new CalendarStore(MOST_COPIES);
    private final List<FlatCalendar> offShift = new ArrayList<>();
    private final List<Calendar> whole = new ArrayList<>();
    private final List<Calendar> weekly = new ArrayList<>();
    private final @Nullable ShiftDays days;
    private final long shiftsUntil;

    public Calendars(Batch batch, List<Resource> resources) {
        this.batch = batch;
        this.resources = resources;
        LineClock clock = batch.clock();
        days = clock == null || !hasShifts(batch) ? null : new ShiftDays(clock, batch.now());
        shiftsUntil = days == null ? Ticks.NEVER : days.end();
        var closed = new ClosedLayers(batch.closed(), Ticks::of, store);
        var byHours = new HashMap<Set<Shift>, FlatCalendar>();
        var byName = new HashMap<String, List<Shift>>();
        for (Shift shift : batch.shifts()) {
            var hours = new Shift(List.of(), shift.days(), shift.from(), shift.to());
            for (String name : shift.on().isEmpty() ? List.of(ALL) : shift.on()) {
                byName.computeIfAbsent(name, key -> new ArrayList<>()).add(hours);
            }
        }
        for (Resource resource : resources) {
            Set<Shift> hours = Stream.of(List.of(ALL, resource.name()), resource.steps())
                    .flatMap(List::stream)
                    .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
                    .collect(Collectors.toSet());
            FlatCalendar off = byHours.computeIfAbsent(hours, this::offShift);
            boolean pauses = !names(batch.neverPauses(), resource);
            long knownUntil = hours.isEmpty() ? Ticks.NEVER : shiftsUntil;
            offShift.add(off);
            whole.add(store.of(
                    Stream.concat(Stream.of(off), closed.of(resource.name(), resource.steps()))
                            .toList(),
                    pauses,
                    knownUntil));
            weekly.add(store.of(List.of(off), pauses, knownUntil));
        }
    }

    /** The calendar of each resource as a schedule lists it, by name. All work pauses. */
    public static Map<String, Calendar> of(Schedule schedule, DoubleToLongFunction ticks) {
        var store = new CalendarStore(MOST_COPIES);
        var closed = new ClosedLayers(schedule.closed(), ticks, store);
        var calendars = new HashMap<String, Calendar>();
        for (ResourceUse use : schedule.resources()) {
            calendars.put(
                    use.resource(),
                    store.of(closed.of(use.resource(), use.steps()).toList(), true, Ticks.NEVER));
        }
        return calendars;
    }

    /** Whether any resource or crew has shifts. */
    public static boolean hasShifts(Batch batch) {
        return !batch.shifts().isEmpty()
                || batch.crews().stream().anyMatch(crew -> !crew.shifts().isEmpty());
    }

    /** The stretches of some shifts of a crew, as far as shifts are laid out. */
    public List<Stretch> worked(List<CrewShift> shifts) {
        return worked(shifts.stream()
                .map(shift -> new Shift(List.of(), shift.days(), shift.from(), shift.to()))
                .collect(Collectors.toSet()));
    }

    /** Where the shifts that are laid out end; NEVER if there are none. */
    public long shiftsUntil() {
        return shiftsUntil;
    }

    public Calendar of(int resource) {
        return whole.get(resource);
    }

    /** The calendar of a resource without its closed stretches: the part that repeats. */
    public Calendar weekly(int resource) {
        return weekly.get(resource);
    }

    /** All closed time before {@code end}, for the reader of a schedule. */
    public List<Closure> closedBefore(long end) {
        double until = Ticks.toDecimal(end);
        var closed = new ArrayList<Closure>();
        batch.closed().stream()
                .filter(each -> each.from() < Math.min(until, each.to()))
                .forEach(each -> closed.add(new Closure(each.on(), each.from(), Math.min(until, each.to()))));
        var groups = new LinkedHashMap<FlatCalendar, List<String>>();
        for (int r = 0; r < resources.size(); r++) {
            groups.computeIfAbsent(offShift.get(r), key -> new ArrayList<>())
                    .add(resources.get(r).name());
        }
        checkListed(groups, end);
        groups.forEach((off, names) -> {
            List<String> on = groups.size() == 1 ? List.of() : List.copyOf(names);
            off.stretches()
                    .takeWhile(each -> each.from() < end)
                    .forEach(each -> closed.add(
                            new Closure(on, Ticks.toDecimal(each.from()), Ticks.toDecimal(Math.min(end, each.to())))));
        });
        return closed;
    }

    private static void checkListed(Map<FlatCalendar, List<String>> groups, long end) {
        long stretches = 0;
        long names = 0;
        for (var group : groups.entrySet()) {
            long count = group.getKey()
                    .stretches()
                    .takeWhile(each -> each.from() < end)
                    .count();
            stretches += count;
            names += count
                    * group.getValue().stream()
                            .mapToLong(name -> 1 + (name.length() - 1) / CHARACTERS_PER_NAME)
                            .sum();
        }
        listAtMost(stretches, Limits.LISTED_STRETCHES, "stretches outside shifts");
        if (groups.size() > 1) {
            listAtMost(names, Limits.LISTED_NAMES, "names of resources in its stretches outside shifts");
        }
    }

    private static void listAtMost(long count, long limit, String what) {
        if (count > limit) {
            throw InvalidInputException.limit(
                    "shifts",
                    String.format(
                            Locale.ROOT,
                            "The result would list %,d %s; the limit is %,d. Give more resources the same shifts, or"
                                    + " plan a shorter time.",
                            count,
                            what,
                            limit));
        }
    }

    private FlatCalendar offShift(Set<Shift> shifts) {
        if (shifts.isEmpty() || days == null) {
            return FlatCalendar.OPEN;
        }
        var closed = new ArrayList<Stretch>();
        long since = 0;
        for (Stretch worked : worked(shifts)) {
            closed.add(new Stretch(since, worked.from()));
            since = Math.max(0, worked.to());
        }
        closed.add(new Stretch(since, shiftsUntil));
        return CalendarStore.layer(closed);
    }

    private List<Stretch> worked(Set<Shift> shifts) {
        store.reserve(Objects.requireNonNull(days).stretches(shifts));
        return days.worked(shifts);
    }

    private static boolean names(List<String> names, Resource resource) {
        return names.contains(resource.name()) || !Collections.disjoint(names, resource.steps());
    }
}
