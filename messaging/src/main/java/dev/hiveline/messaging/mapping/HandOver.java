package dev.hiveline.messaging.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * The headers of a request that a worker has put back in the queue. The value is the original's, byte for byte.
 *
 * @param origin the offset of the record that began the run
 * @param crashes how many workers in a row have died holding the run
 */
public record HandOver(long origin, int crashes) {
    private static final String ORIGIN = "hiveline.origin";
    private static final String CRASHES = "hiveline.crashes";

    /** The hand-over that these headers describe; empty for a new request. */
    public static Optional<HandOver> of(Headers headers) {
        long origin = number(headers, ORIGIN);
        int crashes = (int) Math.min(Short.MAX_VALUE, Math.max(0, number(headers, CRASHES)));
        return origin < 0 ? Optional.empty() : Optional.of(new HandOver(origin, crashes));
    }

    /** A copy of a record's headers that describes this hand-over in place of any earlier one. */
    public Headers addTo(Headers original) {
        return new RecordHeaders(original.toArray())
                .remove(ORIGIN)
                .remove(CRASHES)
                .add(ORIGIN, Long.toString(origin).getBytes(UTF_8))
                .add(CRASHES, Integer.toString(crashes).getBytes(UTF_8));
    }

    private static long number(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        String text = header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
        return text.matches("[0-9]{1,18}") ? Long.parseLong(text) : -1;
    }
}
