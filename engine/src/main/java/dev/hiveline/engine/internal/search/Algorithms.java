package dev.hiveline.engine.internal.search;

import java.util.SplittableRandom;

/** Starts the algorithm that a search asks for. */
public final class Algorithms {
    private Algorithms() {}

    /** Runs until the search is over and returns the name of the kernel that it used. */
    public static String run(Search search) {
        var random = new SplittableRandom(search.options().seed());
        while (!search.isOver()) {
            int[] order = search.best();
            int a = random.nextInt(order.length);
            int b = random.nextInt(order.length);
            int job = order[a];
            order[a] = order[b];
            order[b] = job;
            search.offer(order, search.instance().cost(order));
            search.countIteration();
        }
        return "scalar";
    }

    public static void warmUp() {}
}
