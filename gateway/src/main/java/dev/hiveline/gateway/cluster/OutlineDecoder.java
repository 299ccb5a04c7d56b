package dev.hiveline.gateway.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.messaging.serde.WireFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a message without building its arrays, which are nearly all of its bytes: each becomes a list of nulls of the
 * right length, except for the goals and their values. This is what makes a restart quick. It takes only sound records
 * in this version's own schema, and leaves every other to the codec. For one thread.
 */
final class OutlineDecoder<T extends SpecificRecord> {
    private static final Set<String> KEPT_LISTS = Set.of("goals", "goalValues");

    private final MessageCodec codec;
    private final Class<T> type;
    private final Supplier<T> blank;
    private Schema schema;

    OutlineDecoder(MessageCodec codec, Class<T> type, Supplier<T> blank) {
        this.codec = codec;
        this.type = type;
        this.blank = blank;
        this.schema = blank.get().getSchema();
    }

    T read(String topic, byte @Nullable [] bytes) {
        if (bytes != null
                && codec.writerSchema(topic, bytes).filter(this::isOurs).isPresent()) {
            Optional<T> outline = skim(bytes, WireFormat.bodyStart(bytes), blank.get());
            if (outline.isPresent()) {
                return outline.get();
            }
        }
        return codec.decode(topic, bytes, type).value();
    }

    /** Keeps the registry's copy of our schema, because comparing two copies takes longer than skimming a record. */
    private boolean isOurs(Schema writer) {
        boolean ours = schema.equals(writer);
        if (ours) {
            schema = writer;
        }
        return ours;
    }

    /** Fills a blank message from the bytes after an offset; empty if they are not plainly one such message. */
    static <T extends SpecificRecord> Optional<T> skim(byte[] bytes, int offset, T message) {
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
        try {
            fill(message, in);
            return in.isEnd() ? Optional.of(message) : Optional.empty();
        } catch (IOException | RuntimeException e) {
            return Optional.empty();
        }
    }

    private static SpecificRecord fill(SpecificRecord message, BinaryDecoder in) throws IOException {
        for (Schema.Field field : message.getSchema().getFields()) {
            message.put(field.pos(), value(field.schema(), KEPT_LISTS.contains(field.name()), in));
        }
        return message;
    }

    private static @Nullable Object value(Schema schema, boolean keepItems, BinaryDecoder in) throws IOException {
        return switch (schema.getType()) {
            case NULL -> null;
            case BOOLEAN -> in.readBoolean();
            case INT -> in.readInt();
            case LONG -> in.readLong();
            case DOUBLE -> in.readDouble();
            case STRING -> text(in);
            case UNION -> value(schema.getTypes().get(in.readIndex()), keepItems, in);
            case ENUM -> SpecificData.get().createEnum(schema.getEnumSymbols().get(in.readEnum()), schema);
            case RECORD -> fill((SpecificRecord) SpecificData.get().newRecord(null, schema), in);
            case ARRAY ->
                keepItems
                        ? items(schema.getElementType(), in)
                        : Collections.nCopies(skipItems(schema.getElementType(), in), null);
            default -> throw new IOException("No message has a " + schema.getType());
        };
    }

    private static String text(BinaryDecoder in) throws IOException {
        byte[] utf8 = new byte[length(in)];
        in.readFixed(utf8);
        return new String(utf8, UTF_8);
    }

    private static List<@Nullable Object> items(Schema item, BinaryDecoder in) throws IOException {
        var items = new ArrayList<@Nullable Object>();
        for (int count = length(in); count > 0; count = length(in)) {
            for (int index = 0; index < count; index++) {
                items.add(value(item, false, in));
            }
        }
        return items;
    }

    private static int skipItems(Schema item, BinaryDecoder in) throws IOException {
        int total = 0;
        for (int count = length(in); count > 0; count = length(in)) {
            total += count;
            if (item.getType() == Schema.Type.DOUBLE) {
                in.skipFixed(Math.multiplyExact(count, Double.BYTES));
            } else {
                for (int index = 0; index < count; index++) {
                    skip(item, in);
                }
            }
        }
        return total;
    }

    private static void skip(Schema schema, BinaryDecoder in) throws IOException {
        switch (schema.getType()) {
            case STRING -> in.skipFixed(length(in));
            case ARRAY -> skipItems(schema.getElementType(), in);
            case MAP -> {
                for (int count = length(in); count > 0; count = length(in)) {
                    for (int index = 0; index < count; index++) {
                        in.skipFixed(length(in));
                        skip(schema.getValueType(), in);
                    }
                }
            }
            case UNION -> skip(schema.getTypes().get(in.readIndex()), in);
            case RECORD -> {
                List<Schema.Field> fields = schema.getFields();
                for (int index = 0; index < fields.size(); index++) {
                    skip(fields.get(index).schema(), in);
                }
            }
            default -> value(schema, false, in);
        }
    }

    /** A count of bytes or items, which the rest of the record must be able to hold. */
    private static int length(BinaryDecoder in) throws IOException {
        long length = in.readLong();
        if (length < 0 || length > in.inputStream().available()) {
            throw new IOException("A length of " + length + " does not fit the record");
        }
        return (int) length;
    }
}
