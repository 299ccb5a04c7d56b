package dev.hiveline.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * Where a record of the inbox was copied from.
 *
 * @param run the id, for a request
 */
record Origin(String topic, int partition, long offset, long timestamp, String run) {
    private static final String HEADER = "hiveline.source";

    static Origin of(Headers headers) {
        String[] parts = new String(headers.lastHeader(HEADER).value(), UTF_8).split(" ", 5);
        return new Origin(
                parts[0], Integer.parseInt(parts[1]), Long.parseLong(parts[2]), Long.parseLong(parts[3]), parts[4]);
    }

    Headers headers() {
        return new RecordHeaders()
                .add(HEADER, (topic + " " + partition + " " + offset + " " + timestamp + " " + run).getBytes(UTF_8));
    }
}
