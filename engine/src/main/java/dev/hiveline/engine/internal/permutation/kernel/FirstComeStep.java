package dev.hiveline.engine.internal.permutation.kernel;

/**
 * Serves {@link #LANES} lists of jobs side by side, on a step with alike resources that serves first come, first served.
 *
 * <p>A key is a time shifted left, with a job in the low bits, and a row holds one key of each list. The rows before a
 * job's own are the sorted keys of the jobs on the resources. It takes the resource with the lowest key, and the job that
 * it displaces is the next to have ended. So the order for the next step comes out with no sorting and no branch.
 */
public interface FirstComeStep {
    /** The same on every processor, so that a seed gives one plan everywhere. */
    int LANES = 16;

    /**
     * Turns rows of arrivals into rows of ends, in rising order.
     *
     * @param keys the arrivals, from the cell {@code from} up to {@code to}, behind a row of zeros for each resource
     * @param work per cell of the keys: the work of its job shifted left, plus the job
     * @param timeBits the bits of a key that are its time
     */
    void serve(int[] keys, int[] work, int from, int to, int resources, int timeBits);
}
