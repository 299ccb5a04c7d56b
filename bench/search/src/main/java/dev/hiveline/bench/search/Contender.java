package dev.hiveline.bench.search;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Improvement;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Anything that orders a batch within a time. */
interface Contender {
    /** A solver's word that it had a schedule of this value after so many seconds. */
    record Point(double seconds, double value) {
        static Point of(Improvement found) {
            return new Point(found.elapsed().toNanos() / 1e9, found.objectiveValue());
        }
    }

    /**
     * What a solver reports, not yet checked.
     *
     * @param sequence its best order
     * @param trace its improvements; the last has the value of that order
     * @param bound its lower bound, 0 if it has none
     * @param seconds how long it ran
     */
    record Answer(List<String> sequence, List<Point> trace, double bound, double seconds) {}

    /** Empty if the solver does not handle such a batch. */
    Optional<Answer> solve(Batch batch, double seconds, long seed) throws IOException, InterruptedException;

    /** Gets the solver's code compiled before anything is measured. */
    default void warmUp(Batch batch) {}
}
