package dev.hiveline.worker.claim;

import dev.hiveline.engine.Limits;
import dev.hiveline.worker.take.Delivery;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;

/** One claim of ours on a run: what came before it, and whether it still stands. */
public final class RunClaim {
    /** How long after losing a run its former holder may still publish a better plan. */
    public static final Duration LATE_PROGRESS = Duration.ofSeconds(5);

    private final String id;
    private final Delivery delivery;
    private final long position;
    private final ClaimTable table;
    private final Runnable catchUp;
    private final Runnable sendYield;
    private final RunHolder atClaim;

    RunClaim(String id, Delivery delivery, long position, ClaimTable table, Runnable catchUp, Runnable sendYield) {
        this.sendYield = sendYield;
        this.id = id;
        this.delivery = delivery;
        this.position = position;
        this.table = table;
        this.catchUp = catchUp;
        atClaim = Objects.requireNonNull(
                table.holder(id), "The claim was not read back. Was the control topic made anew?");
    }

    public String id() {
        return id;
    }

    public Delivery delivery() {
        return delivery;
    }

    /** The claim's offset on the control topic. */
    public long position() {
        return position;
    }

    public RunHolder holder() {
        return Objects.requireNonNullElse(table.holder(id), atClaim);
    }

    public boolean stands() {
        return holder().claim() == position;
    }

    /** Learns of every claim and stop so far, as a worker must after it may have been frozen. */
    public void refresh() {
        catchUp.run();
    }

    /** Says that we have lost the run without dying, as when a connection broke, so that it counts as no crash. */
    public void yieldRun() {
        sendYield.run();
    }

    /** Whether the claim that ended ours is so recent that its maker will still see what we publish. */
    public boolean mayStillReport() {
        return System.currentTimeMillis() - holder().heldAt() < LATE_PROGRESS.toMillis();
    }

    public boolean stopped() {
        return table.stoppedAt(id) != null;
    }

    /** How long ago the run was told to stop. */
    public Optional<Duration> sinceStop() {
        return Optional.ofNullable(table.stoppedAt(id))
                .map(time -> Duration.ofMillis(Math.max(0, System.currentTimeMillis() - time)));
    }

    /** How often this record has reached a worker. Claims count the deliveries that a crashed broker forgets. */
    public int deliveries() {
        return Math.max(delivery.count(), atClaim.claims());
    }

    /**
     * How many workers in a row have lost the run. Only claims count: a worker claims before it does anything that could
     * kill it, and a fault of the broker or the network repeats deliveries that no worker has seen.
     */
    public int losses() {
        return delivery.earlierCrashes() + atClaim.claims() - 1;
    }

    /** How many of those have died, for all we know. */
    public int crashes() {
        return Math.max(0, losses() - table.yields(id));
    }

    /** How many later requests the fleet has taken. */
    public long passed() {
        return table.passed(delivery.partition(), delivery.offset());
    }

    /** Whether another worker may have held the run before. */
    public boolean hasPast() {
        return !atClaim.isFirstClaim() || delivery.handOver().isPresent();
    }

    /** No result of the run is older than this, in epoch milliseconds: an earlier worker's, or a gateway's for a stop. */
    public long resultsSince() {
        return Math.min(
                orEarlier(atClaim.uncheckedSince()), Objects.requireNonNullElse(table.stoppedAt(id), Long.MAX_VALUE));
    }

    /** No progress of the run is older than this. */
    public long progressSince() {
        return orEarlier(atClaim.firstAt());
    }

    /** A hand-over whose earlier claims are forgotten is dated by its record instead. */
    private long orEarlier(long claimTime) {
        return atClaim.isFirstClaim() && delivery.handOver().isPresent()
                ? Math.min(claimTime, delivery.record().timestamp() - Limits.RUN_TIME.toMillis())
                : claimTime;
    }
}
