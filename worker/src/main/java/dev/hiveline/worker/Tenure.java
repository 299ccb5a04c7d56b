package dev.hiveline.worker;

import dev.hiveline.engine.Limits;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.producer.RecordMetadata;

/** One claim of ours on a run: what came before it, and whether it still stands. */
final class Tenure {
    /** How long after losing a run its former holder may still publish a better sequence. */
    private static final Duration LAST_WORD = Duration.ofSeconds(5);

    /** When a new holder looks for that last word. */
    static final Duration AFTER_LAST_WORD = LAST_WORD.plusSeconds(3);

    private final Workshop shop;
    private final String id;
    private final Delivery delivery;
    private final long position;
    private final Standing atClaim;

    /**
     * Publishes a claim and reads it back, so that every earlier claim and stop is known.
     *
     * @param replaces the origin of an expired run with the same id, or -1
     */
    Tenure(Workshop shop, String id, Delivery delivery, long replaces) {
        this.shop = shop;
        this.id = id;
        this.delivery = delivery;
        RecordMetadata sent = shop.outbox().claim(id, delivery, replaces);
        position = sent.offset();
        shop.control().awaitPosition(sent.partition(), position + 1);
        atClaim = Objects.requireNonNull(claims().standing(id), "The claim was not read back");
    }

    String id() {
        return id;
    }

    Delivery delivery() {
        return delivery;
    }

    Standing standing() {
        return Objects.requireNonNullElse(claims().standing(id), atClaim);
    }

    boolean stands() {
        return standing().holder() == position;
    }

    /** Whether the claim that ended ours is so recent that its maker will still see what we publish. */
    boolean mayHaveLastWord() {
        return System.currentTimeMillis() - standing().heldAt() < LAST_WORD.toMillis();
    }

    boolean stopped() {
        return claims().stoppedAt(id) != null;
    }

    /** How long ago the run was told to stop. */
    Optional<Duration> sinceStop() {
        return Optional.ofNullable(claims().stoppedAt(id))
                .map(time -> Duration.ofMillis(Math.max(0, System.currentTimeMillis() - time)));
    }

    /** How often this record has reached a worker. Claims count the deliveries that a crashed broker forgets. */
    int deliveries() {
        return Math.max(delivery.count(), atClaim.claims());
    }

    /** How many workers in a row have died holding the run. */
    int crashes() {
        return delivery.earlierCrashes() + deliveries() - 1;
    }

    /** How many later requests the fleet has taken. */
    long passed() {
        return claims().passed(delivery.record().partition(), delivery.record().offset());
    }

    /** Whether another worker may have held the run before. */
    boolean hasPast() {
        return !atClaim.isFirstClaim() || delivery.handOver().isPresent();
    }

    /** Whether an earlier worker, or a gateway that stopped the run, has published its result. */
    boolean hasResult() {
        Long stoppedAt = claims().stoppedAt(id);
        long since =
                Math.min(orEarlier(atClaim.uncheckedSince()), Objects.requireNonNullElse(stoppedAt, Long.MAX_VALUE));
        return shop.history().hasResult(id, since);
    }

    /** The best that any worker has published for the run. */
    Checkpoint published() {
        return shop.history().checkpoint(id, delivery.origin(), orEarlier(atClaim.firstAt()));
    }

    /** A hand-over whose earlier claims are forgotten is dated by its record instead. */
    private long orEarlier(long claimTime) {
        return atClaim.isFirstClaim() && delivery.handOver().isPresent()
                ? Math.min(claimTime, delivery.record().timestamp() - Limits.RUN_TIME.toMillis())
                : claimTime;
    }

    private Claims claims() {
        return shop.control().claims();
    }
}
