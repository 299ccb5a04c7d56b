package dev.hiveline.engine.internal.permutation.beam;

import dev.hiveline.engine.internal.permutation.kernel.Columns;
import dev.hiveline.engine.internal.permutation.kernel.Direction;
import dev.hiveline.engine.internal.permutation.kernel.EndScan;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import dev.hiveline.engine.internal.search.Effort;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Optional;

/**
 * Builds an order for makespan from both ends at once, after Libralesso, Focke, Secardin and Jost (2022). Each node
 * grows at the end where its bound rules out more jobs. It is ranked by the share of each row's time that its ends have
 * wasted, and more and more by its bound; of nodes with the same jobs at each end only the best is kept. For one thread.
 *
 * <p>A node is two ends, front then back; an end is its state and its held time per row, then its last family. A link is
 * a parent's index, a bit for the end, and {@link #JOB_BITS} bits of column or job.
 */
public final class TwoSidedBeam {
    private static final int JOB_BITS = Beam.JOB_BITS;
    private static final int JOB_MASK = (1 << JOB_BITS) - 1;

    // The next five were fitted together on nine generated lines of 50 to 200 jobs.
    /** In mean durations, added to a row's time so that the shares of a short end are not all or nothing. */
    private static final double TIME_CUSHION = 1.4;

    /** The bound's weight is the part of the jobs placed, to this power. */
    private static final double BOUND_DELAY = 1.3;

    /** A row's weight is its slack, plus a cushion in mean durations, to this power. */
    private static final double SLACK_POWER = -0.6;

    private static final double SLACK_CUSHION = 2.2;

    /** The logarithm of how much more an end's last row counts than its first. */
    private static final double TILT = -0.5;

    /** In mean durations. A limit rises by little, so that it stays tight, and by twice as much each time that fails. */
    private static final double FIRST_RISE = 0.04;

    /** Sixteen times the scaled horizon: no order that late is of use, and the scan's sums still fit an int. */
    private static final int HIGHEST_CUTOFF = 1 << 24;

    private final ScaledTimes[] times;
    private final EndScan scan;
    private final Effort effort;
    private final int jobs;
    private final int rows;
    private final int endCells;
    private final int words;
    private final double meanDuration;
    private final Columns[] columns = new Columns[2];
    private final int[] columnJobs;

    /** Per end and row: for how long all jobs hold it. */
    private final int[][] loads;

    private final int[][] bounds;
    private final int[] rest;
    private final float[] scores;
    private final int[] hits;
    private final Shortlist shortlist = new Shortlist();
    private final NodeHashes seen = new NodeHashes();
    private Level current = new Level(0);
    private Level next = new Level(0);
    private final int cushion;

    /** Per end and row. */
    private final float[][] weights;

    /** A beam for orders whose makespan is about {@code makespan} or less. */
    public TwoSidedBeam(Tables tables, Kernel kernel, Effort effort, long makespan) {
        this.effort = effort;
        long horizon = makespan + tables.margin();
        times = new ScaledTimes[] {
            new ScaledTimes(tables.forward(), horizon), new ScaledTimes(tables.backward(), horizon)
        };
        scan = kernel.endScan();
        jobs = tables.forward().jobs;
        rows = tables.forward().rows;
        meanDuration = tables.meanDuration();
        cushion = 1 + times[0].of((long) (TIME_CUSHION * meanDuration));
        weights = new float[2][rows];
        endCells = 2 * rows + 1;
        words = (jobs + Long.SIZE - 1) / Long.SIZE;
        loads = new int[2][rows];
        for (int end = 0; end < 2; end++) {
            columns[end] = new Columns(tables.forward().families + 1, rows, jobs);
            for (int cell = 0; cell < jobs * rows; cell++) {
                loads[end][cell % rows] += times[end].leave[cell] - times[end].enter[cell];
            }
        }
        columnJobs = new int[jobs];
        bounds = new int[2][columns[0].stride];
        rest = new int[rows];
        scores = new float[columns[0].stride];
        hits = new int[columns[0].stride + 1];
    }

    /** The greatest width at which a beam stays within so many bytes and about so much effort. */
    public int widest(long bytes, double mostEffort) {
        long fits = Math.min(1 << (29 - JOB_BITS), bytes / (4L * jobs + 16L * endCells + jobs / 4 + 128));
        return (int) Math.max(1, Math.min((double) fits, mostEffort / jobs / nodeEffort(jobs / 2 + 8)));
    }

