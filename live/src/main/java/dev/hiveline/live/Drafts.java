package dev.hiveline.live;

import static java.util.Objects.requireNonNull;

import dev.hiveline.engine.Absence;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.live.NextRequest.Hold;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs that wait for a planner's word: the line's own proposal, and drafts that others made. */
final class Drafts {
    private static final int MOST_DRAFTS = 10;

    /** What belongs to one run, and what holds times or grows with the orders and is compared in its own way. */
    private static final Set<BatchField<?>> NOT_MODEL = Set.of(
            BatchField.JOBS,
            BatchField.MACHINES_FREE_AT,
            BatchField.PREVIOUS_FAMILY,
            BatchField.PINNED,
            BatchField.INITIAL_SEQUENCE,
            BatchField.OBJECTIVE,
            BatchField.CLOCK,
            BatchField.NOW,
            BatchField.STARTED,
            BatchField.INITIAL_PLAN,
            BatchField.BASELINE,
            BatchField.GOALS,
            BatchField.MARGIN,
            BatchField.LOCKS,
            BatchField.RESOURCES,
            BatchField.SETUPS,
            BatchField.CREWS,
            BatchField.CLOSED);

    /** What makes the line itself. A draft cannot change these. */
    private static final List<BatchField<?>> MODEL = BatchField.all().stream()
            .filter(field -> !NOT_MODEL.contains(field))
            .toList();

    private final Change change;
    private final Planning planning;

    Drafts(Change change) {
        this.change = change;
        planning = change.planning;
    }

    void keep(RunRequest request) {
        boolean known = Stream.concat(planning.drafts.stream(), Stream.of(planning.search, planning.proposal))
                .anyMatch(run -> run != null && run.id().equals(request.id()));
        if (!known) {
            var all = new ArrayList<>(planning.drafts);
            RunResult early = planning.early == null ? null : planning.early.result();
            planning.early = null;
            all.add(new Run(
                    request,
                    early != null && Objects.equals(early.id(), request.id()) ? early : null,
                    planning.news,
                    change.line.events,
                    change.present.toEpochMilli()));
            planning.drafts = List.copyOf(all.subList(Math.max(0, all.size() - MOST_DRAFTS), all.size()));
        }
    }

    void answer(RunResult result) {
        if (planning.drafts.stream().noneMatch(run -> run.id().equals(result.id()))) {
            planning.early = new Planning.Early(result);
        }
        planning.drafts = planning.drafts.stream()
                .map(run -> run.result() == null && run.id().equals(result.id()) ? run.with(result) : run)
                .toList();
    }

    void drop(String id, String why) {
        planning.drafts =
                planning.drafts.stream().filter(run -> !run.id().equals(id)).toList();
        planning.releasing = id.equals(planning.releasing) ? null : planning.releasing;
        change.problem(Problem.CONFLICT, "The run " + Words.quote(id) + " is not kept as a draft. " + why);
    }

    /** The draft whose release has waited for its result, if that has come. */
    static Optional<String> readyToRelease(Planning planning) {
        return planning.drafts.stream()
                .filter(run -> run.result() != null && run.id().equals(planning.releasing))
                .map(Run::id)
                .findFirst();
    }

    /** A proposal is outdated once the floor, which still follows the plan in force, has begun work in another way. */
    void noticeOutdatedProposal() {
        Run proposal = planning.proposal;
        Schedule schedule = proposal == null || proposal.news() != planning.news
                ? null
                : requireNonNull(proposal.result()).schedule();
        if (schedule == null) {
            return;
        }
        double zero = Times.zeroOf(schedule.clock(), change.definition().clock());
        boolean differs = schedule.operations().stream()
                .filter(op -> !op.started() && change.floor.orders.containsKey(op.job()))
                .anyMatch(op -> change.line.facts(change.floor.order(op.job())).stream()
                        .anyMatch(fact -> fact.machine().equals(op.machine())
                                && !(fact.resource().equals(op.resource())
                                        && change.definition().agree(fact.start(), op.start() + zero))));
        if (differs) {
            change.news();
        }
    }

