package dev.hiveline.engine.internal.plant.colony;

import java.util.stream.IntStream;

/** The heat of an annealing run, in mean operations. */
public final class Cooling {
    /** Few moves are kept at this heat. */
    static final double COLD = 0.02;
    /** A job can change places with any other at this heat. */
    private static final double HOT = 0.5;
    /** A run with fewer moves per job starts cooler, since it could not repair what full heat undoes. */
    private static final double MOVES_FOR_FULL_HEAT = 5000;

    /** The quantiles of a random rise that annealing allows, in temperatures. */
    private static final double[] RISES = IntStream.range(0, 1024)
            .mapToDouble(i -> -StrictMath.log((i + 0.5) / 1024))
            .toArray();

    private Cooling() {}

    /** The rise that annealing allows a move, in temperatures, drawn by the ten lowest bits of a random number. */
    public static double rise(long draw) {
        return RISES[(int) draw & 1023];
    }

    /** Where a run of so many moves per job starts. */
    public static double hottest(double movesPerJob) {
        return HOT * Math.min(1, Math.sqrt(movesPerJob / MOVES_FOR_FULL_HEAT)) + 1e-6;
    }

    /** The heat when a part of the run has passed, from 0 to 1. */
    public static double heat(double hottest, double flown) {
        return hottest * StrictMath.pow(Math.min(COLD, hottest / 4) / hottest, flown);
    }
}
