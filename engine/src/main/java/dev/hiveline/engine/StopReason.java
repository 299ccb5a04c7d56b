package dev.hiveline.engine;

/** Why a search ended. */
public enum StopReason {
    /** The value meets the lower bound: no order is better. */
    OPTIMAL,
    TIME_LIMIT,
    ITERATION_LIMIT,
    /** The allowed time without improvement passed. */
    NO_IMPROVEMENT,
    /** The value is at or below the target. */
    TARGET,
    /** The caller stopped it. */
    STOPPED,
    /** A one-pass algorithm reached its end. */
    FINISHED
}
