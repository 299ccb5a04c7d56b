package dev.hiveline.engine.internal.plant.colony;

import java.util.Comparator;
import java.util.List;

/** Decide which food sources are worth another round. */
final class RecipeOnlookers {
    /** A round that takes less of the run than this is cheap enough for all sources. */
    private static final double CHEAP = 0.03;

    /** A round that takes more of the run than this goes to the best source alone. */
    private static final double DEAR = 0.15;

    private RecipeOnlookers() {}

    static RecipeSource best(List<RecipeSource> sources) {
        return sources.stream()
                .reduce((one, other) -> other.cost().isBelow(one.cost()) ? other : one)
                .orElseThrow();
    }

    /** Puts the best source first, and drops more of the others the larger the part of the run that all would take. */
    static void thin(List<RecipeSource> sources, double share) {
        sources.sort(Comparator.comparing(RecipeSource::cost));
        int kept = share < CHEAP ? sources.size() : share < DEAR ? Math.min(2, sources.size()) : 1;
        sources.subList(Math.min(kept, sources.size()), sources.size()).clear();
    }
}
