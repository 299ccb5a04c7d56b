package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.beam.BeamSettings;
import dev.hiveline.engine.internal.permutation.beam.Stretch;
import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import java.util.Arrays;

/** Beams for makespan, from the front and from the back in turn. Their training runs learn the jobs' prices. */
final class MakespanBeams extends BeamBuilder {
    /** The far end has about as many jobs as are on the line while it empties; the number is drawn anew for variety. */
    private static final int SHORTEST_END = 6;

    private static final int END_SPREAD = 12;

    /** A longer line takes longer to empty: each row beyond {@link #END_SPREAD} may add so many jobs to the far end. */
    private static final int END_PER_ROW = 3;

    /** The far end is built a few jobs too long, as a beam's last choices are its greediest. */
    private static final int END_LOOKAHEAD = 6;

    /** The far end is picked from all jobs, for emptying the line; at full prices it takes too many hard ones. */
    private static final double END_PRICES = 0.72;

    /** A survey's near end was chosen with the whole order in view, so the next one mostly keeps it as its far end. */
    private static final double CHAINING = 0.85;

    /** The jobs of the body that are rebuilt with the far end: those that the beam had left over. */
    private static final int JOIN = 23;

    /** In mean durations, about what one job can waste; drawn anew so that equal widths give other orders. */
    private static final double CUSHION = 0.8;

    private static final double CUSHION_SPREAD = 2;

    /** The shortest stretches are the employed bees' work. From 0.7 to 0.9 did equally well, and 0.25 worse. */
    private static final double CUT = 0.8;

    /** Small beside a job's waste, so that a link gives way to any real gain. */
    private static final double REWARD = 0.025;

    private long shortest;
    private int[] lastSurvey = new int[0];

    MakespanBeams(ThreadState thread) {
        super(thread);
        shortest = order.cost();
    }

    /** The far end comes first, since a beam cannot save jobs for it; then the rest; then the join between them. */
    @Override
    PricedOrder survey(BeamPlanner.Plan plan) {
        order.load(colony.sources.best().order(), jobs);
        shortest = Math.min(shortest, order.cost());
        boolean backward = plan.backward();
        int narrow = Math.max(1, plan.width() / 2);
        int end = farEnd();
        if (chains(plan)) {
            order.load(lastSurvey, jobs);
        } else {
            int levels = Math.min(jobs, end + END_LOOKAHEAD);
            beam.rebuild(new Stretch(order, !backward, 0, jobs), levels, narrow, settings(shortest, END_PRICES));
        }
        var body = new Stretch(order, backward, 0, jobs - end);
        beam.rebuild(body, jobs - end, plan.width(), settings(shortest, 1));
        if (colony.uses(ColonyPart.PRICES)) {
            colony.prices.learn(body.jobs());
        }
        if (!plan.training()) {
            int join = Math.min(jobs, end + JOIN);
            rebuildUnlessWorse(new Stretch(order, !backward, 0, join), narrow);
            rebuildUnlessWorse(new Stretch(order, backward, jobs - join, jobs), narrow);
        }
        shortest = Math.min(shortest, order.cost());
        lastSurvey = order.toArray();
        return colony.report(order.toArray(), order.cost());
    }

    @Override
    PricedOrder retrace(PricedOrder source) {
        order.load(source.order(), jobs);
        retrace(source, settings(order.cost(), 1), thread.random.nextBoolean(), CUT, REWARD);
        return colony.report(order.toArray(), order.cost());
    }

    private boolean chains(BeamPlanner.Plan plan) {
        return !plan.training()
                && lastSurvey.length > 0
                && colony.uses(ColonyPart.CHAINING)
                && thread.random.nextDouble() < CHAINING;
    }

    private int farEnd() {
        int more = Math.min(jobs / 5, END_PER_ROW * Math.max(0, colony.tables.forward().rows - END_SPREAD));
        return Math.min(jobs / 4, SHORTEST_END + thread.random.nextInt(END_SPREAD)) + thread.random.nextInt(1 + more);
    }

    private void rebuildUnlessWorse(Stretch stretch, int width) {
        int[] before = order.toArray();
        long cost = order.cost();
        beam.rebuild(stretch, stretch.size(), width, settings(cost, 1));
        if (order.cost() > cost) {
            order.load(before, jobs);
        }
    }

    private BeamSettings settings(long goal, double priceFactor) {
        double[] prices = Arrays.stream(colony.prices.current())
                .map(price -> price * priceFactor)
                .toArray();
        double cushion = colony.tables.meanDuration() * CUSHION * thread.jitter(CUSHION_SPREAD);
        return BeamSettings.forMakespan(goal, cushion, prices);
    }
}
