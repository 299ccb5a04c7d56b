package dev.hiveline.gateway.runs;

import dev.hiveline.engine.Score;

/**
 * Where the search of an unfinished run stands.
 *
 * @param best the newest progress record with the best score
 * @param origin the offset of the request that is being searched, or -1 if the worker did not say
 * @param foundAtSeconds when the search reached that score
 * @param paused whether the last worker has put the run back in the queue
 * @param searching how many slots the last worker said are searching, its own included
 */
public record Search(
        Position best,
        long origin,
        Score score,
        double lowerBound,
        double foundAtSeconds,
        double elapsedSeconds,
        boolean paused,
        int searching) {
    public double objectiveValue() {
        return score.value();
    }

    /** Takes in a later report, which may come from a worker that is behind. */
    Search merge(Search later) {
        Search better = later.score.compareTo(score) <= 0 ? later : this;
        return new Search(
                better.best,
                Math.max(origin, later.origin),
                better.score,
                Math.max(lowerBound, later.lowerBound),
                better.foundAtSeconds,
                Math.max(elapsedSeconds, later.elapsedSeconds),
                later.paused,
                later.searching);
    }
}
