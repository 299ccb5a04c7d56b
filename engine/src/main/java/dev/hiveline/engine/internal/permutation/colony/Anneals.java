package dev.hiveline.engine.internal.permutation.colony;

/** The anneals of a run under a sum. Each ends four times as late as the one before, so a run that is stopped early has cooled too. */
final class Anneals {
    /** With so many, the first anneal of a run of an hour takes a fifth of a second. */
    private static final int COUNT = 8;

    private Anneals() {}

    /** How far the present anneal has come, from 0 to 1, at such a point of the run. */
    static double phase(double progress) {
        double end = 1;
        for (int anneal = 1; anneal < COUNT && progress < end / 4; anneal++) {
            end /= 4;
        }
        return Math.max(0, progress / end - 0.25) / 0.75;
    }
}
