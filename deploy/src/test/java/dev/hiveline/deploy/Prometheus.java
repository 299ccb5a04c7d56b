package dev.hiveline.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Ports;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A real Prometheus on loopback, which scrapes the services that it is told of. */
final class Prometheus implements AutoCloseable {
    private final int port = Ports.free();
    private final ChildProcess process;

    Prometheus(Path directory, int gatewayPort, int workerPort, int linesPort) throws IOException {
        Path config = Files.writeString(
                directory.resolve("prometheus.yml"), """
                global: {scrape_interval: 250ms}
                scrape_configs:
                  - job_name: hiveline
                    static_configs: [{targets: ["127.0.0.1:%d", "127.0.0.1:%d", "127.0.0.1:%d"]}]
                """.formatted(gatewayPort, workerPort, linesPort));
        process = ChildProcess.start(Tools.command(
                "prometheus",
                "--config.file=" + config,
                "--storage.tsdb.path=" + directory.resolve("prometheus"),
                "--web.listen-address=127.0.0.1:" + port));
    }

    /** Waits until the series that a query returns pass a check. */
    void awaitAnswer(String query, Consumer<JsonNode> check) {
        await().atMost(ChildProcess.PATIENCE)
                .ignoreExceptionsInstanceOf(IOException.class)
                .alias(query)
                .untilAsserted(() -> {
                    var answer = Tools.get(port, "/api/v1/query?query=" + URLEncoder.encode(query, UTF_8));
                    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
                    check.accept(Tools.YAML.readTree(answer.body()).at("/data/result"));
                });
    }

    void awaitValue(String query, String value) {
        awaitAnswer(
                query,
                series -> assertThat(series)
                        .extracting(one -> one.at("/value/1").asText())
                        .containsExactly(value));
    }

    @Override
    public void close() {
        process.close();
    }
}
