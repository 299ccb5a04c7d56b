package dev.hiveline.gateway.http;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.service.Call;
import dev.hiveline.gateway.service.HeapBudget;
import dev.hiveline.messaging.HeapQuota;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.ServerHttpRequest;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.zip.ZipInputStream;

/** Receives request bodies within the size limit, and no more of them at once than the heap can take. */
@Singleton
final class Uploads {
    /** Room for a form's boundaries and fields, so that a file at the limit passes. */
    private static final int FORM_BYTES = 64 << 10;

    /** A workbook's XML is far wordier than the text formats: it counts as this part of its unpacked size. */
    private static final int XML_PER_TEXT = 4;

    /** A workbook that unpacks to more, or cannot be measured, counts as this many times its size. */
    private static final int ZIP_GROWTH = 1_000;

    private static final long MOST_MEASURED_BYTES = 64 << 20;
    /** A shorter body is kept in memory as it arrives. */
    private static final int HEAD_BYTES = 32 << 10;

    private static final int DISK_BYTES = 256 << 20;

    private final Semaphore disk = new Semaphore(DISK_BYTES);
    private final HeapQuota received = new HeapQuota(Runtime.getRuntime().maxMemory() / 16);
    private final HeapBudget heap;

    Uploads(HeapBudget heap) {
        this.heap = heap;
    }

    static Refusal tooLarge() {
        return new Refusal(
                Refusal.Kind.LIMIT_EXCEEDED,
                "The request is larger than the limit of %d MiB (%d bytes)."
                        .formatted(Limits.REQUEST_BYTES >> 20, Limits.REQUEST_BYTES));
    }

    /** Lends the file or form in a request to a function. */
    <T> T with(HttpRequest<?> request, Function<Upload, T> use) {
        Map<String, String> query = Query.all(request);
        String type = request.getHeaders().findFirst(HttpHeaders.CONTENT_TYPE).orElse("");
        boolean form = type.toLowerCase(Locale.ROOT).startsWith("multipart/form-data");
        return withBody(request, Limits.REQUEST_BYTES + (form ? FORM_BYTES : 0), body -> {
            Upload upload = form ? Multipart.read(type, body, query) : new Upload(body, new byte[0], query);
            if (upload.file().length + upload.setups().length > Limits.REQUEST_BYTES) {
                throw tooLarge();
            }
            return heap.withBatch(
                    unpacked(upload.file())
                            + unpacked(upload.setups())
                            + upload.options()
                                    .getOrDefault(BatchReader.EARLIER, "")
                                    .length(),
                    () -> use.apply(upload));
        });
    }

    /** Lends the bytes of a body to a function. */
    <T> T withBody(HttpRequest<?> request, int limit, Function<byte[], T> use) {
        String encoding =
                request.getHeaders().findFirst(HttpHeaders.CONTENT_ENCODING).orElse("identity");
        if (!encoding.equalsIgnoreCase("identity")) {
            throw new InvalidInputException("", "The request has a Content-Encoding. Send its body uncompressed.");
        }
        long declared = request.getContentLength();
        if (declared > limit) {
            throw tooLarge();
        }
        try (InputStream in = ((ServerHttpRequest<?>) request).byteBody().toInputStream()) {
            byte[] head = in.readNBytes(HEAD_BYTES);
            if (head.length < HEAD_BYTES) {
                return use.apply(head);
            }
            try (var body = new BodyOnDisk(disk)) {
                body.receive(new SequenceInputStream(new ByteArrayInputStream(head), in), limit);
                long part = Math.min(body.size(), received.size());
                Call.current().take(received, part, 0);
                try {
                    return use.apply(body.bytes());
                } finally {
                    received.giveBack(part);
                }
            }
        } catch (IOException e) {
            throw cutShort();
        }
    }

    private static long unpacked(byte[] file) {
        if (file.length < 2 || file[0] != 'P' || file[1] != 'K') {
            return file.length;
        }
        long total = 0;
        try (var zip = new ZipInputStream(new ByteArrayInputStream(file))) {
            while (total < MOST_MEASURED_BYTES && zip.getNextEntry() != null) {
                total += zip.skip(MOST_MEASURED_BYTES - total);
            }
        } catch (IOException | IllegalArgumentException e) {
            total = 0;
        }
        return total == 0 || total >= MOST_MEASURED_BYTES
                ? (long) file.length * ZIP_GROWTH
                : Math.max(file.length, total / XML_PER_TEXT);
    }

    private static InvalidInputException cutShort() {
        return new InvalidInputException("", "The request's body did not arrive whole.");
    }
}
