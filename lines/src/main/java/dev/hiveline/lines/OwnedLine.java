package dev.hiveline.lines;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.live.Input;
import dev.hiveline.live.LineRules;
import dev.hiveline.live.LiveLine;
import dev.hiveline.live.PlanInForce;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One line at its owner: applies the rules, stores the state, and publishes what follows. Times are epoch milliseconds. */
final class OwnedLine {
    private static final Logger LOG = LoggerFactory.getLogger(OwnedLine.class);

    /** The changes of a burst make one status. */
    private static final long BETWEEN_STATUSES = 200;

    /** No line can keep its thread busy by asking to be woken again at once. */
    private static final long BETWEEN_WAKES = 20;

    private static final long AFTER_FAULT = 5_000;

    private final String name;
    private final StoredLine stored;
    private final BiConsumer<String, byte @Nullable []> store;
    private final Outbox outbox;
    private final LineMetrics metrics;
    private final StateBudget budget;
    private long wakeAt;
    private long noWakeBefore;
    private long noStatusBefore;

    /** True at first, since the last owner may have stored a state and not lived to publish its status. */
    private boolean owesStatus;

    private volatile boolean defined;
    private volatile boolean failing;

    OwnedLine(
            String name,
            StoredLine stored,
            BiConsumer<String, byte @Nullable []> store,
            Outbox outbox,
            LineMetrics metrics,
            StateBudget budget) {
        this.name = name;
        this.stored = stored;
        this.store = store;
        this.outbox = outbox;
        this.metrics = metrics;
        this.budget = budget;
        budget.add(stored.bytes());
        owesStatus = stored.line().hasHistory();
        note(stored.line());
    }

    boolean isDefined() {
        return defined;
    }

    boolean isFailing() {
        return failing;
    }

    /** When it next needs {@link #attend}. */
    long dueAt() {
        return Math.min(Math.max(wakeAt, noWakeBefore), owesStatus ? noStatusBefore : Long.MAX_VALUE);
    }

    void attend(long now) {
        if (Math.max(wakeAt, noWakeBefore) <= now) {
            noWakeBefore = now + BETWEEN_WAKES;
            take(new Input.Wake(), now);
        }
        if (owesStatus && noStatusBefore <= now) {
            owesStatus = false;
            noStatusBefore = now + BETWEEN_STATUSES;
            outbox.status(name, stored.line());
        }
    }

    /** Returns why an event was refused, if it was. */
    Optional<String> take(Input input, long now) {
        LiveLine before = stored.line();
        LineRules.Outcome outcome = apply(before, input, now);
        LiveLine line = outcome.line();
        if (!line.equals(before) && !save(line, input)) {
            noWakeBefore = input instanceof Input.Wake ? now + AFTER_FAULT : noWakeBefore;
            return take(new Input.TurnedDown(input, budget.refusal()), now);
        }
        if (input instanceof Input.Report || outcome.refusal() != null) {
            metrics.event(outcome.refusal() != null ? "refused" : line.equals(before) ? "repeated" : "taken");
        }
        if (!line.equals(before)) {
            note(line);
            owesStatus = true;
            outcome.history().forEach(entry -> outbox.history(name, entry));
            if (version(line) != version(before) || line.isDefined() != before.isDefined()) {
                noStatusBefore = now;
            }
            if (version(line) != version(before)) {
                outbox.plan(name, line.plan());
                metrics.planned();
            }
            askForNewSearch(before.search(), line.search(), now);
        }
        return Optional.ofNullable(outcome.refusal());
    }

    /** Its owner lets go of it. */
    void release() {
        budget.add(-stored.bytes());
    }

    private boolean save(LiveLine line, Input input) {
        long before = stored.bytes();
        boolean saved = stored.save(line, store, growth -> budget.admits(stored.line(), input, growth));
        budget.add(stored.bytes() - before);
        return saved;
    }

    private void askForNewSearch(@Nullable RunRequest known, @Nullable RunRequest search, long now) {
        if (search == null || (known != null && Objects.equals(known.id(), search.id()))) {
            return;
        }
        if (outbox.search(search)) {
            metrics.searched();
        } else {
            take(
                    new Input.Fault(
                            "Its request is larger than a worker takes. Cancel orders, or shorten their notes."),
                    now);
        }
    }

    /** A bug in the rules must not stop the other lines, as it would if the record came again and again. */
    private LineRules.Outcome apply(LiveLine line, Input input, long now) {
        Instant present = Instant.ofEpochMilli(now);
        try {
            return LineRules.apply(line, input, present);
        } catch (RuntimeException bug) {
            LOG.error("The rules have failed on the line {}", name, bug);
            String reason = "Hiveline has failed. Please report this: " + bug;
            noWakeBefore = now + AFTER_FAULT;
            return LineRules.apply(
                    line,
                    input instanceof Input.Report ? new Input.Unreadable(reason) : new Input.Fault(reason),
                    present);
        }
    }

    private void note(LiveLine line) {
        wakeAt = line.wakeAt().map(Instant::toEpochMilli).orElse(Long.MAX_VALUE);
        defined = line.isDefined();
        failing = line.isFailing();
    }

    private static long version(LiveLine line) {
        PlanInForce plan = line.plan();
        return plan == null ? 0 : plan.version();
    }
}
