package dev.hiveline.worker.claim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.messaging.QueueMode;
import dev.hiveline.schemas.Action;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.Control;
import dev.hiveline.worker.take.Delivery;
import dev.hiveline.worker.take.Place;
import dev.hiveline.worker.take.QueuedRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClaimTableTest {
    private final ClaimTable claims = new ClaimTable(3);
    private long position;

    @Test
    void theLatestClaimOfARecordHoldsTheRun() {
        claim("run", 7, 7);
        assertThat(claims.holder("run").isFirstClaim()).isTrue();

        long second = claim("run", 7, 7);

        assertThat(claims.holder("run"))
                .extracting(RunHolder::claim, RunHolder::claims, RunHolder::isFirstClaim)
                .containsExactly(second, 2, false);
    }

    @Test
    void aRecordThatWasHandedOverCannotTakeTheRunBack() {
        claim("run", 7, 7);
        long successor = claim("run", 9, 7);
        claim("run", 7, 7);

        assertThat(claims.holder("run").claim()).isEqualTo(successor);
    }

    @Test
    void ofTwoPartitionsTheOneThatIsClaimedFirstKeepsTheRun() {
        long first = claim("run", 8, 8);
        claims.claim("run", new ClaimMessage(1, 3, 3, -1, false, position++, 0, 0));
        claims.claim("run", new ClaimMessage(2, 8, 8, -1, false, position++, 0, 0));

        assertThat(claims.holder("run").claim()).isEqualTo(first);
    }

    @Test
    void theShareGroupTakesOverFromAClaimAheadOfItWithNoCrashCounted() {
        var urgent = new QueuedRequest("run", new Place(0, 900), 900, true);
        claims.claim("run", new ClaimMessage(0, 900, 900, -1, true, position++, 0, 0));
        assertThat(claims.passed(0, 5)).as("how far the queue has come").isZero();
        assertThat(claims.mayJump(urgent, QueueMode.SHARE))
                .as("should that worker die")
                .isTrue();

        long inTurn = claim("run", 900, 900);
        claims.claim("run", new ClaimMessage(0, 900, 900, -1, true, position++, 0, 0));

        assertThat(claims.holder("run"))
                .extracting(RunHolder::claim, RunHolder::claims)
                .containsExactly(inTurn, 1);
        assertThat(claims.mayJump(urgent, QueueMode.SHARE)).isFalse();
    }

    @Test
    void aRequestBehindAnUnclaimedOneOfItsIdIsNotTheRun() {
        claims.queued(new QueuedRequest("run", new Place(0, 7), 7, false));
        var later = new QueuedRequest("run", new Place(0, 8), 8, true);
        claims.queued(later);

        assertThat(claims.unclaimedBefore("run", 0, 8)).hasValue(7);
        assertThat(claims.unclaimedBefore("run", 0, 7)).isEmpty();
        assertThat(claims.unclaimedBefore("run", 1, 8)).isEmpty();
        assertThat(claims.mayJump(later, QueueMode.CONSUMER)).isFalse();
    }

    @Test
    void replacingAnExpiredRunDropsItsStop() {
        claim("run", 7, 7);
        claims.stop("run", 0);
        assertThat(claims.stoppedAt("run")).isZero();

        claims.claim("run", new ClaimMessage(0, 90, 90, 7, false, position++, 0, 0));

        assertThat(claims.holder("run"))
                .extracting(RunHolder::origin, RunHolder::isFirstClaim)
                .containsExactly(90L, true);
        assertThat(claims.stoppedAt("run")).isNull();
    }

    @Test
    void onlyTheLatestRunsAreRememberedAndClaimsDoNotPushOutStops() {
        claims.stop("queued", 5);
        for (int offset = 0; offset < 4; offset++) {
            claim("run-" + offset, offset, offset);
        }

        assertThat(claims.holder("run-0")).isNull();
        assertThat(claims.holder("run-1")).isNotNull();
        assertThat(claims.stoppedAt("queued")).isEqualTo(5);
        assertThat(claims.passed(0, 1)).isEqualTo(2);
    }

    @Test
    void workersThatYieldedDidNotCrash() {
        var record = new ConsumerRecord<byte[], byte[]>("requests", 0, 7, null, null);
        claim("run", 7, 7);
        claim("run", 7, 7);
        claims.apply(new Control("run", Action.YIELD, null), record);

        var third = new RunClaim("run", new Delivery(record, 1, false), claim("run", 7, 7), claims, () -> {}, () -> {});

        assertThat(List.of(third.deliveries(), third.losses(), third.crashes())).containsExactly(3, 2, 1);
    }

    @Test
    void deliveriesThatNobodyClaimedAndAClaimThatWasSentTwiceAreNoCrashes() {
        var fifth = new Delivery(new ConsumerRecord<>("requests", 0, 7, null, null), 5, false);
        claims.claim("run", new ClaimMessage(0, 7, 7, -1, false, 0, 0, 41));
        claims.claim("run", new ClaimMessage(0, 7, 7, -1, false, 1, 0, 41));

        var claim = new RunClaim("run", fifth, 1, claims, () -> {}, () -> {});

        assertThat(claim.stands()).isTrue();
        assertThat(List.of(claim.deliveries(), claim.crashes())).containsExactly(5, 0);
    }

    @Test
    void theClaimsOfAnEarlierTopicDoNotPassARunOfThisOne() {
        claim("old", 9_000, 9_000);
        claims.queued(new QueuedRequest("new", new Place(0, 3), 3, false));

        assertThat(claims.passed(0, 3)).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"UNKNOWN", "TAKE", "RENEW", "RELEASE", "SETTLE"})
    void otherActionsChangeNothing(Action action) {
        claims.apply(
                new Control("run", action, new Claim("w", 0, 7L, 7L, -1L)),
                new ConsumerRecord<>("control", 0, 0, null, null));

        assertThat(claims.holder("run")).isNull();
        assertThat(claims.stoppedAt("run")).isNull();
    }

    @Test
    void inAnyOrderTheLastClaimOfTheLatestRecordOfTheEarliestRequestHolds() {
        for (long seed = 0; seed < 2_000; seed++) {
            var random = new Random(seed);
            var table = new ClaimTable(1);
            List<ClaimMessage> log = new ArrayList<>();
            for (int index = 0; index < 12; index++) {
                long origin = random.nextInt(3);
                var message = new ClaimMessage(
                        random.nextInt(2), origin + 3L * random.nextInt(3), origin, -1, false, index, index, 0);
                log.add(message);
                table.claim("run", message);

                ClaimMessage expected = log.stream()
                        .filter(each -> each.partition() == log.get(0).partition())
                        .max(Comparator.<ClaimMessage>comparingLong(each -> -each.origin())
                                .thenComparingLong(ClaimMessage::offset)
                                .thenComparingLong(ClaimMessage::position))
                        .orElseThrow();
                long sameRecord = log.stream()
                        .filter(each -> each.partition() == expected.partition() && each.offset() == expected.offset())
                        .count();
                RunHolder holder = table.holder("run");
                assertThat(List.of(holder.claim(), (long) holder.claims(), holder.firstAt()))
                        .as("seed %d", seed)
                        .isEqualTo(List.of(expected.position(), sameRecord, 0L));
                assertThat(holder.isFirstClaim()).as("seed %d", seed).isEqualTo(expected.position() == 0);
            }
        }
    }

    private long claim(String id, long offset, long origin) {
        claims.claim(id, new ClaimMessage(0, offset, origin, -1, false, position, 0, 0));
        return position++;
    }
}
