package dev.hiveline.live;

import static java.util.Objects.requireNonNull;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules of a live line. They read no clock and keep nothing. */
public final class LineRules {
    /** The clocks of a line and of this machine may differ by this much. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    /** A line's time never goes back, so a mistyped year must not move it. */
    private static final Duration LONGEST_JUMP = Duration.ofDays(3_653);

    /**
     * What an input led to.
     *
     * @param line the same object if the input was a repeat or did not concern the line
     * @param history what to add to the line's history
     * @param refusal why an event was refused, if it was
     */
    public record Outcome(
            LiveLine line,
            List<HistoryEntry> history,
            @Nullable String refusal) {}

    private LineRules() {}

    /** Never throws for anything that a line's users can send. */
    public static Outcome apply(LiveLine line, Input input, Instant present) {
        if (input instanceof Input.Report report) {
            return report(line, report, present);
        }
        if (input instanceof Input.Unreadable bad) {
            return refuse(line, null, bad.reason(), present);
        }
        if (input instanceof Input.TurnedDown down) {
            return turnDown(line, down, present);
        }
        if (!line.isDefined()) {
            return new Outcome(line, List.of(), null);
        }
        var change = new Change(line, present);
        if (input instanceof Input.Draft draft) {
            new Drafts(change).keep(draft.request());
        } else if (input instanceof Input.Answer answer) {
            new Planner(change).answer(answer.result());
        } else if (input instanceof Input.Fault fault) {
            change.planning.searched = change.planning.news;
            new Planner(change).failAndRetry("The line cannot be planned. " + fault.reason());
        } else {
            new Planner(change).wake();
        }
        return Drafts.readyToRelease(change.planning)
                .map(id -> releaseLate(change, id))
                .orElseGet(() -> new Outcome(change.line, change.entries, null));
    }

    private static Outcome turnDown(LiveLine line, Input.TurnedDown down, Instant present) {
        if (down.input() instanceof Input.Report report) {
            return line.isDefined() || report.definition() == null
                    ? refuse(line, report.event(), down.reason(), present)
                    : refuseToBegin(line, report.event(), report.definition().clock(), down.reason(), present);
        }
        String run = down.input() instanceof Input.Draft draft
                ? draft.request().id()
                : down.input() instanceof Input.Answer answer ? answer.result().id() : null;
        if (run == null || line.waitsFor(run)) {
            return apply(line, new Input.Fault(down.reason()), present);
        }
        var change = new Change(line, present);
        new Drafts(change).drop(run, down.reason());
        return new Outcome(change.line, change.entries, null);
    }

    /** The entry in the history is how its sender learns of it. */
    private static Outcome refuseToBegin(LiveLine line, Event event, LineClock clock, String reason, Instant present) {
        LiveLine left = line.copy();
        String at = Times.iso(clock, Times.of(clock, present));
        var entry = new HistoryEntry(
                ++left.entries, at, "event", reason, 0, event.type().label(), event.id(), true, false, null, null);
        return new Outcome(left, List.of(entry), reason);
    }

    /** A release may overtake the result of its run on the way here. */
    private static Outcome releaseLate(Change answered, String id) {
        var change = new Change(answered.line, answered.present);
        try {
            new Drafts(change).release(id);
            return new Outcome(change.line, change.entries, null);
        } catch (InvalidInputException fault) {
            answered.planning.releasing = null;
            answered.problem(Problem.CONFLICT, String.valueOf(fault.getMessage()));
            return new Outcome(answered.line, answered.entries, null);
        }
    }

    private static Outcome report(LiveLine line, Input.Report report, Instant present) {
        Event event = report.event();
        if (event.id() != null && (line.ids.contains(event.id()) || line.ids.contains(refusedId(event)))) {
            return new Outcome(line, List.of(), null);
        }
        if (!line.isDefined() && event.type() != Event.Type.DEFINE) {
            return refuse(line, event, "The line " + Words.quote(line.name) + " is not defined.", present);
        }
        try {
            return accept(line, report, present);
        } catch (InvalidInputException fault) {
            return refuse(line, event, String.valueOf(fault.getMessage()), present);
        }
    }

    /** Throws what a new line would refuse a definition for, so that its sender can be told at once. */
    public static void checkDefinition(String name, Input.Report report, Instant present) {
        accept(LiveLine.named(name), report, present);
    }

