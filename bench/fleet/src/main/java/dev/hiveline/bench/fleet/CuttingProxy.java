package dev.hiveline.bench.fleet;

import dev.hiveline.cli.testing.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.common.utils.Utils;

/** Forwards a loopback port to a broker, and can break every connection that passes through it. */
final class CuttingProxy implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(Ports.free(), 200, InetAddress.getLoopbackAddress());
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final InetSocketAddress target;

    CuttingProxy(InetSocketAddress target) throws IOException {
        this.target = target;
        threads.execute(this::accept);
    }

    int port() {
        return server.getLocalPort();
    }

    void cut() {
        open.forEach(this::drop);
    }

    @Override
    public void close() throws IOException {
        server.close();
        cut();
        threads.shutdownNow();
    }

    private void accept() {
        while (!server.isClosed()) {
            var broker = new Socket();
            Socket client = null;
            try {
                client = server.accept();
                broker.connect(target);
                pipe(client, broker);
                pipe(broker, client);
            } catch (IOException brokerIsDown) {
                drop(broker);
                if (client != null) {
                    drop(client);
                }
            }
        }
    }

    private void pipe(Socket from, Socket to) throws IOException {
        from.setTcpNoDelay(true);
        open.add(from);
        threads.execute(() -> {
            try {
                from.getInputStream().transferTo(to.getOutputStream());
            } catch (IOException cut) {
                open.remove(from);
            } finally {
                drop(from);
                drop(to);
            }
        });
    }

    private void drop(Socket socket) {
        open.remove(socket);
        Utils.closeQuietly(socket, "socket");
    }
}
