package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.search.RunControl;

/**
 * The length of one annealing run, in cycles. Flights grow, so that a run of unknown length always has a finished one
 * behind it. One that would leave too little of the run for the next takes all the rest.
 */
public final class AnnealingRun {
    /** Each flight is so many times as long as the one before. */
    public static final int GROWTH = 3;

    /** Colonies search apart for this part of a flight, since a hot walk soon forgets where it was. */
    private static final double TRADES_FROM = 0.4;

    /** A flight has so many points at which a walk that is behind may join the best one. */
    private static final int TRADES = 20;

    /** A flight of this part of the run goes by the run's progress, since the first cycles tell poorly how long later ones take. */
    private static final double LONG = 0.05;

    private final RunControl control;
    private final double began;
    private final double cycles;
    private final boolean last;

    /** The part of the run that it is to take, if that and not the count of cycles ends it; or else 0. */
    private final double span;

    private int flown;
    private int trade;

    /** With {@code mayBeLast} false it keeps its length, unless the run ends first. */
    public AnnealingRun(RunControl control, double wanted, double progressPerCycle, boolean mayBeLast) {
        this.control = control;
        began = control.progress();
        double left = (1 - began) / Math.max(1e-12, progressPerCycle);
        last = mayBeLast && left < wanted * GROWTH * GROWTH;
        cycles = last ? left : wanted;
        span = wanted * progressPerCycle >= LONG ? wanted * progressPerCycle : 0;
    }

    /** About how many cycles it lasts. */
    public double cycles() {
        return cycles;
    }

    /** How much of it has passed, from 0 to 1. */
    public double flown() {
        double ofRun = began >= 1 ? 1 : (control.progress() - began) / (1 - began);
        return Math.min(1, last ? ofRun : Math.max(ofRun, ofItself()));
    }

    private double ofItself() {
        return span > 0 ? (control.progress() - began) / span : flown / cycles;
    }

    /** Whether it has passed another point at which colonies trade plans, since this was last asked. */
    public boolean reachesTrade() {
        int before = trade;
        trade = (int) (flown() * TRADES);
        return trade > before && trade >= TRADES_FROM * TRADES;
    }

    public void countCycle() {
        flown++;
    }

    public boolean isOver() {
        return !last && ofItself() >= 1;
    }
}
