package dev.hiveline.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.embedded.EmbeddedBroker;
import dev.hiveline.cli.embedded.EmbeddedRegistry;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import kafka.server.KafkaConfig;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComposeIT {
    private static JsonNode services;

    @BeforeAll
    static void validate() throws IOException {
        var config = Tools.command("docker-compose", "config");
        config.environment().put("HIVELINE_TOKEN", Service.TOKEN);
        services = Tools.YAML.readTree(Tools.output(config)).get("services");
    }

    @Test
    void workersScaleAndNothingIsPublishedBeyondLoopback() {
        assertThat(services.get("worker").has("ports")).isFalse();
        assertThat(services.get("worker").has("container_name")).isFalse();
        assertThat(services.findValues("ports"))
                .hasSize(3)
                .allSatisfy(ports ->
                        assertThat(ports).allMatch(port -> port.toString().contains("127.0.0.1")));
    }

    @Test
    void kafkaKnowsEverySettingOfItsService() {
        assertThat(KafkaConfig.configDef().names()).containsAll(brokerSettings().keySet());
    }

    @Test
    void theServicesSolveABatch(@TempDir Path directory) throws Exception {
        var image = new Image(directory);
        int kafkaPort = Ports.free();
        try (var broker = EmbeddedBroker.start(directory.resolve("kafka"), kafkaPort, onLoopback(kafkaPort));
                var registry = EmbeddedRegistry.start(directory.resolve("registry"), 0)) {
            Map<String, String> peers =
                    Map.of("kafka:9092", broker.bootstrap(), "http://registry:8081", registry.url());
            try (var gateway = start(image, "gateway", peers);
                    var worker = start(image, "worker", peers);
                    var lines = start(image, "lines", peers)) {
                assertHealthy("gateway", gateway);
                assertHealthy("worker", worker);
                assertHealthy("lines", lines);
                assertThat(Tools.get(gateway.port, "/v1/runs").statusCode()).isEqualTo(401);

                try (var submit = gateway.submit(image)) {
                    assertThat(submit.awaitExit()).as(submit.stderr()).isZero();
                    assertThat(submit.stdout()).contains("\"OPTIMAL\"");
                }

                lines.assertStopsWithin(grace("lines"));
                worker.assertStopsWithin(grace("worker"));
                gateway.assertStopsWithin(grace("gateway"));
                try (var check = ChildProcess.start(healthCheck("worker", worker))) {
                    assertThat(check.awaitExit()).isNotZero();
                }
            }
        }
    }

    private static Service start(Image image, String name, Map<String, String> peers) throws IOException {
        return new Service(
                image, Ports.free(), Tools.texts(services.get(name).get("command")), environment(name), peers);
    }

    private static void assertHealthy(String name, Service service) {
        service.awaitOk("/health/readiness");
        Tools.output(healthCheck(name, service));
    }

    private static ProcessBuilder healthCheck(String name, Service service) {
        List<String> test = Tools.texts(services.get(name).at("/healthcheck/test"));
        String script = test.get(3).replace(Service.CONTAINER_PORT, Integer.toString(service.port));
        return Tools.command(test.get(1), test.get(2), script);
    }

    private static Duration grace(String name) {
        return Duration.parse("PT" + services.get(name).get("stop_grace_period").asText());
    }

    private static Map<String, String> environment(String name) {
        Map<String, String> variables = new HashMap<>();
        services.get(name)
                .get("environment")
                .properties()
                .forEach(entry -> variables.put(entry.getKey(), entry.getValue().asText()));
        return variables;
    }

    /** The variables as Kafka's image turns them into settings. */
    private static Map<String, String> brokerSettings() {
        Map<String, String> settings = new HashMap<>();
        environment("kafka")
                .forEach((name, value) -> settings.put(
                        name.substring("KAFKA_".length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.'),
                        value));
        return settings;
    }

    private static Map<String, String> onLoopback(int inside) {
        Map<String, String> ports = Map.of(
                "9092", Integer.toString(inside),
                "9093", Integer.toString(Ports.free()),
                "9094", Integer.toString(Ports.free()));
        var address = Pattern.compile("[\\w.]*:(909\\d)");
        Map<String, String> settings = brokerSettings();
        settings.remove("log.dirs");
        // From outside, the published port 9092 leads to the container's 9094.
        settings.replaceAll((key, value) -> address.matcher(value.replace("127.0.0.1:9092", ":9094"))
                .replaceAll(match -> "127.0.0.1:" + ports.get(match.group(1))));
        return settings;
    }
}
