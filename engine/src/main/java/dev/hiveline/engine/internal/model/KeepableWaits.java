package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The longest waits that a job is held back for. Shifts can make a longest wait impossible in every week, as between
 * a day step and a night step. Holding the job back for it would never end, so it is widened to the least that the
 * shifts allow, and the excess counts as a violation. One instance serves one thread.
 */
public final class KeepableWaits {
    private static final int MOST_REMEMBERED = 50_000;
    private static final long[] AS_GIVEN = {};

    private final Plant plant;
    private final UsualWeeks weeks;
    private final KeepableAges ages;

    /** See {@link Plant#settledWaits}. */
    private final AtomicLongArray settled;

    private final BitSet dependsOnResources = new BitSet();
    private final Map<List<Integer>, long[]> ofRoute = new HashMap<>();

    /** The chain that was last worked out, its resources and its waits. */
    private int[] chain = {};

    private int[] route = {};
    private long[] widened = AS_GIVEN;

    public KeepableWaits(Plant plant) {
        this.plant = plant;
        weeks = new UsualWeeks(plant);
        settled = plant.settledWaits();
        ages = new KeepableAges(plant, this, weeks);
    }

    /** The ages that can be kept beside these waits. */
    public KeepableAges ages() {
        return ages;
    }

    /** The longest wait after an open operation, when each operation of its job runs on {@code resourceOf} it. */
    public long after(int op, int[] resourceOf) {
        long given = plant.maxWait(op);
        if (weeks.length() == 0 || given == Ticks.NEVER) {
            return given;
        }
        long known = settled.getOpaque(op);
        if (known > 0) {
            return known - 1;
        }
        if (!holdsFor(op, resourceOf)) {
            chain = chainOf(op);
            route = Arrays.stream(chain).map(each -> resourceOf[each]).toArray();
            boolean isSettled =
                    !dependsOnResources.get(chain[0]) && Arrays.stream(chain).allMatch(this::hasLikeOptions);
            dependsOnResources.set(chain[0], !isSettled);
            widened = isSettled ? widen(chain, resourceOf) : remembered(chain, resourceOf);
            for (int link = 0; isSettled && link < chain.length - 1; link++) {
                settled.setOpaque(chain[link], 1 + (widened.length == 0 ? plant.maxWait(chain[link]) : widened[link]));
            }
        }
        return widened.length == 0 ? given : widened[Arrays.binarySearch(chain, op)];
    }

    /** Whether the chain that was last worked out holds an operation, on the same resources. */
    private boolean holdsFor(int op, int[] resourceOf) {
        boolean same = Arrays.binarySearch(chain, op) >= 0;
        for (int link = 0; same && link < chain.length; link++) {
            same = resourceOf[chain[link]] == route[link];
        }
        return same;
    }

    private long[] remembered(int[] chain, int[] resourceOf) {
        if (ofRoute.size() > MOST_REMEMBERED) {
            ofRoute.clear();
        }
        var key = new ArrayList<Integer>(chain.length + 1);
        key.add(chain[0]);
        for (int op : chain) {
            key.add(resourceOf[op]);
        }
        return ofRoute.computeIfAbsent(key, unused -> widen(chain, resourceOf));
    }

    /** The open operations that longest waits tie to this one. */
    private int[] chainOf(int op) {
        int head = op;
        while (plant.previous(head) != NONE
                && plant.isOpen(plant.previous(head))
                && plant.maxWait(plant.previous(head)) < Ticks.NEVER) {
            head = plant.previous(head);
        }
        int length = 1;
        for (int each = head; plant.maxWait(each) < Ticks.NEVER; each = plant.next(each)) {
            length++;
        }
        int[] chain = new int[length];
        chain[0] = head;
        for (int i = 1; i < length; i++) {
            chain[i] = plant.next(chain[i - 1]);
        }
        return chain;
    }

    private boolean hasLikeOptions(int op) {
        int first = plant.options(op)[0];
        return Arrays.stream(plant.options(op))
                .allMatch(r ->
                        weeks.calendar(r).equals(weeks.calendar(first)) && plant.work(op, r) == plant.work(op, first));
    }

    /** Widens the waits one after another, each by as little as the earlier ones allow. */
    private long[] widen(int[] chain, int[] resourceOf) {
        long[] waits = Arrays.stream(chain).mapToLong(plant::maxWait).toArray();
        if (weeks.recurs(chain, chain.length, resourceOf, waits, List.of())) {
            return AS_GIVEN;
        }
        for (int link = 0; link < chain.length - 1; link++) {
            long low = waits[link];
            long high = weeks.recurs(chain, link + 2, resourceOf, waits, List.of()) ? low : Ticks.NEVER;
            while (low < high) {
                waits[link] = high == Ticks.NEVER && low == plant.maxWait(chain[link])
                        ? low + 2 * weeks.length()
                        : (low + high) >>> 1;
                if (weeks.recurs(chain, link + 2, resourceOf, waits, List.of())) {
                    high = waits[link];
                } else {
                    low = waits[link] + 1;
                }
            }
            waits[link] = low;
        }
        return waits;
    }
}
