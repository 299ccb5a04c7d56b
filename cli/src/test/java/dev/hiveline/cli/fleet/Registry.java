package dev.hiveline.cli.fleet;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.SerdeSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.apache.avro.Schema;

/** Registers a request schema as an outside producer would. */
final class Registry {
    private Registry() {}

    static int register(Settings settings, Schema schema) {
        var json = new ObjectMapper();
        String url = settings.get(SerdeSettings.REGISTRY_URL) + "/subjects/"
                + Topics.of(settings).requests() + "-value/versions";
        String body = json.createObjectNode().put("schema", schema.toString()).toString();
        HttpRequest post = HttpRequest.newBuilder(URI.create(url))
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        try {
            String answer = HttpClient.newHttpClient()
                    .sendAsync(post, HttpResponse.BodyHandlers.ofString())
                    .join()
                    .body();
            return json.readTree(answer).required("id").asInt();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
