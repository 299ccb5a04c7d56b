package dev.hiveline.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.fleet.Fleet;
import dev.hiveline.cli.fleet.Guarantee;
import dev.hiveline.cli.fleet.Ledger;
import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestWatcher;

/** The fleet of {@code docker-compose.yml} in real containers, used through the ports that it publishes. */
@EnabledIfSystemProperty(named = "hiveline.engine", matches = ".+", disabledReason = "deploy/containers/check runs it")
class ComposeFleetIT {
    private static final String GATEWAY = "http://127.0.0.1:8080";
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @AutoClose
    private static ComposeProject project;

    @AutoClose
    private static Fleet fleet;

    private static Ledger ledger;

    @RegisterExtension
    private final TestWatcher logs = new TestWatcher() {
        @Override
        public void testFailed(ExtensionContext context, Throwable cause) {
            printLogs();
        }
    };

    @BeforeAll
    static void buildAndStart() {
        project = new ComposeProject();
        project.build();
        try {
            project.up(1);
        } catch (AssertionError | RuntimeException e) {
            printLogs();
            throw e;
        }
        fleet = new Fleet(
                TestCluster.settings("127.0.0.1:9092", "http://127.0.0.1:8081").with(Topics.PREFIX, "hiveline"));
        ledger = fleet.ledger();
    }

    /** The runs of the brewery and of the live line are not in the ledger. */
    @AfterEach
    void noRunIsLostOrWrong() {
        var promised = Guarantee.underAnyFault();
        promised.remove(Guarantee.NO_STRAY_RESULTS);
        fleet.verify(promised);
    }

    @Test
    void theBreweryIsSolvedForAClientWithTheToken() throws Exception {
        assertThat(Tools.get(8080, "/v1/runs").statusCode()).isEqualTo(401);

        try (var submit = Product.start(
                Settings.of(Map.of("token", Service.TOKEN)),
                "submit",
                "examples/brewery.json",
                "--url",
                GATEWAY,
                "--format",
                "json")) {
            assertThat(submit.awaitExit()).as(submit.stderr()).isZero();
            JsonNode result = Tools.JSON.readTree(submit.stdout());
            JsonNode brewery = Tools.JSON.readTree(
                    Tools.ROOT.resolve("examples/brewery.json").toFile());
            assertThat(result.get("status").asText()).isEqualTo("COMPLETED");
            assertThat(result.get("sequence")).hasSameSizeAs(brewery.get("jobs"));
        }
    }

    @Test
    void theServicesRunWithoutRootOrCapabilitiesOnAReadOnlyImage() {
        for (String service : List.of("gateway", "worker", "lines")) {
            String container = project.containers(service).get(0);
            assertThat(project.engine("exec", container, "cat", "/proc/1/status", "/proc/1/mounts"))
                    .contains("Name:\tjava", "Uid:\t10001", "CapBnd:\t0000000000000000")
                    .containsPattern("(?m)^\\S+ / \\S+ ro,");
        }
    }

    @Test
    void workersScaleFromOneToThreeAndBackUnderLoad() {
        List<String> held = List.of("held-1", "held-2", "held-3");
        held.forEach(id -> fleet.submit(Runs.endless(id)));
        fleet.submit(IntStream.range(0, 30)
                .mapToObj(number -> Runs.timed("load-" + number, 0.1))
                .toList());

        project.up(3);
        ledger.await(
                "three searches",
                () -> held.stream().noneMatch(id -> ledger.run(id).progress().isEmpty()));
        assertThat(held).map(id -> ledger.run(id).workers().get(0)).doesNotHaveDuplicates();

        project.up(1);
        ledger.catchUp();
        assertThat(held)
                .as("handed over on SIGTERM")
                .filteredOn(id -> ledger.run(id).latest().getPaused())
                .hasSize(2);
        held.forEach(fleet::stop);
        assertThat(held).map(id -> ledger.awaitResult(id).status()).containsOnly(RunStatus.STOPPED);
    }

    @Test
    void aRunOutlivesItsWorkerAndItsBroker() {
        fleet.submit(Runs.endless("survivor"));
        ledger.await("a search", () -> !ledger.run("survivor").progress().isEmpty());

        project.run("kill", "worker", "kafka");
        project.up(1);

        ledger.await("another worker", () -> ledger.run("survivor").workers().size() > 1);
        fleet.stop("survivor");
        assertThat(ledger.awaitResult("survivor").schedule()).isNotNull();
    }

    @Test
    void aLiveLinePlansItsOrders() throws Exception {
        String line = "/v1/lines/bottling";
        call("PUT", line, Files.readString(Tools.ROOT.resolve("examples/live/bottling.json")));
        for (String product : List.of("Cola", "Tonic")) {
            call("POST", line + "/events", """
                    {"type": "order", "jobs": [{"name": "%s 1", "product": "%1$s", "quantity": 40}]}
                    """.formatted(product));
        }

        await().atMost(ChildProcess.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> assertThat(
                                Tools.texts(call("GET", line + "/schedule", "").get("sequence")))
                        .containsExactlyInAnyOrder("Cola 1", "Tonic 1"));
        call("DELETE", line, "");
    }

    private static JsonNode call(String method, String path, String body) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create(GATEWAY + path))
                .header("Authorization", "Bearer " + Service.TOKEN)
                .timeout(ChildProcess.PATIENCE)
                .method(method, BodyPublishers.ofString(body));
        var response = HTTP.send(request.build(), BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isIn(200, 202);
        return Tools.JSON.readTree(response.body());
    }

    private static void printLogs() {
        System.err.println(project.run("logs", "--no-color", "--tail", "40"));
    }
}
