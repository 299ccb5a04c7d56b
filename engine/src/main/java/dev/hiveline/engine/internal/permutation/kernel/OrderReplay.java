package dev.hiveline.engine.internal.permutation.kernel;

/** Times the orders of {@link OrderLanes} side by side. */
public interface OrderReplay {
    /**
     * Times the slots {@code from} up to {@code to} of every order as if each held the job of the slot
     * {@code sources[slot]}. It carries on from {@link OrderLanes#origins}, and adds to {@link OrderLanes#sums}.
     */
    void run(OrderLanes lanes, int[] sources, int from, int to);
}
