package dev.hiveline.messaging.mapping;

import dev.hiveline.schemas.Request;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericContainer;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** A digest of a request's Avro form. A field that the schema gains counts only when set, so digests outlive releases. */
final class Fingerprint extends GenericDatumWriter<Request> {
    private static final int BYTES = 16;
    static final int FIRST_REQUEST_FIELDS = 18;
    /** For each record that has grown, how many fields it was first released with. */
    private static final Map<String, Integer> FIRST_FIELDS = Map.of(
            "Request",
            FIRST_REQUEST_FIELDS,
            "RequestJob",
            6,
            "RequestResource",
            4,
            "RequestAlternative",
            2,
            "RequestOrder",
            3,
            "RequestLock",
            3);

    private Fingerprint() {
        super(Request.getClassSchema());
    }

    static String of(Request message) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            var sink = new DigestOutputStream(OutputStream.nullOutputStream(), digest);
            Encoder encoder = EncoderFactory.get().binaryEncoder(sink, null);
            new Fingerprint().write(message, encoder);
            encoder.flush();
            return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    @Override
    protected void writeField(Object record, Schema.Field field, Encoder out, Object state) throws IOException {
        String type = ((GenericContainer) record).getSchema().getName();
        if (field.pos() >= FIRST_FIELDS.getOrDefault(type, Integer.MAX_VALUE)) {
            if (getData().getField(record, field.name(), field.pos()) == null) {
                return;
            }
            // Below zero, which nothing else that can follow a record is.
            out.writeInt(-field.pos());
        }
        super.writeField(record, field, out, state);
    }

    /** The order of a job's notes is no part of what is asked. */
    @Override
    protected Iterable<Map.Entry<Object, Object>> getMapEntries(Object map) {
        return StreamSupport.stream(super.getMapEntries(map).spliterator(), false)
                .sorted(Comparator.comparing(entry -> entry.getKey().toString()))
                .toList();
    }
}
