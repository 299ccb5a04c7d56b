package dev.hiveline.gateway.runs;

/**
 * A point of a run's convergence curve.
 *
 * @param offset of its progress record, and so the same on every gateway
 */
public record Step(long offset, double objectiveValue, double lowerBound, double elapsedSeconds) {}
