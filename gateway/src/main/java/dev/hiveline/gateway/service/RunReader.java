package dev.hiveline.gateway.service;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.cluster.ClusterHealth;
import dev.hiveline.gateway.cluster.RecordArchive;
import dev.hiveline.gateway.cluster.TopicFollower;
import dev.hiveline.gateway.runs.Line;
import dev.hiveline.gateway.runs.Outcome;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.Refusal.Kind;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.gateway.runs.Search;
import dev.hiveline.gateway.runs.Submission;
import dev.hiveline.messaging.mapping.ProgressMapping;
import dev.hiveline.messaging.mapping.RequestMapping;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.schemas.Progress;
import dev.hiveline.schemas.Request;
import dev.hiveline.schemas.Result;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds runs, and brings back their requests and schedules. Large ones are lent to a function, to bound the heap. */
@Singleton
public final class RunReader {
    private final RunStore store;
    private final TopicFollower follower;
    private final RecordArchive archive;
    private final ClusterHealth health;
    private final HeapBudget heap;

    RunReader(RunStore store, TopicFollower follower, RecordArchive archive, ClusterHealth health, HeapBudget heap) {
        this.store = store;
        this.follower = follower;
        this.archive = archive;
        this.health = health;
        this.heap = heap;
    }

    public Run get(String id) {
        return get(id, Grant.ALL);
    }

    /** To a caller, the runs of lines that are not theirs do not exist. */
    public Run get(String id, Grant grant) {
        return find(id, grant::covers)
                .filter(grant::covers)
                .orElseThrow(() -> new Refusal(Kind.NOT_FOUND, unknown(id)));
    }

    public <T> T withRequest(Run run, Function<RunRequest, T> use) {
        Submission request = run.submission();
        if (request == null) {
            throw new Refusal(Kind.GONE, "Kafka does not hold the request of the run \"" + run.id() + "\".");
        }
        return heap.withBatch(request.first().bytes(), () -> use.apply(request(run.id(), request)));
    }

    /** Lends the result of a finished run, or the best that an unfinished one has to show. */
    public <T> T withResult(Run run, Function<RunResult, T> use) {
        Outcome outcome = run.outcome();
        if (outcome != null) {
            return heap.with(outcome.at().bytes(), () -> use.apply(result(outcome)));
        }
        Submission request = run.submission();
        return request == null
                ? use.apply(interim(run))
                : heap.withBatch(request.first().bytes(), () -> use.apply(interim(run)));
    }

    /** As {@link #withResult}, with the run's batch if Kafka still has a sound request. */
    public <T> T withResultAndBatch(Run run, BiFunction<RunResult, @Nullable Batch, T> use) {
        return withResult(run, result -> use.apply(result, batchIfAny(run)));
    }

    /** The run that a field of a request names, which must have its result. */
    Run finished(String field, String id, Grant grant) {
        Run run = find(id, found -> found.status().isFinal())
                .filter(grant::covers)
                .orElseThrow(() -> new InvalidInputException(field, unknown(id)));
        if (!run.status().isFinal()) {
            throw new Refusal(
                    Kind.NOT_FINISHED,
                    field,
                    "The run \"%s\" is not finished: it is %s. Wait for its result, or stop it."
                            .formatted(id, run.status()));
        }
        return run;
    }

    /** Another gateway may be ahead of this one, so an answer that disappoints is checked against Kafka. */
    private Optional<Run> find(String id, Predicate<Run> good) {
        health.requireReplayed();
        Optional<Run> known = store.find(id);
        if (known.filter(good).isPresent()) {
            return known;
        }
        health.requireReady();
        follower.catchUp();
        return store.find(id);
    }

    private RunRequest request(String id, Submission request) {
        try {
            RunRequest read = RequestMapping.fromAvro(id, archive.read(request.first(), Request.class));
            heap.built(read.batch());
            return read;
        } catch (InvalidInputException e) {
            throw new Refusal(Kind.GONE, "The request of the run \"" + id + "\" is invalid. " + e.getMessage());
        }
    }

    private @Nullable Batch batchIfAny(Run run) {
        try {
            return withRequest(run, RunRequest::batch);
        } catch (Refusal e) {
            if (e.kind() != Kind.GONE) {
                throw e;
            }
            return null;
        }
    }

    private RunResult result(Outcome outcome) {
        Result message = archive.read(outcome.at(), Result.class);
        try {
            return ResultMapping.fromAvro(message);
        } catch (RuntimeException e) {
            throw new Refusal(Kind.GONE, "The run's result does not hold a sound schedule. " + e.getMessage());
        }
    }

    /** Progress carries only a plan. What cannot be timed, for a bad request or a bad record, is left out. */
    private RunResult interim(Run run) {
        Submission submission = run.submission();
        Search search = run.search();
        List<String> warnings = List.of();
        Schedule schedule = null;
        try {
            if (submission != null) {
                RunRequest request = request(run.id(), submission);
                warnings = request.warnings();
                schedule = search == null
                        ? null
                        : ProgressMapping.schedule(request.batch(), archive.read(search.best(), Progress.class));
                if (schedule != null) {
                    warnings = RunResult.warnings(request, schedule);
                }
            }
        } catch (Refusal e) {
            if (e.kind() != Kind.GONE) {
                throw e;
            }
            warnings = List.of(String.valueOf(e.getMessage()));
        } catch (InvalidInputException e) {
            warnings = List.of("The run's progress does not fit its request. " + e.getMessage());
        }
        double bound = schedule == null || search == null ? 0 : search.lowerBound();
        return new RunResult(run.id(), run.status(), schedule, bound, null, null, warnings, Line.nameOf(run));
    }

    private static String unknown(String id) {
        return "The run \"" + id + "\" is unknown: it was never submitted, or is past retention.";
    }
}
