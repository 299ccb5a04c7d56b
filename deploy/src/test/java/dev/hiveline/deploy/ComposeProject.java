package dev.hiveline.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.cli.testing.ChildProcess;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The containers of {@code docker-compose.yml}, under a project name that keeps them apart from a user's own. */
final class ComposeProject implements AutoCloseable {
    /** A first build downloads every library. */
    private static final Duration BUILD_PATIENCE = Duration.ofMinutes(20);

    private final List<String> compose =
            List.of(System.getProperty("hiveline.compose").split(" "));
    private final String engine = System.getProperty("hiveline.engine");

    void build() {
        try (var build = ChildProcess.start(command("build"))) {
            assertThat(build.awaitExit(BUILD_PATIENCE))
                    .as("%s%s", build.stdout(), build.stderr())
                    .isZero();
        }
    }

    /** Starts what is not running, removes surplus workers, and waits until all containers are healthy. */
    void up(int workers) {
        run("up", "--detach", "--no-recreate", "--scale", "worker=" + workers);
        for (String container : run("ps", "--quiet").lines().toList()) {
            await("the health of " + inspect(container, "/Name").asText())
                    .atMost(ChildProcess.PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .pollDelay(Duration.ZERO)
                    .until(() -> inspect(container, "/State")
                            .findValuesAsText("Status")
                            .contains("healthy"));
        }
        assertThat(containers("worker")).hasSize(workers);
    }

    List<String> containers(String service) {
        return run("ps", "--quiet", service).lines().toList();
    }

    JsonNode inspect(String container, String pointer) {
        try {
            return Tools.JSON.readTree(engine("inspect", container)).get(0).at(pointer);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    /** The output of a command of Docker or podman. */
    String engine(String... args) {
        return Tools.output(Tools.command(engine, args));
    }

    /** The output of a command of Compose. */
    String run(String... args) {
        return Tools.output(command(args));
    }

    @Override
    public void close() {
        run("down", "--volumes", "--timeout", "0");
    }

    private ProcessBuilder command(String... args) {
        ProcessBuilder command = Tools.command(
                compose.get(0),
                Stream.concat(compose.stream().skip(1), Stream.of(args)).toArray(String[]::new));
        command.environment().put("COMPOSE_PROJECT_NAME", "hiveline-check");
        command.environment().put("HIVELINE_TOKEN", Service.TOKEN);
        return command;
    }
}
