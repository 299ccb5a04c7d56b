package dev.hiveline.cli.dashboard;

import com.sun.net.httpserver.HttpServer;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Ports;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.messaging.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;

/** An {@code up} that a browser test can have killed and started again, by a call to {@link #restartUrl()}. */
final class RestartableUp implements AutoCloseable {
    private final Path data;
    private final int kafkaPort;
    private final int port = Ports.free();
    private final HttpServer control;
    private volatile ChildProcess up;

    RestartableUp(Path data, int kafkaPort) throws IOException {
        this.data = data;
        this.kafkaPort = kafkaPort;
        control = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        control.createContext("/", call -> {
            try (call) {
                up.kill();
                up = start();
                url();
                call.sendResponseHeaders(204, -1);
            }
        });
        control.start();
        up = start();
    }

    /** Waits until it is ready. */
    URI url() {
        return Product.awaitUrl(up);
    }

    String restartUrl() {
        return "http://127.0.0.1:" + control.getAddress().getPort();
    }

    private ChildProcess start() {
        return Product.start(
                Settings.of(Map.of("worker.warm.up", "false")),
                "up",
                "--port=" + port,
                "--kafka-port=" + kafkaPort,
                "--data-dir=" + data,
                "--workers=1");
    }

    @Override
    public void close() {
        control.stop(0);
        up.close();
    }
}
