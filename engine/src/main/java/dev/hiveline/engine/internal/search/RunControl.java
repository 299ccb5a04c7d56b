package dev.hiveline.engine.internal.search;

import dev.hiveline.engine.StopReason;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One run's clock, count of iterations, progress and reason to end. All its threads share it. */
public final class RunControl {
    private final LongSupplier nanoClock;
    private final long began;
    private final StopRule rule;
    private final AtomicLong iterations = new AtomicLong();
    private final AtomicReference<@Nullable StopReason> reason = new AtomicReference<>();
    private volatile double bestValue = Double.POSITIVE_INFINITY;
    private volatile long improvedAt;
    private volatile boolean optimal;

    /** The run begins now. */
    public RunControl(LongSupplier nanoClock, StopRule rule) {
        this(nanoClock, nanoClock.getAsLong(), rule);
    }

    /** The run began at an earlier reading of the clock. */
    public RunControl(LongSupplier nanoClock, long began, StopRule rule) {
        this.nanoClock = nanoClock;
        this.began = began;
        this.rule = rule;
    }

    /**
     * A run within this one, which begins now and counts its own time and iterations. It ends by its own rule or with
     * this run, and its end, or its proof, leaves this run going.
     */
    public RunControl part(StopRule own) {
        StopRule whole = StopRule.when(run -> isOver(), StopReason.STOPPED).measuredBy(run -> progress());
        return new RunControl(nanoClock, own.or(whole));
    }

    /** A run that follows this one when it has ended, on the same clock, and ends by its own rule. */
    public RunControl sequel(StopRule own) {
        return new RunControl(nanoClock, own);
    }

    /** Whether the run was asked to stop, or its time limit passed more than so many nanoseconds ago. */
    public boolean isOutOfTime(long grace) {
        long then = nanos() - grace;
        return rule.check(new RunState(then, 0, Double.POSITIVE_INFINITY, then)) != null;
    }

    /** Records a better schedule and returns when it came. Give an infinite value for one that breaks a limit. */
    public Duration noteImprovement(double value) {
        long now = nanos();
        improvedAt = now;
        bestValue = value;
        return Duration.ofNanos(now);
    }

    /** Ends the run because nothing is better than its best schedule. */
    public void noteOptimal() {
        optimal = true;
    }

    public void countIteration() {
        countIterations(1);
    }

    public void countIterations(long count) {
        iterations.addAndGet(count);
    }

    public long iterations() {
        return iterations.get();
    }

    public Duration elapsed() {
        return Duration.ofNanos(nanos());
    }

    /** How much of the run has passed, from 0 to 1. */
    public double progress() {
        return rule.progress(state());
    }

    /** Whether the run must end; once true it stays so. It reads the clock: ask every 20 µs to 10 ms of work. */
    public boolean isOver() {
        if (optimal || reason.get() != null) {
            return true;
        }
        StopReason met = rule.check(state());
        if (met != null) {
            reason.compareAndSet(null, met);
        }
        return met != null;
    }

    /** Why the run ended; {@code FINISHED} if no rule has been seen to be met. */
    public StopReason stopReason() {
        StopReason met = reason.get();
        if (optimal && met != StopReason.STOPPED) {
            return StopReason.OPTIMAL;
        }
        if (met == null && rule.check(state()) == StopReason.TARGET) {
            return StopReason.TARGET;
        }
        return met == null ? StopReason.FINISHED : met;
    }

    /** Ends the run for all threads, if no rule has. */
    void abandon() {
        if (!isOver()) {
            reason.compareAndSet(null, StopReason.STOPPED);
        }
    }

    private RunState state() {
        return new RunState(nanos(), iterations(), bestValue, improvedAt);
    }

    private long nanos() {
        return nanoClock.getAsLong() - began;
    }
}
