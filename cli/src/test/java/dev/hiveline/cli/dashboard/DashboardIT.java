package dev.hiveline.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.OutsideTools;
import dev.hiveline.cli.testing.Ports;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Requests;
import dev.hiveline.formats.Template;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.serde.MessageCodec;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Chromium tests of gateway/dashboard/test against the packaged product; all of them only in CI. */
class DashboardIT {
    private static final Path TESTS = Product.root().resolve("gateway/dashboard");
    private static final String WRITE_TOKEN = "planner-token-for-tests";
    private static final String READ_TOKEN = "viewer-token-for-tests";
    private static final String ONE_LINE_TOKEN = "tablet-token-for-tests";
    private static final String TWO_LINES_TOKEN = "foreman-token-for-tests";

    @Test
    void aPlannerGetsFromUploadToDownloadInChromium(@TempDir Path data, @TempDir Path files) throws Exception {
        ProcessBuilder tests = browserTests();
        tests.environment().put("DASHBOARD_WORKBOOK", breweryWorkbook(files).toString());
        int kafkaPort = Ports.free();
        try (var up = new RestartableUp(data, kafkaPort)) {
            URI url = up.url();
            tests.environment().put("DASHBOARD_KAFKA", "127.0.0.1:" + kafkaPort);
            tests.environment().put("DASHBOARD_RESTART_URL", up.restartUrl());
            Settings cluster = Settings.of(
                    Map.of("kafka.bootstrap.servers", "127.0.0.1:" + kafkaPort, "registry.url", url + "/registry"));
            try (ChildProcess guarded = startGuardedGateway(cluster)) {
                publishStraightToKafka(cluster);
                tests.environment()
                        .putAll(Map.of(
                                "DASHBOARD_URL",
                                url.toString(),
                                "DASHBOARD_GUARDED_URL",
                                Product.awaitUrl(guarded).toString(),
                                "DASHBOARD_WRITE_TOKEN",
                                WRITE_TOKEN,
                                "DASHBOARD_READ_TOKEN",
                                READ_TOKEN,
                                "DASHBOARD_ONE_LINE_TOKEN",
                                ONE_LINE_TOKEN,
                                "DASHBOARD_TWO_LINES_TOKEN",
                                TWO_LINES_TOKEN));
                try (ChildProcess node = ChildProcess.start(tests)) {
                    int exit = node.awaitExit(Duration.ofMinutes(20));
                    assertThat(exit).as("%s%s", node.stdout(), node.stderr()).isZero();
                    assertThat(node.stdout()).containsPattern("pass [1-9]");
                    System.out.print(node.stdout());
                }
            }
        }
    }

    private static ProcessBuilder browserTests() {
        OutsideTools.require("node");
        Path npm = OutsideTools.require("npm");
        OutsideTools.requireThat(
                Files.isDirectory(TESTS.resolve("node_modules/playwright-core")),
                "the dashboard's test packages are missing: run npm ci in gateway/dashboard");
        Path chromium = OutsideTools.require("chromium", "chromium-browser", "google-chrome");
        String script = OutsideTools.inCi() ? "test" : "test:quick";
        var builder = new ProcessBuilder(npm.toString(), "run", script).directory(TESTS.toFile());
        builder.environment().put("CHROMIUM", chromium.toString());
        return builder;
    }

    private static Path breweryWorkbook(Path directory) throws IOException {
        byte[] json = Files.readAllBytes(Product.root().resolve("examples/brewery.json"));
        Path workbook = directory.resolve("brewery.xlsx");
        try (OutputStream out = Files.newOutputStream(workbook)) {
            Template.write(
                    Requests.read(json, ReadOptions.of(Map.of())).request().batch(), out);
        }
        return workbook;
    }

    /** Its topics have no runs and no worker, which gives the empty and the waiting state. */
    private static ChildProcess startGuardedGateway(Settings cluster) {
        Settings settings = cluster.with("topics.prefix", "guarded")
                .with("token", WRITE_TOKEN)
                .with("gateway.tokens.read", READ_TOKEN)
                .with(
                        "gateway.tokens.lines",
                        "events:Kiln:" + ONE_LINE_TOKEN + ",events:Kiln|Glaze:" + TWO_LINES_TOKEN);
        return Product.start(settings, "gateway", "--port=0");
    }

    /** One run that completes and one that fails, neither of which any gateway accepted. */
    private static void publishStraightToKafka(Settings cluster) throws Exception {
        String topic = Topics.of(cluster).requests();
        Batch batch = Batch.builder()
                .machines("Mix", "Fill")
                .job("Cola", 12, 30)
                .job("Tonic", 9, 22)
                .build();
        var request = new RunRequest("from-the-line", batch, SolveOptions.defaults(), List.of());
        try (MessageCodec codec = MessageCodec.open(cluster);
                var producer = new KafkaProducer<String, byte[]>(KafkaClients.producer(cluster))) {
            producer.send(new ProducerRecord<>(
                            topic, request.id(), codec.encode(topic, RequestMapping.toAvro(request))))
                    .get();
            producer.send(new ProducerRecord<>(topic, "garbled", "not Avro".getBytes(UTF_8)))
                    .get();
        }
    }
}
