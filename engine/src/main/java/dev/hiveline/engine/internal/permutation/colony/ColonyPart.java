package dev.hiveline.engine.internal.permutation.colony;

/** The parts of the colony that an ablation can leave out. */
public enum ColonyPart {
    /** Scouts build whole orders with a beam. */
    SURVEYS,
    /** Scouts also build orders from both ends at once. */
    TWO_SIDED,
    /** Two neighbouring segments of an order may change places. */
    EXCHANGES,
    /** Beams learn a price per job. */
    PRICES,
    /** Beams prefer jobs that pass the line at an even pace. */
    ROUGHNESS,
    /** A survey takes its far end from the survey before. */
    CHAINING,
    /** Onlookers rebuild a source with a beam that follows its links. */
    RETRACING,
    /** A swarm anneals a short order under tardiness. */
    SWARM,
    /** A source may move to a worse order. */
    ANNEALING,
    /** Branch and bound runs beside the bees. */
    PROOF
}
