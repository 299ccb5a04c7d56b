package dev.hiveline.engine;

/**
 * How a machine spends the time from when it is first free to the makespan.
 *
 * @param machine the machine's name
 * @param busy working on a job
 * @param blocked held by a job whose work on it has ended
 * @param setup changing over
 * @param idle the rest
 */
public record MachineUse(String machine, double busy, double blocked, double setup, double idle) {}
