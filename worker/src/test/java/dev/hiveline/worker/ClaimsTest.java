package dev.hiveline.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.messaging.mapping.ControlMapping;
import dev.hiveline.schemas.Action;
import dev.hiveline.schemas.Claim;
import dev.hiveline.schemas.Control;
import org.junit.jupiter.api.Test;

class ClaimsTest {
    private final Claims claims = new Claims(3);
    private long position;

    @Test
    void theLatestClaimOfARecordHoldsTheRun() {
        claim("run", 7, 7);
        assertThat(claims.standing("run").isFirstClaim()).isTrue();

        long second = claim("run", 7, 7);

        assertThat(claims.standing("run").holder()).isEqualTo(second);
        assertThat(claims.standing("run").claims()).isEqualTo(2);
        assertThat(claims.standing("run").isFirstClaim()).isFalse();
    }

    @Test
    void aRecordThatWasHandedOverCannotTakeTheRunBack() {
        claim("run", 7, 7);
        long successor = claim("run", 9, 7);
        claim("run", 7, 7);

        assertThat(claims.standing("run").holder()).isEqualTo(successor);
        assertThat(claims.standing("run").isFirstClaim()).isFalse();
    }

    @Test
    void theEarliestRequestOfAnIdIsTheRunWhicheverIsClaimedFirst() {
        claim("run", 8, 8);
        long earliest = claim("run", 7, 7);
        claim("run", 9, 9);

        assertThat(claims.standing("run").holder()).isEqualTo(earliest);
    }

    @Test
    void replacingAnExpiredRunDropsItsStop() {
        claim("run", 7, 7);
        claims.apply(ControlMapping.stop("run"), position++, 0);
        assertThat(claims.stoppedAt("run")).isZero();

        claims.apply(ControlMapping.claim("run", new Claim("w", 0, 90L, 90L, 7L)), position++, 0);

        assertThat(claims.standing("run").origin()).isEqualTo(90);
        assertThat(claims.standing("run").isFirstClaim()).isTrue();
        assertThat(claims.stoppedAt("run")).isNull();
    }

    @Test
    void onlyTheLatestRunsAreRememberedAndClaimsDoNotPushOutStops() {
        claims.apply(ControlMapping.stop("queued"), position++, 5);
        for (int offset = 0; offset < 4; offset++) {
            claim("run-" + offset, offset, offset);
        }

        assertThat(claims.standing("run-0")).isNull();
        assertThat(claims.standing("run-1")).isNotNull();
        assertThat(claims.stoppedAt("queued")).isEqualTo(5);
        assertThat(claims.passed(0, 1)).isEqualTo(2);
    }

    @Test
    void anUnknownActionChangesNothing() {
        claims.apply(new Control("run", Action.UNKNOWN, null), 0, 0);

        assertThat(claims.standing("run")).isNull();
        assertThat(claims.stoppedAt("run")).isNull();
    }

    private long claim(String id, long offset, long origin) {
        claims.apply(ControlMapping.claim(id, new Claim("w", 0, offset, origin, -1L)), position, 0);
        return position++;
    }
}
