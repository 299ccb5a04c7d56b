package dev.hiveline.engine;

import dev.hiveline.engine.internal.colony.Colony;
import dev.hiveline.engine.internal.colony.Part;
import dev.hiveline.engine.internal.kernel.Kernel;
import dev.hiveline.engine.internal.neh.Neh;
import dev.hiveline.engine.internal.paper.Colony2015;
import dev.hiveline.engine.internal.search.Search;
import java.util.EnumSet;

/** Starts the algorithm that a search asks for. */
final class Algorithms {
    private Algorithms() {}

    /** Runs until the search is over and returns the name of the kernel that it used. */
    static String run(Search search) {
        switch (search.options().algorithm()) {
            case BEE_COLONY, EXACT -> {
                return Colony.run(search, Kernel::fastest, EnumSet.allOf(Part.class));
            }
            case BEE_COLONY_2015 -> Colony2015.run(search);
            case NEH -> Neh.build(search);
        }
        return Kernel.SCALAR_NAME;
    }
}
