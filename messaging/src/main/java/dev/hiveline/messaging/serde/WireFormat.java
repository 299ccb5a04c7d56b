package dev.hiveline.messaging.serde;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Confluent's framing: a zero byte and a four-byte schema id, before the Avro binary. */
public final class WireFormat {
    public static final int HEADER_BYTES = 5;

    private WireFormat() {}

    static ByteArrayOutputStream header(int schemaId) {
        var out = new ByteArrayOutputStream(256);
        out.writeBytes(ByteBuffer.allocate(HEADER_BYTES).putInt(1, schemaId).array());
        return out;
    }

    static int schemaId(byte[] bytes) {
        if (bytes.length == 0 || bytes[0] != 0) {
            throw new BadRecordException(
                    BadRecordException.NOT_AVRO,
                    "The record is not Avro in the Confluent wire format: it does not start with a zero byte.");
        }
        if (bytes.length < HEADER_BYTES) {
            throw new BadRecordException(BadRecordException.MALFORMED, "The record is truncated inside its schema id.");
        }
        int id = ByteBuffer.wrap(bytes).getInt(1);
        if (id < 0) {
            throw new BadRecordException(BadRecordException.UNKNOWN_SCHEMA, "The schema id " + id + " is negative.");
        }
        return id;
    }
}
