package dev.hiveline.engine.internal.explain;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.analysis.Explanation;
import dev.hiveline.engine.analysis.Link.Kind;
import dev.hiveline.engine.internal.graph.Node;
import dev.hiveline.engine.internal.graph.Rules;
import dev.hiveline.engine.internal.graph.Rules.Event;
import dev.hiveline.engine.internal.graph.ScheduleGraph;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.ClockJoin;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Walks back from a job's end, from each event to the one that it waited for. Each step returns null at the chain's start. */
public final class ChainWalk {
    private final ScheduleGraph plan;
    private final Rules rules;
    private final long now;
    private final BitSet leftByResource = new BitSet();
    private final BitSet leftByLaterStep = new BitSet();

    /** By step and time: an operation that starts then, after that step, and so gives up its claim to the buffer. */
    private final Map<List<Long>, Node> leavingBuffer = new HashMap<>();

    public ChainWalk(Batch batch, Schedule schedule) {
        plan = new ScheduleGraph(schedule, ClockJoin.SAME, UnaryOperator.identity());
        rules = new Rules(batch);
        now = Ticks.of(batch.now());
        for (Node node : plan.nodes()) {
            Node next = node.nextStep();
            if (next != null && rules.placesAfter(node) != null) {
                leavingBuffer.merge(
                        List.of((long) node.step, next.start),
                        next,
                        (one, other) -> node.freed < next.start ? other : one);
            }
        }
    }

    /** Call it once. */
    public Explanation explain(JobOutcome job) {
        var chain = new Chain(job);
        Event event = new Event(last(job.name()), true);
        // Jobs that swap places at one instant can each be the other's cause. Every operation offers few ways on.
        for (long steps = 8L * plan.nodes().size(); event != null && steps > 0; steps--) {
            event = event.isEnd() || event.node().operation.started()
                    ? ended(event, chain)
                    : started(event.node(), chain);
        }
        return chain.explanation();
    }

    private @Nullable Event ended(Event event, Chain chain) {
        Node node = event.node();
        if (node.operation.started()) {
            String text = node.job() + " has started on " + node.resource();
            chain.add(Kind.STARTED, node, node.start, event.time(), text);
            return null;
        }
        chain.addWithPauses(
                Kind.WORK,
                node,
                node.start,
                node.end,
                node.job() + " runs on " + node.resource(),
                plan.calendar(node.resource()));
        return new Event(node, false);
    }

    private @Nullable Event started(Node node, Chain chain) {
        long arrived = arrived(node);
        long prepared = prepared(node);
        long possible = Math.max(arrived, prepared);
        long open = Math.min(node.start, earliestStart(node, possible));
        if (open < node.start) {
            Node busy = laterStepInTheWay(node, open, true);
            if (busy != null && !leftByLaterStep.get(node.number)) {
                leftByLaterStep.set(node.number);
                return heldBackFor(node, open, busy, chain);
            }
            Node shut = laterStepInTheWay(node, open, false);
            String why = shut == null
                    ? "wait too long for a later step"
                    : "reach " + shut.resource() + " while it is closed";
            chain.add(Kind.HELD_BACK, node, open, node.start, startsLate(node) + why);
        }
        addClosed(node, possible, open, chain);
        Node previous = node.previousStep();
        boolean wasHeldForThis = previous != null && isHeldBack(previous) && !leftByResource.get(node.number);
        return prepared > arrived || (prepared == arrived && wasHeldForThis)
                ? waitedForResource(node, chain)
                : waitedForJob(node, chain);
    }

    /** Once the later step can take the job, closed time there or here may still keep it back. */
    private @Nullable Event heldBackFor(Node node, long open, Node busy, Chain chain) {
        long prepared = prepared(busy);
        long takes = earliestStart(busy, prepared);
        if (takes < node.start) {
            if (earliestStart(node, takes) == node.start) {
                addClosed(node, takes, node.start, chain);
            } else {
                chain.add(Kind.HELD_BACK, node, takes, node.start, startsLate(node) + "run into closed time");
            }
        }
        chain.note(
                Kind.HELD_BACK,
                node,
                open,
                Math.min(takes, node.start),
                startsLate(node) + "wait too long for " + busy.resource());
        addClosed(busy, prepared, takes, chain);
        return waitedForResource(busy, chain);
    }

    private static String startsLate(Node node) {
        return node.job() + " starts late on " + node.resource() + ", so as not to ";
    }

    private void addClosed(Node node, long from, long to, Chain chain) {
        Calendar calendar = rules.calendar(node.resource());
        boolean shut = calendar.openUntil(to) == calendar.openUntil(from);
        String text = shut ? " is closed" : " is not open long enough to do " + node.job() + " without a pause";
        chain.add(Kind.CLOSED, node, from, to, node.resource() + text);
    }

