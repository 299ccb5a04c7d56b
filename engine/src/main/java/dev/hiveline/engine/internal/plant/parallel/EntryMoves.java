package dev.hiveline.engine.internal.plant.parallel;

import static dev.hiveline.engine.internal.permutation.kernel.FirstComeStep.LANES;

/** One change to an order of entry for each lane: two jobs swap, or one moves. At first none changes anything. */
final class EntryMoves {
    private final int[] from = new int[LANES];
    private final int[] to = new int[LANES];
    private final boolean[] swaps = new boolean[LANES];

    void set(int lane, int position, int target, boolean swap) {
        from[lane] = position;
        to[lane] = target;
        swaps[lane] = swap;
    }

    /** Becomes the same changes as others, to the reverse of their order. */
    void mirror(EntryMoves others, int jobs) {
        for (int lane = 0; lane < LANES; lane++) {
            set(lane, jobs - 1 - others.from[lane], jobs - 1 - others.to[lane], others.swaps[lane]);
        }
    }

    /** Makes a lane's change in a copy of the first jobs of an order, which begins at a cell and has them so many cells apart. */
    void write(int lane, int[] order, int jobs, int[] copy, int first, int apart) {
        int position = from[lane];
        int target = to[lane];
        if (!swaps[lane]) {
            int up = target < position ? 1 : 0;
            int until = Math.min(jobs, Math.max(position, target) + up);
            for (int at = Math.min(position, target) + up; at < until; at++) {
                copy[first + at * apart] = order[at + 1 - 2 * up];
            }
        } else if (position < jobs) {
            copy[first + position * apart] = order[target];
        }
        if (target < jobs) {
            copy[first + target * apart] = order[position];
        }
    }
}
