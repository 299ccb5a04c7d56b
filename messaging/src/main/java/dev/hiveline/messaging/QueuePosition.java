package dev.hiveline.messaging;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;

/**
 * What the workers of a consumer group commit for a partition of the requests topic. Runs end out of order, so the
 * offset alone would overstate the backlog; the commit's metadata holds the rest.
 *
 * @param start every request below this offset is finished
 * @param read how far the worker had read the partition
 * @param open how many requests between the two are waiting or running
 */
public record QueuePosition(long start, long read, long open) {
    private static final Pattern METADATA = Pattern.compile("read=(\\d{1,18}) open=(\\d{1,18})");

    /** An offset that an operator has set has no metadata; everything after it counts as waiting. */
    static QueuePosition of(OffsetAndMetadata commit) {
        Matcher match = METADATA.matcher(commit.metadata());
        return match.matches()
                ? new QueuePosition(commit.offset(), Long.parseLong(match.group(1)), Long.parseLong(match.group(2)))
                : new QueuePosition(commit.offset(), commit.offset(), 0);
    }

    public OffsetAndMetadata toCommit() {
        return new OffsetAndMetadata(start, "read=" + read + " open=" + open);
    }

    long backlog(long end) {
        return open + Math.max(0, end - read);
    }
}
