package dev.hiveline.engine.internal.model;

import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The shifts of a plant without its closed stretches: the part of its calendars that repeats. */
final class UsualWeeks {
    private final Plant plant;
    private final long week;
    private final Calendar[] weekly;

    UsualWeeks(Plant plant) {
        this.plant = plant;
        LineClock clock = plant.batch().clock();
        week = clock == null || plant.batch().shifts().isEmpty()
                ? 0
                : Ticks.of(7 * 86_400.0 / clock.unit().seconds());
        weekly = IntStream.range(0, plant.resources())
                .mapToObj(plant.calendars()::weekly)
                .toArray(Calendar[]::new);
    }

    /** The length of a week; 0 if there are no shifts. */
    long length() {
        return week;
    }

    Calendar calendar(int resource) {
        return weekly[resource];
    }

    /**
     * Whether a job alone can keep these waits and ages on the first operations of a chain, week after week. It asks in
     * two fortnights, because a change of daylight saving can open a way that no other week has.
     */
    boolean recurs(int[] chain, int length, int[] resourceOf, long[] waits, List<AgeLimit> ages) {
        long now = Ticks.of(plant.batch().now());
        int[] first = Arrays.copyOf(chain, length);
        return fits(first, resourceOf, waits, ages, now) && fits(first, resourceOf, waits, ages, now + 3 * week);
    }

    private boolean fits(int[] chain, int[] resourceOf, long[] waits, List<AgeLimit> ages, long from) {
        long[] start = new long[chain.length];
        long[] end = new long[chain.length];
        long limit =
                weekly[resourceOf[chain[0]]].earliestStart(from, plant.work(chain[0], resourceOf[chain[0]])) + 2 * week;
        long latest = Ticks.NEVER;
        start[0] = from;
        boolean moved = true;
        while (moved && start[0] <= limit && end[chain.length - 1] <= latest) {
            for (int i = 0; i < chain.length; i++) {
                Calendar calendar = weekly[resourceOf[chain[i]]];
                long work = plant.work(chain[i], resourceOf[chain[i]]);
                long arrival = i == 0 ? from : end[i - 1] + plant.minWait(chain[i - 1]);
                start[i] = calendar.earliestStart(Math.max(start[i], arrival), work);
                end[i] = calendar.finish(start[i], work);
            }
            latest = ages.isEmpty() ? latest : Math.min(latest, end[chain.length - 1] + 3 * week);
            moved = false;
            for (int i = chain.length - 2; i >= 0; i--) {
                if (start[i + 1] - end[i] > waits[i]) {
                    start[i] = startToEndAt(chain[i], resourceOf, start[i + 1] - waits[i]);
                    moved = true;
                }
            }
            for (AgeLimit age : ages) {
                int made = Arrays.binarySearch(chain, age.from());
                long endAt = end[Arrays.binarySearch(chain, age.to())] - age.max();
                if (end[made] < endAt) {
                    endAt = Math.min(latest + 1, age.firstEnd(plant, resourceOf, this::calendar, endAt, latest));
                    start[made] = Math.max(start[made], startToEndAt(age.from(), resourceOf, endAt));
                    moved = true;
                }
            }
        }
        return !moved;
    }

    private long startToEndAt(int op, int[] resourceOf, long end) {
        return weekly[resourceOf[op]].startToEndAt(end, plant.work(op, resourceOf[op]));
    }
}
