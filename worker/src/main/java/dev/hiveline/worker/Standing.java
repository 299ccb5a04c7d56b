package dev.hiveline.worker;

import dev.hiveline.schemas.Claim;

/**
 * Who holds a run, as the claims on the control topic decide it. Times are those of claims, in epoch milliseconds.
 *
 * @param holder the control offset of the claim that stands
 * @param origin the offset of the request record that began the run
 * @param offset the offset of its latest claimed record
 * @param claims how often that record has been claimed
 * @param isFirstClaim whether the run has had no other holder
 * @param firstAt when the run was first claimed
 * @param uncheckedSince no result is older than this, or an earlier holder would have found it
 * @param recordAt when the latest record was first claimed
 * @param heldAt when the claim that stands was made
 */
record Standing(
        long holder,
        long origin,
        long offset,
        int claims,
        boolean isFirstClaim,
        long firstAt,
        long uncheckedSince,
        long recordAt,
        long heldAt) {

    static Standing first(Claim claim, long position, long time) {
        return new Standing(position, claim.getOrigin(), claim.getOffset(), 1, true, time, time, time, time);
    }

    /** The earliest request of an id is the run; of its records the latest counts, and of that the latest claim. */
    Standing after(Claim claim, long position, long time) {
        if (claim.getReplaces() == origin) {
            return first(claim, position, time);
        }
        if (claim.getOrigin() > origin || (claim.getOrigin() == origin && claim.getOffset() < offset)) {
            return this;
        }
        if (claim.getOrigin() == origin && claim.getOffset() == offset) {
            return new Standing(position, origin, offset, claims + 1, false, firstAt, uncheckedSince, recordAt, time);
        }
        return new Standing(position, claim.getOrigin(), claim.getOffset(), 1, false, firstAt, recordAt, time, time);
    }
}
