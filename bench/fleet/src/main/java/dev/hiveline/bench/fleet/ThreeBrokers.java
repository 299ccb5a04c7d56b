package dev.hiveline.bench.fleet;

import dev.hiveline.cli.embedded.EmbeddedRegistry;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.KafkaNode;
import dev.hiveline.cli.testing.Ports;
import dev.hiveline.cli.testing.TestCluster;
import dev.hiveline.messaging.QueueMode;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.Topics;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;

/** A cluster of three nodes with three replicas of everything. Clients reach each through a {@link CuttingProxy}. */
final class ThreeBrokers implements AutoCloseable {
    static final int COUNT = 3;

    private final Path directory = Files.createTempDirectory("hiveline-soak");
    private final EmbeddedRegistry registry = EmbeddedRegistry.start(directory.resolve("registry"), 0);
    private final BrokerNetwork network = new BrokerNetwork(COUNT);
    private final List<KafkaNode> nodes = new ArrayList<>();
    private final List<CuttingProxy> proxies = new ArrayList<>();
    private final List<ChildProcess> processes = new ArrayList<>();

    /** A share group runs on Kafka 4, and a consumer group on Kafka 3.9. */
    ThreeBrokers(QueueMode mode) throws IOException {
        var release = mode == QueueMode.SHARE ? KafkaNode.Release.KAFKA_4 : KafkaNode.Release.KAFKA_3;
        List<InetSocketAddress> controllers = IntStream.range(0, COUNT)
                .mapToObj(index -> new InetSocketAddress(network.host(index), Ports.free()))
                .toList();
        for (int id = 1; id <= COUNT; id++) {
            int port = Ports.free();
            var proxy = new CuttingProxy(new InetSocketAddress(network.host(id - 1), port));
            proxies.add(proxy);
            nodes.add(new KafkaNode(release, directory.resolve("node-" + id), id, controllers, port, proxy.port()));
        }
        IntStream.range(0, COUNT).forEach(index -> processes.add(start(index)));
        processes.forEach(KafkaNode::awaitReady);
    }

    Settings settings() {
        String bootstrap =
                proxies.stream().map(proxy -> KafkaNode.address(proxy.port())).collect(Collectors.joining(","));
        return TestCluster.settings(bootstrap, registry.url()).with(Topics.REPLICATION, COUNT);
    }

    ChildProcess process(int index) {
        return processes.get(index);
    }

    void cutConnections(int index) {
        proxies.get(index).cut();
    }

    /** While something is done, a broker cannot reach the next one or two, nor they it. */
    void separate(int index, int others, Runnable meanwhile) {
        int[] apart = IntStream.rangeClosed(1, others)
                .map(step -> (index + step) % COUNT)
                .toArray();
        IntStream.of(apart).forEach(other -> network.cut(index, other));
        meanwhile.run();
        IntStream.of(apart).forEach(other -> network.mend(index, other));
    }

    void restart(int index, Consumer<ChildProcess> end) {
        end.accept(processes.get(index));
        processes.set(index, start(index));
        KafkaNode.awaitReady(processes.get(index));
    }

    @Override
    public void close() throws IOException {
        processes.forEach(ChildProcess::close);
        for (CuttingProxy proxy : proxies) {
            proxy.close();
        }
        network.close();
        registry.close();
        Utils.delete(directory.toFile());
    }

    private ChildProcess start(int index) {
        return nodes.get(index).start(network.launcher(index));
    }
}
