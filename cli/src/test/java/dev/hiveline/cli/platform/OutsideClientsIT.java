package dev.hiveline.cli.platform;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.OutsideTools;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.lines.LineService;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.worker.Worker;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Runs the examples, whose JavaScript uses Confluent's own serializer, against a real worker. */
class OutsideClientsIT {
    private static final Path EXAMPLES = Product.root().resolve("examples/clients");
    private static final Settings SETTINGS = TestCluster.shared().settings();

    @AutoClose
    private static final Worker WORKER = Worker.start(
            SETTINGS.with("worker.slots", "1").with("worker.port", "-1").with("worker.warm.up", "false"));

    @Test
    void confluentsSerializerPublishesARequestAndDecodesProgressAndResult() throws IOException {
        run(node("produce.js", "latest"));

        assertTwoJobs("latest");
        try (ChildProcess follower = start(node("consume.js", "latest", "progress"))) {
            JsonNode step = Api.JSON.readTree(follower.awaitOutput("\\{.*}\n").group());
            assertThat(step.at("/sequence")).map(JsonNode::asText).containsExactlyInAnyOrder("Tonic", "Cola");
        }
    }

    @Test
    void aLineWithAnOlderSchemaIsServedTooAndTakesNoFieldFromTheOthers() throws Exception {
        run(node("produce.js", "older", "older-request.avsc"));

        assertTwoJobs("older");
        var registry = new Api(URI.create(TestCluster.shared().registryUrl()));
        assertThat(registry.get("/subjects/" + Topics.of(SETTINGS).requests() + "-value/versions"))
                .hasSize(2);

        run(node("produce.js", "whole"));
        try (Gateway gateway = Gateway.start(SETTINGS)) {
            assertThat(new Api(gateway.url()).get("/v1/runs/whole").path("line").asText())
                    .isEqualTo("Line 3");
        }
    }

    @Test
    void theJavaExamplesPublishAndReadARun() {
        run(java("Produce.java"));

        assertThat(run(java("Consume.java"))).contains("COMPLETED: [Tonic, Cola] ends at 77.5");
    }

    @Test
    void theManualsLineSendsAnOrderAndReadsItsPlan() throws Exception {
        assertThat(Files.readString(Product.root().resolve("docs/lines.md")))
                .contains(Files.readString(EXAMPLES.resolve("javascript/line.js")));
        ProcessBuilder example = node("line.js");
        try (var lines = LineService.start(
                        SETTINGS.with("lines.partitions", "1").with("lines.transaction.timeout", "30s"));
                var gateway = Gateway.start(SETTINGS)) {
            lines.awaitReady();
            new Api(gateway.url())
                    .put(
                            "/v1/lines/bottling?timeLimitSeconds=0.2",
                            Files.readString(Product.root().resolve("examples/live/bottling.json")));
            try (ChildProcess line = start(example)) {
                line.awaitOutput("Plan \\d+: .*Order 4711");
            }
        }
    }

    private static void assertTwoJobs(String id) throws IOException {
        JsonNode result = Api.JSON.readTree(run(node("consume.js", id)));
        assertThat(result.path("status").asText()).isEqualTo("COMPLETED");
        assertThat(result.path("sequence")).map(JsonNode::asText).containsExactly("Tonic", "Cola");
        assertThat(result.path("makespan").asDouble()).isEqualTo(77.5);
        assertThat(result.path("warnings")).isEmpty();
    }

    private static ProcessBuilder node(String... args) {
        Path directory = EXAMPLES.resolve("javascript");
        var builder = new ProcessBuilder(OutsideTools.require("node").toString());
        OutsideTools.requireThat(
                Files.isDirectory(directory.resolve("node_modules")), "`npm ci` has not been run in " + directory);
        builder.command().addAll(List.of(args));
        return builder.directory(directory.toFile());
    }

    private static ProcessBuilder java(String file) {
        return Product.java(
                Product.LIGHT_JVM,
                Product.classPath(false),
                EXAMPLES.resolve("java").resolve(file).toString(),
                "from-java");
    }

    private static ChildProcess start(ProcessBuilder example) {
        example.environment().putAll(SETTINGS.asEnvironment());
        return ChildProcess.start(example);
    }

    private static String run(ProcessBuilder example) {
        try (ChildProcess child = start(example)) {
            assertThat(child.awaitExit()).as(child::stderr).isZero();
            return child.stdout();
        }
    }
}
