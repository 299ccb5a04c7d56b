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
import dev.hiveline.engine.internal.search.RunControl;
import java.util.EnumSet;
import java.util.function.Consumer;

/** The way in to the search for lines on which every machine sees the jobs in one order. */
public final class PermutationEngine {
    private PermutationEngine() {}

    /** The best order of a run with its final bound, and the name of the kernel that ran. */
    public record Outcome(Found best, String kernel) {}

    /**
     * Searches on the calling thread until the control ends the run, or a one-pass algorithm is done.
     *
     * @param options gives the algorithm, seed and threads; the stop rules are the control's
     * @param listener receives the first order and every better one, one at a time and on a search thread
     */
    public static Outcome search(Batch batch, SolveOptions options, RunControl control, Consumer<Found> listener) {
        var search = new OrderSearch(new Instance(batch), options, control, listener);
        String kernel = Kernel.SCALAR_NAME;
        switch (options.algorithm()) {
            case BEE_COLONY, EXACT -> kernel = Colony.run(search, Kernel::fastest, EnumSet.allOf(ColonyPart.class));
            case BEE_COLONY_2015 -> Colony2015.run(search);
            case NEH -> Neh.run(search, Kernel.scalar());
        }
        if (search.bound() > search.bestCost()) {
            throw new IllegalStateException("The bound lies above the best order: " + search.found());
        }
        return new Outcome(search.found(), kernel);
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
