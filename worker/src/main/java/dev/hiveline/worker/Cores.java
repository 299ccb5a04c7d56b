package dev.hiveline.worker;

/** Shares a machine's cores among the runs on it. Every run gets one thread, and more only from what is spare. */
final class Cores {
    private int spare;

    Cores(int count) {
        spare = count;
    }

    synchronized int take(int wanted) {
        int granted = Math.max(1, Math.min(wanted, spare));
        spare -= granted;
        return granted;
    }

    synchronized void giveBack(int granted) {
        spare += granted;
    }
}
