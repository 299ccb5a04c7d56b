package dev.hiveline.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hiveline.cli.testing.ChildProcess;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A container of the image, as a process. Its command and environment are a deployment file's, with only the addresses
 * changed: those of its peers to where they are here, and its own to a free port on loopback.
 */
final class Service implements AutoCloseable {
    static final String TOKEN = "a-token-for-the-deployment-tests";
    static final String CONTAINER_PORT = "8080";

    final int port;
    final ChildProcess process;

    Service(Image image, int port, List<String> args, Map<String, String> environment, Map<String, String> peers)
            throws IOException {
        this.port = port;
        Map<String, String> addresses = new HashMap<>(peers);
        addresses.put("0.0.0.0", "127.0.0.1");
        addresses.put(CONTAINER_PORT, Integer.toString(port));
        assertThat(environment).as("reachable from outside its container").containsValue("0.0.0.0");
        List<String> localArgs =
                args.stream().map(arg -> addresses.getOrDefault(arg, arg)).toList();
        Map<String, String> local = new HashMap<>(environment);
        local.replaceAll((name, value) -> addresses.getOrDefault(value, value));
        assertThat(localArgs + " " + local).doesNotContain("kafka:9092", "registry:8081");
        process = image.run(localArgs, local);
    }

    void awaitOk(String path) {
        await().atMost(ChildProcess.PATIENCE)
                .failFast(
                        () -> assertThat(process.isAlive()).as(process.stderr()).isTrue())
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(() -> Tools.get(port, path).statusCode() == 200);
    }

    /** Sends an example through this gateway with the image's own command. */
    ChildProcess submit(Image image) throws IOException {
        String example = image.path("/opt/hiveline/examples/paint-shop.json").toString();
        return image.run(
                List.of("submit", example, "--url", "http://127.0.0.1:" + port, "--format", "json"),
                Map.of("HIVELINE_TOKEN", TOKEN));
    }

    void assertStopsWithin(Duration grace) {
        assertThat(process.terminate().awaitExit(grace)).as(process.stderr()).isZero();
    }

    @Override
    public void close() {
        process.close();
    }
}
