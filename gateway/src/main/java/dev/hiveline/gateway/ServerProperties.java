package dev.hiveline.gateway;

import dev.hiveline.gateway.access.Tls;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Micronaut's whole configuration. It reads no file or variable of its own, and is given no secret. */
final class ServerProperties {
    /** What a connection may be silent for beyond the work on its request, as when that waits for room or for Kafka. */
    private static final Duration IDLE = Duration.ofMinutes(1);

    private ServerProperties() {}

    static Map<String, Object> of(Settings settings) {
        Map<String, Object> properties = new HashMap<>();
        String listener = "micronaut.server.netty.listeners.api.";
        properties.put(listener + "host", GatewaySettings.address(settings).getHostAddress());
        properties.put(listener + "port", settings.get(GatewaySettings.PORT));
        properties.put(listener + "ssl", Tls.enabled(settings));
        properties.put("micronaut.server.ssl.enabled", Tls.enabled(settings));
        properties.put(
                "micronaut.server.idle-timeout",
                IDLE.plus(settings.get(GatewaySettings.WORK_TIMEOUT))
                                .plus(settings.get(GatewaySettings.HEARTBEAT))
                                .toMillis()
                        + "ms");
        // Uploads enforces the real limit. Up to here the rest of a body is drained, so its sender sees the 413.
        properties.put("micronaut.server.max-request-size", 1L << 30);
        // AccessFilter refuses other websites, with a problem document.
        properties.put("micronaut.server.cors.localhost-pass-through", true);
        // A compressor would hold back events, and take 256 KiB per subscriber.
        properties.put("micronaut.server.netty.compression-threshold", -1);
        // The decompressor passes a cut-off stream on as a shorter body.
        properties.put("micronaut.server.netty.request-decompression-enabled", false);
        // A query may hold a whole initialSequence.
        properties.put("micronaut.server.netty.max-initial-line-length", 64 << 10);
        properties.put("micronaut.server.netty.max-header-size", 64 << 10);
        properties.put("micronaut.netty.event-loops.default.shutdown-quiet-period", "0s");
        properties.put("micronaut.netty.event-loops.parent.shutdown-quiet-period", "0s");
        properties.put("micronaut.netty.event-loops.parent.num-threads", 1);
        // This turns micronaut-kafka on. KafkaConnections gives its clients their real settings.
        properties.put("kafka.bootstrap.servers", settings.get(KafkaClients.BOOTSTRAP));
        Topics topics = Topics.of(settings);
        properties.put("hiveline.requests", topics.requests());
        properties.put("hiveline.control", topics.control());
        properties.put("hiveline.progress", topics.progress());
        properties.put("hiveline.results", topics.results());
        properties.put("jackson.serialization-inclusion", "NON_NULL");
        properties.put("jackson.module-scan", false);
        return properties;
    }
}
