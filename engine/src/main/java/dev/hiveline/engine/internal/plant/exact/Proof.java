package dev.hiveline.engine.internal.plant.exact;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.bounds.Windows;
import dev.hiveline.engine.internal.search.RunControl;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Gives branch and bound its share of a run. It saves up work from each cycle of the colony, and starts the tree
 * afresh, with the best plan by then, whenever it has twice as much as the last time.
 */
public final class Proof {
    /** The tree would prove a plan optimal wrongly if it passed over a feature, so it is not built for any other. */
    public static final Set<Feature> SUPPORTS = Set.copyOf(EnumSet.range(Feature.BLOCKING, Feature.SET_UP_FOR));

    /** Past this many open operations no proof is in reach, and the recursion would be deep. */
    private static final int MOST_OPERATIONS = 300;

    /** The default colony tries a proof up to this many open operations. */
    private static final int FEW_OPERATIONS = 50;

    /** Operations timed per cycle of the colony: a third of its time, or under {@code exact} ten times it. */
    private static final long BESIDE = 70_000;

    private static final long FOREMOST = 2_000_000;

    /** About a second, for a first plan where placing one job at a time finds none. */
    private static final long FOR_ANY_PLAN = 50_000_000;

    private final Optional<PlanTree> tree;
    private final long share;
    private long saved;
    private long needed;
    private boolean done;

    public Proof(Plant plant, Windows windows, Incumbent incumbent, RunControl control, Algorithm algorithm) {
        long open = IntStream.range(0, plant.operations()).filter(plant::isOpen).count();
        tree = open > MOST_OPERATIONS || !SUPPORTS.containsAll(plant.batch().features())
                ? Optional.empty()
                : Optional.of(new PlanTree(
                        plant,
                        windows,
                        incumbent,
                        () -> control.isOver() && incumbent.cost().isBelow(Cost.WORST)));
        share = algorithm == Algorithm.EXACT ? FOREMOST : open <= FEW_OPERATIONS ? BESIDE : 0;
    }

    public void cycle() {
        saved += share;
        if (!done && saved > needed && tree.isPresent()) {
            done = tree.get().search(saved);
            needed = 2 * saved - 1;
            saved = 0;
        }
    }

    public void searchAlone() {
        tree.ifPresent(each -> each.search(FOR_ANY_PLAN));
    }
}
