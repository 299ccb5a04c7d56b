package dev.hiveline.gateway.runs;

/**
 * Where the search of an unfinished run stands.
 *
 * @param best the newest progress record with the lowest value
 * @param foundAtSeconds when the search reached that value
 * @param paused whether the last worker has put the run back in the queue
 */
public record Search(
        Position best,
        double objectiveValue,
        double lowerBound,
        double foundAtSeconds,
        double elapsedSeconds,
        boolean paused) {

    /** Takes in a later report, which may come from a worker that is behind. */
    Search merge(Search later) {
        Search better = later.objectiveValue <= objectiveValue ? later : this;
        return new Search(
                better.best,
                better.objectiveValue,
                Math.max(lowerBound, later.lowerBound),
                better.foundAtSeconds,
                Math.max(elapsedSeconds, later.elapsedSeconds),
                later.paused);
    }
}
