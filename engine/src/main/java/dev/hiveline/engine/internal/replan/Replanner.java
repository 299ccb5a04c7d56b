package dev.hiveline.engine.internal.replan;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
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
import dev.hiveline.engine.internal.timetable.Moves;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a re-plan in two steps: the batch as the planner wants it, and then that batch with what has started. */
public final class Replanner {
    private final Schedule earlier;
    private final Batch.Builder given;
    private final News news;
    private final JobList jobs;
    private final TimeShift shift;
    private final Batch wanted;
    private final EarlierPlan plan;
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

        this.news = news;
        jobs = new JobList(given, news, earlier);
        Batch asGiven = jobs.fill(draft, jobs.wanted(), List.of())
                .clock(given.get(BatchField.CLOCK) == null ? earlier.clock() : given.get(BatchField.CLOCK))
                .now(0)
                .started(List.of())
                .initialPlan(Plan.EMPTY)
                .initialSequence(List.of())
                .baseline(List.of())
                .build();
        asGiven.warnings().forEach(assumptions::add);
        shift = TimeShift.toReach(earlier.clock(), asGiven.clock());
        wanted = shift.of(asGiven)
                .closed(Stream.concat(asGiven.closed().stream(), news.down().stream())
                        .map(shift::of)
                        .toList())
                .now(shift.of(news.now()))
                .build();
        plan = new EarlierPlan(earlier, wanted);
        assumptions.resourcesRenamed(earlier, plan);
        assumptions.nowGoesBack(wanted.now(), earlier.now() > 0 ? plan.clock.time(earlier.now()) : 0);
        assumptions.dueTimesIgnored(wanted.objective(), news.added());
        if (earlierBatch == null) {
            assumptions.ordersUndone(earlier, given, news);
            assumptions.limitsLost(earlier, plan);
        } else if (plan.clock.equals(ClockJoin.SAME)) {
            earlierBatch.jobs().forEach(job -> earlierJobs.put(job.name(), job));
        }
    }

    public Replan.Outcome outcome() {
        var facts = new FactFinder(
                plan,
                given.get(BatchField.STARTED).stream().map(shift::of).toList(),
                news.overruns().stream().map(this::shifted).toList());
        List<Job> carried = earlier.jobs().stream()
                .filter(job -> plan.wanted.jobNumber(job.name()) == NONE && facts.hasStarted(job.name()))
                .map(this::carriedOver)
                .toList();
        var all = new ArrayList<Job>();
        jobs.wanted().forEach(job -> all.add(shift.of(job)));
        all.addAll(carried);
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
        Batch batch = jobs.fill(draft, all, entered)
                .initialPlan(wanted.keepsOneOrder() ? Plan.EMPTY : planOf(names))
                .baseline(Moves.placements(earlier, plan.clock))
                .build();

        LineClock own = batch.clock();
        if (shift.by() > 0 && own != null) {
            assumptions.add("The re-plan counts its times from " + own.start() + ", where the earlier run starts.");
        }
        assumptions.carriedOver(carried.stream().map(Job::name).toList());
        assumptions.setUpInVain(plan.planned, facts.setUpInVain());
        assumptions.durationsNotApplied(plan.planned, facts.withOtherDuration());
        return new Replan.Outcome(
                batch,
                Stream.concat(batch.warnings().stream(), assumptions.warnings().stream())
                        .distinct()
                        .toList());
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

    private Plan planOf(Set<String> names) {
        var orders = new ArrayList<ResourceOrder>();
        for (ResourceOrder order : earlier.plan().orders()) {
            String resource = plan.presentName(order.resource());
            if (plan.wanted.resourceNumber(resource) != NONE) {
                List<Integer> kept = IntStream.range(0, order.jobs().size())
                        .filter(i -> names.contains(order.jobs().get(i)))
                        .boxed()
                        .toList();
                boolean hasTurns = order.turns().size() == order.jobs().size();
                orders.add(new ResourceOrder(
                        resource,
                        kept.stream().map(order.jobs()::get).toList(),
                        hasTurns ? kept.stream().map(order.turns()::get).toList() : List.of()));
            }
        }
        return new Plan(orders);
    }
}