    private static Outcome accept(LiveLine line, Input.Report report, Instant present) {
        Event event = report.event();
        var change = new Change(line, present);
        long number = count(change, event, event.id());
        String summary = event.type() == Event.Type.DEFINE
                ? new Defining(change, requireNonNull(report.definition())).apply()
                : "";
        double at = timeOf(change, report);
        change.floor.now =
                change.definition().live().followsWallClock() ? change.floor.now : Math.max(change.floor.now, at);
        summary = summary.isEmpty() ? take(change, event, at) : summary;
        new Overdue(change).notice(1);
        new Drafts(change).noticeOutdatedProposal();
        boolean replans = change.planning.news > line.planning.news;
        if (event.type() == Event.Type.TICK && !replans) {
            // Such ticks would soon be all of the history.
            change.line.entries = line.entries;
            return new Outcome(change.line, List.of(), null);
        }
        change.logEvent(event.type(), Times.iso(change.definition().clock(), at), summary, false, replans, number);
        return new Outcome(event.type() == Event.Type.END ? ended(change.line) : change.line, change.entries, null);
    }

    private static String take(Change change, Event event, double at) {
        return switch (event.type()) {
            case ORDER -> new Orders(change).order(event.jobs(), event.at() == null ? change.floor.now : at);
            case CANCEL -> new Orders(change).cancel(requireNonNull(event.job()), at);
            case STARTED, FINISHED, INTERRUPTED -> new Reports(change).work(event, at);
            case SET_UP -> new Changeovers(change).report(event, at);
            case DOWN -> new Outages(change).down(event.on(), at, event.until());
            case UP -> new Outages(change).up(event.on(), at);
            case LOCK -> new Orders(change).lock(event.locks());
            case RELEASE -> new Drafts(change).release(requireNonNull(event.run()));
            case TICK, DEFINE -> "Time has passed.";
            case END -> "The line has ended.";
        };
    }

    /** What a planner does happens now. So does an event whose record is older than a replay's time, or the line. */
    private static double timeOf(Change change, Input.Report report) {
        Event.Type type = report.event().type();
        String given = report.event().at();
        LineClock clock = change.definition().clock();
        double now = change.floor.now;
        boolean wall = change.definition().live().followsWallClock();
        if (given == null) {
            double recorded = Times.of(clock, report.recordedAt());
            if (Set.of(Event.Type.DEFINE, Event.Type.END, Event.Type.LOCK, Event.Type.RELEASE)
                    .contains(type)) {
                return now;
            }
            return !wall ? Math.max(now, recorded) : recorded < 0 ? now : Math.min(now, recorded);
        }
        double at = Times.read(clock, given, false);
        boolean mayLieAhead = type == Event.Type.DOWN || type == Event.Type.UP;
        if (wall && at > now + (double) CLOCK_SKEW.toSeconds() / clock.unit().seconds()) {
            if (mayLieAhead) {
                return at;
            }
            throw new InvalidInputException(
                    "at",
                    "The event's time, %s, lies ahead: the line is at %s. Check the time zone, or set live.time to events."
                            .formatted(Times.iso(clock, at), change.now()));
        }
        if (at > now + (double) LONGEST_JUMP.toSeconds() / clock.unit().seconds()) {
            throw new InvalidInputException(
                    "at",
                    "The event's time, %s, lies over ten years ahead: the line is at %s. If that is meant, send ticks on the way."
                            .formatted(Times.iso(clock, at), change.now()));
        }
        return wall ? Math.min(at, now) : at;
    }

    /** A refused event changes nothing but the count and the problems. A proposal that cannot be released is made anew. */
    private static Outcome refuse(LiveLine line, @Nullable Event event, String reason, Instant present) {
        if (!line.isDefined()) {
            return new Outcome(line, List.of(), reason);
        }
        var change = new Change(line, present);
        long number = count(change, event, event == null || event.id() == null ? null : refusedId(event));
        Run proposal = change.planning.proposal;
        if (event != null
                && proposal != null
                && proposal.id().equals(event.run())
                && proposal.news() == change.planning.news) {
            change.news();
        }
        String message = (event == null
                        ? "A record was refused. "
                        : "An event of the type " + event.type().label() + " was refused. ")
                + reason;
        change.problem(Problem.REFUSED, message);
        change.logEvent(event == null ? null : event.type(), change.now(), message, true, false, number);
        return new Outcome(change.line, change.entries, reason);
    }

    /** A retry of a refused event is a repeat, and a corrected one under the same id is not. No id has a line break. */
    private static String refusedId(Event event) {
        return event.id() + "\n" + event.toString().hashCode();
    }

    /** Returns the number of the event's entry in the history. */
    private static long count(Change change, @Nullable Event event, @Nullable String remembered) {
        change.line.events++;
        change.planning.misfits = 0;
        if (event != null && remembered != null) {
            change.about(event.id());
            change.line.ids = change.line.ids.with(remembered);
        }
        return ++change.line.entries;
    }

    private static LiveLine ended(LiveLine line) {
        LiveLine left = LiveLine.named(line.name);
        left.entries = line.entries;
        left.planning.version = line.planning.version;
        left.planning.searches = line.planning.searches;
        return left;
    }
}
