package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.best.OrderSearch;
import dev.hiveline.engine.internal.permutation.kernel.Inserter;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import dev.hiveline.engine.internal.permutation.neh.Neh;
import dev.hiveline.engine.internal.search.Threads;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tuned bee colony. Each thread runs the same cycle on one shared population. */
public final class Colony {
    private Colony() {}

    /** Searches until a stop rule is met, and returns the name of the kernel that ran. */
    public static String run(OrderSearch search, Supplier<Kernel> kernels, Set<ColonyPart> parts) {
        ProofScheduler proof = parts.contains(ColonyPart.PROOF) ? new ProofScheduler(search) : null;
        if (proof != null) {
            proof.settleIfTrivial();
        }
        if (search.isOver()) {
            return Kernel.SCALAR_NAME;
        }
        Kernel kernel = kernels.get();
        Tables tables = Tables.of(search.instance());
        Neh.build(search, Inserter.of(tables, kernel));
        if (!search.isOver()) {
            int threads = search.options().threads();
            var colony = new ColonyState(search, tables, kernel, parts, threads);
            List<SplittableRandom> randoms = Stream.iterate(
                            new SplittableRandom(search.options().seed()), SplittableRandom::split)
                    .limit(threads)
                    .toList();
            Threads.run(search.control(), threads, i -> work(colony, randoms.get(i), i == 0 ? proof : null));
        }
        return kernel.name(tables.laneBits(search.bestCost()));
    }

    /** The thread that has the proof also works on ties, once the value is proved. */
    private static void work(ColonyState colony, SplittableRandom random, @Nullable ProofScheduler proof) {
        var cycle = new Cycle(colony, random, proof);
        MakespanRelaxation ties = null;
        while (!colony.search.isOver()) {
            if (proof != null && colony.search.isValueProved()) {
                ties = ties == null ? new MakespanRelaxation(colony, random) : ties;
                ties.advance();
            }
            cycle.run();
        }
    }
}
