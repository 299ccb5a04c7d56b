package dev.hiveline.cli.platform;

import static dev.hiveline.cli.platform.SecureBroker.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.fleet.Fleet;
import dev.hiveline.cli.fleet.Guarantee;
import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.cli.fleet.WorkerHttp;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.gateway.Gateway;
import dev.hiveline.lines.LineService;
import dev.hiveline.messaging.ClusterSetUp;
import dev.hiveline.messaging.KafkaClients;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.StartupException;
import dev.hiveline.messaging.Topics;
import dev.hiveline.worker.Worker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecurityIT {
    /** A row of the table of least ACLs, so that the page is what gets tested. */
    private static final Pattern ACL_ROW = Pattern.compile(
            "(?m)^\\| (Topic|Group|TransactionalId) `hiveline(\\.[a-z-]+)(\\*?)` \\|([^|]*)\\|([^|]*)\\|([^|]*)\\|");

    @TempDir
    static Path directory;

    private static SecureBroker broker;

    private final Settings base =
            TestCluster.settings(broker.bootstrap(), TestCluster.shared().registryUrl());
    private final Settings operator = broker.as("operator", base);
    private final Topics topics = Topics.of(base);

    @BeforeAll
    static void startBroker() {
        broker = new SecureBroker(directory);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "consumer"})
    void servicesWorkOverSaslAndTlsWithTheLeastAclsOnAnOperatorsTopics(String mode) throws Exception {
        Topics.setUp(operator.with(Topics.QUEUE_MODE, mode));
        ClusterSetUp.runForHelpers(operator);
        grantTheDocumentedAcls();
        try (ChildProcess gateway = start("gateway", mode)) {
            var api = new Api(Product.awaitUrl(gateway));
            api.post("/v1/runs?id=stopped", Api.TWO_JOBS);
            assertThat(api.post("/v1/runs/stopped/stop", "").path("status").asText())
                    .isEqualTo("STOPPED");
            api.post("/v1/runs?id=secured", Api.TWO_JOBS);
            // The group has no offsets yet, so the stopped run does not count.
            await().atMost(ChildProcess.PATIENCE)
                    .until(() -> api.get("/v1/runs").path("backlog").asInt() == 1);
            try (var line = new KafkaProducer<String, byte[]>(KafkaClients.producer(operator))) {
                line.send(new ProducerRecord<>(topics.requests(), "dead-letter", new byte[] {1}));
            }

            try (ChildProcess worker = start("worker", mode)) {
                api.awaitTwoJobs("secured");
                api.post("/v1/runs?id=handed-over&timeLimitSeconds=600&blocking=RSb&workers=2", "ta051");
                int cores = Runtime.getRuntime().availableProcessors();
                api.awaitRun("handed-over", run -> run.path("searching").asInt() == Math.min(2, cores));
                assertThat(api.get("/v1/runs/dead-letter").path("status").asText())
                        .isEqualTo("FAILED");

                assertThat(stopAndReadLog(worker))
                        .anyMatch(event -> event.path("run").asText().equals("secured"));
                api.awaitRun("handed-over", run -> run.path("status").asText().equals("QUEUED"));
            }
            assertThat(stopAndReadLog(gateway)).isNotEmpty();
        }
    }

    @Test
    void withoutAclsForTheTradesARunIsSolvedByOneWorkerAndSaysSo() throws Exception {
        try (var fleet = new Fleet(operator)) {
            grantTheDocumentedAcls(topic -> !topic.equals(".trades"));
            Worker worker = fleet.worker(
                    "a",
                    broker.as("worker", fleet.settings())
                            .with("worker.helpers", "true")
                            .with("worker.port", "0"));

            // The worker takes work before it knows that it may not use the topic.
            await().atMost(ChildProcess.PATIENCE).untilAsserted(() -> {
                String id = UUID.randomUUID().toString();
                fleet.submit(Runs.tiny(id).withWorkers(2));
                assertThat(fleet.ledger().awaitResult(id).warnings())
                        .anyMatch(warning -> warning.endsWith("cannot use the topic " + topics.trades() + "."));
            });
            WorkerHttp.awaitReadiness(worker, 200, "UP");
            fleet.verify(Guarantee.all());
        }
    }

    @Test
    void aLiveLineGetsItsPlanWithTheLeastAcls() throws Exception {
        Topics.setUp(operator);
        ClusterSetUp.runForLines(operator);
        grantTheDocumentedAcls();
        try (var gateway = Gateway.start(broker.as("gateway", base));
                var worker = Worker.start(broker.as("worker", base)
                        .with("worker.slots", "1")
                        .with("worker.port", "-1")
                        .with("worker.warm.up", "false"));
                var lines = LineService.start(broker.as("lines", base).with("lines.transaction.timeout", "30s"))) {
            lines.awaitReady();
            var api = new Api(gateway.url());
            api.put("/v1/lines/secured?start=2127-03-01T06:00", Api.TWO_JOBS);
            api.post("/v1/lines/secured/events", "{\"type\": \"cancel\", \"job\": \"Nobody\"}");

            await().atMost(ChildProcess.PATIENCE)
                    .until(
                            () -> api.get("/v1/lines").at("/lines/0/live"),
                            live -> live.path("upToDate").asBoolean()
                                    && live.path("problems").size() == 1);
            assertThat(api.get("/v1/lines/secured/schedule").path("makespan").asDouble())
                    .isEqualTo(77.5);
        }
    }

    @Test
    void aWrongPasswordOrAnUnknownCertificateEndsStartUp() {
        Settings worker = broker.as("worker", base);

        assertRefused(SecureBroker.login(worker, "worker", PASSWORD + "!"), "Invalid username or password");
        assertRefused(worker.without("kafka\\.ssl\\..*"), "SSL handshake failed");
    }

    @Test
    void whatTheOperatorLeftOutIsNamed() throws Exception {
        Settings worker = broker.as("worker", base);
        assertRefused(worker, "denies access to the topic " + base.get(Topics.PREFIX));

        grantTheDocumentedAcls();
        assertRefused(worker, "does not let us create them");

        try (Admin admin = Admin.create(KafkaClients.admin(operator))) {
            admin.createTopics(topics.all().stream()
                            .map(topic -> new NewTopic(topic, 1, (short) 1))
                            .toList())
                    .all()
                    .get();
        }
        await().atMost(ChildProcess.PATIENCE)
                .untilAsserted(() -> assertRefused(worker, "--add-config share.auto.offset.reset=earliest"));
    }

    /** With the transport in a file, the login in the environment, and as much logging as there can be. */
    private ChildProcess start(String service, String mode) throws Exception {
        Path file = Files.write(
                directory.resolve(service + ".properties"),
                broker.transport().entrySet().stream().map(Object::toString).toList());
        Settings settings = SecureBroker.login(base, service, PASSWORD)
                .with(Topics.QUEUE_MODE, mode)
                .with("log.format", "json")
                .with("log.level", "debug")
                .with("log.kafka.level", "info")
                .with("worker.slots", "2")
                .with("worker.warm.up", "false");
        return Product.start(settings, service, "--config", file.toString());
    }

    private static List<JsonNode> stopAndReadLog(ChildProcess service) throws Exception {
        assertThat(service.terminate().awaitExit()).isZero();
        assertThat(service.stdout() + service.stderr()).doesNotContain(PASSWORD, "Authorization", "Not authorized");
        List<JsonNode> events = new ArrayList<>();
        for (String line : service.stderr().lines().toList()) {
            // The JVM's own warnings come before any of our code runs.
            if (!line.startsWith("WARNING: ")) {
                events.add(Api.JSON.readTree(line));
            }
        }
        return events;
    }

    private void grantTheDocumentedAcls() throws Exception {
        grantTheDocumentedAcls(suffix -> true);
    }

    private void grantTheDocumentedAcls(Predicate<String> ofSuffix) throws Exception {
        List<AclBinding> acls = new ArrayList<>();
        for (Matcher row = ACL_ROW.matcher(Files.readString(Product.root().resolve("docs/security.md")));
                row.find(); ) {
            if (!ofSuffix.test(row.group(2))) {
                continue;
            }
            var resource = new ResourcePattern(
                    ResourceType.fromString(row.group(1).replace("Id", "_Id")),
                    base.get(Topics.PREFIX) + row.group(2),
                    row.group(3).isEmpty() ? PatternType.LITERAL : PatternType.PREFIXED);
            acls.addAll(allow("gateway", resource, row.group(4)));
            acls.addAll(allow("worker", resource, row.group(5)));
            acls.addAll(allow("lines", resource, row.group(6)));
        }
        try (Admin admin = Admin.create(KafkaClients.admin(operator))) {
            admin.createAcls(acls).all().get();
            await().atMost(ChildProcess.PATIENCE)
                    .until(() -> admin.describeAcls(AclBindingFilter.ANY)
                            .values()
                            .get()
                            .containsAll(acls));
        }
    }

    private static List<AclBinding> allow(String user, ResourcePattern resource, String operations) {
        return Pattern.compile("\\w+")
                .matcher(operations)
                .results()
                .map(word -> AclOperation.fromString(word.group().replace("Configs", "_Configs")))
                .map(operation -> new AclBinding(
                        resource, new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW)))
                .toList();
    }

    private static void assertRefused(Settings settings, String words) {
        assertThatThrownBy(() -> Topics.setUp(settings))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining(PASSWORD);
    }
}
