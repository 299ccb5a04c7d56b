package dev.hiveline.worker.claim;

import dev.hiveline.schemas.Claim;
import java.util.Arrays;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/**
 * A claim as the control topic holds it.
 *
 * @param replaces the origin of an expired run with the same id, or -1
 * @param position its offset on the control topic
 * @param time its timestamp, in epoch milliseconds
 * @param attempt the same in the copies that a producer makes when it hears no answer; 0 if the worker did not say
 */
record ClaimMessage(
        int partition, long offset, long origin, long replaces, boolean ahead, long position, long time, int attempt) {
    /** Marks the claim of a record that was taken ahead of the share group. */
    static final String AHEAD_HEADER = "hiveline.ahead";

    static final String ATTEMPT_HEADER = "hiveline.attempt";

    static ClaimMessage of(Claim claim, ConsumerRecord<?, ?> record) {
        Header attempt = record.headers().lastHeader(ATTEMPT_HEADER);
        return new ClaimMessage(
                claim.getPartition(),
                claim.getOffset(),
                claim.getOrigin(),
                claim.getReplaces(),
                record.headers().lastHeader(AHEAD_HEADER) != null,
                record.offset(),
                record.timestamp(),
                attempt == null ? 0 : Arrays.hashCode(attempt.value()));
    }
}
