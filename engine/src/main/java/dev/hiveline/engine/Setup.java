package dev.hiveline.engine;

/** A changeover on one machine between two job families. It starts when the machine is free, without the job. */
public record Setup(String machine, String from, String to, double duration) {}
