package dev.hiveline.engine.internal.plant.decoding;

/** In which order jobs leave the unlimited buffers of a line. */
public enum Queueing {
    /** In the order in which they entered the line. */
    IN_ORDER,
    /** The same, but while a resource would stand idle for a job, another that is there already goes first. */
    WITHOUT_DELAY,
    /** As the recipe says for each segment. */
    AS_WRITTEN
}
