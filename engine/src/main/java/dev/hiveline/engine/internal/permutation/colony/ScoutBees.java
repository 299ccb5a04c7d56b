package dev.hiveline.engine.internal.permutation.colony;

import org.jspecify.annotations.Nullable;

/** They bring in new food sources, which they build with beams. */
final class ScoutBees {
    /** Beams begin only in this part of a run, so that the last one ends and its order is worked on. */
    private static final double LAST_SURVEY = 0.75;

    /** Under makespan a one-sided beam leaves the other bees little to mend, so those go on for longer. */
    private static final double LAST_MAKESPAN_SURVEY = 0.92;

    /** Before this part of a run, its pace says too little about the effort that is left. */
    private static final double PACE_KNOWN = 0.1;

    private final ThreadState thread;
    private final ColonyState colony;
    private final RuinAndRecreate moves;
    private final @Nullable BeamBuilder beams;
    private final WorkShare share;
    private final @Nullable TwoSidedScout twoSided;
    private final WorkShare twoSidedShare;

    ScoutBees(ThreadState thread, RuinAndRecreate moves, @Nullable BeamBuilder beams) {
        this.thread = thread;
        this.moves = moves;
        colony = thread.colony;
        this.beams = colony.uses(ColonyPart.SURVEYS) ? beams : null;
        twoSided = beams != null && colony.uses(ColonyPart.TWO_SIDED) && TwoSidedScout.suits(colony.tables)
                ? new TwoSidedScout(thread)
                : null;
        twoSidedShare = new WorkShare(thread.effort);
        share = new WorkShare(thread.effort);
    }

    void fly(long grant) {
        BeamBuilder builder = beams;
        if (builder != null
                && colony.search.control().progress() < (colony.isSum() ? LAST_SURVEY : LAST_MAKESPAN_SURVEY)) {
            share.use(colony.planner.share() * colony.beamShare() * grant, () -> survey(builder));
        }
        TwoSidedScout scout = twoSided;
        if (scout != null && colony.search.control().progress() < LAST_SURVEY) {
            twoSidedShare.use(
                    scout.share() * grant,
                    () -> scout.build(effortLeft() / 4).map(moves::descend).ifPresent(colony.sources::admit));
        }
    }

    private void survey(BeamBuilder builder) {
        BeamPlanner.Plan plan = colony.planner.next(
                builder.widest(effortLeft() / 2), colony.search.control().progress());
        long record = colony.search.bestCost();
        var source = new FoodSource(builder.survey(plan));
        if (!plan.training()) {
            source.moveTo(moves.descend(source.current()));
            moves.visit(source);
        }
        boolean admitted = colony.sources.admit(source.record());
        if (!plan.training()) {
            colony.planner.rate(source.recordCost() < record, admitted);
        }
    }

    /** The effort that this thread will still spend; unknown, and so unlimited, early in a run. */
    private double effortLeft() {
        double progress = colony.search.control().progress();
        return progress < PACE_KNOWN ? Double.MAX_VALUE : thread.effort.spent() * (1 - progress) / progress;
    }
}
