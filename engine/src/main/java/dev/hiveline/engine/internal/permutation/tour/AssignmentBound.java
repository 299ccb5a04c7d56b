package dev.hiveline.engine.internal.permutation.tour;

import dev.hiveline.engine.internal.permutation.bounds.SortKeys;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cheapest way to give every stop a successor, separate loops allowed: a lower bound on any tour. It is solved one
 * stop at a time by shortest augmenting paths, which also price the leaving and the entering of each stop.
 */
final class AssignmentBound {
    final int[] successors;
    private final Delays delays;
    private final int stops;
    private final int[] predecessors;
    private final long[] leaving;
    private final long[] entering;
    private int assigned;

    AssignmentBound(Delays delays) {
        this.delays = delays;
        stops = delays.stops;
        successors = new int[stops];
        predecessors = new int[stops];
        leaving = new long[stops];
        entering = new long[stops];
        Arrays.fill(predecessors, -1);
        Arrays.fill(entering, Delays.NEVER);
        for (int from = 0; from < stops; from++) {
            for (int to = 0; to < stops; to++) {
                entering[to] = Math.min(entering[to], delays.between(from, to));
            }
        }
    }

    boolean isSolved() {
        return assigned == stops;
    }

    /** Once solved: the least that a tour with this link is above the bound. */
    long excess(int from, int to) {
        return delays.between(from, to) - leaving[from] - entering[to];
    }

    /** The stops that can follow one with an excess below a limit, the lowest first and at most so many. */
    int[] cheapestAfter(int from, long limit, int most) {
        long[] keys = new long[stops];
        int count = 0;
        for (int to = 0; to < stops; to++) {
            if (to != from && excess(from, to) < limit) {
                keys[count++] = SortKeys.of(Math.min(excess(from, to), SortKeys.LARGEST), to);
            }
        }
        Arrays.sort(keys, 0, count);
        return Arrays.stream(keys, 0, Math.min(count, most))
                .mapToInt(SortKeys::index)
                .toArray();
    }

    /** Gives one more stop a successor, and returns the effort. */
    long assignNext() {
        int root = assigned++;
        long[] distance = new long[stops];
        int[] via = new int[stops];
        int[] open = IntStream.range(0, stops).toArray();
        Arrays.fill(distance, Long.MAX_VALUE);
        int left = stops;
        int reached = -1;
        long radius = 0;
        for (int from = root; from >= 0; from = predecessors[reached]) {
            int nearest = 0;
            long lowest = Long.MAX_VALUE;
            for (int i = 0; i < left; i++) {
                int to = open[i];
                long through = radius + excess(from, to);
                if (through < distance[to]) {
                    distance[to] = through;
                    via[to] = from;
                }
                if (distance[to] < lowest || (distance[to] == lowest && predecessors[to] < 0)) {
                    lowest = distance[to];
                    nearest = i;
                }
            }
            reached = open[nearest];
            open[nearest] = open[--left];
            open[left] = reached;
            radius = lowest;
        }
        leaving[root] += radius;
        for (int i = left + 1; i < stops; i++) {
            entering[open[i]] -= radius - distance[open[i]];
            leaving[predecessors[open[i]]] += radius - distance[open[i]];
        }
        augment(root, reached, via, successors, predecessors);
        return 2L * stops * (stops - left + 1);
    }

    /** Shifts the successors along the path that led from a stop without one to a stop that nothing enters. */
    static void augment(int root, int end, int[] via, int[] successors, int[] predecessors) {
        for (int to = end, from = -1; from != root; ) {
            from = via[to];
            int former = successors[from];
            successors[from] = to;
            predecessors[to] = from;
            to = former;
        }
    }
}
