package dev.hiveline.engine.internal.explain;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.analysis.Explanation;
import dev.hiveline.engine.analysis.Link.Kind;
import dev.hiveline.engine.internal.explain.CrewWaits.Lack;
import dev.hiveline.engine.internal.model.AgeLimit;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.ClockJoin;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timing.ScheduleTimes;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Walks back from a job's end, from each event to the one that it waited for. Each step returns null at the chain's start. */
public final class ChainWalk {
    /** The start or the end of an operation. */
    private record Event(int op, boolean isEnd) {}

    private final Plant plant;
    private final ScheduleTimes planned;
    private final ScheduleTimes earliest;
    private final long now;
    private final CrewWaits crews;
    private final BitSet leftByResource = new BitSet();
    private final BitSet leftByLaterStep = new BitSet();

    /** By step and time: an operation that starts then, after that step, and so gives up its claim to the buffer. */
    private final Map<List<Long>, Integer> leavingBuffer = new HashMap<>();

    /** {@code earliest} is the same plan with no late starts. */
    public ChainWalk(Plant plant, Schedule schedule, Schedule earliest) {
        this.plant = plant;
        planned = new ScheduleTimes(plant, schedule, ClockJoin.SAME, UnaryOperator.identity());
        this.earliest = new ScheduleTimes(plant, earliest, ClockJoin.SAME, UnaryOperator.identity());
        crews = new CrewWaits(plant, schedule);
        now = Ticks.of(plant.batch().now());
        for (int op : planned.byResource()) {
            int next = plant.next(op);
            if (next != NONE && plant.places(plant.stepOf(op)) > 0) {
                leavingBuffer.merge(
                        List.of((long) plant.stepOf(op), planned.start(next)),
                        next,
                        (one, other) -> planned.freed(op) < planned.start(next) ? other : one);
            }
        }
    }

    /** Call it once. */
    public Explanation explain(JobOutcome job) {
        var chain = new Chain(job, planned);
        Event event = new Event(plant.last(plant.jobNumber(job.name())), true);
        // Jobs that swap places at one instant can each be the other's cause. Every operation offers few ways on.
        for (long steps = 8L * plant.operations(); event != null && steps > 0; steps--) {
            event = event.isEnd() || planned.isFact(event.op()) ? ended(event, chain) : started(event.op(), chain);
        }
        return chain.explanation();
    }

    private @Nullable Event ended(Event event, Chain chain) {
        int op = event.op();
        if (planned.isFact(op)) {
            String text = planned.job(op) + " has started on " + planned.resource(op);
            chain.add(Kind.STARTED, op, planned.start(op), time(event), text);
            return null;
        }
        int others = planned.load(op).size() - 1;
        String load = others == 0 ? "" : " in a load with " + (others == 1 ? "one other job" : others + " other jobs");
        chain.addWithPauses(
                Kind.WORK,
                op,
                planned.start(op),
                planned.end(op),
                planned.job(op) + " runs on " + planned.resource(op) + load,
                calendar(op));
        return new Event(op, false);
    }

    private @Nullable Event started(int op, Chain chain) {
        int last = planned.load(op).stream()
                .filter(mate -> arrived(mate) > Math.max(arrived(op), prepared(op)))
                .max(Comparator.comparingLong(this::arrived))
                .orElse(op);
        if (last != op) {
            String text = planned.job(op) + " waits for " + planned.job(last) + ", which shares its load on "
                    + planned.resource(op);
            chain.note(Kind.LOAD, op, Math.max(arrived(op), prepared(op)), arrived(last), text);
            return started(last, chain);
        }
        long arrived = arrived(op);
        long prepared = prepared(op);
        long possible = Math.max(arrived, prepared);
        long open = Math.min(planned.start(op), earliestStart(op, possible));
        Lack lack = crews.lack(
                        crewsOf(op, false),
                        open,
                        planned.start(op),
                        until -> earliestStart(op, until) == planned.start(op))
                .orElse(null);
        if (open < planned.start(op) && earliest.start(op) < planned.start(op)) {
            chain.add(Kind.ON_PURPOSE, op, open, planned.start(op), onPurpose(op));
        } else if (open < planned.start(op) && lack != null) {
            addClosed(op, lack.until(), planned.start(op), chain);
            if (waitedForCrew(op, open, lack, planned.job(op), chain)) {
                return freedCrew(lack, chain);
            }
        } else if (open < planned.start(op)) {
            AgeLimit age = ageThatHolds(op);
            int busy = age == null ? laterStepInTheWay(op, open, true) : busyWithin(age, open);
            String tooOld = age == null ? null : "be too old after " + planned.machine(age.to());
            if (busy != NONE && !leftByLaterStep.get(op)) {
                leftByLaterStep.set(op);
                String why = tooOld == null ? "wait too long for " + planned.resource(busy) : tooOld;
                return heldBackFor(op, open, busy, why, chain);
            }
            int shut = laterStepInTheWay(op, open, false);
            String why = shut == NONE
                    ? "wait too long for a later step"
                    : "reach " + planned.resource(shut) + " while it is closed";
            chain.add(Kind.HELD_BACK, op, open, planned.start(op), startsLate(op) + (tooOld == null ? why : tooOld));
        }
        addClosed(op, possible, open, chain);
        int previous = plant.previous(op);
        boolean wasHeldForThis = previous != NONE && isHeldBack(previous) && !leftByResource.get(op);
        return prepared > arrived || (prepared == arrived && wasHeldForThis)
                ? waitedForResource(op, chain)
                : waitedForJob(op, chain);
    }

