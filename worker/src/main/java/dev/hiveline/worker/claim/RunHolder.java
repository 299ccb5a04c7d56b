package dev.hiveline.worker.claim;

/**
 * Who holds a run, as the claims on the control topic decide it. Times are those of claims, in epoch milliseconds.
 *
 * @param claim the control offset of the claim that stands
 * @param partition where the run's request records are
 * @param origin the offset of the request record that began the run
 * @param offset the offset of its latest claimed record
 * @param ahead whether the claim that stands was made ahead of the share group
 * @param claims how often that record has been claimed in the same way
 * @param isFirstClaim whether the run has had no other holder
 * @param firstAt when the run was first claimed
 * @param uncheckedSince no result is older than this, or an earlier holder would have found it
 * @param recordAt when the latest record was first claimed
 * @param heldAt when the claim that stands was made
 * @param attempt that of the claim that stands
 */
public record RunHolder(
        long claim,
        int partition,
        long origin,
        long offset,
        boolean ahead,
        int claims,
        boolean isFirstClaim,
        long firstAt,
        long uncheckedSince,
        long recordAt,
        long heldAt,
        int attempt) {

    static RunHolder first(ClaimMessage message) {
        long time = message.time();
        return new RunHolder(
                message.position(),
                message.partition(),
                message.origin(),
                message.offset(),
                message.ahead(),
                1,
                true,
                time,
                time,
                time,
                time,
                message.attempt());
    }

    /**
     * The earliest request of an id is the run; of its records the latest counts, and of that the latest claim.
     * Partitions have no order among them, so the one that is claimed first keeps the run.
     */
    RunHolder after(ClaimMessage next) {
        if (next.replaces() == origin) {
            return first(next);
        }
        if (next.partition() != partition
                || next.origin() > origin
                || (next.origin() == origin && next.offset() < offset)) {
            return this;
        }
        long time = next.time();
        if (next.origin() < origin || next.offset() > offset) {
            return new RunHolder(
                    next.position(),
                    partition,
                    next.origin(),
                    next.offset(),
                    next.ahead(),
                    1,
                    false,
                    firstAt,
                    recordAt,
                    time,
                    time,
                    next.attempt());
        }
        if (next.ahead() && !ahead) {
            return this;
        }
        // No worker has died when a claim was only sent twice, or the share group reaches a record taken ahead of it.
        boolean copy = attempt != 0 && next.attempt() == attempt;
        int count = next.ahead() == ahead ? claims + (copy ? 0 : 1) : 1;
        return new RunHolder(
                next.position(),
                partition,
                origin,
                offset,
                next.ahead(),
                count,
                false,
                firstAt,
                uncheckedSince,
                recordAt,
                time,
                next.attempt());
    }

    /** Whether a request record belongs to this run. */
    public boolean covers(int recordPartition, long recordOrigin) {
        return partition == recordPartition && origin == recordOrigin;
    }
}
