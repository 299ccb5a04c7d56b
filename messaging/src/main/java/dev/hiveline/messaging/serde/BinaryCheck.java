package dev.hiveline.messaging.serde;

import java.io.IOException;
import java.io.InputStream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * Walks Avro binary without building anything. Avro allocates whatever a record declares, so a few bytes could take the
 * whole heap; after this check the bytes are known to hold exactly one value, of bounded size and depth.
 */
final class BinaryCheck {
    /** A rough bound on the heap that the decoded value takes. The largest allowed result needs about half. */
    private static final long HEAP_BUDGET = 96L << 20;

    private static final int DEEPEST = 64;
    private static final int BOX_BYTES = 24;
    private static final int OBJECT_BYTES = 48;

    private final BinaryDecoder in;
    private final InputStream rest;
    private long heap;

    private BinaryCheck(byte[] bytes, int offset) {
        in = DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
        rest = in.inputStream();
    }

    static void check(Schema writer, byte[] bytes, int offset) {
        var check = new BinaryCheck(bytes, offset);
        try {
            check.value(writer, 0);
            if (!check.in.isEnd()) {
                throw malformed("has " + check.rest.available() + " bytes after its last field");
            }
        } catch (IOException | AvroRuntimeException e) {
            throw malformed("is truncated, or was not written with the schema that it names");
        }
    }

    private void value(Schema schema, int depth) throws IOException {
        if (depth > DEEPEST) {
            throw malformed("is nested more than " + DEEPEST + " levels deep");
        }
        spend(BOX_BYTES);
        switch (schema.getType()) {
            case RECORD -> {
                spend(OBJECT_BYTES);
                for (Schema.Field field : schema.getFields()) {
                    value(field.schema(), depth + 1);
                }
            }
            case UNION -> value(schema.getTypes().get(index(schema.getTypes().size())), depth + 1);
            case ENUM -> index(schema.getEnumSymbols().size());
            case ARRAY, MAP -> items(schema, depth);
            case STRING, BYTES -> skip(in.readLong());
            case FIXED -> skip(schema.getFixedSize());
            case INT, LONG -> in.readLong();
            case FLOAT -> in.readFloat();
            case DOUBLE -> in.readDouble();
            case BOOLEAN -> in.readBoolean();
            case NULL -> {}
        }
    }

    private void items(Schema schema, int depth) throws IOException {
        boolean map = schema.getType() == Schema.Type.MAP;
        for (long count = in.readLong(); count != 0; count = in.readLong()) {
            // A negative count is followed by the size of the block, which a reader that skips the field trusts.
            long end = count < 0 ? -in.readLong() + rest.available() : 0;
            long items = Math.abs(count);
            if (items < 0 || items > HEAP_BUDGET / BOX_BYTES) {
                throw malformed("declares an array of " + Long.toUnsignedString(items) + " items, far past the limits");
            }
            for (long item = 0; item < items; item++) {
                if (map) {
                    skip(in.readLong());
                }
                value(map ? schema.getValueType() : schema.getElementType(), depth + 1);
            }
            if (count < 0 && end != rest.available()) {
                throw malformed("declares a wrong size for an array");
            }
        }
    }

    private int index(int choices) throws IOException {
        long index = in.readLong();
        if (index < 0 || index >= choices) {
            throw malformed("picks choice " + index + " of a union or enum that has " + choices);
        }
        return (int) index;
    }

    private void skip(long length) throws IOException {
        if (length < 0 || length > rest.available()) {
            throw malformed("is truncated: a value declares " + length + " bytes and " + rest.available() + " remain");
        }
        spend(BOX_BYTES + length);
        in.skipFixed((int) length);
    }

    private void spend(long bytes) {
        heap += bytes;
        if (heap > HEAP_BUDGET) {
            throw malformed("holds far more values than the limits allow");
        }
    }

    private static BadRecordException malformed(String fault) {
        return new BadRecordException(BadRecordException.MALFORMED, "The record " + fault + ".");
    }
}
