package dev.hiveline.worker.team;

import dev.hiveline.schemas.Trade;
import dev.hiveline.schemas.TradeKind;
import java.time.Duration;
import java.util.List;

/**
 * Names the team of one holder of a run.
 *
 * @param origin the offset of the request record that began the run
 * @param claim the control offset of the holder's claim
 */
public record TeamId(String run, long origin, long claim) {
    /** How often a member says that it is there. */
    public static final Duration HEARTBEAT = Duration.ofSeconds(1);

    /** A member that is silent for this long is taken to be dead or frozen. */
    public static final Duration SILENCE = HEARTBEAT.multipliedBy(3);

    public static TeamId of(Trade message) {
        return new TeamId(message.getId().toString(), message.getOrigin(), message.getClaim());
    }

    public Trade message(String member, TradeKind kind) {
        return new Trade(run, origin, claim, member, kind, null, List.of(), null, List.of());
    }
}
