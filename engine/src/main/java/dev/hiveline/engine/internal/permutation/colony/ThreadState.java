package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.search.Effort;
import java.util.SplittableRandom;

/** What the bees of one thread share: their random numbers and their count of work. */
final class ThreadState {
    final ColonyState colony;
    final SplittableRandom random;
    final Effort effort;

    ThreadState(ColonyState colony, SplittableRandom random) {
        this.colony = colony;
        this.random = random;
        effort = new Effort(colony.search.control());
    }

    /** Annealed acceptance: whether a source that costs {@code current} should move to {@code candidate}. */
    boolean accepts(long candidate, long current, double temperature) {
        return candidate <= current
                || (colony.uses(ColonyPart.ANNEALING)
                        && candidate - current < -temperature * StrictMath.log(random.nextDouble()));
    }

    /** Where a window of this size starts; the two ends of the order get their full share. */
    int windowStart(int size) {
        int jobs = colony.jobs();
        return Math.max(0, Math.min(jobs - size, random.nextInt(jobs) - size / 2));
    }

    /** A factor from {@code 1 / spread} to {@code spread}, evenly on a logarithmic scale. */
    double jitter(double spread) {
        return StrictMath.pow(spread, 2 * random.nextDouble() - 1);
    }
}