    /** Says whether the crew was at other work, which the chain then follows. */
    private boolean waitedForCrew(int op, long from, Lack lack, String task, Chain chain) {
        String waits = task + " waits on " + planned.resource(op) + " for the crew " + lack.crew();
        if (lack.op() == NONE) {
            chain.add(Kind.CREW, op, from, lack.until(), waits + ", which has nobody free for all of it");
            return false;
        }
        String busy = lack.atSetup()
                ? "sets up " + planned.resource(lack.op())
                : "works on " + planned.job(lack.op()) + " at " + planned.resource(lack.op());
        chain.note(Kind.CREW, op, from, lack.until(), waits + ", which " + busy);
        return true;
    }

    private @Nullable Event freedCrew(Lack lack, Chain chain) {
        return lack.atSetup() ? waitedForResource(lack.op(), chain) : new Event(lack.op(), true);
    }

    private long crewsOf(int op, boolean forSetup) {
        int r = planned.times.resource[op];
        return planned.load(op).stream()
                .map(each -> forSetup ? plant.setupCrews(each, r) : plant.workCrews(each, r))
                .reduce(0L, (some, more) -> some | more);
    }

    /** Once the later step can take the job, closed time there or here may still keep it back. */
    private @Nullable Event heldBackFor(int op, long open, int busy, String why, Chain chain) {
        long prepared = prepared(busy);
        long takes = earliestStart(busy, prepared);
        if (takes < planned.start(op)) {
            if (earliestStart(op, takes) == planned.start(op)) {
                addClosed(op, takes, planned.start(op), chain);
            } else {
                chain.add(Kind.HELD_BACK, op, takes, planned.start(op), startsLate(op) + "run into closed time");
            }
        }
        chain.note(Kind.HELD_BACK, op, open, Math.min(takes, planned.start(op)), startsLate(op) + why);
        addClosed(busy, prepared, takes, chain);
        return waitedForResource(busy, chain);
    }

    private String onPurpose(int op) {
        String goals = plant.batch().goals().stream()
                .flatMap(goal -> goal.parts().stream().map(Goal.Part::term))
                .filter(term -> term == Goal.Term.EARLINESS || term == Goal.Term.TIME_IN_PLANT)
                .distinct()
                .map(term -> term == Goal.Term.EARLINESS ? "jobs end less early" : "jobs spend less time in the plant")
                .collect(Collectors.joining(" and "));
        return planned.job(op) + " starts late on " + planned.resource(op) + " on purpose, so that " + goals;
    }

    /**
     * An age that counts from this operation, or from one that longest waits tie it to. One that is used up is the
     * cause. One that is not, because closed time lies between, is the cause only where no longest wait can be.
     */
    private @Nullable AgeLimit ageThatHolds(int op) {
        for (int from = op; from != NONE; from = plant.maxWait(from) < Ticks.NEVER ? plant.next(from) : NONE) {
            for (AgeLimit age : plant.ages(plant.jobOf(op))) {
                boolean isUsedUp = planned.end(age.to()) - planned.end(age.from()) >= age.max();
                if (age.from() == from && (isUsedUp || plant.maxWait(op) == Ticks.NEVER)) {
                    return age;
                }
            }
        }
        return null;
    }

    /** The last step within an age that starts as soon as its resource can take the job, or NONE. */
    private int busyWithin(AgeLimit age, long open) {
        for (int op = age.to(); op != age.from(); op = plant.previous(op)) {
            if (prepared(op) > open && earliestStart(op, prepared(op)) == planned.start(op)) {
                return op;
            }
        }
        return NONE;
    }

    private String startsLate(int op) {
        return planned.job(op) + " starts late on " + planned.resource(op) + ", so as not to ";
    }

    private void addClosed(int op, long from, long to, Chain chain) {
        boolean shut = calendar(op).openBetween(from, to) == 0;
        String text = shut ? " is closed" : " is not open long enough to do " + planned.job(op) + " without a pause";
        chain.add(Kind.CLOSED, op, from, to, planned.resource(op) + text);
    }

    private @Nullable Event waitedForJob(int op, Chain chain) {
        int previous = plant.previous(op);
        if (previous != NONE) {
            chain.add(
                    Kind.WAIT,
                    previous,
                    planned.end(previous),
                    arrived(op),
                    planned.job(op) + " must wait after " + planned.machine(previous));
            return new Event(previous, true);
        }
        for (int job : plant.follows(plant.jobOf(op))) {
            int followed = plant.last(job);
            if (planned.end(followed) == arrived(op)) {
                chain.note(
                        Kind.FOLLOWS,
                        op,
                        planned.end(followed),
                        planned.end(followed),
                        planned.job(op) + " follows " + planned.job(followed));
                return new Event(followed, true);
            }
        }
        chain.add(Kind.READY, op, 0, arrived(op), planned.job(op) + " is not ready yet");
        return null;
    }

