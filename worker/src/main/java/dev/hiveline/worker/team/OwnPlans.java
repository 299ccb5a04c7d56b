package dev.hiveline.worker.team;

import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.Limits;
import dev.hiveline.messaging.mapping.TradeMapping;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells a solver's own finds from the plans that it has only taken up, which it reports in the same way. Thread-safe. */
final class OwnPlans {
    /** A solver takes a plan up within moments, so only the latest scores are kept. */
    private static final int REMEMBERED = 4 * Limits.WORKERS;

    private final Set<List<Double>> received = new LinkedHashSet<>();
    private @Nullable Improvement best;
    private @Nullable Improvement unsent;

    /** Call it before the plan is offered. */
    synchronized void received(List<Double> score) {
        received.add(List.copyOf(score));
        if (received.size() > REMEMBERED) {
            received.remove(received.iterator().next());
        }
    }

    synchronized void found(Improvement better) {
        best = better;
        if (!received.contains(TradeMapping.figures(better.score()))) {
            unsent = better;
        }
    }

    /** The solver's latest own find, once. It may be worse than one that has since come from another member. */
    synchronized Optional<Improvement> takeUnsent() {
        Optional<Improvement> own = Optional.ofNullable(unsent);
        unsent = null;
        return own;
    }

    /** The solver's best plan, whoever found it. */
    synchronized Optional<Improvement> takeBest() {
        if (Objects.equals(unsent, best)) {
            unsent = null;
        }
        return Optional.ofNullable(best);
    }
}
