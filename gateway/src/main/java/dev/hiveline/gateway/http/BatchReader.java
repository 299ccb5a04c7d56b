package dev.hiveline.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Schedule;
import dev.hiveline.formats.EarlierRun;
import dev.hiveline.formats.HttpWords;
import dev.hiveline.formats.LineJson;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Reading;
import dev.hiveline.formats.Requests;
import dev.hiveline.gateway.access.Grant;
import dev.hiveline.gateway.service.FinishedRuns;
import dev.hiveline.gateway.service.HeapBudget;
import dev.hiveline.live.Definition;
import jakarta.inject.Singleton;

/** Reads an upload as a request, with the runs that its {@code after} and {@code replan} name. */
@Singleton
final class BatchReader {
    /** A JSON request whose timetable stands in for that run's, as after a job was moved by hand. */
    static final String EARLIER = "earlier";

    private final FinishedRuns runs;
    private final HeapBudget heap;

    BatchReader(FinishedRuns runs, HeapBudget heap) {
        this.heap = heap;
        this.runs = runs;
    }

    Reading read(Upload upload, Grant grant) {
        Reading reading = Requests.read(upload.file(), options(upload, grant), HttpWords::of);
        heap.built(reading.request().batch());
        return reading;
    }

    Definition definition(Upload upload, Grant grant) {
        return LineJson.definition(upload.file(), options(upload, grant), HttpWords::of);
    }

    private ReadOptions options(Upload upload, Grant grant) {
        ReadOptions options = withEarlier(ReadOptions.of(upload.without(EARLIER).options()), upload, grant);
        return upload.setups().length == 0 ? options : options.withSetups(upload.setups());
    }

    private ReadOptions withEarlier(ReadOptions options, Upload upload, Grant grant) {
        String earlier = upload.options().get(EARLIER);
        if (earlier == null) {
            return options.withEarlierRuns(id -> runs.lineAfter(id, grant))
                    .withRunsToReplan(id -> runs.toReplan(id, grant));
        }
        if (options.get(ReadOption.AFTER).isEmpty()
                && options.get(ReadOption.REPLAN).isEmpty()) {
            throw new InvalidInputException(
                    EARLIER, "earlier stands in for the plan of a run. Name that run with after or replan.");
        }
        Schedule plan = timetable(earlier);
        return options.withEarlierRuns(id -> plan.lineState())
                .withRunsToReplan(
                        id -> new EarlierRun(id, plan, runs.toReplan(id, grant).request()));
    }

    /** Its bytes are counted with those of the upload. */
    private Schedule timetable(String request) {
        try {
            return heap.withBatch(0, () -> {
                Batch batch = Requests.read(request.getBytes(UTF_8), ReadOptions.none())
                        .request()
                        .batch();
                heap.built(batch);
                return Schedule.ofInitial(batch);
            });
        } catch (InvalidInputException fault) {
            throw new InvalidInputException(fault.code(), EARLIER, "The earlier plan: " + fault.getMessage());
        }
    }
}
