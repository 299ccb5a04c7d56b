package dev.hiveline.cli.platform;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.Hiveline;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.messaging.Settings;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

class UpIT {
    @TempDir
    Path data;

    @Test
    void queuedRunningAndFinishedRunsSurviveAKill() throws Exception {
        double bestBeforeKill;
        JsonNode finished;
        try (ChildProcess first = up(0, 0)) {
            var api = new Api(Product.awaitUrl(first));
            api.post("/v1/runs?id=finished", Api.TWO_JOBS);
            api.awaitTwoJobs("finished");
            finished = api.get("/v1/runs/finished");
            api.post("/v1/runs?id=running&timeLimitSeconds=600&blocking=RSb", "ta051");
            bestBeforeKill = api.awaitRun("running", run -> run.has("objectiveValue"))
                    .path("objectiveValue")
                    .asDouble();
            api.post("/v1/runs?id=queued", Api.TWO_JOBS);
            assertThat(api.get("/v1/runs/queued").path("status").asText()).isEqualTo("QUEUED");

            assertRefused(up(0, 0), "is in use by another hiveline up");
            first.kill();
        }
        try (ChildProcess second = up(0, 0)) {
            var api = new Api(Product.awaitUrl(second));
            assertThat(api.get("/v1/runs/finished")).isEqualTo(finished);
            assertThat(api.get("/registry/subjects/hiveline.results-value/versions"))
                    .hasSize(1);

            double elapsed = api.get("/v1/runs/running").path("elapsedSeconds").asDouble();
            api.awaitRun("running", run -> run.path("elapsedSeconds").asDouble() > elapsed);
            JsonNode stopped = api.post("/v1/runs/running/stop", "");
            assertThat(stopped.path("objectiveValue").asDouble()).isPositive().isLessThanOrEqualTo(bestBeforeKill);
            api.awaitTwoJobs("queued");

            assertThat(second.terminate().awaitExit()).isZero();
            assertThat(second.stdout()).isEmpty();
            assertThat(second.stderr()).contains("[run queued]").doesNotContain("ERROR", "Exception", "kafka.");
        }
    }

    @Test
    void aPortInUseIsNamedWithItsOption() throws Exception {
        try (var taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            int port = taken.getLocalPort();

            assertRefused(up(port, 0), "port " + port, "--port");
            assertRefused(up(0, port), "port " + port, "--kafka-port");
        }
    }

    @Test
    void aDirectoryOfAnotherFormatIsLeftAlone() throws Exception {
        Files.writeString(data.resolve("format-version"), "2\n");

        assertRefused(up(0, 0), "has format version 2");
        assertThat(data.resolve("kafka")).doesNotExist();
    }

    /** A limit on the size of files refuses the broker's writes as a full disk does. */
    @Test
    @EnabledIfEnvironmentVariable(named = "CI", matches = "true", disabledReason = "It starts a broker")
    void aDiskThatTakesNoMoreIsNamed() {
        ProcessBuilder up = Product.java(
                Product.LIGHT_JVM,
                Product.classPath(true),
                Hiveline.class.getName(),
                "up",
                "--port=0",
                "--kafka-port=0",
                "--data-dir=" + data);
        up.command().addAll(0, List.of("sh", "-c", "ulimit -f 512 && exec \"$@\"", "sh"));

        assertRefused(ChildProcess.start(up), data + " cannot be written to", "--data-dir");
    }

    @Test
    void aBadSettingEndsItBeforeAnythingStarts() {
        Path unused = data.resolve("unused");
        ChildProcess up = Product.run(
                "up", "--port=0", "--kafka-port=0", "--data-dir=" + unused, "--set", "topics.retention=forever");

        assertThat(up.awaitExit()).isEqualTo(2);
        assertThat(up.stderr()).contains("topics.retention", "forever");
        assertThat(unused).doesNotExist();
    }

    private ChildProcess up(int port, int kafkaPort) {
        return Product.start(
                Settings.of(Map.of("worker.warm.up", "false")),
                "up",
                "--workers=1",
                "--port=" + port,
                "--kafka-port=" + kafkaPort,
                "--data-dir=" + data);
    }

    private static void assertRefused(ChildProcess up, String... words) {
        try (up) {
            assertThat(up.awaitExit()).isEqualTo(1);
            assertThat(up.stderr()).contains(words).doesNotContain("\tat ");
        }
    }
}
