package dev.hiveline.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.testing.Ports;
import dev.hiveline.cli.testing.TestCluster;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.api.model.Probe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KubernetesIT {
    private static final String GATEWAY = "hiveline-gateway";
    private static final String WORKER = "hiveline-worker";
    private static final String LINES = "hiveline-lines";
    private static final Path MONITORING = Tools.ROOT.resolve("deploy/monitoring");

    private static Manifests manifests;

    @BeforeAll
    static void render() throws IOException {
        manifests = Manifests.render();
    }

    @Test
    void everyBuiltInResourceFitsTheKubernetesModel() throws ReflectiveOperationException {
        for (JsonNode resource : manifests.resources()) {
            Object typed = Manifests.MODEL.unmarshal(resource.toString(), KubernetesResource.class);
            if (typed instanceof GenericKubernetesResource custom) {
                assertThat(custom.getKind()).isEqualTo("ScaledObject");
            } else {
                assertNoUnknownFields(typed);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {GATEWAY, WORKER, LINES})
    void podsAreConfinedAndSized(String name) {
        Container container = manifests.container(name);

        assertThat(manifests.pod(name).getContainers()).hasSize(1);
        assertThat(manifests.pod(name).getEnableServiceLinks()).isFalse();
        assertThat(manifests.pod(name).getSecurityContext().getRunAsNonRoot()).isTrue();
        assertThat(container.getImage()).isEqualTo("hiveline:" + System.getProperty("hiveline.version"));
        assertThat(container.getResources().getRequests()).containsKeys("cpu", "memory");
        assertThat(container.getResources().getLimits()).containsKey("memory");
    }

    @Test
    void theOverlayInTheManualReplacesTheImageAndEveryAddress(@TempDir Path directory) throws IOException {
        String manual = Files.readString(Tools.ROOT.resolve("docs/operations.md"));
        Path overlay = Files.createDirectory(directory.resolve("production"));
        Files.writeString(
                overlay.resolve("kustomization.yaml"),
                manual.split("```yaml")[1].split("```")[0]);
        Tools.output(Tools.command("cp", "-R", "deploy/kubernetes", directory.toString()));

        assertThat(Tools.output(Tools.command("kubectl", "kustomize", overlay.toString())))
                .contains("image: registry.example.com/hiveline:")
                .doesNotContain("image: hiveline", "kafka:9092", "registry:8081", "prometheus.monitoring");
    }

    @Test
    void theAlertsFireWhenTheyShouldAndOnlyThen() {
        assertThat(Tools.output(
                        Tools.command("promtool", "test", "rules", "deploy/src/test/resources/alerts-test.yml")))
                .contains("SUCCESS");
    }

    @Test
    void theFallbackKeepsWorkersAndTakesNoneFromABusyFleet() {
        JsonNode fallback = manifests.find("ScaledObject", WORKER).at("/spec/fallback");

        assertThat(fallback.path("replicas").asInt()).isPositive();
        assertThat(fallback.path("behavior").asText()).isEqualTo("currentReplicasIfHigher");
    }

    @Test
    void theFleetScalesFromZeroAndEveryQueryHasAnAnswer(@TempDir Path directory) throws Exception {
        var image = new Image(directory);
        JsonNode scaling = manifests.find("ScaledObject", WORKER).get("spec");
        String backlog = scaling.at("/triggers/0/metadata/query").asText();
        assertThat(scaling.at("/scaleTargetRef/name").asText()).isEqualTo(WORKER);
        assertThat(manifests.container(WORKER).getArgs())
                .containsSequence(
                        "--slots", scaling.at("/triggers/0/metadata/threshold").asText());
        int gatewayPort = Ports.free();
        int workerPort = Ports.free();
        int linesPort = Ports.free();

        try (var prometheus = new Prometheus(directory, gatewayPort, workerPort, linesPort);
                var gateway = start(image, GATEWAY, gatewayPort)) {
            awaitProbes(GATEWAY, gateway);
            prometheus.awaitValue(backlog, "0");
            try (var submit = gateway.submit(image)) {
                prometheus.awaitValue(backlog, "1");
                try (var worker = start(image, WORKER, workerPort);
                        var lines = start(image, LINES, linesPort)) {
                    awaitProbes(LINES, lines);
                    awaitProbes(WORKER, worker);
                    assertThat(submit.awaitExit()).as(submit.stderr()).isZero();
                    prometheus.awaitValue(backlog, "0");
                    for (String query : queries()) {
                        prometheus.awaitAnswer(
                                query, series -> assertThat(series).isNotEmpty());
                    }
                    lines.assertStopsWithin(grace(LINES));
                    worker.assertStopsWithin(grace(WORKER));
                    String id = Tools.YAML.readTree(submit.stdout()).get("id").asText();
                    assertThat(worker.process.stderr().lines())
                            .anyMatch(line -> line.startsWith("{") && line.contains(id));
                }
            }
            gateway.assertStopsWithin(grace(GATEWAY));
        }
    }

    /** The dashboard's queries, and each series that an alert selects. */
    private static List<String> queries() throws IOException {
        JsonNode dashboard =
                Tools.YAML.readTree(MONITORING.resolve("grafana-dashboard.json").toFile());
        List<String> queries = dashboard.findValuesAsText("expr");
        queries.replaceAll(query -> query.replace("$__rate_interval", "5m"));
        Pattern.compile("hiveline_\\w+(\\{[^}]*})?")
                .matcher(Files.readString(MONITORING.resolve("alerts.yml")))
                .results()
                .map(MatchResult::group)
                .forEach(queries::add);
        return queries;
    }

    private static Service start(Image image, String name, int port) throws IOException {
        TestCluster cluster = TestCluster.shared();
        Map<String, String> peers =
                Map.of("kafka:9092", cluster.bootstrap(), "http://registry:8081", cluster.registryUrl());
        return new Service(image, port, manifests.container(name).getArgs(), manifests.environment(name), peers);
    }

    private static void awaitProbes(String name, Service service) {
        Container container = manifests.container(name);
        var port = container.getPorts().get(0);
        assertThat(port.getContainerPort()).hasToString(Service.CONTAINER_PORT);
        for (Probe probe :
                List.of(container.getStartupProbe(), container.getLivenessProbe(), container.getReadinessProbe())) {
            assertThat(probe.getHttpGet().getPort().getStrVal()).isEqualTo(port.getName());
            service.awaitOk(probe.getHttpGet().getPath());
        }
    }

    private static Duration grace(String name) {
        return Duration.ofSeconds(manifests.pod(name).getTerminationGracePeriodSeconds());
    }

    /** The model keeps what it does not know, at any depth, as additional properties. */
    private static void assertNoUnknownFields(Object value) throws ReflectiveOperationException {
        if (value instanceof List<?> items) {
            for (Object item : items) {
                assertNoUnknownFields(item);
            }
        } else if (value instanceof KubernetesResource) {
            for (var field : value.getClass().getDeclaredFields()) {
                field.setAccessible(true);
                if (field.getName().equals("additionalProperties")) {
                    assertThat((Map<?, ?>) field.get(value))
                            .as("unknown in %s", value)
                            .isNullOrEmpty();
                }
                assertNoUnknownFields(field.get(value));
            }
        }
    }
}
