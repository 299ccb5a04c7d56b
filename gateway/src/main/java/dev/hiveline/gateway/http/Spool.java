package dev.hiveline.gateway.http;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.gateway.service.Call;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MutableHttpResponse;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A response body, written in full before it is sent so that a slow reader holds no schedule in memory. A large one is
 * kept compressed: the text of the largest schedule is far bigger than what it says.
 */
final class Spool extends OutputStream {
    private static final int PLAIN_BYTES = 1 << 20;
    private static final int MOST_BYTES = 30 << 20;
    private static final int BUFFER_BYTES = 1 << 16;

    /** Something that writes a document. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private final Call call = Call.current();
    private OutputStream sink = kept;

    private Spool() {}

    static MutableHttpResponse<?> response(String mediaType, Content content) {
        return HttpResponse.ok(body(content)).contentType(mediaType);
    }

    /** Bytes, or a stream of them. */
    private static Object body(Content content) {
        var spool = new Spool();
        try {
            content.writeTo(spool);
            spool.sink.close();
            byte[] bytes = spool.kept.toByteArray();
            return spool.sink == spool.kept
                    ? bytes
                    : new GZIPInputStream(new ByteArrayInputStream(bytes), BUFFER_BYTES);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        call.requireWanted();
        if (kept.size() > MOST_BYTES) {
            throw InvalidInputException.limit(
                    Rendering.FORMAT,
                    "The answer is past the limit of %d MiB when compressed. Ask for another format, or for one resource."
                            .formatted(MOST_BYTES >> 20));
        }
        if (sink == kept && kept.size() + length > PLAIN_BYTES) {
            byte[] head = kept.toByteArray();
            kept.reset();
            sink = new FastGzip(kept);
            sink.write(head);
        }
        sink.write(bytes, offset, length);
    }

    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, BUFFER_BYTES);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
