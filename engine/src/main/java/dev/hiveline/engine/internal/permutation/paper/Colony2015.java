package dev.hiveline.engine.internal.permutation.paper;

import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import dev.hiveline.engine.internal.permutation.line.Instance;
import dev.hiveline.engine.internal.permutation.neh.Neh;
import dev.hiveline.engine.internal.permutation.paper.Parameters.Seeding;
import java.util.SplittableRandom;

/** The bee colony as Khorramizadeh and Riahi published it in 2015, on one thread. docs/paper.md lists our choices. */
public final class Colony2015 {
    private Colony2015() {}

    /** Runs cycles until the search is over. */
    public static void run(OrderSearch search) {
        run(search, Parameters.published(Seeding.NEH));
    }

    public static void run(OrderSearch search, Parameters parameters) {
        if (search.instance().jobs() < 2 || search.isOver()) {
            return;
        }
        var random = new SplittableRandom(search.options().seed());
        var moves = new Moves2015(search, random, parameters.maxCounter());
        var employed = new EmployedBees2015(moves, random, parameters);
        var onlookers = new OnlookerBees2015(moves, random, parameters);
        var scouts = new ScoutBees2015(search, moves, random, parameters);
        PricedOrder[] sources = seed(search, moves, random, parameters);
        while (!search.isOver()) {
            employed.work(sources);
            onlookers.work(sources);
            scouts.work(sources);
            if (!moves.isOver()) {
                search.control().countIteration();
            }
        }
    }

    /** Section 3.1. An initial sequence takes the place of one random source. */
    private static PricedOrder[] seed(
            OrderSearch search, Moves2015 moves, SplittableRandom random, Parameters parameters) {
        Instance instance = search.instance();
        int[] initial = instance.initialOrder();
        var sources = new PricedOrder[parameters.foodSources()];
        for (int i = 0; i < sources.length; i++) {
            if (i > 0 && moves.isOver()) {
                sources[i] = sources[0];
                continue;
            }
            int[] order;
            if (i == 0 && parameters.seeding() == Seeding.NEH) {
                order = Neh.build(search);
            } else if (i == 1 && initial.length > 0) {
                order = instance.complete(initial);
            } else {
                order = shuffled(instance.jobs(), random);
            }
            sources[i] = new PricedOrder(order, moves.cost(order));
        }
        return sources;
    }

    private static int[] shuffled(int jobs, SplittableRandom random) {
        int[] order = new int[jobs];
        for (int job = 0; job < jobs; job++) {
            order[job] = job;
            Moves2015.exchange(order, job, random.nextInt(job + 1));
        }
        return order;
    }
}
