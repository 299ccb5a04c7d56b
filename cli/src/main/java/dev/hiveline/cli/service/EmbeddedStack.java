package dev.hiveline.cli.service;

import dev.hiveline.cli.embedded.DataDirectory;
import dev.hiveline.cli.logging.Logging;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.StartupException;
import dev.hiveline.worker.WorkerSettings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Utils;

/** A throwaway broker, registry, gateway and worker on free ports. It is silent and ignores the environment. */
public final class EmbeddedStack implements AutoCloseable {
    private static final Settings SETTINGS = Settings.of(Map.of())
            .with(GatewaySettings.PORT, 0)
            .with(WorkerSettings.PORT, -1)
            .with(Logging.LEVEL, "off")
            .with(Logging.KAFKA_LEVEL, "off");

    private final Running running;
    private final URI url;

    private EmbeddedStack(Running running, URI url) {
        this.running = running;
        this.url = url;
    }

    /** Returns when the gateway takes runs. The worker has no more slots than cores, as further ones would never help. */
    public static EmbeddedStack start(int slots) {
        Settings settings = SETTINGS.with(
                        WorkerSettings.SLOTS,
                        Math.min(slots, Runtime.getRuntime().availableProcessors()))
                .with(WorkerSettings.HELPERS, slots > 1);
        Logging.configure(SETTINGS, null);
        Path directory = temporaryDirectory();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> abandon(directory)));
        var running = new Running();
        try {
            running.add(() -> Utils.delete(directory.toFile()));
            DataDirectory data = running.add(DataDirectory.open(directory));
            return new EmbeddedStack(
                    running,
                    Stack.start(running, data, settings, 0, true, false).url());
        } catch (RuntimeException e) {
            running.close();
            throw e;
        }
    }

    /** The gateway. */
    public URI url() {
        return url;
    }

    /** Stops everything and deletes its files. */
    @Override
    public void close() {
        running.close();
    }

    private static Path temporaryDirectory() {
        try {
            return Files.createTempDirectory("hiveline-");
        } catch (IOException e) {
            throw new StartupException("Cannot create a temporary directory for the broker: " + e, e);
        }
    }

    /** For a process that exits without closing. The broker may still run, and would halt it over its lost files. */
    private static void abandon(Path directory) {
        Exit.setHaltProcedure((status, message) -> {});
        try {
            Utils.delete(directory.toFile());
        } catch (IOException e) {
            System.err.println("Could not remove " + directory + ": " + e);
        }
    }
}
