package dev.hiveline.engine;

/**
 * A stretch in which some of a {@link Crew} are away.
 *
 * @param from the first moment without them
 * @param to when they are back
 * @param count how many are away
 */
public record Absence(double from, double to, int count) {}
