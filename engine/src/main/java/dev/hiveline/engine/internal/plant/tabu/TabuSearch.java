package dev.hiveline.engine.internal.plant.tabu;

import java.util.SplittableRandom;

/**
 * Tabu search on a critical path. A task moves to an end of its block of tasks on one resource, or from there into it
 * (Zhang, Li, Guan and Rao, 2007), or to its best place on another resource (Mastrolilli and Gambardella, 2000). Each move
 * is estimated from the present times. For a while afterwards, no move may undo an order or a choice that it has changed.
 */
final class TabuSearch {
    /** A task passes at most so many others, which keeps a step cheap where a block is very long. */
    private static final int REACH = 30;

    private static final int TABLE_BITS = 16;

    /** A move may not be undone for a random number of steps between these. */
    private static final int LEAST_TENURE = 2;

    private static final int MOST_TENURE = 9;

    private final JobShop shop;
    private final TaskGraph graph;
    private final SplittableRandom random;
    private final int tasks;
    private final int[] path;
    private final int[] stretch;
    private final long[] starts;

    /** By a hash of two nodes: the step until which the first may not come to stand before the second. */
    private final long[] forbiddenUntil = new long[1 << TABLE_BITS];

    private long step;
    private long work;
    private Arrangement best;
    private long stepsSinceBest;

    /** The move in hand: its price, how many have tied with it, and which task goes where. */
    private long price;

    private int ties;
    private int mover;
    private int target;
    private int behind;

    TabuSearch(JobShop shop, SplittableRandom random) {
        this.shop = shop;
        this.random = random;
        graph = new TaskGraph(shop);
        tasks = shop.tasks;
        path = new int[tasks];
        stretch = new int[REACH + 1];
        starts = new long[REACH + 1];
        best = graph.arrangement();
    }

    /** The order must keep each job's route. */
    void startFrom(int[] resources, int[] order) {
        graph.set(resources, order);
        best = graph.arrangement();
        stepsSinceBest = 0;
        step += tasks;
    }

    /** Since the last start. */
    Arrangement best() {
        return best;
    }

    long stepsSinceBest() {
        return stepsSinceBest;
    }

    /** Takes steps until it has looked at about so many tasks. */
    void search(long amount) {
        for (long until = work + amount; work < until; work += tasks + 20) {
            step++;
            stepsSinceBest++;
            if (choose()) {
                apply();
            }
            if (graph.makespan < best.makespan) {
                best = graph.arrangement();
                stepsSinceBest = 0;
            }
        }
    }

    private boolean choose() {
        int first = findPath();
        price = Long.MAX_VALUE;
        for (int from = first, to = first; from < tasks; from = ++to) {
            while (to + 1 < tasks && graph.next[path[to]] == path[to + 1]) {
                to++;
            }
            tryBlock(from, to, from > first || graph.end[path[from]] > graph.work[path[from]], to < tasks - 1);
        }
        for (int i = first; i < tasks; i++) {
            for (int option = 0; option < shop.options[path[i]].length; option++) {
                if (shop.options[path[i]][option] != graph.resource[path[i]]) {
                    tryResource(path[i], shop.options[path[i]][option], shop.work[path[i]][option]);
                }
            }
        }
        return price < Long.MAX_VALUE;
    }

    /** Fills the end of {@link #path} with a random critical path, and returns where that begins. */
    private int findPath() {
        int task = tasks;
        for (int r = 0, seen = 0; r < graph.resources; r++) {
            int last = graph.previous[graph.ring(r)];
            if (last < tasks && graph.end[last] == graph.makespan && random.nextInt(++seen) == 0) {
                task = last;
            }
        }
        int at = tasks;
        while (task < tasks) {
            path[--at] = task;
            long start = graph.end[task] - graph.work[task];
            boolean byJob = graph.arrival(task) == start;
            boolean byResource = graph.end[graph.previous[task]] == start;
            task = byResource && (!byJob || random.nextBoolean()) ? graph.previous[task] : shop.before[task];
        }
        return at;
    }

