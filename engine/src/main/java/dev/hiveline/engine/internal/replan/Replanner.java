package dev.hiveline.engine.internal.replan;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Replan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.ClockJoin;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timetable.Moves;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a re-plan in two steps: the batch as the planner wants it, and then that batch with what has started. */
public final class Replanner {
    private final Schedule earlier;
    private final @Nullable Batch earlierBatch;
    private final Batch.Builder given;
    private final News news;
    private final JobList jobs;
    private final TimeShift shift;
    private final Batch wanted;
    private final FollowedPlan plan;
    private final Assumptions assumptions = new Assumptions();
    private final Map<String, Job> earlierJobs = new HashMap<>();

    public Replanner(Schedule earlier, @Nullable Batch earlierBatch, Batch.Builder draft, News news) {
        given = draft.copy();
        if (!given.get(BatchField.MACHINES).equals(earlier.machines())) {
            throw new InvalidInputException(
                    "replan",
                    "The earlier run is for the machines %s, but this batch is for %s."
                            .formatted(earlier.machines(), given.get(BatchField.MACHINES)));
        }
        this.earlier = earlier;
        this.earlierBatch = earlierBatch;
        this.news = news;
        jobs = new JobList(given, news, earlier);
        Batch asGiven = jobs.fill(draft, jobs.wanted(), List.of())
                .clock(given.get(BatchField.CLOCK) == null ? earlier.clock() : given.get(BatchField.CLOCK))
                .now(0)
                .started(List.of())
                .initialPlan(Plan.EMPTY)
                .initialSequence(List.of())
                .baseline(List.of())
                .locks(List.of())
                .crews(CrewNews.applyTo(given.get(BatchField.CREWS), news.crews()))
                .build();
        asGiven.warnings().forEach(assumptions::add);
        shift = TimeShift.toReach(earlier.clock(), asGiven.clock());
        wanted = shift.of(asGiven)
                .closed(closed(asGiven).map(shift::of).toList())
                .now(shift.of(news.now()))
                .build();
        plan = new FollowedPlan(
                earlier,
                wanted,
                news.up().stream()
                        .map(each -> new Repair(each.place(), shift.of(each.at())))
                        .toList());
        assumptions.resourcesRenamed(earlier, plan);
        assumptions.nowGoesBack(plan);
        assumptions.goalsLost(earlier, wanted);
        assumptions.crewsLost(earlier, wanted);
        assumptions.dueTimesIgnored(wanted, news.added());
        if (earlierBatch == null) {
            assumptions.ordersUndone(earlier, given, news);
            assumptions.limitsLost(earlier, plan, news.up());
            assumptions.absencesLost(earlier, plan, news.crews());
        } else if (plan.clock.equals(ClockJoin.SAME)) {
            earlierBatch.jobs().forEach(job -> earlierJobs.put(job.name(), job));
        }
    }

    /** A breakdown that only the earlier schedule has can be ended too: the file need not hold it. */
    private Stream<Closure> closed(Batch batch) {
        ClockJoin clock = ClockJoin.of(earlier.clock(), batch.clock());
        var known = new ArrayList<>(batch.closed());
        earlier.closed()
                .forEach(each -> known.add(new Closure(each.on(), clock.time(each.from()), clock.time(each.to()))));
        List<Closure> closed = batch.closed();
        for (Repair repair : news.up()) {
            repair.check(known, batch.allResources());
            closed = repair.applyTo(closed, batch.allResources());
        }
        return Stream.concat(closed.stream(), news.down().stream());
    }

