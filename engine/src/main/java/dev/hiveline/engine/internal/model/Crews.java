package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.internal.time.Calendars;
import dev.hiveline.engine.internal.time.Levels;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The crews of a plant: who needs which, and how many there are when. A set of crews is a {@code long} of bits. */
public final class Crews {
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
        sizes = crews.stream()
                .map(new CrewSizes(resources, calendars, now, knownUntil)::of)
                .toArray(Levels[]::new);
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

    /** The crews that a job's family may need. */
    long ofJob(int job) {
        return ofJob.length == 0 ? 0 : ofJob[job];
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
