package dev.hiveline.worker.team;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Solver;
import dev.hiveline.messaging.mapping.TradeMapping;
import dev.hiveline.schemas.Trade;
import dev.hiveline.schemas.TradeKind;
import dev.hiveline.worker.health.WorkerMetrics;
import dev.hiveline.worker.kafka.Threads;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** One member's trade in plans: it sends those that its solver finds, and offers that solver all that others send. */
public final class PlanTrader {
    private static final Logger LOG = LoggerFactory.getLogger(PlanTrader.class);
    private static final int LOGGED_REFUSALS = 5;

    private final TradeChannel channel;
    private final TeamId team;
    private final String member;
    private final WorkerMetrics metrics;
    private final OwnPlans own = new OwnPlans();

    /** The latest plan of each member, until there is a solver. */
    private final Map<String, Trade> early = new HashMap<>();

    private @Nullable Solver solver;
    private int jobs;
    private int refusals;
    private TradeChannel.Sending last = TradeChannel.Sending.NONE;
    private long sentAt;

    public PlanTrader(TradeChannel channel, TeamId team, String member, WorkerMetrics metrics) {
        this.channel = channel;
        this.team = team;
        this.member = member;
        this.metrics = metrics;
    }

    public synchronized void offerTo(Solver searching, Batch batch) {
        jobs = batch.jobs().size();
        solver = searching;
        early.values().forEach(message -> offer(searching, message));
        early.clear();
    }

    /** Takes in any message of the run. A plan from the team of an earlier holder is as good as any. */
    public synchronized void receive(Trade message) {
        String sender = message.getMember().toString();
        if (message.getKind() != TradeKind.PLAN || message.getOrigin() != team.origin() || sender.equals(member)) {
            return;
        }
        if (solver != null) {
            offer(solver, message);
        } else if (early.size() < Limits.WORKERS || early.containsKey(sender)) {
            early.put(sender, message);
        }
    }

    /** The solver's listener. */
    public void found(Improvement better) {
        own.found(better);
    }

    /** Sends the solver's latest find if it is due. One thread does all the sending. */
    public void sendIfDue(int members) {
        if (last.bytes() == 0
                || (last.outcome().isDone()
                        && Threads.since(sentAt).compareTo(PlanPace.after(last.bytes(), members)) >= 0)) {
            sendUnsent();
        }
    }

    public void sendUnsent() {
        own.takeUnsent().ifPresent(this::send);
    }

    /** For a member that has missed the plans so far. */
    public void sendBest() {
        own.takeBest().ifPresent(this::send);
    }

    private void send(Improvement plan) {
        Trade message = team.message(member, TradeKind.PLAN);
        TradeMapping.setPlan(message, plan);
        last = channel.begin(message);
        sentAt = System.nanoTime();
        metrics.traded(WorkerMetrics.PlanFate.SENT);
    }

    private void offer(Solver searching, Trade message) {
        try {
            if (message.getSequence().size() != jobs) {
                throw new InvalidInputException(
                        "sequence", "It has " + message.getSequence().size() + " of the " + jobs + " jobs.");
            }
            own.received(message.getScore());
            searching.offer(TradeMapping.sequence(message), TradeMapping.plan(message));
            metrics.traded(WorkerMetrics.PlanFate.RECEIVED);
        } catch (InvalidInputException e) {
            metrics.traded(WorkerMetrics.PlanFate.REFUSED);
            LOG.atLevel(++refusals <= LOGGED_REFUSALS ? Level.WARN : Level.DEBUG)
                    .log("Ignored a plan for the run {} from {}: {}", team.run(), message.getMember(), e.getMessage());
        }
    }
}
