package dev.hiveline.cli.run;

import dev.hiveline.engine.Score;
import java.time.Duration;

/** Hears how a run is going. It may be called on a search thread, and must return at once. */
public interface Watcher {
    Watcher NONE = new Watcher() {};

    /** A gateway has put the run on the queue. */
    default void accepted(String id) {}

    /** No worker has the run. */
    default void queued() {}

    /** Helpers have joined or left, and so many workers search now. */
    default void searching(int workers) {}

    /** A better plan, which may have a higher value if it breaks its limits by less. */
    default void improved(Score score, double lowerBound, Duration elapsed) {}
}
