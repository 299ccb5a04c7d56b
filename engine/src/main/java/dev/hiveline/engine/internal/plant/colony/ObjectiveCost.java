package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.SegmentState;

/**
 * The annealing cost under an objective. Beside the value it counts how early all resources are free, which slopes where
 * the value is level, and violations at a price that rises while they last.
 */
final class ObjectiveCost implements AnnealingCost {
    /** Under a sum, the makespan only breaks ties. */
    private static final double MAKESPAN_BESIDE_A_SUM = 0.1;

    /** The price of a tick of violation moves between these. */
    private static final double LEAST_PENALTY = 1;

    private static final double MOST_PENALTY = 1e5;

    private final double meanWork;
    private final double[] perTerm;
    private final double perMakespan;
    private double penalty = 8;

    ObjectiveCost(Plant plant) {
        var scales = new TermScales(plant);
        meanWork = scales.meanWork();
        Pricing pricing = plant.pricing();
        perTerm = new double[Pricing.TERMS];
        int term = Pricing.indexOf(Term.of(pricing.objective()));
        perTerm[term] = scales.ticksPerUnit()[term];
        perMakespan = pricing.objective() == Objective.MAKESPAN ? 1 : MAKESPAN_BESIDE_A_SUM;
    }

    @Override
    public double meanWork() {
        return meanWork;
    }

    @Override
    public double of(Decoder decoder, Cost cost) {
        double energy = perMakespan * cost.makespan() * (1 - MEAN_FREE);
        for (int segment = 0; segment < decoder.segments(); segment++) {
            SegmentState frontier = decoder.frontier(segment);
            energy += spent(frontier) + MEAN_FREE * perMakespan * frontier.meanFree() / decoder.segments();
        }
        return energy;
    }

    @Override
    public double spent(SegmentState frontier) {
        return penalty * frontier.violation() + frontier.priced(perTerm);
    }

    @Override
    public double spentOnDelay(SegmentState frontier) {
        return spent(frontier);
    }

    @Override
    public double slack() {
        return 0;
    }

    @Override
    public double temperature(double heat, double perDelay) {
        return heat * meanWork * Math.sqrt(perDelay);
    }

    @Override
    public boolean countsLateStarts() {
        return false;
    }

    @Override
    public double perDelay() {
        return perMakespan;
    }

    @Override
    public void adapt(boolean violating) {
        penalty = Math.max(LEAST_PENALTY, Math.min(MOST_PENALTY, penalty * (violating ? 1.15 : 0.97)));
    }

    @Override
    public boolean countsChanges() {
        return false;
    }
}
