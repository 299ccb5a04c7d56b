package dev.hiveline.engine;

import dev.hiveline.engine.internal.plant.exact.Proof;
import dev.hiveline.engine.internal.records.Records;
import dev.hiveline.engine.internal.validation.Rounding;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to search and when to stop. The first stop rule that is met ends the search, as does meeting the lower bound.
 *
 * @param algorithm how to search
 * @param seed on one thread, a seed and an iteration limit give the same sequence on every machine
 * @param threads how many threads may search at once
 * @param timeLimit the longest search; see {@link #effectiveTimeLimit()}
 * @param maxIterations the most colony cycles
 * @param maxTimeWithoutImprovement the longest wait for a better value
 * @param target a value that is good enough
 */
public record SolveOptions(
        Algorithm algorithm,
        long seed,
        int threads,
        @Nullable Duration timeLimit,
        @Nullable Long maxIterations,
        @Nullable Duration maxTimeWithoutImprovement,
        @Nullable Double target) {

    private static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(5);
    private static final int MOST_THREADS = 256;

    public SolveOptions {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InvalidInputException(
                    "threads", "threads is " + threads + ". It must be from 1 to " + MOST_THREADS + ".");
        }
        checkTime("timeLimitSeconds", timeLimit);
        checkTime("noImprovementSeconds", maxTimeWithoutImprovement);
        if (maxIterations != null && maxIterations < 1) {
            throw new InvalidInputException(
                    "maxIterations", "maxIterations is " + maxIterations + ". It must be 1 or more.");
        }
        if (target != null && !(Double.isFinite(target) && target >= 0)) {
            throw new InvalidInputException("target", "target is " + target + ". It must be a number, 0 or more.");
        }
    }

    /** The tuned colony with seed 1 on one thread, for five seconds. */
    public static SolveOptions defaults() {
        return new SolveOptions(Algorithm.BEE_COLONY, 1, 1, null, null, null, null);
    }

    /** The time limit if set; else one hour when iterations or time without improvement are limited; else 5 s. */
    public Duration effectiveTimeLimit() {
        if (timeLimit != null) {
            return timeLimit;
        }
        return maxIterations != null || maxTimeWithoutImprovement != null ? Limits.RUN_TIME : DEFAULT_TIME_LIMIT;
    }

    /** Throws an {@link InvalidInputException} that names the field of the batch which the algorithm cannot honour. */
    public void checkFits(Batch batch) {
        if (algorithm == Algorithm.BEE_COLONY_2015 && batch.isPlant()) {
            throw new InvalidInputException(
                    "algorithm",
                    "bee-colony-2015 is the published algorithm, and cannot honour this batch's "
                            + batch.plantField().orElseThrow() + ". Use bee-colony.");
        }
        if (algorithm == Algorithm.EXACT) {
            Feature.firstBeyond(Proof.SUPPORTS, batch).ifPresent(field -> {
                throw new InvalidInputException(
                        "algorithm", "exact cannot prove a plan for this batch's " + field + ". Use bee-colony.");
            });
        }
    }

    public SolveOptions withAlgorithm(Algorithm value) {
        return Records.with(this, "algorithm", value);
    }

    public SolveOptions withSeed(long value) {
        return Records.with(this, "seed", value);
    }

    public SolveOptions withThreads(int value) {
        return Records.with(this, "threads", value);
    }

    public SolveOptions withTimeLimit(Duration value) {
        return Records.with(this, "timeLimit", value);
    }

    public SolveOptions withTimeLimitSeconds(double seconds) {
        return withTimeLimit(duration("timeLimitSeconds", seconds));
    }

    public SolveOptions withMaxIterations(long value) {
        return Records.with(this, "maxIterations", value);
    }

    public SolveOptions withNoImprovementSeconds(double seconds) {
        Duration value = duration("noImprovementSeconds", seconds);
        return Records.with(this, "maxTimeWithoutImprovement", value);
    }

    public SolveOptions withTarget(double value) {
        return Records.with(this, "target", value);
    }

    private static Duration duration(String field, double seconds) {
        checkSeconds(field, seconds);
        return Duration.ofNanos(Math.max(1, Math.round(seconds * 1e9)));
    }

    private static void checkTime(String field, @Nullable Duration time) {
        if (time != null) {
            checkSeconds(field, time.toSeconds() + time.toNanosPart() / 1e9);
        }
    }

    private static void checkSeconds(String field, double seconds) {
        String fault = field + " is " + Rounding.plain(seconds);
        if (Double.isNaN(seconds) || seconds <= 0) {
            throw new InvalidInputException(field, fault + ". It must be more than 0.");
        }
        if (seconds > Limits.RUN_TIME.toSeconds()) {
            throw InvalidInputException.limit(
                    field, fault + "; the limit is one hour (" + Limits.RUN_TIME.toSeconds() + " seconds) per run.");
        }
    }
}
