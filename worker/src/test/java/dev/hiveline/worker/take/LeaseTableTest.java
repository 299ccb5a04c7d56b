package dev.hiveline.worker.take;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.messaging.QueuePosition;
import dev.hiveline.schemas.Action;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class LeaseTableTest {
    private static final Duration LEASE = Duration.ofNanos(100);
    private static final Place FIRST = new Place(0, 0);

    private record Message(Action action, Place place, long named) {}

    private final LeaseTable table = new LeaseTable(LEASE);

    @Test
    void ofTwoTakesOfTheSameStateTheFirstWins() {
        table.apply(Action.TAKE, "run", FIRST, -1, 10, 0);
        table.apply(Action.TAKE, "run", FIRST, -1, 11, 0);

        assertThat(table.state(FIRST)).isEqualTo(new LeaseState(LeaseState.Phase.HELD, 10, 10, 1));
    }

    @Test
    void aRenewalThatComesFirstDefeatsATakeOfALapsedLease() {
        table.apply(Action.TAKE, "run", FIRST, -1, 10, 0);
        assertThat(List.of(table.isFree(FIRST, 100), table.isFree(FIRST, 101))).containsExactly(false, true);

        table.apply(Action.RENEW, "run", FIRST, 10, 11, 101);
        table.apply(Action.TAKE, "run", FIRST, 10, 12, 101);

        assertThat(table.state(FIRST).isHeldBy(10)).isTrue();
        assertThat(table.isFree(FIRST, 200)).isFalse();
    }

    @Test
    void aFormerHolderCanNeitherRenewNorRelease() {
        table.apply(Action.TAKE, "run", FIRST, -1, 10, 0);
        table.apply(Action.TAKE, "run", FIRST, 10, 11, 200);
        table.apply(Action.RENEW, "run", FIRST, 10, 12, 200);
        table.apply(Action.RELEASE, "run", FIRST, 10, 13, 200);

        assertThat(table.state(FIRST)).isEqualTo(new LeaseState(LeaseState.Phase.HELD, 11, 11, 2));
    }

    @Test
    void thePositionStaysAtTheOldestOpenRequestAndPassesMarkers() {
        LongStream.of(0, 2, 4).forEach(offset -> add(table, offset));
        table.read(0, 6);
        table.apply(Action.SETTLE, "run", new Place(0, 2), -1, 10, 0);
        assertThat(table.positions()).containsEntry(0, new QueuePosition(0, 6, 2));

        table.apply(Action.SETTLE, "run", FIRST, -1, 11, 0);
        table.apply(Action.SETTLE, "run", new Place(0, 4), -1, 12, 0);
        assertThat(table.positions()).containsEntry(0, new QueuePosition(6, 6, 0));

        table.apply(Action.TAKE, "run", FIRST, -1, 13, 0);
        assertThat(table.state(FIRST)).as("a late take of what is forgotten").isEqualTo(LeaseState.SETTLED);
    }

    @Test
    void theLeasesOfAnEarlierTopicSettleNoOtherRun() {
        var second = new Place(0, 1);
        table.apply(Action.SETTLE, "old", FIRST, -1, 10, 0);
        table.apply(Action.SETTLE, "old", second, -1, 11, 0);
        table.apply(Action.TAKE, "run", second, -1, 12, 0);
        add(table, 0);
        add(table, 1);
        table.apply(Action.SETTLE, "old", FIRST, -1, 13, 0);

        assertThat(table.free(false, 0).map(entry -> entry.request().place())).containsExactly(FIRST);
        assertThat(table.state(second).isHeldBy(12)).isTrue();
    }

    /** The second worker reads the requests late and forgets as it goes; the third starts from its position. */
    @Test
    void workersAgreeHoweverTheyInterleaveTheTopicsAndNoPositionPassesAnOpenRequest() {
        int requests = 6;
        for (long seed = 0; seed < 500; seed++) {
            var random = new Random(seed);
            var early = new LeaseTable(LEASE);
            var late = new LeaseTable(LEASE);
            LongStream.range(0, requests).forEach(offset -> add(early, offset));
            List<Message> log = new ArrayList<>();
            long read = 0;
            long start = 0;
            for (int position = 0; position < 40; position++) {
                var place = new Place(0, random.nextInt(requests));
                LeaseState before = early.state(place);
                Action action = List.of(
                                Action.TAKE, Action.TAKE, Action.RENEW, Action.RELEASE, Action.TAKE, Action.SETTLE)
                        .get(random.nextInt(6));
                long named = random.nextInt(3) == 0
                        ? random.nextInt(position + 1) - 1
                        : action == Action.TAKE ? before.version() : before.ticket();
                log.add(new Message(action, place, named));
                early.apply(action, "run", place, named, position, 0);
                late.apply(action, "run", place, named, position, 0);
                if (read < requests && random.nextInt(4) == 0) {
                    add(late, read++);
                    late.read(0, read);
                }
                start = late.positions()
                        .getOrDefault(0, new QueuePosition(0, 0, 0))
                        .start();
            }
            var joiner = new LeaseTable(LEASE);
            joiner.startAt(0, start);
            for (int position = 0; position < log.size(); position++) {
                joiner.apply(
                        log.get(position).action(),
                        "run",
                        log.get(position).place(),
                        log.get(position).named(),
                        position,
                        0);
            }
            for (int offset = 0; offset < requests; offset++) {
                var place = new Place(0, offset);
                assertThat(List.of(late.state(place), joiner.state(place)))
                        .as("seed %d", seed)
                        .containsOnly(early.state(place));
            }
        }
    }

    private static void add(LeaseTable table, long offset) {
        table.add(
                new QueuedRequest("run", new Place(0, offset), offset, false),
                new ConsumerRecord<>("requests", 0, offset, null, null),
                0);
    }
}
