package dev.hiveline.engine.internal.permutation.kernel;

/** Half of the insertion neighbourhood: the moves that carry a job away from one end of the order. */
public interface OneWayScan {
    /**
     * Finds, for each job at a depth from {@code from} up to {@code to}, its best greater depth. The caller makes
     * {@code near} valid up to {@code to - 1} and {@code far} up to {@code length - from - 2}; the last job has nowhere
     * to go, so {@code to < length}.
     *
     * @param tieLimit of equal moves the deepest one below this depth wins, or else the shallowest
     * @param costs receives the makespan after each job's move, indexed by its depth
     * @param targets receives the depth that it moves to
     */
    void run(
            HeadsOrTails near,
            HeadsOrTails far,
            int length,
            int from,
            int to,
            int tieLimit,
            long[] costs,
            int[] targets);
}
