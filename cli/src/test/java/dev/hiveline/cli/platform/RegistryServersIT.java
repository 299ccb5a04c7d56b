package dev.hiveline.cli.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.hiveline.cli.fleet.Fleet;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Ports;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.serde.MessageCodec;
import dev.hiveline.messaging.serde.RegistryUnavailableException;
import dev.hiveline.messaging.serde.SerdeSettings;
import dev.hiveline.schemas.Request;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Registries other than the embedded one. */
class RegistryServersIT {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @Test
    @EnabledIfEnvironmentVariable(named = "CI", matches = "true", disabledReason = "It takes half a minute")
    void servicesStartTogetherOnAnEmptyApicurioAndCarryARun() throws Exception {
        int port = Ports.free();
        Path jar;
        try (Stream<Path> files = Files.walk(Product.root().resolve("cli/target/apicurio"))) {
            jar = files.filter(file -> file.toString().endsWith("runner.jar"))
                    .findFirst()
                    .orElseThrow();
        }
        var command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dquarkus.http.host=127.0.0.1",
                "-Dquarkus.http.port=" + port,
                "-jar",
                jar.toString());
        try (ChildProcess registry =
                ChildProcess.start(command.directory(jar.getParent().toFile()))) {
            registry.awaitOutput("Listening on");
            Settings settings = TestCluster.settings(
                            TestCluster.shared().bootstrap(), "http://127.0.0.1:" + port + "/apis/ccompat/v6")
                    .with(SerdeSettings.REGISTRY_TIMEOUT, "30s")
                    // Apicurio's database lets clients that collide wait for each other, two seconds at a time.
                    .with(Topics.STARTUP_TIMEOUT, "3m");
            var together = new CyclicBarrier(6);
            IntStream.range(0, together.getParties())
                    .mapToObj(service -> CompletableFuture.runAsync(
                            () -> {
                                try {
                                    together.await();
                                    Topics.setUp(settings);
                                } catch (InterruptedException | BrokenBarrierException e) {
                                    throw new IllegalStateException(e);
                                }
                            },
                            task -> new Thread(task).start()))
                    .toList()
                    .forEach(CompletableFuture::join);

            carryARunPastAnUnknownSchema(settings);
        }
    }

    @Test
    void aRegistryThatDeniesUnknownIdsStopsNobodyAndLostRightsAreAnOutage() throws Exception {
        var revoked = new AtomicBoolean();
        HttpServer guard = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        guard.createContext("/", exchange -> forward(exchange, revoked.get()));
        guard.start();
        try {
            Settings direct = TestCluster.shared().settings();
            Settings settings = direct.with(
                    SerdeSettings.REGISTRY_URL,
                    "http://127.0.0.1:" + guard.getAddress().getPort());
            carryARunPastAnUnknownSchema(settings);

            try (MessageCodec codec = MessageCodec.open(settings)) {
                codec.register(Topics.of(settings).requests(), Request.getClassSchema());
                revoked.set(true);
                assertThatThrownBy(() -> codec.decode("any", unknownSchema(), Request.class))
                        .isInstanceOf(RegistryUnavailableException.class);
            }
        } finally {
            guard.stop(0);
        }
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "CI", matches = "true", disabledReason = "It starts a fleet")
    void schemasThatAnOperatorRegisteredInTheirNormalFormAreFound() throws Exception {
        HttpServer normalizing = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        normalizing.createContext("/", exchange -> {
            URI call = exchange.getRequestURI();
            if (call.getPath().matches("/subjects/[^/]+") && !"normalize=true".equals(call.getQuery())) {
                try (exchange) {
                    byte[] body = "{\"error_code\": 40403, \"message\": \"Schema not found\"}".getBytes(UTF_8);
                    exchange.getRequestBody().readAllBytes();
                    exchange.sendResponseHeaders(404, body.length);
                    exchange.getResponseBody().write(body);
                }
            } else {
                forward(exchange, false);
            }
        });
        normalizing.start();
        try {
            Settings direct = TestCluster.shared().settings();
            Topics.setUp(direct);

            carryARunPastAnUnknownSchema(direct.with(SerdeSettings.REGISTER, false)
                    .with(
                            SerdeSettings.REGISTRY_URL,
                            "http://127.0.0.1:" + normalizing.getAddress().getPort()));
        } finally {
            normalizing.stop(0);
        }
    }

    private static void carryARunPastAnUnknownSchema(Settings settings) throws Exception {
        try (var fleet = new Fleet(settings)) {
            fleet.submit("unknown", unknownSchema());
            fleet.publish(fleet.topics().control(), "unknown", unknownSchema());
            fleet.worker("a");
            try (Gateway gateway = Gateway.start(fleet.settings())) {
                var api = new Api(gateway.url());
                api.post("/v1/runs?id=good", Api.TWO_JOBS);
                api.awaitTwoJobs("good");
            }
            assertThat(fleet.ledger().awaitResult("unknown").error().code()).isEqualTo("UNKNOWN_SCHEMA");
            fleet.ledger().catchUp();
            assertThat(fleet.ledger().deadLetters()).hasSize(1);
        }
    }

    private static byte[] unknownSchema() {
        return ByteBuffer.allocate(9).putInt(1, 987_654).array();
    }

    /** Answers as a registry with access rules does, which will not say whether an id exists. */
    private static void forward(HttpExchange exchange, boolean revoked) throws IOException {
        try (exchange) {
            var call = HttpRequest.newBuilder(URI.create(TestCluster.shared().registryUrl() + exchange.getRequestURI()))
                    .method(
                            exchange.getRequestMethod(),
                            HttpRequest.BodyPublishers.ofByteArray(
                                    exchange.getRequestBody().readAllBytes()));
            HttpResponse<byte[]> answer = CLIENT.sendAsync(call.build(), HttpResponse.BodyHandlers.ofByteArray())
                    .join();
            boolean denied = revoked
                    || (answer.statusCode() == 404
                            && exchange.getRequestURI().getPath().startsWith("/schemas/ids"));
            byte[] body =
                    denied ? "{\"error_code\": 40301, \"message\": \"User is denied\"}".getBytes(UTF_8) : answer.body();
            exchange.sendResponseHeaders(denied ? 403 : answer.statusCode(), body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
