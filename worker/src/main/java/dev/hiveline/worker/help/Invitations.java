package dev.hiveline.worker.help;

import dev.hiveline.schemas.Invitation;
import dev.hiveline.schemas.Trade;
import dev.hiveline.schemas.TradeKind;
import dev.hiveline.worker.kafka.Threads;
import dev.hiveline.worker.team.TeamId;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;

/** The latest invitation of each run whose holder is still heard. It does no input or output. Thread-safe. */
public final class Invitations {
    /**
     * An invitation, and when it came in nanoseconds.
     *
     * @param declined whether this worker has nothing more to give to the team
     */
    record Heard(TeamId team, Invitation terms, long at, boolean declined) {
        /** The number under which a member is admitted, or 0. */
        int numberOf(String member) {
            return terms.getHelpers().entrySet().stream()
                    .filter(helper -> member.contentEquals(helper.getKey()))
                    .mapToInt(helper -> Math.max(1, helper.getValue()))
                    .findAny()
                    .orElse(0);
        }
    }

    private final LongSupplier nanoClock;
    private final Map<String, Heard> latest = new LinkedHashMap<>();

    public Invitations(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    /** Takes in a message of the trades topic. Of two holders that both invite, the later one counts. */
    public synchronized void hear(Trade message) {
        TeamId team = TeamId.of(message);
        Heard before = of(team.run()).orElse(null);
        boolean same = before != null && before.team().equals(team);
        Invitation terms = message.getInvitation();
        if (message.getKind() == TradeKind.END && same) {
            latest.remove(team.run());
        } else if (message.getKind() == TradeKind.INVITE
                && terms != null
                && (before == null || team.claim() >= before.team().claim())) {
            latest.put(
                    team.run(),
                    new Heard(team, terms, nanoClock.getAsLong(), same && before != null && before.declined()));
            notifyAll();
        }
    }

    synchronized Optional<Heard> of(String run) {
        return Optional.ofNullable(latest.get(run)).filter(this::isFresh);
    }

    /** Those with a vacancy, the smallest team first. */
    synchronized List<Heard> open() {
        latest.values().removeIf(heard -> !isFresh(heard));
        return latest.values().stream()
                .filter(heard -> !heard.declined() && heard.terms().getVacancies() > 0)
                .sorted(Comparator.comparingInt(
                        heard -> heard.terms().getHelpers().size()))
                .toList();
    }

    synchronized void decline(TeamId team) {
        latest.computeIfPresent(
                team.run(),
                (run, heard) -> heard.team().equals(team) ? new Heard(team, heard.terms(), heard.at(), true) : heard);
    }

    /** Waits for the next invitation: at most {@code tick}, or {@code whileNone} if there is none at all. */
    synchronized void awaitNews(Duration tick, Duration whileNone) {
        Threads.waitOn(this, latest.isEmpty() ? whileNone : tick);
    }

    private boolean isFresh(Heard heard) {
        return nanoClock.getAsLong() - heard.at() <= TeamId.SILENCE.toNanos();
    }
}