    String release(String id) {
        planning.releasing = null;
        PlanInForce inForce = planning.inForce;
        if (inForce != null && id.equals(inForce.result().id())) {
            return "The run " + id + " is in force already.";
        }
        boolean isProposal = planning.proposal != null && planning.proposal.id().equals(id);
        Run run = Stream.concat(Stream.ofNullable(planning.proposal), planning.drafts.stream())
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow(() -> refusal(
                        id,
                        "is neither the line's proposal nor one of its last " + MOST_DRAFTS
                                + " drafts. A proposal is outdated by the next news."));
        if (run.news() != planning.news) {
            throw refusal(id, "is outdated: there has been news since it was asked for.");
        }
        RunResult result = run.result();
        if (result == null) {
            planning.releasing = id;
            return "The run " + id + " is released as soon as it has its result.";
        }
        Adoption.fault(run.request(), result).ifPresent(fault -> {
            throw refusal(id, "has no plan. " + fault);
        });
        if (!isProposal) {
            takeJobs(run);
        }
        putInForce(new Run(run.request(), result, planning.news, change.line.events, run.askedAt()), isProposal);
        planning.searched = planning.news;
        planning.search = null;
        planning.retryAt = 0;
        planning.drafts =
                planning.drafts.stream().filter(each -> !each.id().equals(id)).toList();
        change.dropProblems(Planner::isOfPlanning);
        return "The run " + id + " is released.";
    }

    /** The run's order of work is timed on the floor as it is. Unless that gives other times, the run itself is the plan. */
    private void putInForce(Run run, boolean isProposal) {
        NextRequest next = Planner.prepare(change);
        if (next.isEmpty()) {
            throw refusal(run.id(), "is outdated: nothing is left to plan.");
        }
        Batch batch = next.batch(Hold.LOCKED);
        RunResult result = requireNonNull(run.result());
        Schedule schedule = requireNonNull(result.schedule());
        if (!isProposal) {
            compareModels(run, batch);
        }
        Set<String> open = batch.jobs().stream().map(Job::name).collect(Collectors.toSet());
        Schedule timed;
        try {
            timed = Schedule.of(batch, only(open, schedule.plan()));
        } catch (InvalidInputException fault) {
            throw refusal(run.id(), "does not fit the floor as it is now. " + fault.getMessage());
        }
        Run plan = run;
        if (!sameTimes(timed, schedule)) {
            RunRequest request = Planner.request(change, run.id(), batch, next.warnings(), null);
            plan = new Run(request, RunResult.evaluated(request, timed), run.news(), run.events(), run.askedAt());
        }
        var adoption = new Adoption(change);
        adoption.layOver(plan, false);
        adoption.publish(requireNonNull(plan.result()), plan.request(), plan.news(), plan.events());
    }

    /** A draft that was made from the plan in force may add and change jobs. Any other may be an old copy. */
    private void takeJobs(Run draft) {
        Batch batch = draft.request().batch();
        LineClock clock = change.definition().clock();
        if (batch.clock() == null
                || batch.clock().unit() != clock.unit()
                || !batch.machines().equals(change.definition().batch().machines())) {
            throw refusal(
                    draft.id(),
                    "lacks the line's machines, or a clock in its unit. Start a draft from the line's request.");
        }
        PlanInForce inForce = planning.inForce;
        RunRequest base = inForce == null ? null : inForce.request();
        boolean isCurrent = base != null
                && planning.planned == planning.news
                && (Objects.equals(base.id(), draft.request().replan())
                        || (base.batch().now() == batch.now()
                                && batch.clock().equals(base.batch().clock())
                                && base.batch().baseline().equals(batch.baseline())));
        NextRequest next = new NextRequest(change);
        Batch own = next.isEmpty() ? batch : next.batch(Hold.FREE);
        double zero = Times.zeroOf(batch.clock(), clock);
        var expected = new HashMap<String, Job>();
        if (isCurrent && base != null) {
            base.batch()
                    .jobs()
                    .forEach(job -> expected.put(
                            job.name(),
                            Order.shifted(job, Times.zeroOf(base.batch().clock(), clock))));
        } else {
            own.jobs().forEach(job -> expected.put(job.name(), Order.shifted(job, Times.zeroOf(own.clock(), clock))));
        }
        List<Job> edited = batch.jobs().stream()
                .map(job -> Order.shifted(job, zero))
                .filter(job -> !job.equals(expected.get(job.name())) && !change.floor.finished.contains(job.name()))
                .toList();
        if (!edited.isEmpty() && (!isCurrent || new Waiting(change.line).hasCauses())) {
            throw refusal(
                    draft.id(),
                    "has job " + Words.quote(edited.get(0).name())
                            + " otherwise than the line. Order or change that job with an event, and start a new draft from the line's request.");
        }
        new Orders(change).put(edited);
    }

