package dev.hiveline.cli.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** An open event stream that collects what arrives. */
final class Subscription {
    record Event(String id, String name, JsonNode data) {}

    private final StringBuffer received = new StringBuffer();
    private final CompletableFuture<?> ended;

    Subscription(HttpClient client, HttpRequest request) {
        ended = client.sendAsync(
                request,
                BodyHandlers.ofByteArrayConsumer(
                        chunk -> chunk.ifPresent(bytes -> received.append(new String(bytes, UTF_8)))));
    }

    Subscription awaitText(String text) {
        Caller.eventually().until(received::toString, all -> all.contains(text));
        return this;
    }

    /** Every event, once the gateway has ended the stream. */
    List<Event> toEnd() {
        ended.orTimeout(Caller.PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
        List<Event> events = new ArrayList<>();
        for (String block : received.toString().split("\n\n")) {
            Map<String, String> fields = new HashMap<>();
            block.lines()
                    .map(line -> line.split(": ", 2))
                    .filter(pair -> pair.length == 2)
                    .forEach(pair -> fields.put(pair[0], pair[1]));
            if (fields.containsKey("data")) {
                events.add(new Event(fields.get("id"), fields.get("event"), Reply.parse(fields.get("data"))));
            }
        }
        return events;
    }

    /** The values of the progress events and of the result. */
    List<Double> values() {
        return toEnd().stream()
                .filter(event -> !event.name().equals("status"))
                .map(event -> event.data().path("objectiveValue").asDouble())
                .toList();
    }
}
