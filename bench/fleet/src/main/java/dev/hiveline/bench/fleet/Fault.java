package dev.hiveline.bench.fleet;

import dev.hiveline.cli.testing.ChildProcess;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** What the soak does to a site. Each fault ends with its victim serving again. */
enum Fault {
    KILL_WORKER(25),
    STOP_WORKER(25),
    FREEZE_WORKER(10),
    KILL_GATEWAY(12),
    STOP_GATEWAY(8),
    KILL_BROKER(12),
    STOP_BROKER(8);

    /** Shorter than the default, so that a freeze outlasts it without slowing the soak. */
    static final Duration LOCK = Duration.ofSeconds(5);

    static final int SLOTS = 2;

    private final int weight;

    Fault(int weight) {
        this.weight = weight;
    }

    static Fault draw(Random random) {
        List<Fault> lots = Arrays.stream(values())
                .flatMap(fault -> Collections.nCopies(fault.weight, fault).stream())
                .toList();
        return lots.get(random.nextInt(lots.size()));
    }

    void strike(Rig rig, Site site, String worker) {
        Consumer<ChildProcess> end = name().startsWith("KILL")
                ? ChildProcess::kill
                : child -> child.terminate().awaitExit();
        switch (this) {
            case KILL_WORKER, STOP_WORKER -> {
                site.endWorker(worker, end);
                site.startWorker(SLOTS);
            }
            case FREEZE_WORKER -> {
                site.worker(worker).freeze();
                LockSupport.parkNanos(LOCK.plusSeconds(1).toNanos());
                site.worker(worker).thaw();
            }
            case KILL_GATEWAY, STOP_GATEWAY -> {
                end.accept(site.gateway());
                site.startGateway();
            }
            case KILL_BROKER, STOP_BROKER -> rig.restartBroker(end);
        }
    }
}
