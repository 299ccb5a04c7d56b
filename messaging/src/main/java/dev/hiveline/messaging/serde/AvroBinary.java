package dev.hiveline.messaging.serde;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericContainer;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/** Writes Avro binary, and reads it into generated classes whatever compatible schema it was written with. */
final class AvroBinary {
    static {
        GeneratedClasses.trust();
    }

    private record Pair(Schema writer, Class<?> type) {}

    private record Resolution(DatumReader<Object> reader, List<String> unknownFields) {}

    private static final int KEPT_RESOLUTIONS = 1_000;

    private final Cache<Pair, Resolution> resolutions = Caffeine.newBuilder()
            .maximumSize(KEPT_RESOLUTIONS)
            .executor(Runnable::run)
            .build();

    /** Appends a record to what {@code out} holds. */
    static byte[] write(GenericContainer record, ByteArrayOutputStream out) {
        DatumWriter<Object> writer = record instanceof SpecificRecord
                ? new SpecificDatumWriter<>(record.getSchema(), SpecificData.getForClass(record.getClass()))
                : new GenericDatumWriter<>(record.getSchema());
        try {
            BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(out, null);
            writer.write(record, encoder);
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Reads the value that starts at {@code offset}, once its bytes are known to be safe. */
    static Object read(DatumReader<Object> reader, Schema writer, byte[] bytes, int offset) {
        BinaryCheck.check(writer, bytes, offset);
        try {
            return reader.read(null, DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null));
        } catch (IOException | RuntimeException e) {
            throw incompatible(writer, e);
        }
    }

    /** The named fields of a record that hold a string or an enum's symbol. */
    static Map<String, String> fields(Schema writer, byte[] bytes, int offset, Set<String> names) {
        BinaryCheck.check(writer, bytes, offset);
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
        Map<String, String> found = new HashMap<>();
        try {
            for (Schema.Field field : writer.getFields()) {
                Schema type =
                        field.schema().isUnion() ? field.schema().getTypes().get(in.readIndex()) : field.schema();
                if (names.contains(field.name()) && type.getType() == Schema.Type.STRING) {
                    found.put(field.name(), in.readString());
                } else if (names.contains(field.name()) && type.getType() == Schema.Type.ENUM) {
                    found.put(field.name(), type.getEnumSymbols().get(in.readEnum()));
                } else {
                    GenericDatumReader.skip(type, in);
                }
            }
        } catch (IOException | RuntimeException e) {
            throw incompatible(writer, e);
        }
        return found;
    }

    <T extends SpecificRecord> Decoded<T> read(Schema writer, byte[] bytes, int offset, Class<T> type) {
        Resolution resolution = resolutions.get(new Pair(writer, type), AvroBinary::resolve);
        return new Decoded<>(type.cast(read(resolution.reader(), writer, bytes, offset)), resolution.unknownFields());
    }

    private static Resolution resolve(Pair pair) {
        SpecificData model = SpecificData.getForClass(pair.type());
        // The fast reader would bypass the choice of string class below.
        model.setFastReaderEnabled(false);
        Schema reader = model.getSchema(pair.type());
        try {
            return new Resolution(
                    new SpecificDatumReader<>(pair.writer(), reader, model) {
                        @Override
                        protected Class<?> findStringClass(Schema schema) {
                            return String.class;
                        }

                        /** A job's notes keep their order. */
                        @Override
                        protected Object newMap(Object old, int size) {
                            return new LinkedHashMap<>();
                        }
                    },
                    UnknownFields.between(pair.writer(), reader));
        } catch (RuntimeException e) {
            throw incompatible(pair.writer(), e);
        }
    }

    private static BadRecordException incompatible(Schema writer, Exception cause) {
        return new BadRecordException(
                BadRecordException.INCOMPATIBLE_SCHEMA,
                "The record's schema " + writer.getFullName() + " does not fit this topic: " + cause.getMessage(),
                cause);
    }
}
