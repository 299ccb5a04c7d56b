package dev.hiveline.worker.team;

import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.messaging.HeapCost;
import dev.hiveline.schemas.Invitation;
import dev.hiveline.schemas.Trade;
import dev.hiveline.schemas.TradeKind;
import dev.hiveline.worker.claim.RunClaim;
import dev.hiveline.worker.health.WorkerMetrics;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.take.Delivery;
import java.time.Duration;
import java.util.Set;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A team that idle slots may join. It has a thread of its own, so that the run never waits for the trades topic. */
final class OpenTeam implements Team {
    private static final Logger LOG = LoggerFactory.getLogger(OpenTeam.class);
    private static final Duration TICK = Duration.ofMillis(10);

    /** With less time left, a helper would end before it had begun. */
    private static final Duration WORTH_JOINING = Duration.ofMillis(250);

    private final TradeChannel channel;
    private final TeamId id;
    private final String member;
    private final Delivery delivery;
    private final RunRequest request;
    private final long began;
    private final long heapBytes;
    private final Roster roster;
    private final PlanTrader trader;
    private volatile boolean ended;

    /** The run has been searched for {@code elapsed} by earlier holders. */
    OpenTeam(TradeChannel channel, RunClaim claim, RunRequest request, Duration elapsed, WorkerMetrics metrics) {
        this.channel = channel;
        this.request = request;
        delivery = claim.delivery();
        id = new TeamId(claim.id(), delivery.origin(), claim.position());
        member = channel.newMember();
        began = System.nanoTime() - elapsed.toNanos();
        heapBytes = HeapCost.ofSearch(
                request.batch(),
                Math.min(request.options().threads(), Runtime.getRuntime().availableProcessors()));
        roster = new Roster(request.workers() - 1);
        trader = new PlanTrader(channel, id, member, metrics);
    }

    void start(Solver solver) {
        trader.offerTo(solver, request.batch());
        Threads.daemon("hiveline-team", this::host).start();
    }

    @Override
    public void found(Improvement better) {
        trader.found(better);
    }

    @Override
    public synchronized int searching() {
        return 1 + roster.searching();
    }

    @Override
    public synchronized void close() {
        ended = true;
        notifyAll();
    }

    private void host() {
        TradeChannel.Subscription subscription = channel.subscribe(id.run(), this::hear);
        try (subscription) {
            while (!ended && !channel.isOpen()) {
                rest();
            }
            if (!ended) {
                inviteUntilEnded();
                channel.send(id.message(member, TradeKind.END));
            }
        } catch (InterruptException e) {
            LOG.debug("No longer inviting");
        }
    }

    private void inviteUntilEnded() {
        Set<Integer> listed = Set.of();
        int vacancies = -1;
        long sentAt = 0;
        while (!ended) {
            Invitation now = invitation();
            Set<Integer> helpers = Set.copyOf(now.getHelpers().values());
            if (!listed.containsAll(helpers)) {
                // Ahead of the invitation that admits them, so that newcomers start from it.
                trader.sendBest();
            }
            if (!listed.equals(helpers)
                    || vacancies != now.getVacancies()
                    || Threads.since(sentAt).compareTo(TeamId.HEARTBEAT) >= 0) {
                Trade message = id.message(member, TradeKind.INVITE);
                message.setInvitation(now);
                channel.send(message);
                listed = helpers;
                vacancies = now.getVacancies();
                sentAt = System.nanoTime();
            }
            if (!helpers.isEmpty()) {
                trader.sendIfDue(1 + helpers.size());
            }
            rest();
        }
    }

    private synchronized Invitation invitation() {
        Duration elapsed = Threads.since(began);
        roster.dropSilent(System.nanoTime());
        if (elapsed.plus(WORTH_JOINING).compareTo(request.options().effectiveTimeLimit()) > 0) {
            roster.admitNoMore();
        }
        return new Invitation(
                delivery.partition(),
                delivery.offset(),
                request.options().threads(),
                heapBytes,
                elapsed.toNanos() / 1e9,
                roster.vacancies(),
                roster.numbers());
    }

    private synchronized void rest() {
        Threads.waitOn(this, TICK);
    }

    private void hear(Trade message) {
        trader.receive(message);
        if (TeamId.of(message).equals(id)) {
            synchronized (this) {
                roster.hear(message.getMember().toString(), message.getKind(), System.nanoTime());
                if (message.getKind() == TradeKind.ASK) {
                    notifyAll();
                }
            }
        }
    }
}
