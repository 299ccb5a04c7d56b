package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.beam.BeamSettings;
import dev.hiveline.engine.internal.permutation.beam.Stretch;
import dev.hiveline.engine.internal.permutation.beam.SumTuning;
import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import java.util.Arrays;

/** Beams for flow time and tardiness, which run from the front only. Their training runs fit the settings to the batch. */
final class SumBeams extends BeamBuilder {
    /** The forecast errs in some stretches and not in others, so short stretches are retraced as well as long ones. */
    private static final double CUT = 0.95;

    /** Of 0.012 to 0.1, this did best under tardiness; flow time showed no difference. */
    private static final double REWARD = 0.04;

    /** A retrace takes settings up to so many steps from the fitted ones, so that it does not repeat their errors. */
    private static final double STRAY = 0.85;

    /** So does a survey of ample width. From 1.2 to 2.5 did equally well. */
    private static final double SURVEY_STRAY = 2;

    SumBeams(ThreadState thread) {
        super(thread);
    }

    @Override
    PricedOrder survey(BeamPlanner.Plan plan) {
        double[] steps = plan.training()
                ? colony.tuner.propose(thread.random)
                : plan.ample() ? nearFitted(SURVEY_STRAY) : colony.tuner.centre();
        order.load(colony.sources.best().order(), jobs);
        beam.rebuild(new Stretch(order, false, 0, jobs), jobs, plan.width(), BeamSettings.forSum(SumTuning.at(steps)));
        PricedOrder built = report();
        if (plan.training()) {
            colony.tuner.rate(steps, built.cost());
        }
        return built;
    }

    @Override
    PricedOrder retrace(PricedOrder source) {
        double[] steps = nearFitted(STRAY);
        order.load(source.order(), jobs);
        retrace(source, BeamSettings.forSum(SumTuning.at(steps)), false, CUT, REWARD);
        return report();
    }

    private double[] nearFitted(double stray) {
        double[] steps = colony.tuner.centre();
        Arrays.setAll(steps, i -> steps[i] + thread.random.nextDouble(-stray, stray));
        return steps;
    }

    private PricedOrder report() {
        int[] built = order.toArray();
        return colony.report(built, colony.tables.instance().cost(built));
    }
}
