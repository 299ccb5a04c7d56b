package dev.hiveline.worker.search;

/** Shares a machine's cores among the runs on it. Every run gets one thread, and more only from what is spare. */
public final class CoreBudget {
    private int spare;

    public CoreBudget(int count) {
        spare = count;
    }

    /** The cores that no run has; below 0 if there are more runs than cores. */
    public synchronized int spare() {
        return spare;
    }

    public synchronized int take(int wanted) {
        int granted = Math.max(1, Math.min(wanted, spare));
        spare -= granted;
        return granted;
    }

    synchronized void giveBack(int granted) {
        spare += granted;
    }
}