    private @Nullable Event waitedForResource(int member, Chain chain) {
        leftByResource.set(member);
        int op = planned.load(member).get(0);
        long available = available(op);
        if (planned.hasSetup(op)) {
            String text = planned.resource(op) + " is set up for " + planned.job(op);
            long begins = planned.setupStart(op);
            Lack lack = crews.lack(
                            crewsOf(op, true),
                            available,
                            begins,
                            until -> begins > calendar(op).nextOpen(available))
                    .orElse(null);
            chain.addWithPauses(
                    Kind.SETUP, op, lack == null ? available : begins, planned.setupEnd(op), text, calendar(op));
            if (lack != null) {
                addClosed(op, lack.until(), begins, chain);
                if (waitedForCrew(op, available, lack, "The setup for " + planned.job(op), chain)) {
                    return freedCrew(lack, chain);
                }
            }
        }
        int before = lastToLeave(op);
        if (before != NONE && planned.freed(before) == available) {
            if (plant.locks().resource(before) != NONE) {
                String text =
                        planned.job(before) + " is locked before " + planned.job(op) + " on " + planned.resource(op);
                chain.note(Kind.LOCKED, before, available, available, text);
            }
            return freed(before, chain);
        }
        if (available == now) {
            chain.add(Kind.NOW, op, 0, now, "Nothing new starts before now");
        } else {
            chain.add(Kind.FREE, op, 0, available, planned.resource(op) + " is not free yet");
        }
        return null;
    }

    private Event freed(int op, Chain chain) {
        int next = plant.next(op);
        if (planned.freed(op) == planned.end(op) || next == NONE) {
            return new Event(op, true);
        }
        Event release = new Event(plant.freedBy(op), plant.isFreedAtEnd(op));
        String until = "it " + (release.isEnd() ? "ends" : "starts") + " on " + planned.resource(release.op());
        if (time(release) != planned.freed(op)) {
            int leaver = leavingBuffer.getOrDefault(List.of((long) plant.stepOf(op), planned.freed(op)), NONE);
            int mover = planned.start(next) == planned.freed(op) ? next : leaver;
            release = mover == NONE ? new Event(op, true) : new Event(mover, false);
            until = mover == next
                    ? "it starts on " + planned.resource(next) + ", as the buffer is full"
                    : "the buffer has a place";
        }
        String text = planned.job(op) + " holds " + planned.resource(op) + " until " + until;
        if (time(release) == planned.freed(op)) {
            chain.note(Kind.HOLD, op, planned.end(op), planned.freed(op), text);
        } else {
            chain.add(Kind.HOLD, op, planned.end(op), planned.freed(op), text);
        }
        return release;
    }

    /**
     * Had the job started at {@code open}: the later step that it could least have waited for, within its longest waits.
     *
     * @param busy whether to look at when that step's resource is free and set up, or else at its closed time alone
     */
    private int laterStepInTheWay(int op, long open, boolean busy) {
        int cause = NONE;
        long most = 0;
        long latest = open;
        for (int at = op; plant.maxWait(at) < Ticks.NEVER; at = plant.next(at)) {
            int later = plant.next(at);
            latest = calendar(at).finish(latest, work(at)) + plant.maxWait(at);
            long takes = earliestStart(later, busy ? prepared(later) : latest);
            if (busy && takes == planned.start(later) && takes > open) {
                return later;
            }
            if (takes - latest > most) {
                most = takes - latest;
                cause = later;
            }
        }
        return cause;
    }

    private boolean isHeldBack(int op) {
        return !planned.isFact(op) && earliestStart(op, Math.max(arrived(op), prepared(op))) < planned.start(op);
    }

    private long earliestStart(int op, long from) {
        return calendar(op).earliestStart(from, work(op));
    }

    private long arrived(int op) {
        return planned.times.arrival(plant.jobOf(op), op);
    }

    private long prepared(int op) {
        int first = planned.load(op).get(0);
        return planned.hasSetup(first) ? planned.setupEnd(first) : available(op);
    }

    /** Of the load before an operation; NONE if there is none. */
    private int lastToLeave(int op) {
        return planned.load(planned.before(op)).stream()
                .max(Comparator.comparingLong(planned::freed))
                .orElse(NONE);
    }

    private long available(int op) {
        int before = lastToLeave(op);
        return Math.max(plant.freeAt(planned.times.resource[op]), before == NONE ? 0 : planned.freed(before));
    }

    private long time(Event event) {
        return event.isEnd() ? planned.end(event.op()) : planned.start(event.op());
    }

    private long work(int op) {
        return planned.load(op).stream()
                .map(each -> plant.work(each, planned.times.resource[op]))
                .reduce(0L, Math::max);
    }

    private Calendar calendar(int op) {
        return plant.calendar(planned.times.resource[op]);
    }
}
