package dev.hiveline.worker.help;

import dev.hiveline.schemas.TradeKind;
import dev.hiveline.worker.health.WorkerMetrics;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.team.PlanTrader;
import dev.hiveline.worker.team.TeamId;
import dev.hiveline.worker.team.TradeChannel;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One idle slot's stay in a team: it asks for a seat, trades plans while its search runs, and leaves. */
final class Helper {
    private static final Logger LOG = LoggerFactory.getLogger(Helper.class);
    private static final Duration TICK = Duration.ofMillis(10);

    private final TeamId team;
    private final TradeChannel channel;
    private final Invitations invitations;
    private final String member;
    private final PlanTrader trader;
    private final HelperSearch search;
    private volatile @Nullable HelperEnd dismissal;
    private volatile boolean searching;
    private @Nullable Future<?> work;
    private @Nullable TradeKind said;
    private long saidAt;

    Helper(
            TeamId team,
            TradeChannel channel,
            Invitations invitations,
            Function<PlanTrader, HelperSearch> searches,
            WorkerMetrics metrics) {
        this.team = team;
        this.channel = channel;
        this.invitations = invitations;
        member = channel.newMember();
        trader = new PlanTrader(channel, team, member, metrics);
        search = searches.apply(trader);
    }

    /** Whether it has asked for one of the vacancies of this invitation. */
    boolean awaitsSeatIn(Invitations.Heard invitation) {
        return team.equals(invitation.team()) && invitation.numberOf(member) == 0;
    }

    boolean isSearching() {
        return searching;
    }

    /** Stops the search at once. Any thread may call it. */
    void dismiss(HelperEnd reason) {
        dismissal = reason;
        search.stop();
    }

    /** Returns once its search, which runs on one of the threads, has let go of its core and its heap. */
    HelperEnd serve(ExecutorService threads) {
        HelperEnd end;
        TradeChannel.Subscription subscription = channel.subscribe(team.run(), trader::receive);
        try (subscription) {
            end = stay(threads);
        } finally {
            search.stop();
        }
        if (end == HelperEnd.NEW_HOLDER) {
            // It has only what its predecessor last published.
            trader.sendBest();
        } else {
            trader.sendUnsent();
        }
        channel.send(team.message(member, TradeKind.LEAVE));
        return work == null || endsWell(work) ? end : HelperEnd.FAILED;
    }

    private HelperEnd stay(ExecutorService threads) {
        long began = System.nanoTime();
        while (true) {
            boolean finished = work != null && work.isDone();
            HelperEnd dismissed = dismissal;
            Invitations.Heard heard = invitations.of(team.run()).orElse(null);
            if (dismissed != null) {
                return dismissed;
            } else if (heard == null) {
                return HelperEnd.ENDED;
            } else if (!heard.team().equals(team)) {
                return HelperEnd.NEW_HOLDER;
            } else if (finished) {
                invitations.decline(team);
                return HelperEnd.ENDED;
            }
            int number = heard.numberOf(member);
            if (number == 0
                    && (work != null
                            || heard.terms().getVacancies() <= 0
                            || Threads.since(began).compareTo(TeamId.SILENCE) > 0)) {
                return HelperEnd.NO_SEAT;
            }
            if (number > 0 && work == null) {
                work = threads.submit(() -> search.run(heard, number, () -> searching = true));
            }
            say(searching ? TradeKind.SEARCH : TradeKind.ASK);
            trader.sendIfDue(1 + heard.terms().getHelpers().size());
            if (work == null) {
                invitations.awaitNews(TICK, TICK);
            } else {
                Threads.ends(work, TICK);
            }
        }
    }

    private void say(TradeKind state) {
        if (state != said || Threads.since(saidAt).compareTo(TeamId.HEARTBEAT) >= 0) {
            channel.send(team.message(member, state));
            said = state;
            saidAt = System.nanoTime();
        }
    }

    private boolean endsWell(Future<?> stopping) {
        try {
            Threads.await(stopping);
            return true;
        } catch (InterruptException e) {
            throw e;
        } catch (RuntimeException | VirtualMachineError e) {
            LOG.warn("Cannot help with the run {}", team.run(), e);
            invitations.decline(team);
            return false;
        } finally {
            searching = false;
        }
    }
}
