package dev.hiveline.engine.internal.permutation.kernel;

/** One job at a time, on the heads and tails of the whole order. */
final class ScalarOneWayScan implements OneWayScan {
    private final long[] passed;
    private final long[] placed;

    ScalarOneWayScan(int rows) {
        passed = new long[rows];
        placed = new long[rows];
    }

    @Override
    public void run(
            HeadsOrTails near,
            HeadsOrTails far,
            int length,
            int from,
            int to,
            int tieLimit,
            long[] costs,
            int[] targets) {
        Direction direction = near.direction;
        int rows = direction.rows;
        for (int depth = from; depth < to; depth++) {
            int job = near.job(depth);
            int family = near.family(depth);
            System.arraycopy(near.states, depth * rows, passed, 0, rows);
            long best = Long.MAX_VALUE;
            for (int k = depth + 1; k < length; k++) {
                int next = near.job(k);
                direction.step(next, family, passed, 0, passed, 0);
                family = direction.family[next];
                direction.step(job, family, passed, 0, placed, 0);
                int behind = length - 1 - k;
                long cost =
                        direction.join(placed, 0, direction.family[job], far.states, behind * rows, far.family(behind));
                if (cost < best || (cost == best && k < tieLimit)) {
                    best = cost;
                    targets[depth] = k;
                }
            }
            costs[depth] = best;
        }
    }
}
