package dev.hiveline.engine.internal.permutation.exact;

import java.util.Arrays;

/**
 * Nodes that were searched, to cut off a later one with the same jobs placed that is no better. It forgets when it is
 * full, which costs time only. An entry is {@code [link, front jobs, back jobs, families, cost, state...]}.
 */
final class SearchedNodes {
    private static final int MOST_COMPARISONS = 48;
    private static final int STATE = 5;

    private final int width;
    private final int mostCells;
    private int[] buckets = new int[256];
    private long[] cells = new long[2048];

    /** A link of 0 ends a bucket's list, so no entry begins there. */
    private int used = 1;

    SearchedNodes(int width, int mostMebibytes) {
        mostCells = mostMebibytes << 17;
        this.width = width;
    }

    void clear() {
        Arrays.fill(buckets, 0);
        used = 1;
    }

    /**
     * Whether a known node leads to costs at least as low as this one does; if not, this one becomes known.
     *
     * @param delayCost what one unit of delay can add to the cost, or 0 if the state must be no later in any row
     */
    boolean covers(long front, long back, long families, long cost, long delayCost, long[] states, int at) {
        int bucket = bucket(front, back);
        int entry = buckets[bucket];
        for (int seen = 0; entry != 0 && seen < MOST_COMPARISONS; seen++, entry = (int) cells[entry]) {
            if (cells[entry + 1] == front && cells[entry + 2] == back && cells[entry + 3] == families) {
                long saving = cost - cells[entry + 4];
                // A delay must leave some of the saving, or this node could tie and end sooner.
                long slack = delayCost == 0 ? 0 : Math.max(0, saving - 1) / delayCost;
                if (saving >= 0 && isNoLater(entry + STATE, slack, states, at)) {
                    return true;
                }
            }
        }
        if (used + STATE + width > cells.length) {
            makeRoom();
            bucket = bucket(front, back);
        }
        cells[used] = buckets[bucket];
        cells[used + 1] = front;
        cells[used + 2] = back;
        cells[used + 3] = families;
        cells[used + 4] = cost;
        System.arraycopy(states, at, cells, used + STATE, width);
        buckets[bucket] = used;
        used += STATE + width;
        return false;
    }

    private boolean isNoLater(int known, long slack, long[] states, int at) {
        for (int r = 0; r < width; r++) {
            if (cells[known + r] - slack > states[at + r]) {
                return false;
            }
        }
        return true;
    }

    /** Grows up to the limit, and from then on drops the older half. */
    private void makeRoom() {
        int size = STATE + width;
        if (cells.length < mostCells) {
            cells = Arrays.copyOf(cells, 2 * cells.length);
        } else {
            int dropped = (used - 1) / size / 2 * size;
            used -= dropped;
            System.arraycopy(cells, 1 + dropped, cells, 1, used - 1);
        }
        buckets = new int[cells.length / 8];
        for (int entry = 1; entry < used; entry += size) {
            int bucket = bucket(cells[entry + 1], cells[entry + 2]);
            cells[entry] = buckets[bucket];
            buckets[bucket] = entry;
        }
    }

    private int bucket(long front, long back) {
        long mixed = (front + back * 0xC2B2AE3D27D4EB4FL) * 0x9E3779B97F4A7C15L;
        return (int) (mixed >>> (Long.SIZE - Integer.numberOfTrailingZeros(buckets.length)));
    }
}
