package dev.hiveline.cli.embedded;

import dev.hiveline.messaging.StartupException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Ports on the loopback interface, the only one that the embedded servers listen on. */
public final class Loopback {
    public static final String HOST = "127.0.0.1";

    private Loopback() {}

    /**
     * Checks that a port is free, or finds one for 0.
     *
     * @param remedy what the user can do when it is not
     */
    public static int available(int port, String remedy) {
        try (var socket = new ServerSocket()) {
            socket.bind(address(port));
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new StartupException("Cannot listen on port " + port + ": " + e.getMessage() + ". " + remedy, e);
        }
    }

    static InetSocketAddress address(int port) throws IOException {
        return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
    }

    public static int freePort() {
        return available(0, "No port is free.");
    }
}
