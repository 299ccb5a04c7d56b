package dev.hiveline.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.InvalidInputException;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.multipart.DefaultHttpDataFactory;
import io.netty.handler.codec.http.multipart.FileUpload;
import io.netty.handler.codec.http.multipart.HttpData;
import io.netty.handler.codec.http.multipart.HttpPostMultipartRequestDecoder;
import io.netty.handler.codec.http.multipart.InterfaceHttpData;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Takes a {@code multipart/form-data} body apart, in memory. */
final class Multipart {
    private static final String FILE = "file";
    private static final String SETUPS = "setups";

    private Multipart() {}

    static Upload read(String contentType, byte[] body, Map<String, String> query) {
        var request =
                new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/", Unpooled.wrappedBuffer(body));
        request.headers().set(HttpHeaderNames.CONTENT_TYPE, contentType);
        HttpPostMultipartRequestDecoder decoder = null;
        try {
            decoder = new HttpPostMultipartRequestDecoder(new DefaultHttpDataFactory(false), request, UTF_8);
            return upload(decoder.getBodyHttpDatas(), new LinkedHashMap<>(query));
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InvalidInputException("", "The body is not the multipart/form-data that its Content-Type says.");
        } finally {
            if (decoder != null) {
                decoder.destroy();
            }
        }
    }

    private static Upload upload(Iterable<InterfaceHttpData> parts, Map<String, String> options) throws IOException {
        Map<String, byte[]> files = new HashMap<>();
        for (InterfaceHttpData part : parts) {
            String name = part.getName();
            byte[] content = ((HttpData) part).get();
            if (!name.equals(FILE) && !name.equals(SETUPS) && !(part instanceof FileUpload)) {
                Query.add(options, name, new String(content, UTF_8));
            } else if (files.put(name.equals(SETUPS) ? SETUPS : FILE, content) != null) {
                throw new InvalidInputException(
                        name, "The form has too many files. It takes one named \"file\" and one named \"setups\".");
            }
        }
        byte[] file = files.get(FILE);
        if (file == null) {
            throw new InvalidInputException(FILE, "The form has no complete part named \"file\".");
        }
        return new Upload(file, files.getOrDefault(SETUPS, new byte[0]), options);
    }
}
