package dev.hiveline.engine.internal.permutation.best;

/** An order of all jobs and its cost. Nobody writes to the order. */
public final class PricedOrder {
    private final int[] order;
    private final long cost;

    public PricedOrder(int[] order, long cost) {
        this.order = order;
        this.cost = cost;
    }

    public int[] order() {
        return order;
    }

    public long cost() {
        return cost;
    }

    /** The other if it costs less, else this. */
    public PricedOrder orBetter(PricedOrder other) {
        return other.cost < cost ? other : this;
    }
}