    /** Only a new first task can make a block begin sooner, and only a new last one can shorten what follows it. */
    private void tryBlock(int from, int to, boolean front, boolean back) {
        for (int i = from + 1; front && i <= Math.min(to, from + REACH); i++) {
            tryShift(from, i, true);
            if (i > from + 1) {
                tryShift(from, i, false);
            }
        }
        for (int i = Math.max(front ? from + 1 : from, to - REACH); back && i < to; i++) {
            tryShift(i, to, true);
            if (i < to - 1) {
                tryShift(i, to, false);
            }
        }
    }

    /** Tries the first task of a stretch of the path behind its last, or the last before its first. */
    private void tryShift(int from, int to, boolean later) {
        int first = path[from];
        int last = path[to];
        if (later ? !graph.cannotReach(shop.after[first], last) : !graph.cannotReach(first, shop.before[last])) {
            return;
        }
        int length = to - from + 1;
        boolean forbidden = false;
        long time = graph.end[graph.previous[first]];
        for (int i = 0; i < length; i++) {
            int task = later ? (i == length - 1 ? first : path[from + i + 1]) : i == 0 ? last : path[from + i - 1];
            forbidden |= forbiddenUntil[later ? slot(task, first) : slot(last, task)] > step;
            stretch[i] = task;
            starts[i] = Math.max(time, graph.arrival(task));
            time = starts[i] + graph.work[task];
        }
        long tail = graph.tail[graph.next[last]];
        long estimate = 0;
        for (int i = length - 1; i >= 0; i--) {
            tail = Math.max(tail, graph.rest(stretch[i])) + graph.work[stretch[i]];
            estimate = Math.max(estimate, starts[i] + tail);
        }
        work += length;
        consider(
                estimate, forbidden, later ? first : last, graph.resource[first], later ? last : graph.previous[first]);
    }

    private void tryResource(int task, int r, long length) {
        long arrival = graph.arrival(task);
        long rest = graph.rest(task);
        long least = Long.MAX_VALUE;
        int where = tasks;
        int ahead = graph.ring(r);
        do {
            int following = graph.next[ahead];
            work++;
            if (following > tasks || graph.end[following] > arrival) {
                if (!graph.cannotReach(shop.after[task], ahead)) {
                    break;
                }
                long estimate = Math.max(arrival, graph.end[ahead]) + length + Math.max(rest, graph.tail[following]);
                if (estimate < least && graph.cannotReach(following, shop.before[task])) {
                    least = estimate;
                    where = ahead;
                }
                if (graph.tail[following] <= rest) {
                    break;
                }
            }
            ahead = following;
        } while (ahead < tasks);
        if (where != tasks) {
            consider(least, forbiddenUntil[slot(task, graph.ring(r))] > step, task, r, where);
        }
    }

    /** A forbidden move counts if it promises a new best. If all are forbidden, any one is taken. */
    private void consider(long estimate, boolean forbidden, int task, int r, int where) {
        long own = forbidden && estimate >= best.makespan ? Long.MAX_VALUE - 1 : estimate;
        ties = own < price ? 0 : ties;
        if (own <= price && random.nextInt(++ties) == 0) {
            price = own;
            mover = task;
            target = r;
            behind = where;
        }
    }

    private void apply() {
        long until = step + random.nextInt(LEAST_TENURE, MOST_TENURE + 1);
        int was = graph.resource[mover];
        if (target != was) {
            forbiddenUntil[slot(mover, graph.ring(was))] = until;
        } else if (isBehind()) {
            for (int passed = mover; passed != behind; ) {
                passed = graph.next[passed];
                forbiddenUntil[slot(mover, passed)] = until;
            }
        } else {
            for (int passed = graph.next[behind]; passed != mover; passed = graph.next[passed]) {
                forbiddenUntil[slot(passed, mover)] = until;
            }
        }
        graph.move(mover, target, behind);
    }

    /** Whether the move in hand takes its task to a later place. */
    private boolean isBehind() {
        return behind < tasks && !graph.cannotReach(mover, behind);
    }

    private static int slot(int first, int second) {
        return ((first * 0x9E3779B1 + second) * 0x85EBCA6B) >>> (Integer.SIZE - TABLE_BITS);
    }
}
