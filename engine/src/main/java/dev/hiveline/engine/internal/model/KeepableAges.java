package dev.hiveline.engine.internal.model;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The ages that a job is held back for. Its own work, or the shifts, can make an age impossible at any time. Such an
 * age is widened to the least that is possible, and the excess counts as a violation. One instance serves one thread.
 */
public final class KeepableAges {
    private static final int MOST_REMEMBERED = 50_000;

    private final Plant plant;
    private final KeepableWaits waits;
    private final UsualWeeks weeks;
    private final Map<List<Integer>, List<AgeLimit>> ofRoute = new HashMap<>();

    KeepableAges(Plant plant, KeepableWaits waits, UsualWeeks weeks) {
        this.plant = plant;
        this.waits = waits;
        this.weeks = weeks;
    }

    /**
     * The earliest end of the open operation at which an age begins, when its job's operations run on
     * {@code resourceOf} them and end at {@code end}.
     */
    public long earliestEnd(AgeLimit age, int[] resourceOf, long[] end) {
        if (end[age.to()] - end[age.from()] <= age.max()) {
            return end[age.from()];
        }
        AgeLimit kept = keepable(age, resourceOf);
        long endAt = end[age.to()] - kept.max();
        return endAt <= end[age.from()]
                ? end[age.from()]
                : kept.firstEnd(plant, resourceOf, plant::calendar, endAt, Ticks.NEVER / 2);
    }

    private AgeLimit keepable(AgeLimit age, int[] resourceOf) {
        if (weeks.length() == 0) {
            return age.widenedTo(Math.max(age.max(), age.least(plant, resourceOf)));
        }
        if (ofRoute.size() > MOST_REMEMBERED) {
            ofRoute.clear();
        }
        int head = age.from();
        while (plant.previous(head) != NONE && isTiedOn(plant.previous(head))) {
            head = plant.previous(head);
        }
        var key = new ArrayList<>(List.of(head, resourceOf[head]));
        for (int op = head; isTiedOn(op); op = plant.next(op)) {
            key.add(resourceOf[plant.next(op)]);
        }
        List<AgeLimit> widened = ofRoute.computeIfAbsent(
                key,
                route -> widen(
                        IntStream.iterate(route.get(0), plant::next)
                                .limit(route.size() - 1L)
                                .toArray(),
                        resourceOf));
        return widened.stream()
                .filter(each -> each.from() == age.from() && each.to() == age.to() && each.max() >= age.max())
                .min(Comparator.comparingLong(AgeLimit::max))
                .orElseThrow();
    }

    /** Whether a wait or an age can hold an operation back for the next one of its job. */
    private boolean isTiedOn(int op) {
        if (!plant.isOpen(op)) {
            return false;
        }
        for (AgeLimit age : plant.ages(plant.jobOf(op))) {
            if (age.from() <= op && op < age.to() && plant.isOpen(age.from())) {
                return true;
            }
        }
        return plant.maxWait(op) < Ticks.NEVER;
    }

    /** Widens the ages of a chain one after another, each by as little as the waits and the earlier ones allow. */
    private List<AgeLimit> widen(int[] chain, int[] resourceOf) {
        long[] longest = Arrays.stream(chain)
                .mapToLong(op -> waits.after(op, resourceOf))
                .toArray();
        var kept = new ArrayList<AgeLimit>();
        for (AgeLimit age : plant.ages(plant.jobOf(chain[0]))) {
            if (Arrays.binarySearch(chain, age.from()) < 0) {
                continue;
            }
            LongPredicate recurs = max -> weeks.recurs(
                    chain,
                    chain.length,
                    resourceOf,
                    longest,
                    Stream.concat(kept.stream(), Stream.of(age.widenedTo(max))).toList());
            long low = Math.max(age.max(), age.least(plant, resourceOf));
            long high = recurs.test(low) ? low : Ticks.NEVER;
            while (low < high) {
                long middle =
                        high == Ticks.NEVER ? Math.min(Ticks.NEVER - 1, 2 * low + weeks.length()) : (low + high) >>> 1;
                if (recurs.test(middle)) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            kept.add(age.widenedTo(low));
        }
        return kept;
    }
}