    /**
     * The best order that a beam finds; empty if the search ends first, or all orders are hopelessly late.
     *
     * @param goal the makespan from which the rows' slack is counted
     * @param limit a node whose bound reaches this is ruled out; it rises whenever that would halve a level
     * @param wasteWeight of each row's wasted share, against the bound
     */
    public Optional<int[]> build(int width, long goal, long limit, double wasteWeight) {
        int cutoff = times[0].of(limit);
        int firstRise = 1 + times[0].of((long) (FIRST_RISE * meanDuration));
        start(width);
        int[] links = new int[width * jobs];
        for (int level = 0; level < jobs; level++) {
            float grown = (float) StrictMath.pow((level + 1.0) / jobs, BOUND_DELAY);
            weigh(times[0].of(goal), wasteWeight * (1 - grown));
            for (int rise = firstRise; ; cutoff += rise, rise *= 2) {
                if (cutoff > HIGHEST_CUTOFF || !expand(level, width, cutoff, grown)) {
                    return Optional.empty();
                }
                if (shortlist.size() > current.size / 2) {
                    break;
                }
            }
            grow(links, level * width, width);
        }
        return Optional.of(trace(links, width));
    }

    /** Shortlists the best children of all nodes, and says whether the search goes on. */
    private boolean expand(int level, int width, int cutoff, float boundWeight) {
        shortlist.reset(width + width / 2 + 1, jobs);
        for (int node = 0; node < current.size; node++) {
            effort.spend(nodeEffort(columns[0].count));
            if (effort.isOver()) {
                return false;
            }
            addChildren(node, level, cutoff, boundWeight);
            shortlist.trimIfFull();
        }
        shortlist.rank();
        return true;
    }

    private void start(int width) {
        current = new Level(width);
        next = new Level(width);
        current.size = 1;
        Arrays.setAll(columnJobs, job -> job);
        for (int end = 0; end < 2; end++) {
            Direction line = times[end].exact;
            for (int r = 0; r < rows; r++) {
                current.cells[end * endCells + r] = times[end].of(line.edge[r]);
            }
            current.cells[end * endCells + 2 * rows] = line.edgeFamily;
            columns[end].count = jobs;
            for (int job = 0; job < jobs; job++) {
                int cell = times[end].fillColumn(columns[end], job, job);
                for (int r = 0; r < rows; r++, cell += columns[end].stride) {
                    columns[end].enter[cell] = times[end].leave[job * rows + r] + cushion;
                }
            }
        }
        if (jobs % Long.SIZE != 0) {
            current.placed[words - 1] = -1L << jobs;
        }
        effort.spend(4L * columns[0].enter.length);
    }

    /** Weighs the rows by the slack that the best few nodes have left. */
    private void weigh(int goal, double mean) {
        int sample = Math.min(16, current.size);
        double[] urgency = new double[rows];
        for (int node = 0; node < sample; node++) {
            fillRest(node, 0);
            for (int r = 0; r < rows; r++) {
                urgency[r] += (double) (goal - rest[r] - current.cells[2 * node * endCells + r]) / sample;
            }
        }
        double lift = 1
                + times[0].of((long) (SLACK_CUSHION * meanDuration))
                - Math.min(0, Arrays.stream(urgency).min().orElseThrow());
        Arrays.setAll(urgency, r -> StrictMath.pow(urgency[r] + lift, SLACK_POWER));
        double scale = mean * rows / Arrays.stream(urgency).sum();
        for (int r = 0; r < rows; r++) {
            double tilt = StrictMath.exp(TILT * ((double) r / rows - 0.5));
            weights[0][r] = (float) (scale * urgency[r] * tilt);
            weights[1][times[0].exact.twin[r]] = (float) (scale * urgency[r] / tilt);
        }
        effort.spend(150L * rows);
    }

    private void addChildren(int node, int level, int goal, float boundWeight) {
        int end;
        if (level < 2) {
            end = level;
            bound(node, end, goal);
        } else {
            long front = bound(node, 0, goal);
            long back = bound(node, 1, goal);
            end = front <= back ? 0 : 1;
        }
        int[] cells = current.cells;
        int other = (2 * node + 1 - end) * endCells;
        float shares = 0;
        for (int r = 0; r < rows; r++) {
            shares += weights[1 - end][r]
                    * (float) (cells[other + r] - cells[other + rows + r])
                    / (cells[other + r] + cushion);
        }
        int limit = shortlist.limit();
        int count = scan.score(
                columns[end],
                cells,
                (2 * node + end) * endCells,
                bounds[end],
                boundWeight + shares,
                weights[end],
                limit == Integer.MAX_VALUE ? Float.MAX_VALUE : Float.intBitsToFloat(limit),
                scores,
                hits);
        for (int hit = 0; hit < count; hit++) {
            // The bits of positive floats rank as the floats do.
            shortlist.add(Float.floatToRawIntBits(scores[hits[hit]]), (2 * node + end) << JOB_BITS | hits[hit]);
        }
    }

