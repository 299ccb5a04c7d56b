package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which jobs a resource can take together as one load. Sizes are in thousandths. */
public final class Ovens {
    /** Per resource; 0 for one that takes one job at a time, whatever its size. */
    private final long[] capacity;

    private final boolean[] mixes;
    private final long[] size;
    private final int[] family;
    private final boolean any;

    Ovens(Batch batch, List<Resource> resources) {
        capacity = resources.stream()
                .mapToLong(each -> Ticks.of(Objects.requireNonNullElse(each.capacity(), 0.0)))
                .toArray();
        mixes = new boolean[capacity.length];
        for (int r = 0; r < mixes.length; r++) {
            mixes[r] = resources.get(r).mixesFamilies();
        }
        any = Arrays.stream(capacity).anyMatch(room -> room > 0);
        size = batch.jobs().stream().mapToLong(job -> Ticks.of(job.size())).toArray();
        var numbers = new HashMap<@Nullable String, Integer>();
        family = batch.jobs().stream()
                .mapToInt(job -> numbers.computeIfAbsent(job.family(), name -> numbers.size()))
                .toArray();
    }

    public boolean any() {
        return any;
    }

    public boolean isOven(int resource) {
        return capacity[resource] > 0;
    }

    public long capacity(int resource) {
        return capacity[resource];
    }

    public boolean mixesFamilies(int resource) {
        return mixes[resource];
    }

    public long size(int job) {
        return size[job];
    }

    /** The same number for jobs of the same family, whether or not it has setups. */
    public int family(int job) {
        return family[job];
    }

    /** The part of a resource that a job takes up while it is worked on. */
    public double share(int resource, int job) {
        return isOven(resource) ? (double) size[job] / (double) capacity[resource] : 1;
    }

    public boolean hasRoom(int resource, long total) {
        return capacity[resource] == 0 || total <= capacity[resource];
    }

    /** Whether a job may join a load that holds another job, and is so large already. */
    public boolean admits(int resource, int job, int other, long filled) {
        return capacity[resource] > 0
                && filled + size[job] <= capacity[resource]
                && (mixes[resource] || family[job] == family[other]);
    }
}
