package dev.hiveline.cli.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Score;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.RequestJson;
import dev.hiveline.formats.Requests;
import dev.hiveline.formats.ResultJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Sends a run through a gateway and follows it to its result, across outages. */
public final class GatewayRunner implements Runner {
    private static final long RECONNECT_MILLIS = 200;
    private static final Duration PATIENCE_TO_STOP = Duration.ofSeconds(10);

    private final GatewayClient gateway;
    private final Retries retries;

    /** Until a gateway has answered, silence more likely means a wrong address than an outage. */
    private volatile boolean reached;

    public GatewayRunner(GatewayClient gateway, Retries retries) {
        this.gateway = gateway;
        this.retries = retries;
    }

    @Override
    public RunResult run(RunRequest request, Watcher watcher) {
        // Naming the run here is what makes it safe to post again.
        byte[] json =
                json(request.id() == null ? request.withId(UUID.randomUUID().toString()) : request);
        String id = ask(() -> gateway.submit(json));
        watcher.accepted(id);
        try {
            follow(id, watcher);
            if (!retries.interrupt().isDone()) {
                return retries.call(GatewayException::mayPassForAcceptedRun, () -> finalResult(id));
            }
        } catch (GatewayException fault) {
            if (!retries.interrupt().isDone()) {
                throw leftBehind(id, fault);
            }
        }
        return stop(id);
    }

    /** Has a patience of its own, since the user has already interrupted. A second interrupt ends the process. */
    private RunResult stop(String id) {
        var briefly = new Retries(PATIENCE_TO_STOP, new CompletableFuture<>(), retries.notice());
        try {
            return briefly.call(GatewayException::mayPassForAcceptedRun, () -> {
                gateway.stop(id);
                return finalResult(id);
            });
        } catch (GatewayException fault) {
            throw leftBehind(id, fault);
        }
    }

    private static IllegalStateException leftBehind(String id, GatewayException fault) {
        return new IllegalStateException(
                fault.getMessage() + " The run " + id + " was accepted, and may still finish.", fault);
    }

    /** What a run has to show now, or nothing if the gateway does not know it. */
    public Optional<RunResult> find(String id) {
        try {
            return Optional.of(result(ask(() -> gateway.schedule(id))));
        } catch (GatewayException fault) {
            if (fault.status() == 404) {
                return Optional.empty();
            }
            throw fault;
        }
    }

    /** The request of a run, or nothing once Kafka no longer holds it. */
    public Optional<RunRequest> findRequest(String id) {
        try {
            return Optional.of(Requests.read(ask(() -> gateway.request(id)), ReadOptions.none())
                    .request());
        } catch (GatewayException fault) {
            if (fault.status() == 410) {
                return Optional.empty();
            }
            throw fault;
        }
    }

    /** Returns when the run has ended, or the user has interrupted. */
    private void follow(String id, Watcher watcher) {
        String lastEventId = "";
        while (!retries.interrupt().isDone()) {
            String resumeAfter = lastEventId;
            try (EventStream stream =
                    retries.call(GatewayException::mayPassForAcceptedRun, () -> gateway.events(id, resumeAfter))) {
                EventStream.Event event;
                while ((event = stream.next(retries.interrupt())) != null) {
                    if (event.name().equals("result")) {
                        return;
                    }
                    lastEventId = event.id().isEmpty() ? lastEventId : event.id();
                    int searching = event.data().path("searching").asInt();
                    if (searching > 1 || event.name().equals("searching")) {
                        watcher.searching(searching);
                    }
                    tell(watcher, event.data());
                }
            }
            retries.pause(RECONNECT_MILLIS);
        }
    }

    private static void tell(Watcher watcher, JsonNode data) {
        if (data.path("status").asText().equals("QUEUED")) {
            watcher.queued();
        } else if (data.has("objectiveValue")) {
            var levels = new ArrayList<Double>();
            data.path("goalValues").forEach(value -> levels.add(value.asDouble()));
            watcher.improved(
                    new Score(
                            data.path("violation").asDouble(),
                            data.path("objectiveValue").asDouble(),
                            data.path("makespan").asDouble(),
                            levels),
                    data.path("lowerBound").asDouble(),
                    Duration.ofMillis(
                            Math.round(1000 * data.path("elapsedSeconds").asDouble())));
        }
    }

    private RunResult finalResult(String id) {
        RunResult result = result(gateway.schedule(id));
        if (!result.status().isFinal()) {
            throw new GatewayException(503, "The gateway does not have the result yet.");
        }
        return result;
    }

    private <T> T ask(Supplier<T> call) {
        T answer = retries.call(
                fault -> {
                    if (fault.status() != GatewayException.NO_ANSWER) {
                        reached = true;
                        return fault.isBusy();
                    }
                    return reached;
                },
                call);
        reached = true;
        return answer;
    }

    private static RunResult result(byte[] json) {
        try {
            return ResultJson.read(json);
        } catch (InvalidInputException fault) {
            throw new IllegalStateException("The gateway's answer is not a result: " + fault.getMessage(), fault);
        }
    }

    private static byte[] json(RunRequest request) {
        var bytes = new ByteArrayOutputStream();
        try {
            RequestJson.write(request, bytes);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        return bytes.toByteArray();
    }
}
