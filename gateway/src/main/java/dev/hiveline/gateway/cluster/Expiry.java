package dev.hiveline.gateway.cluster;

import dev.hiveline.gateway.runs.Outcome;
import dev.hiveline.gateway.runs.Position;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.Submission;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/**
 * Tells which runs Kafka no longer retains. Each topic drops its old segments in its own time.
 *
 * @param starts the first retained offset of each partition
 * @param settled the request offsets below which every run has had its result; empty while no result can be missing
 */
record Expiry(Map<TopicPartition, Long> starts, Map<TopicPartition, Long> settled) {

    /** A request that outlives its result must go with it, or it would look queued for ever. */
    boolean covers(Run run) {
        Outcome outcome = run.outcome();
        if (outcome != null) {
            return below(starts, outcome.at());
        }
        Submission request = run.submission();
        return request == null || below(starts, request.latest()) || below(settled, request.latest());
    }

    /** Whether the first request record has expired while a later one, such as a hand-over, is still there. */
    boolean outdates(Run run) {
        Submission request = run.submission();
        return request != null && below(starts, request.first()) && !below(starts, request.latest());
    }

    private static boolean below(Map<TopicPartition, Long> offsets, Position at) {
        return at.offset() < offsets.getOrDefault(new TopicPartition(at.topic(), at.partition()), 0L);
    }
}
