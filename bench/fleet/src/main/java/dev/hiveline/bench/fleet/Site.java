package dev.hiveline.bench.fleet;

import static org.awaitility.Awaitility.await;

import dev.hiveline.cli.fleet.Fleet;
import dev.hiveline.cli.fleet.Ledger;
import dev.hiveline.cli.testing.ChildProcess;
import dev.hiveline.cli.testing.Ports;
import dev.hiveline.cli.testing.Product;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.messaging.Settings;
import dev.hiveline.worker.WorkerSettings;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One installation: the packaged gateway and workers, each in a JVM with a heap of 512 MiB. */
final class Site {
    static final List<String> FULL_JVM = List.of("-Xmx512m", "-XX:+ExitOnOutOfMemoryError");

    private final List<String> jvm;
    private final Settings settings;
    private final Fleet fleet;
    private final Api api;
    private final Map<String, ChildProcess> workers = new LinkedHashMap<>();
    private final List<ChildProcess> lineServices = new ArrayList<>();
    private @Nullable ChildProcess gateway;
    private int started;

    Site(Settings cluster, List<String> jvm) {
        this.jvm = jvm;
        int port = Ports.free();
        settings = cluster.with(GatewaySettings.PORT, port);
        fleet = new Fleet(settings);
        api = new Api(URI.create("http://127.0.0.1:" + port), fleet.ledger());
    }

    Settings settings() {
        return settings;
    }

    Fleet fleet() {
        return fleet;
    }

    Ledger ledger() {
        return fleet.ledger();
    }

    Api api() {
        return api;
    }

    List<String> workerNames() {
        return List.copyOf(workers.keySet());
    }

    ChildProcess worker(String name) {
        return Objects.requireNonNull(workers.get(name));
    }

    ChildProcess gateway() {
        return Objects.requireNonNull(gateway);
    }

    void startWorker(int slots) {
        launchWorker(slots).awaitOutput("Worker ready");
    }

    /** Does not wait until it is ready. */
    ChildProcess launchWorker(int slots) {
        String name = "worker-" + ++started;
        Settings own = settings.with(WorkerSettings.NAME, name).with(WorkerSettings.SLOTS, slots);
        workers.put(name, Product.start(own, jvm, "worker"));
        return worker(name);
    }

    void endWorker(String name, Consumer<ChildProcess> end) {
        end.accept(worker(name));
        workers.remove(name);
    }

    /** The instances of the service for live lines, oldest first. */
    List<ChildProcess> lineServices() {
        return List.copyOf(lineServices);
    }

    void startLineService() {
        ChildProcess service = Product.start(settings, jvm, "lines");
        lineServices.add(service);
        service.awaitOutput("Live lines ready");
    }

    void endLineService(ChildProcess service, Consumer<ChildProcess> end) {
        end.accept(service);
        lineServices.remove(service);
    }

    /** Returns once the gateway has read the topics and is ready. */
    void startGateway() {
        gateway = Product.start(settings, jvm, "gateway");
        Product.awaitUrl(gateway);
        await().atMost(ChildProcess.PATIENCE)
                .pollDelay(Duration.ZERO)
                .ignoreExceptions()
                .until(() ->
                        api.get("/health/readiness").path("status").asText().equals("UP"));
    }

    void close() {
        workers.values().forEach(ChildProcess::close);
        lineServices.forEach(ChildProcess::close);
        if (gateway != null) {
            gateway.close();
        }
        fleet.close();
    }
}
