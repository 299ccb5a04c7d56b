package dev.hiveline.engine.internal.permutation;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.internal.permutation.best.Found;
import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.bounds.LowerBound;
import dev.hiveline.engine.internal.permutation.colony.Colony;
import dev.hiveline.engine.internal.permutation.colony.ColonyPart;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.line.Instance;
import dev.hiveline.engine.internal.permutation.neh.Neh;
import dev.hiveline.engine.internal.permutation.paper.Colony2015;
import dev.hiveline.engine.internal.permutation.ties.TieBreaking;
import dev.hiveline.engine.internal.search.Offers;
import dev.hiveline.engine.internal.search.RunControl;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;

/** The way in to the search for lines on which every machine sees the jobs in one order. */
public final class PermutationEngine {
    private PermutationEngine() {}

    /** The best order of a run with its final bound, and the name of the kernel that ran. */
    public record Outcome(Found best, String kernel) {}

    /**
     * Searches on the calling thread until the control ends the run, or a one-pass algorithm is done. It then breaks
     * the ties that remain, except for the paper's colony.
     *
     * @param start the order to start from; if it is empty, the initial sequence
     * @param options gives the algorithm, seed and threads; the stop rules are the control's
     * @param listener receives the first order and every better one, one at a time and on a search thread
     */
    public static Outcome search(
            Batch batch,
            List<String> start,
            Offers offers,
            SolveOptions options,
            RunControl control,
            Consumer<Found> listener) {
        var search = new OrderSearch(new Instance(batch, start), options, control, listener).taking(offers);
        String kernel = run(search);
        search.takeOffers(order -> {});
        long forTies = nanosAfterwards(batch, options);
        if (forTies > 0) {
            TieBreaking.run(search, forTies);
        }
        return outcome(search, kernel);
    }

    /** How long before its time limit the control must end the search, so that there is time to break ties. */
    public static long nanosAfterwards(Batch batch, SolveOptions options) {
        return TieBreaking.nanosNeeded(batch, options);
    }

    /** The best order by value and makespan alone, for a caller that has further work to do on it. */
    public static Found startingOrder(
            Batch batch, Offers offers, SolveOptions options, RunControl control, Consumer<Found> listener) {
        var search = new OrderSearch(new Instance(batch), options, control, listener).taking(offers);
        return outcome(search, run(search)).best();
    }

    /** Runs the algorithm, and returns the name of its kernel. */
    private static String run(OrderSearch search) {
        String kernel = Kernel.SCALAR_NAME;
        switch (search.options().algorithm()) {
            case BEE_COLONY, EXACT -> kernel = Colony.run(search, Kernel::fastest, EnumSet.allOf(ColonyPart.class));
            case BEE_COLONY_2015 -> Colony2015.run(search);
            case NEH -> Neh.run(search, Kernel.scalar());
        }
        return kernel;
    }

    private static Outcome outcome(OrderSearch search, String kernel) {
        if (search.bound() > search.bestCost()) {
            throw new IllegalStateException("The bound lies above the best order: " + search.found());
        }
        return new Outcome(search.found(), kernel);
    }

    /** The value of an order of all jobs. */
    public static double value(Batch batch, List<String> sequence) {
        var instance = new Instance(batch);
        return instance.value(instance.cost(instance.order(sequence)));
    }

    /** A value that no order of the batch is below, found without searching. */
    public static double lowerBound(Batch batch) {
        var instance = new Instance(batch);
        return instance.value(LowerBound.of(instance));
    }

    /** Runs the kernels until the JVM has compiled them. */
    public static void warmUp() {
        WarmUp.run();
    }
}
