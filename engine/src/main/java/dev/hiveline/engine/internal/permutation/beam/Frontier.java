package dev.hiveline.engine.internal.permutation.beam;

import java.util.Arrays;

/**
 * A beam's current level and the next one. A child that is like a better one is left out: under a sum, if it has the
 * same jobs and the same last one; under makespan, if it has the same times and workload.
 */
final class Frontier {
    private final int rows;
    private final boolean sum;
    private final NodeHashes seen = new NodeHashes();
    private Layer current;
    private Layer next;
    private int width;
    private long[] common = new long[0];

    Frontier(int rows, boolean sum) {
        this.sum = sum;
        this.rows = rows;
        current = new Layer(rows);
        next = new Layer(rows);
    }

    Layer layer() {
        return current;
    }

    /** Makes the state before a stretch the only node. */
    void start(Stretch stretch, ScaledTimes times, int width) {
        current.reserve(width, stretch.size());
        next.reserve(width, stretch.size());
        this.width = width;
        common = new long[current.words];
        Arrays.fill(current.cells, 0, current.stride, 0);
        Arrays.fill(current.placed, 0, current.words, 0);
        int from = stretch.from();
        for (int r = 0; r < rows; r++) {
            current.cells[r] = times.of(stretch.near().states[from * rows + r]);
        }
        current.cells[current.last] =
                from == 0 ? times.exact.jobs : stretch.near().job(from - 1);
        current.cells[current.family] = stretch.near().family(from);
        current.size = 1;
    }

    void open() {
        next.size = 0;
        seen.clear(width);
        Arrays.fill(common, -1L);
    }

    /** Adds a child to the next level, and says whether it is new. */
    boolean add(int parent, int column, int job, int credit, Ranking ranking) {
        ScaledTimes times = ranking.times;
        long set = current.sets[parent] + NodeHashes.mixed(job + 1);
        if (sum && !seen.add(set + NodeHashes.mixed(-job - 1))) {
            return false;
        }
        next.sets[next.size] = set;
        int[] from = current.cells;
        int[] to = next.cells;
        int at = parent * current.stride;
        int into = next.size * next.stride;
        int family = times.exact.family[job];
        place(times, job, times.exact.setupRow(from[at + current.family], family), at, into);
        int hash = release(times, job, at, into);
        int workload = from[at + current.workload] + times.workloads[job];
        if (!sum && !seen.add(NodeHashes.mixed((long) (workload + family) << 32 | (hash & 0xFFFFFFFFL)))) {
            return false;
        }
        to[into + next.base] = from[at + current.base] - credit - ranking.holdScores[job];
        to[into + next.workload] = workload;
        to[into + next.credit] = from[at + current.credit] + credit;
        to[into + next.last] = job;
        to[into + next.family] = family;
        for (int word = 0; word < next.words; word++) {
            long bits = current.placed[parent * next.words + word] | (word == column >> 6 ? 1L << column : 0);
            next.placed[next.size * next.words + word] = bits;
            common[word] &= bits;
        }
        next.size++;
        return true;
    }

    /** When the last job of the child just added ends. */
    int lastEnd() {
        return next.cells[(next.size - 1) * next.stride + rows - 1];
    }

    void close() {
        Layer parents = current;
        current = next;
        next = parents;
    }

    /** The highest column below a limit that every node has placed, or -1. */
    int placedByAll(int limit) {
        for (int word = (limit - 1) >> 6; word >= 0; word--) {
            long bits = word == limit >> 6 ? common[word] & ((1L << limit) - 1) : common[word];
            if (bits != 0) {
                return word * Long.SIZE + Long.SIZE - 1 - Long.numberOfLeadingZeros(bits);
            }
        }
        return -1;
    }

    private void place(ScaledTimes times, int job, int setup, int at, int into) {
        int[] from = current.cells;
        int[] to = next.cells;
        int[] enter = times.enter;
        int[] setups = times.setups;
        int row = job * rows;
        int origin = Integer.MIN_VALUE;
        for (int r = 0; r < rows; r++) {
            origin = Math.max(origin, from[at + r] + setups[setup + r] - enter[row + r]);
            to[into + r] = origin;
        }
    }

    /** Turns a child's origins into its state and held times, and returns a hash of the state. */
    private int release(ScaledTimes times, int job, int at, int into) {
        int[] from = current.cells;
        int[] to = next.cells;
        int[] leave = times.leave;
        int[] anchor = times.exact.anchor;
        int row = job * rows;
        int[] holds = times.holds;
        int held = current.held;
        int hash = 0;
        for (int r = 0; r < rows; r++) {
            int free = to[into + anchor[r]] + leave[row + r];
            to[into + r] = free;
            to[into + held + r] = from[at + held + r] + holds[row + r];
            hash = hash * 1025 + free;
        }
        return hash;
    }
}
