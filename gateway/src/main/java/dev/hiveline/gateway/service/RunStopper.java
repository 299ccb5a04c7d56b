package dev.hiveline.gateway.service;

import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import dev.hiveline.gateway.cluster.Publisher;
import dev.hiveline.gateway.cluster.TopicFollower;
import dev.hiveline.gateway.runs.Line;
import dev.hiveline.gateway.runs.Refusal;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.gateway.runs.Search;
import dev.hiveline.messaging.Topics;
import dev.hiveline.messaging.mapping.ControlMapping;
import dev.hiveline.messaging.mapping.ResultMapping;
import dev.hiveline.schemas.Result;
import jakarta.inject.Singleton;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Stops runs. A worker that holds the run writes its result; when none does, the gateway writes it. */
@Singleton
public final class RunStopper {
    private static final long WORKER_SECONDS = 3;

    private final IdLocks locks = new IdLocks();
    private final RunStore store;
    private final RunReader reader;
    private final Publisher publisher;
    private final TopicFollower follower;
    private final Topics topics;

    RunStopper(RunStore store, RunReader reader, Publisher publisher, TopicFollower follower, Topics topics) {
        this.store = store;
        this.reader = reader;
        this.publisher = publisher;
        this.follower = follower;
        this.topics = topics;
    }

    /** Returns the run once it has its result. */
    public Run stop(String id) {
        synchronized (locks.of(id)) {
            if (!reader.get(id).status().isFinal()) {
                publisher.send(topics.control(), id, ControlMapping.stop(id));
                // A worker whose claim comes after the stop will not search; every earlier claim is now in the store.
                follower.catchUp();
                awaitWorker(id);
                Run run = reader.get(id);
                if (!run.status().isFinal()) {
                    follower.catchUp(publisher.send(topics.results(), id, stopped(run)));
                }
                RunLog.stopped(id);
            }
        }
        return reader.get(id);
    }

    private void awaitWorker(String id) {
        var released = new CountDownLatch(1);
        Runnable check = () -> {
            if (store.find(id)
                    .filter(run -> !run.status().isFinal() && run.held())
                    .isEmpty()) {
                released.countDown();
            }
        };
        Runnable unwatch = store.watch(id, check);
        try {
            check.run();
            if (!released.await(WORKER_SECONDS, TimeUnit.SECONDS)) {
                follower.catchUp();
            }
        } catch (InterruptedException e) {
            throw Refusal.shuttingDown();
        } finally {
            unwatch.run();
        }
    }

    private Result stopped(Run run) {
        Result result = reader.withResult(
                run,
                best -> ResultMapping.toAvro(new RunResult(
                        run.id(),
                        RunStatus.STOPPED,
                        best.schedule(),
                        best.lowerBound(),
                        null,
                        null,
                        best.warnings(),
                        Line.nameOf(run))));
        Search search = run.search();
        if (search != null) {
            result.setElapsedSeconds(search.elapsedSeconds());
        }
        return result;
    }
}