    /** Locks what the earlier plan starts within {@code freeze} from now. */
    public Replan.Outcome outcome(double freeze) {
        var reports = new Reports(
                plan,
                given.get(BatchField.STARTED).stream().map(shift::of).toList(),
                !given.get(BatchField.BASELINE).isEmpty(),
                news.overruns().stream().map(this::shifted).toList());
        var facts = new FactFinder(plan, reports, news.restarted());
        List<Job> carried = earlier.jobs().stream()
                .filter(job -> plan.wanted.jobNumber(job.name()) == NONE && facts.hasStarted(job.name()))
                .map(this::carriedOver)
                .toList();
        var all = new ArrayList<Job>();
        jobs.wanted().forEach(job -> all.add(shift.of(job)));
        all.addAll(carried);
        all.replaceAll(facts::withOverrunsAhead);
        Set<String> names = all.stream().map(Job::name).collect(Collectors.toSet());
        Batch.Builder draft = wanted.toBuilder()
                .started(facts.all())
                .initialSequence(
                        earlier.sequence().stream().filter(names::contains).toList());
        List<String> entered = wanted.keepsOneOrder()
                ? new EntryOrder(new Plant(jobs.fill(draft, all, List.of())
                                .pinned(List.of())
                                .build()))
                        .jobs()
                : List.of();
        jobs.fill(draft, all, entered)
                .locks(jobs.locks(all, draft.get(BatchField.STARTED), plan, facts))
                .initialPlan(wanted.isPlannedBySequence() ? Plan.EMPTY : planOf(held(names, facts)))
                .baseline(Moves.placements(earlier, plan.clock));
        new ResourceStates(plan, facts, earlierBatch).applyTo(draft);
        boolean mayPass =
                !news.restarted().isEmpty() || !draft.get(BatchField.LOCKS).isEmpty();
        if (!entered.isEmpty() && mayPass && !hasTimetable(draft)) {
            jobs.fill(draft, all, List.of());
            assumptions.add(
                    "Started jobs are not pinned, because a lock or restarted work needs one job to pass another.");
        }
        Batch batch = freeze > 0 ? frozen(draft.build(), facts, freeze) : draft.build();

        LineClock own = batch.clock();
        if (shift.by() > 0 && own != null) {
            assumptions.add("The re-plan counts its times from " + own.start() + ", where the earlier run starts.");
        }
        assumptions.carriedOver(carried.stream().map(Job::name).toList());
        assumptions.startedLater(plan.planned, reports.startedLater().stream());
        assumptions.heldUp(plan.planned, reports.heldUp().stream());
        assumptions.shortened(plan.planned, facts.shortened());
        assumptions.leftInLoad(plan.planned, facts.matesOfRestarted());
        assumptions.interrupted(plan.planned, facts.interrupted());
        assumptions.durationsNotApplied(plan.planned, facts.withOtherDuration());
        return new Replan.Outcome(
                batch,
                Stream.concat(batch.warnings().stream(), assumptions.warnings().stream())
                        .distinct()
                        .toList());
    }

    /** Work that went out of turn, or a new lock or pin, can leave the old orders with no timetable. */
    private Batch frozen(Batch batch, FactFinder facts, double length) {
        Batch.Builder locked =
                batch.toBuilder().locks(new Freeze(plan, facts, batch).locksUntil(plan.now + Ticks.of(length)));
        if (hasTimetable(locked)) {
            return locked.build();
        }
        assumptions.add("Nothing is frozen, because the old orders no longer fit the started work, locks and pins.");
        return batch;
    }

    private static boolean hasTimetable(Batch.Builder draft) {
        try {
            Batch batch = draft.build();
            Schedule.of(batch, batch.complete(batch.initialSequence()));
            return true;
        } catch (InvalidInputException contradiction) {
            return false;
        }
    }

    private Overrun shifted(Overrun overrun) {
        return overrun.isEnd()
                ? new Overrun(overrun.job(), overrun.machine(), shift.of(overrun.time()), true)
                : overrun;
    }

    private Job carriedOver(JobOutcome job) {
        Job cancelled = jobs.cancelled(job.name());
        if (cancelled != null) {
            return shift.of(cancelled);
        }
        Job known = earlierJobs.get(job.name());
        return known != null && known.on().stream().allMatch(on -> plan.wanted.resourceNumber(on.resource()) != NONE)
                ? known
                : JobList.recovered(job, plan);
    }

    /**
     * The jobs whose changes count. If no goal ranks above changes, nothing would take a job off a broken resource, so
     * it is placed as a new one is.
     */
    private Set<String> held(Set<String> names, FactFinder facts) {
        if (!ReplanGoals.changesComeFirst(wanted)) {
            return names;
        }
        return names.stream()
                .filter(job -> plan.route(job).noneMatch(op -> mayGoElsewhere(op, facts)))
                .collect(Collectors.toSet());
    }

    private boolean mayGoElsewhere(int op, FactFinder facts) {
        boolean hit = facts.isRestarted(op)
                || (!facts.replay.hasBegun(op) && plan.hasClosed(op, plan.planned.start(op), plan.planned.end(op)));
        return hit && plan.hasChoice(op);
    }

    private Plan planOf(Set<String> names) {
        var orders = new ArrayList<ResourceOrder>();
        for (ResourceOrder order : earlier.plan().orders()) {
            String resource = plan.presentName(order.resource());
            if (plan.wanted.resourceNumber(resource) != NONE) {
                orders.add(order.withResource(resource)
                        .keeping(i -> names.contains(order.jobs().get(i))));
            }
        }
        return new Plan(orders);
    }
}
