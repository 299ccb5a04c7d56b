package dev.hiveline.engine.internal.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Which job a plan puts before which, and an order of the jobs that agrees with as much of that as it can. */
public final class JobGraph {
    private final Plant plant;
    private final int[] firstEdge;
    private final int[] waitingFor;
    private int[] target = new int[16];
    private int[] nextEdge = new int[16];
    private int edges;
    private int firstInCycle = Plant.NONE;

    public JobGraph(Plant plant) {
        this.plant = plant;
        firstEdge = new int[plant.jobs()];
        waitingFor = new int[plant.jobs()];
        Arrays.fill(firstEdge, Plant.NONE);
        for (int job = 0; job < plant.jobs(); job++) {
            for (int earlier : plant.ahead(job)) {
                add(earlier, job);
            }
        }
    }

    private void add(int earlier, int later) {
        if (edges == target.length) {
            target = Arrays.copyOf(target, 2 * edges);
            nextEdge = Arrays.copyOf(nextEdge, 2 * edges);
        }
        target[edges] = later;
        nextEdge[edges] = firstEdge[earlier];
        firstEdge[earlier] = edges++;
        waitingFor[later]++;
    }

    /** Adds the order of the open operations among these. */
    public void addQueue(int[] operations) {
        addQueue(operations, (earlier, later) -> plant.isOpen(earlier) && plant.isOpen(later));
    }

    public void addWholeQueue(int[] operations) {
        addQueue(operations, (earlier, later) -> true);
    }

    /** Adds the order of those neighbours among these operations that count. */
    public void addQueue(int[] operations, BiPredicate<Integer, Integer> counts) {
        for (int i = 1; i < operations.length; i++) {
            if (counts.test(operations[i - 1], operations[i])) {
                add(plant.jobOf(operations[i - 1]), plant.jobOf(operations[i]));
            }
        }
    }

    /** Takes the preferred job of those that wait for no other; when all wait, the preferred of all. Call it once. */
    public int[] order(Comparator<Integer> preference) {
        var ready = new PriorityQueue<>(preference);
        var rest = new TreeSet<>(preference.thenComparingInt(job -> job));
        IntStream.range(0, plant.jobs()).forEach(job -> (waitingFor[job] == 0 ? ready : rest).add(job));
        int[] order = new int[plant.jobs()];
        for (int i = 0; i < order.length; i++) {
            if (ready.isEmpty()) {
                firstInCycle = firstInCycle == Plant.NONE ? rest.first() : firstInCycle;
                ready.add(rest.pollFirst());
            }
            order[i] = ready.remove();
            for (int edge = firstEdge[order[i]]; edge != Plant.NONE; edge = nextEdge[edge]) {
                if (--waitingFor[target[edge]] == 0 && rest.remove(target[edge])) {
                    ready.add(target[edge]);
                }
            }
        }
        return order;
    }

    /** The first job that {@link #order} had to take while it still waited, or NONE. */
    public int firstInCycle() {
        return firstInCycle;
    }
}
