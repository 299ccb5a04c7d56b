package dev.hiveline.worker.team;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.worker.claim.RunClaim;
import dev.hiveline.worker.health.WorkerMetrics;
import java.time.Duration;
import java.util.Optional;

/** Decides which of the runs that this worker holds get helpers. */
public final class Teams {
    /** A run that has seen so many workers die may be what kills them, and would take its helpers' workers too. */
    private static final int SUSPICIOUS_CRASHES = 2;

    private final TradeChannel channel;
    private final WorkerMetrics metrics;

    public Teams(TradeChannel channel, WorkerMetrics metrics) {
        this.channel = channel;
        this.metrics = metrics;
    }

    /** The team for a solver that is about to run, after earlier holders have searched for {@code elapsed}. */
    public Team gather(RunClaim claim, RunRequest request, Duration elapsed, Solver solver) {
        if (request.workers() == 1 || !trades(request) || claim.crashes() >= SUSPICIOUS_CRASHES) {
            return Team.ALONE;
        }
        var team = new OpenTeam(channel, claim, request, elapsed, metrics);
        team.start(solver);
        return team;
    }

    /** Says why a run could have none of the helpers that it asks for, however idle the fleet is. */
    public Optional<String> warning(RunRequest request) {
        if (request.workers() == 1) {
            return Optional.empty();
        }
        String asked = "The request asks for " + request.workers() + " workers, but ";
        return trades(request)
                ? channel.obstacle().map(why -> asked + "the one that searched it " + why + ".")
                : Optional.of(asked + request.options().algorithm().label() + " searches on one.");
    }

    /** The others make one pass, prove, or keep to the paper. */
    private static boolean trades(RunRequest request) {
        return request.options().algorithm() == Algorithm.BEE_COLONY;
    }
}
