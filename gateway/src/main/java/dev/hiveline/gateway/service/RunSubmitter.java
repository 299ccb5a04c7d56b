package dev.hiveline.gateway.service;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.gateway.GatewaySettings;
import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.cluster.ClusterHealth;
import dev.hiveline.gateway.cluster.RequestPublisher;
import dev.hiveline.gateway.runs.Position;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.Refusal.Kind;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.gateway.runs.Submission;
import dev.hiveline.messaging.Arrival;
import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.mapping.RequestMapping;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Accepts runs. The first record of an id on the requests topic is the run, so gateways that race for an id need not
 * know of each other: each publishes, reads the topic up to its own record, and sees who came first.
 */
@Singleton
public final class RunSubmitter {
    private static final int ID_BYTES = 10;

    private final SecureRandom random = new SecureRandom();
    private final IdLocks locks = new IdLocks();
    private final AtomicInteger underWay = new AtomicInteger();
    private final RunStore store;
    private final RunReader reader;
    private final RequestPublisher publisher;
    private final RunStopper stopper;
    private final ClusterHealth health;
    private final int backlogLimit;

    RunSubmitter(
            RunStore store,
            RunReader reader,
            RequestPublisher publisher,
            RunStopper stopper,
            ClusterHealth health,
            Settings settings) {
        this.store = store;
        this.reader = reader;
        this.publisher = publisher;
        this.stopper = stopper;
        this.health = health;
        this.backlogLimit = settings.get(GatewaySettings.BACKLOG_LIMIT);
    }

    /** Submits a run for a caller, whose lines it and any run that it replaces must be of. */
    public String submit(RunRequest request, Grant grant) {
        grant.require(request.line());
        if (request.replaces() != null && grant.lines() != null) {
            reader.get(request.replaces(), grant);
        }
        return submit(request);
    }

    /** Returns the run's id once Kafka has the request and this gateway knows the run. */
    public String submit(RunRequest request) {
        health.requireReady();
        String id = request.id() == null ? newId() : request.id();
        Optional<Run> earlier;
        synchronized (locks.of(id)) {
            earlier = store.find(id);
            if (earlier.isEmpty()) {
                Position ours = publish(id, request);
                earlier = store.find(id).filter(run -> !beganWith(run, ours));
            }
        }
        earlier.ifPresent(run -> requireSame(run, request));
        stopReplaced(request.replaces(), id);
        return id;
    }

    /** Workers would stop it too, but a queued run would have its result only when its turn came. */
    private void stopReplaced(@Nullable String replaced, String by) {
        if (replaced == null || !cameFirst(replaced, by)) {
            return;
        }
        try {
            stopper.stop(replaced);
        } catch (Refusal e) {
            RunLog.notReplaced(replaced, e);
        }
    }

    /** A request that is posted again must not stop a run that came after it. */
    private boolean cameFirst(String one, String other) {
        Function<String, Optional<Arrival>> arrival =
                id -> store.find(id).map(Run::submission).map(Submission::arrival);
        return arrival.apply(one)
                .filter(first -> arrival.apply(other).map(first::isBefore).orElse(true))
                .isPresent();
    }

    private Position publish(String id, RunRequest request) {
        int ahead = underWay.getAndIncrement();
        try {
            if (backlogLimit > 0 && store.unfinished() + ahead >= backlogLimit) {
                throw new Refusal(
                        Kind.BACKLOG_FULL,
                        "The backlog is at its limit of " + backlogLimit + " runs. Try again when some have finished.");
            }
            Position at = publisher.publish(id, request, request.id() != null);
            RunLog.accepted(id);
            return at;
        } finally {
            underWay.decrementAndGet();
        }
    }

    private static boolean beganWith(Run run, Position record) {
        Submission request = run.submission();
        return request != null && request.first().equals(record);
    }

    private void requireSame(Run run, RunRequest request) {
        String fault = "with other content";
        try {
            if (reader.withRequest(run, RequestMapping::fingerprint).equals(RequestMapping.fingerprint(request))) {
                return;
            }
        } catch (Refusal e) {
            if (e.kind() != Kind.GONE) {
                throw e;
            }
            fault = "whose request has expired or cannot be read";
        }
        throw new Refusal(
                Kind.ID_TAKEN, "id", "The id \"" + run.id() + "\" names a run " + fault + ". Choose another id.");
    }

    private String newId() {
        byte[] bytes = new byte[ID_BYTES];
        random.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
