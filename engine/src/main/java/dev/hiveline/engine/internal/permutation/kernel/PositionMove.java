package dev.hiveline.engine.internal.permutation.kernel;

/** A change of the jobs from one position up to a later one. It names no job, so it fits any order. */
public record PositionMove(Kind kind, int first, int last) {
    /** What happens to the jobs at the two ends. */
    public enum Kind {
        /** They change places. */
        EXCHANGE,
        /** The first goes behind the last. */
        LATER,
        /** The last goes before the first. */
        EARLIER
    }

    /** Where the job comes from that the move brings to one of its positions. */
    public int source(int position) {
        return switch (kind) {
            case EXCHANGE -> position == first ? last : position == last ? first : position;
            case LATER -> position == last ? first : position + 1;
            case EARLIER -> position == first ? last : position - 1;
        };
    }
}
