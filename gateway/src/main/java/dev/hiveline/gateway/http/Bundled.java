package dev.hiveline.gateway.http;

import dev.hiveline.gateway.runs.Refusal;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/** Serves files from the class path. */
final class Bundled {
    /** No segment starts with a dot, so a name cannot leave its folder. */
    private static final Pattern NAME = Pattern.compile("([\\w-][\\w.-]*/){0,8}[\\w-][\\w.-]*\\.\\w+");

    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "csv", "text/csv; charset=utf-8",
            "map", MediaType.APPLICATION_JSON);

    private Bundled() {}

    /** Browsers check each time whether their copy is current, so an upgrade shows at once. */
    static MutableHttpResponse<byte[]> file(HttpRequest<?> request, String folder, String name) {
        return response(request, name, read(folder, name));
    }

    static MutableHttpResponse<byte[]> response(HttpRequest<?> request, String name, byte[] content) {
        var checksum = new CRC32C();
        checksum.update(content);
        String tag = "\"" + Long.toHexString(checksum.getValue()) + "-" + content.length + "\"";
        MutableHttpResponse<byte[]> response = tag.equals(request.getHeaders().get(HttpHeaders.IF_NONE_MATCH))
                ? HttpResponse.notModified()
                : HttpResponse.ok(content).contentType(type(name));
        return response.header(HttpHeaders.ETAG, tag).header(HttpHeaders.CACHE_CONTROL, "no-cache");
    }

    static byte[] read(String folder, String name) {
        try (InputStream in = NAME.matcher(name).matches() ? Bundled.class.getResourceAsStream(folder + name) : null) {
            if (in == null) {
                throw new Refusal(Refusal.Kind.NOT_FOUND, "There is no such file.");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String type(String name) {
        String extension = name.substring(name.lastIndexOf('.') + 1);
        return TYPES.getOrDefault(
                extension,
                MediaType.forExtension(extension).map(MediaType::toString).orElse(MediaType.APPLICATION_OCTET_STREAM));
    }
}