    private @Nullable Event waitedForJob(Node node, Chain chain) {
        Node previous = node.previousStep();
        if (previous != null) {
            chain.add(
                    Kind.WAIT,
                    previous,
                    previous.end,
                    arrived(node),
                    node.job() + " must wait after " + previous.machine());
            return new Event(previous, true);
        }
        Node followed = lastFollowed(node);
        if (followed != null && followed.end == arrived(node)) {
            chain.note(Kind.FOLLOWS, node, followed.end, followed.end, node.job() + " follows " + followed.job());
            return new Event(followed, true);
        }
        chain.add(Kind.READY, node, 0, arrived(node), node.job() + " is not ready yet");
        return null;
    }

    private @Nullable Event waitedForResource(Node node, Chain chain) {
        leftByResource.set(node.number);
        long available = available(node);
        if (node.hasSetup()) {
            String text = node.resource() + " is set up for " + node.job();
            chain.addWithPauses(Kind.SETUP, node, available, node.setupEnd, text, plan.calendar(node.resource()));
        }
        Node before = node.before();
        if (before != null && before.freed == available) {
            return freed(before, chain);
        }
        if (available == now) {
            chain.add(Kind.NOW, node, 0, now, "Nothing new starts before now");
        } else {
            chain.add(Kind.FREE, node, 0, available, node.resource() + " is not free yet");
        }
        return null;
    }

    private Event freed(Node node, Chain chain) {
        Node next = node.nextStep();
        if (node.freed == node.end || next == null) {
            return new Event(node, true);
        }
        Event release = rules.release(node);
        String until = "it " + (release.isEnd() ? "ends" : "starts") + " on "
                + release.node().resource();
        if (release.time() != node.freed) {
            Node leaver = leavingBuffer.get(List.of((long) node.step, node.freed));
            Node mover = next.start == node.freed ? next : leaver;
            release = mover == null ? new Event(node, true) : new Event(mover, false);
            until = mover == next
                    ? "it starts on " + next.resource() + ", as the buffer is full"
                    : "the buffer has a place";
        }
        String text = node.job() + " holds " + node.resource() + " until " + until;
        if (release.time() == node.freed) {
            chain.note(Kind.HOLD, node, node.end, node.freed, text);
        } else {
            chain.add(Kind.HOLD, node, node.end, node.freed, text);
        }
        return release;
    }

    /**
     * Had the job started at {@code open}: the later step that it could least have waited for, within its longest waits.
     *
     * @param busy whether to look at when that step's resource is free and set up, or else at its closed time alone
     */
    private @Nullable Node laterStepInTheWay(Node node, long open, boolean busy) {
        Node cause = null;
        long most = 0;
        long latest = open;
        Node at = node;
        for (Node later = at.nextStep(); later != null; at = later, later = later.nextStep()) {
            Long wait = rules.maxWaitAfter(at).orElse(null);
            if (wait == null) {
                break;
            }
            latest = rules.calendar(at.resource()).finish(latest, plan.work(at)) + wait;
            long takes = earliestStart(later, busy ? prepared(later) : latest);
            if (busy && takes == later.start && takes > open) {
                return later;
            }
            if (takes - latest > most) {
                most = takes - latest;
                cause = later;
            }
        }
        return cause;
    }

    private boolean isHeldBack(Node node) {
        return !node.operation.started() && earliestStart(node, Math.max(arrived(node), prepared(node))) < node.start;
    }

    private long earliestStart(Node node, long from) {
        return rules.calendar(node.resource()).earliestStart(from, plan.work(node));
    }

    private long arrived(Node node) {
        Node previous = node.previousStep();
        if (previous != null) {
            return previous.end + rules.minWaitAfter(previous);
        }
        Node followed = lastFollowed(node);
        return Math.max(Ticks.of(job(node).readyAt()), followed == null ? 0 : followed.end);
    }

    private long prepared(Node node) {
        return node.hasSetup() ? node.setupEnd : available(node);
    }

    private long available(Node node) {
        double freeAt = rules.resource(node.resource()).map(Resource::freeAt).orElse(0.0);
        Node before = node.before();
        return Math.max(Math.max(now, Ticks.of(freeAt)), before == null ? 0 : before.freed);
    }

    private @Nullable Node lastFollowed(Node node) {
        return job(node).follows().stream()
                .map(this::last)
                .max(Comparator.comparingLong(other -> other.end))
                .orElse(null);
    }

    private Node last(String job) {
        List<Node> route = plan.route(job);
        return route.get(route.size() - 1);
    }

    private Job job(Node node) {
        return Objects.requireNonNull(rules.job(node.job()));
    }
}
