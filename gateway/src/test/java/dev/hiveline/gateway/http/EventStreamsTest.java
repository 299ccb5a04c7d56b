package dev.hiveline.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hiveline.engine.Score;
import dev.hiveline.gateway.runs.Position;
import dev.hiveline.gateway.runs.Run;
import dev.hiveline.gateway.runs.RunStore;
import dev.hiveline.gateway.runs.Search;
import dev.hiveline.gateway.runs.Submission;
import dev.hiveline.messaging.Settings;
import io.micronaut.http.sse.Event;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;

class EventStreamsTest {
    private final RunStore store = new RunStore();
    private final EventStreams streams = new EventStreams(store, Settings.of(Map.of()));

    /** Takes one event, and then none until it is told to. */
    private static final class Stalled extends BaseSubscriber<Event<?>> {
        final List<Double> values = new CopyOnWriteArrayList<>();

        @Override
        protected void hookOnSubscribe(Subscription subscription) {
            request(1);
        }

        @Override
        protected void hookOnNext(Event<?> event) {
            if (event.getData() instanceof EventCursor.Progress progress) {
                values.add(progress.objectiveValue());
            }
        }
    }

    @BeforeEach
    void submit() {
        store.update("run", run -> run.with(Submission.of(at(0), 0, 0, null)));
    }

    @AfterEach
    void close() {
        streams.close();
    }

    @Test
    void nothingPilesUpForAStalledSubscriberAndItStillGetsTheBest() {
        var stalled = new Stalled();
        streams.follow("run", null).subscribe(stalled);

        for (int offset = 0; offset <= 20_000; offset++) {
            var report = new Search(
                    at(offset), -1, new Score(0, 20_001 - offset, 20_001 - offset), 0, offset, offset, false, 1);
            store.update("run", run -> run.with(report, 0));
        }
        stalled.requestUnbounded();

        await().until(() -> stalled.values.contains(1.0));
        assertThat(stalled.values).hasSizeLessThan(1_500).isSortedAccordingTo(Comparator.reverseOrder());
        stalled.cancel();
        assertThat(streams.subscribers()).isZero();
    }

    @Test
    void aChangeInHowManyAreSearchingIsAnEventOfItsOwn() {
        var cursor = new EventCursor(null);
        Run run = Run.unknown("run").with(Submission.of(at(0), 0, 0, null));
        List<Object> heard = new ArrayList<>();
        for (int searching : List.of(2, 2, 3, 1)) {
            run = run.with(new Search(at(1), -1, new Score(0, 9, 9), 0, 1, 1, false, searching), 0);
            cursor.advance(run).stream()
                    .filter(event -> !event.getName().equals("progress"))
                    .forEach(event -> heard.add(event.getData()));
        }

        assertThat(((RunSummary) heard.remove(0)).searching()).isEqualTo(2);
        assertThat(heard).containsExactly(new EventCursor.Searching(3), new EventCursor.Searching(1));
        Run paused = run.with(new Search(at(2), -1, new Score(0, 9, 9), 0, 1, 1, true, 1), 0);
        assertThat(RunSummary.of(paused).searching()).isNull();
    }

    @Test
    void theSummaryOfARunningRunSaysWhileItsPlanBreaksALimit() {
        Run queued = Run.unknown("run").with(Submission.of(at(0), 0, 0, null));
        Run broken = queued.with(new Search(at(1), -1, new Score(4, 9, 9), 0, 1, 1, false, 1), 0);
        Run kept = broken.with(new Search(at(2), -1, new Score(0, 12, 12), 0, 2, 2, false, 1), 0);

        assertThat(RunSummary.of(broken).violation()).isEqualTo(4);
        assertThat(RunSummary.of(kept).violation()).isNull();
    }

    @Test
    void aStreamEndsWhenItsRunExpires() {
        var ended = streams.follow("run", null).then().toFuture();

        store.removeIf("run", run -> true);

        await().until(ended::isDone);
        assertThat(ended).isCompleted();
    }

    private static Position at(long offset) {
        return new Position("topic", 0, offset, 1);
    }
}
