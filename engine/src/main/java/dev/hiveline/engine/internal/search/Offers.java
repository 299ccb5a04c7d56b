package dev.hiveline.engine.internal.search;

import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** The plans that other solvers of the same batch have found, until a search takes them. Any thread may use it. */
public final class Offers {
    /** A search that falls behind loses the oldest, which later ones have bettered. */
    private static final int MOST = 32;

    private final ConcurrentLinkedQueue<NamedPlan> waiting = new ConcurrentLinkedQueue<>();

    public void add(NamedPlan offer) {
        waiting.add(offer);
        if (waiting.size() > MOST) {
            waiting.poll();
        }
    }

    /** Hands over those that wait now. */
    public void takeEach(Consumer<NamedPlan> taker) {
        for (int left = waiting.size(); left > 0; left--) {
            Optional.ofNullable(waiting.poll()).ifPresent(taker);
        }
    }
}
