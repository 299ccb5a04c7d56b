package dev.hiveline.engine.internal.search;

import dev.hiveline.engine.Limits;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.StopReason;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** The stop rules that a request can ask for. */
public final class StopRules {
    /** A search ends early, so that its timetable is written within the time limit. This is per operation, warm. */
    private static final long WARM_TIMETABLE_NANOS = 300;

    /** The same in a JVM that has just started. A longer set-up went into loading classes, which is not repeated. */
    private static final long COLD_TIMETABLE_NANOS = 900;

    /**
     * Beside an iteration limit, the clock counts as progress only after this part of its time. So a run that its
     * iterations will end is not steered by the clock, and can be repeated.
     */
    private static final double CLOCK_LAG = 0.1;

    private StopRules() {}

    /** All that the options ask for, on a batch of so many operations. */
    public static StopRule of(SolveOptions options, long operations) {
        return of(options, operations, 0, 0);
    }

    /** The same after a set-up that timed the given order, and so shows how long the last timetable will take, and with some time kept back. */
    public static StopRule of(SolveOptions options, long operations, long setUpNanos, long keptNanos) {
        long timetable =
                Math.max(operations * WARM_TIMETABLE_NANOS, Math.min(operations * COLD_TIMETABLE_NANOS, setUpNanos));
        long allowed = options.effectiveTimeLimit().toNanos();
        long nanos = allowed - Math.min(allowed / 2, timetable + keptNanos);
        StopRule rule = timeLimit(nanos);
        Long cycles = options.maxIterations();
        if (cycles != null) {
            rule = iterationLimit(cycles)
                    .or(rule.measuredBy(run -> ((double) run.nanos() / nanos - CLOCK_LAG) / (1 - CLOCK_LAG)));
        }
        Duration wait = options.maxTimeWithoutImprovement();
        if (wait != null) {
            rule = rule.or(noImprovement(wait.toNanos()));
        }
        Double value = options.target();
        return value == null ? rule : target(value).or(rule);
    }

    /** For a part of a run: a share of the time that is left, or of the wait for an improvement if that is less. */
    public static long nanosFor(double share, SolveOptions options, RunControl control) {
        Duration wait = Objects.requireNonNullElse(options.maxTimeWithoutImprovement(), Limits.RUN_TIME);
        double left =
                (1 - control.progress()) * (double) options.effectiveTimeLimit().toNanos();
        return (long) (share * Math.min((double) wait.toNanos(), left));
    }

    public static StopRule timeLimit(long nanos) {
        return StopRule.when(run -> run.nanos() >= nanos, StopReason.TIME_LIMIT)
                .measuredBy(run -> (double) run.nanos() / Math.max(1, nanos));
    }

    public static StopRule iterationLimit(long cycles) {
        return StopRule.when(run -> run.iterations() >= cycles, StopReason.ITERATION_LIMIT)
                .measuredBy(run -> (double) run.iterations() / cycles);
    }

    public static StopRule noImprovement(long nanos) {
        return StopRule.when(run -> run.nanos() - run.improvedAt() >= nanos, StopReason.NO_IMPROVEMENT);
    }

    public static StopRule target(double value) {
        return StopRule.when(run -> run.bestValue() <= value, StopReason.TARGET);
    }

    /** Met when the caller asks, or when a thread that looks at the rules is interrupted. */
    public static StopRule onRequest(BooleanSupplier requested) {
        return StopRule.when(
                run -> requested.getAsBoolean() || Thread.currentThread().isInterrupted(), StopReason.STOPPED);
    }
}
