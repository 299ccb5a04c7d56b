package dev.hiveline.engine.internal.model;

import static java.util.stream.Collectors.groupingBy;

import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewShift;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Calendars;
import dev.hiveline.engine.internal.time.Levels;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Works out how many of a crew there are at each time. */
final class CrewSizes {
    /** The size past the time for which shifts are laid out. It keeps arithmetic finite; no plan may get there. */
    private static final int PLENTY = 1 << 30;

    private final List<Resource> resources;
    private final Calendars calendars;
    private final long now;
    private final long knownUntil;

    CrewSizes(List<Resource> resources, Calendars calendars, long now, long knownUntil) {
        this.resources = resources;
        this.calendars = calendars;
        this.knownUntil = knownUntil;
        this.now = now;
    }

    Levels of(Crew crew) {
        Levels sizes = onShift(crew)
                .combine(
                        takenAway(crew),
                        (shift, taken) -> Math.max(0, (shift == 0 ? crew.size() : shift - 1) - taken),
                        knownUntil);
        sizes.add(knownUntil, Long.MAX_VALUE - 1, PLENTY);
        return sizes;
    }

    /** One more than the size of the largest shift at each time, and 0 outside all shifts. */
    private Levels onShift(Crew crew) {
        var largest = new Levels();
        for (var alike :
                crew.shifts().stream().collect(groupingBy(CrewShift::size)).entrySet()) {
            var levels = new Levels();
            calendars.worked(alike.getValue()).forEach(each -> levels.add(each.from(), each.to(), alike.getKey() + 1));
            largest = largest.combine(levels, Math::max, knownUntil);
        }
        return largest;
    }

    /** Those who are away, or busy with a setup that is under way. */
    private Levels takenAway(Crew crew) {
        var changes = new TreeMap<Long, Integer>();
        crew.away().forEach(away -> change(changes, Ticks.of(away.from()), Ticks.of(away.to()), away.count()));
        for (int r = 0; r < resources.size(); r++) {
            long end = Math.min(knownUntil, setupUnderWayUntil(resources.get(r), crew));
            Calendar calendar = calendars.of(r);
            for (long from = calendar.nextOpen(now); from < end; ) {
                long to = Math.min(end, calendar.nextClosing(from));
                change(changes, from, to, crew.needs());
                from = calendar.nextOpen(to);
            }
        }
        var levels = new Levels();
        int taken = 0;
        long since = 0;
        for (var change : changes.entrySet()) {
            levels.add(since, change.getKey(), taken);
            since = change.getKey();
            taken += change.getValue();
        }
        return levels;
    }

    /** A resource that is set up for a family, and not free yet, is being set up until it is. */
    private static long setupUnderWayUntil(Resource resource, Crew crew) {
        String family = resource.setUpFor();
        boolean isNeeded = family != null
                && (crew.setups().contains(resource.name()) || !Collections.disjoint(crew.setups(), resource.steps()))
                && (crew.families().isEmpty() || crew.families().contains(ReadyFamily.plain(family)));
        return isNeeded ? Ticks.of(Objects.requireNonNullElse(resource.freeAt(), 0.0)) : 0;
    }

    private static void change(Map<Long, Integer> changes, long from, long to, int count) {
        changes.merge(Math.max(0, from), count, Integer::sum);
        changes.merge(Math.max(0, to), -count, Integer::sum);
    }
}
