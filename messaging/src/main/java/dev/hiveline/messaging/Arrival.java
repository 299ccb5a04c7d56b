package dev.hiveline.messaging;

/**
 * Where and when the first record of a run reached the requests topic.
 *
 * @param timestamp in epoch milliseconds
 */
public record Arrival(int partition, long offset, long timestamp) {
    /** Offsets decide within a partition, and timestamps between partitions. No two are each before the other. */
    public boolean isBefore(Arrival other) {
        if (partition == other.partition) {
            return offset < other.offset;
        }
        return timestamp == other.timestamp ? partition < other.partition : timestamp < other.timestamp;
    }
}