    private long bound(int node, int end, int goal) {
        fillRest(node, end);
        return scan.bound(
                columns[end],
                current.cells,
                (2 * node + end) * endCells,
                rest,
                current.placed,
                node * words,
                goal,
                bounds[end]);
    }

    /** Per row of one end: the work of the open jobs, and the other end's time. */
    private void fillRest(int node, int end) {
        int[] cells = current.cells;
        int[] twin = times[end].exact.twin;
        int at = (2 * node + end) * endCells;
        int other = (2 * node + 1 - end) * endCells;
        for (int r = 0; r < rows; r++) {
            rest[r] = loads[end][r] - cells[at + rows + r] + cells[other + twin[r]] - cells[other + rows + twin[r]];
        }
    }

    private void grow(int[] links, int firstLink, int width) {
        long[] common = new long[words];
        Arrays.fill(common, -1L);
        next.size = 0;
        seen.clear(width);
        for (int rank = 0; rank < shortlist.size() && next.size < width; rank++) {
            int side = shortlist.link(rank) >>> JOB_BITS;
            int column = shortlist.link(rank) & JOB_MASK;
            int job = columnJobs[column];
            long set = current.sets[side / 2] + NodeHashes.mixed(2 * job + side % 2 + 1);
            if (!seen.add(set)) {
                continue;
            }
            int child = next.size++;
            next.sets[child] = set;
            links[firstLink + child] = side << JOB_BITS | job;
            System.arraycopy(current.cells, side / 2 * 2 * endCells, next.cells, child * 2 * endCells, 2 * endCells);
            place(times[side % 2], job, (2 * child + side % 2) * endCells);
            for (int word = 0; word < words; word++) {
                long bits = current.placed[side / 2 * words + word] | (word == column >> 6 ? 1L << column : 0);
                next.placed[child * words + word] = bits;
                common[word] &= bits;
            }
        }
        Level parents = current;
        current = next;
        next = parents;
        for (int column = columns[0].count - 1; column >= 0; column--) {
            if ((common[column >> 6] >>> column & 1) != 0) {
                drop(column);
            }
        }
    }

    private void place(ScaledTimes line, int job, int at) {
        int[] cells = next.cells;
        int family = line.exact.family[job];
        int setup = line.exact.setupRow(cells[at + 2 * rows], family);
        int origin = Integer.MIN_VALUE;
        for (int r = 0, cell = job * rows; r < rows; r++, cell++) {
            origin = Math.max(origin, cells[at + r] + line.setups[setup + r] - line.enter[cell]);
            cells[at + r] = origin;
        }
        for (int r = 0, cell = job * rows; r < rows; r++, cell++) {
            cells[at + r] = cells[at + line.exact.anchor[r]] + line.leave[cell];
            cells[at + rows + r] += line.leave[cell] - line.enter[cell];
        }
        cells[at + 2 * rows] = family;
    }

    /** Gives a column that every node has placed to the last one's job. */
    private void drop(int column) {
        int last = columns[0].count - 1;
        columnJobs[column] = columnJobs[last];
        columns[0].remove(column);
        columns[1].remove(column);
        for (int at = 0; at < current.size * words; at += words) {
            long open = ~current.placed[at + (last >> 6)] >>> last & 1;
            current.placed[at + (column >> 6)] &= ~(open << column);
            current.placed[at + (last >> 6)] |= 1L << last;
        }
    }

    /** The order of the complete node whose ends meet soonest. */
    private int[] trace(int[] links, int width) {
        int node = 0;
        for (int other = 1; other < current.size; other++) {
            node = makespan(other) < makespan(node) ? other : node;
        }
        var order = new ArrayDeque<Integer>();
        for (int level = jobs - 1; level >= 0; level--) {
            int link = links[level * width + node];
            if ((link >>> JOB_BITS & 1) == 0) {
                order.addFirst(link & JOB_MASK);
            } else {
                order.addLast(link & JOB_MASK);
            }
            node = link >>> (JOB_BITS + 1);
        }
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    private int makespan(int node) {
        int[] cells = current.cells;
        int front = 2 * node * endCells;
        int back = front + endCells;
        int setup = times[0].exact.setupRow(cells[front + 2 * rows], cells[back + 2 * rows]);
        int longest = 0;
        for (int r = 0; r < rows; r++) {
            longest = Math.max(
                    longest, cells[front + r] + times[0].setups[setup + r] + cells[back + times[0].exact.twin[r]]);
        }
        return longest;
    }

    private int nodeEffort(int candidates) {
        return 200 + rows * (12 + candidates / 5);
    }

    private final class Level {
        final int[] cells;

        /** Per node, a bit for each column whose job it has placed. */
        final long[] placed;

        final long[] sets;
        int size;

        Level(int width) {
            cells = new int[width * 2 * endCells];
            placed = new long[width * words];
            sets = new long[width];
        }
    }
}
