package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewShift;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Calendar.Stretch;
import dev.hiveline.engine.internal.time.Calendars;
import dev.hiveline.engine.internal.time.Levels;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The crews of a plant: who needs which, and how many there are when. A set of crews is a {@code long} of bits. */
public final class Crews {
    /** The size past the time for which shifts are laid out. It keeps arithmetic finite; no plan may get there. */
    private static final int PLENTY = 1 << 30;

    private final List<Crew> crews;
    private final int steps;
    private final long now;
    private final long knownUntil;
    private final Levels[] sizes;

    /** Per resource and step, unless there are no crews. */
    private final long[] ofWork;

    private final long[] ofSetups;
    private final long[] ofJob;

    Crews(Batch batch, List<Resource> resources, Calendars calendars) {
        crews = batch.crews();
        steps = batch.machines().size();
        now = Ticks.of(batch.now());
        knownUntil = Math.min(calendars.shiftsUntil(), Ticks.of(Limits.HORIZON));
        sizes = crews.stream().map(crew -> sizes(crew, resources, calendars)).toArray(Levels[]::new);
        ofWork = new long[crews.isEmpty() ? 0 : resources.size() * steps];
        ofSetups = new long[ofWork.length];
        for (int r = 0; r < resources.size() && !crews.isEmpty(); r++) {
            String name = resources.get(r).name();
            for (String step : resources.get(r).steps()) {
                int at = r * steps + batch.machines().indexOf(step);
                ofWork[at] =
                        those(crew -> crew.work().contains(name) || crew.work().contains(step));
                ofSetups[at] = those(
                        crew -> crew.setups().contains(name) || crew.setups().contains(step));
            }
        }
        ofJob = batch.jobs().stream()
                .limit(crews.isEmpty() ? 0 : Long.MAX_VALUE)
                .map(Job::family)
                .mapToLong(family -> those(crew -> crew.families().isEmpty()
                        || (family != null && crew.families().contains(family))))
                .toArray();
    }

    private long those(Predicate<Crew> test) {
        return IntStream.range(0, crews.size())
                .filter(crew -> test.test(crews.get(crew)))
                .mapToLong(crew -> 1L << crew)
                .sum();
    }

    private Levels sizes(Crew crew, List<Resource> resources, Calendars calendars) {
        var changes = new TreeMap<Long, Integer>(Map.of(0L, crew.size()));
        var covered = new ArrayList<Stretch>();
        List<Integer> falling = crew.shifts().stream()
                .map(CrewShift::size)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        for (int i = 0; i < falling.size(); i++) {
            int size = falling.get(i);
            covered.addAll(calendars.worked(
                    crew.shifts().stream().filter(shift -> shift.size() == size).toList()));
            covered = new ArrayList<>(Calendar.merge(covered));
            int above = size - (i + 1 < falling.size() ? falling.get(i + 1) : crew.size());
            covered.forEach(each -> change(changes, each.from(), each.to(), above));
        }
        crew.away().forEach(away -> change(changes, Ticks.of(away.from()), Ticks.of(away.to()), -away.count()));
        for (int r = 0; r < resources.size(); r++) {
            long end = Math.min(knownUntil, setupUnderWayUntil(resources.get(r), crew));
            Calendar calendar = calendars.of(r);
            for (long from = calendar.nextOpen(now); from < end; ) {
                long to = Math.min(end, calendar.nextClosing(from));
                change(changes, from, to, -crew.needs());
                from = calendar.nextOpen(to);
            }
        }
        var levels = new Levels();
        int size = 0;
        for (var change : changes.headMap(knownUntil).entrySet()) {
            size += change.getValue();
            levels.add(
                    change.getKey(),
                    Math.min(knownUntil, Objects.requireNonNullElse(changes.higherKey(change.getKey()), knownUntil)),
                    Math.max(0, size));
        }
        levels.add(knownUntil, Long.MAX_VALUE - 1, PLENTY);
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

    public int count() {
        return crews.size();
    }

    public int needs(int crew) {
        return crews.get(crew).needs();
    }

    /** How many there are. Nobody writes to it. */
    public Levels sizes(int crew) {
        return sizes[crew];
    }

    long now() {
        return now;
    }

    /** No task that gets its crews only from here on ever gets them. */
    long knownUntil() {
        return knownUntil;
    }

    long ofWork(int job, int step, int resource) {
        return ofJob.length == 0 ? 0 : ofWork[resource * steps + step] & ofJob[job];
    }

    long ofSetup(int job, int step, int resource) {
        return ofJob.length == 0 ? 0 : ofSetups[resource * steps + step] & ofJob[job];
    }

    /** Whether any setup on a resource may need a crew. */
    public boolean doSetups(int resource) {
        return ofJob.length > 0
                && Arrays.stream(ofSetups, resource * steps, (resource + 1) * steps)
                        .anyMatch(some -> some != 0);
    }
}