    private void compareModels(Run draft, Batch own) {
        Batch batch = draft.request().batch();
        Optional<String> differing = MODEL.stream()
                .filter(field -> !Objects.equals(own.get(field), batch.get(field)))
                .map(BatchField::name)
                .findFirst();
        if (differing.isEmpty() && !equipment(own).equals(equipment(batch))) {
            differing = Optional.of("resources");
        } else if (differing.isEmpty() && !changeovers(own).equals(changeovers(batch))) {
            differing = Optional.of("setups");
        } else if (differing.isEmpty() && !crews(own).equals(crews(batch))) {
            differing = Optional.of("crews");
        } else if (differing.isEmpty() && !closedAhead(own).equals(closedAhead(batch))) {
            differing = Optional.of("closed");
        }
        differing.ifPresent(field -> {
            throw refusal(
                    draft.id(),
                    "differs from the line in " + field
                            + ". Define the line anew or report the breakdown, and it is planned with that.");
        });
    }

    /** Without what they are doing. */
    private static Set<Resource> equipment(Batch batch) {
        return batch.allResources().stream()
                .map(each -> each.withFreeAt(null).withPreviousFamily(null).withSetUpFor(null))
                .collect(Collectors.toSet());
    }

    private List<Crew> crews(Batch batch) {
        return batch.crews().stream()
                .map(crew -> crew.withAway(crew.away().stream()
                        .flatMap(away -> ahead(batch, new Closure(List.of(), away.from(), away.to())).stream()
                                .map(left -> new Absence(left.from(), left.to(), away.count())))
                        .toList()))
                .toList();
    }

    private static Set<Setup> changeovers(Batch batch) {
        return batch.setups().stream().filter(setup -> setup.duration() > 0).collect(Collectors.toSet());
    }

    private Set<Closure> closedAhead(Batch batch) {
        return batch.closed().stream()
                .flatMap(each -> ahead(batch, each).stream())
                .collect(Collectors.toSet());
    }

    /** On the line's clock. A stretch until further notice is drawn to a time that moves on, so far ends count as one. */
    private Optional<Closure> ahead(Batch batch, Closure stretch) {
        LineClock clock = change.definition().clock();
        double zero = Times.zeroOf(batch.clock(), clock);
        double now = change.floor.now;
        double far = now + 180 * 86_400.0 / clock.unit().seconds();
        return Optional.of(stretch)
                .filter(each -> each.to() + zero > now)
                .map(each -> new Closure(
                        each.on(),
                        Times.round(Math.max(now, each.from() + zero)),
                        Times.round(Math.min(far, each.to() + zero))));
    }

    private boolean sameTimes(Schedule timed, Schedule given) {
        Definition definition = change.definition();
        double by = Times.zeroOf(given.clock(), definition.clock()) - Times.zeroOf(timed.clock(), definition.clock());
        var ends = new HashMap<List<String>, Double>();
        given.operations().forEach(op -> ends.put(List.of(op.job(), op.machine()), op.end() + by));
        return timed.operations().stream()
                .allMatch(op -> op.skipped()
                        || definition.agree(op.end(), ends.getOrDefault(List.of(op.job(), op.machine()), -Times.FAR)));
    }

    private static Plan only(Set<String> jobs, Plan plan) {
        return new Plan(plan.orders().stream()
                .map(order -> order.keeping(i -> jobs.contains(order.jobs().get(i))))
                .toList());
    }

    private static InvalidInputException refusal(String id, String why) {
        return new InvalidInputException("run", "The run " + Words.quote(id) + " " + why);
    }
}
