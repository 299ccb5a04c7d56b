package dev.hiveline.live;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.live.NextRequest.Hold;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks for searches, one at a time, and takes their results. */
final class Planner {
    /** How long a search may wait for a worker before it is asked for again. It doubles each time. */
    private static final Duration FIRST_WAIT = Duration.ofMinutes(1);

    private static final Duration FIRST_RETRY = Duration.ofSeconds(5);
    private static final int MOST_DOUBLINGS = 6;
    private static final int LONGEST_NAME_IN_ID = Limits.NAME_LENGTH - 40;

    private final Change change;
    private final Planning planning;
    private final long present;

    Planner(Change change) {
        this.change = change;
        planning = change.planning;
        present = change.present.toEpochMilli();
    }

    static Optional<Instant> wakeAt(LiveLine line) {
        Planning planning = line.planning;
        long next = planning.search != null ? givesUpAt(planning, planning.search) : searchesAt(planning);
        Definition definition = line.definition();
        if (definition.live().followsWallClock()) {
            double now = line.floor.now;
            DoubleStream turns = definition.live().assumesProgress()
                    ? line.floor.orders.values().stream()
                            .flatMap(order -> order.visits().stream())
                            .flatMapToDouble(visit -> DoubleStream.of(visit.start(), visit.end()))
                    : DoubleStream.of(Overdue.firstDue(line) + Overdue.PATIENCE * definition.tolerance());
            double turn = DoubleStream.concat(
                            turns,
                            Stream.concat(line.floor.outages.stream(), line.floor.absences.stream())
                                    .mapToDouble(Outage::until))
                    .filter(time -> time >= now)
                    .reduce(Times.FAR, Math::min);
            if (!Times.isFar(turn)) {
                next = Math.min(
                        next, Times.instant(definition.clock(), turn + 0.001).toEpochMilli() + 500);
            }
        }
        return next == Long.MAX_VALUE ? Optional.empty() : Optional.of(Instant.ofEpochMilli(next));
    }

    private static long searchesAt(Planning planning) {
        if (planning.news > planning.searched) {
            return Math.min(planning.quietAt, planning.latestAt);
        }
        return planning.retryAt > 0 ? planning.retryAt : Long.MAX_VALUE;
    }

    private static long givesUpAt(Planning planning, Run search) {
        return search.askedAt()
                + search.request().options().effectiveTimeLimit().toMillis()
                + (FIRST_WAIT.toMillis() << Math.min(planning.failures, MOST_DOUBLINGS));
    }

    void wake() {
        new Retirement(change).forgetOldProblems();
        new Overdue(change).notice(change.definition().live().followsWallClock() ? Overdue.PATIENCE : 1);
        new Drafts(change).noticeOutdatedProposal();
        Run waiting = planning.search;
        if (waiting != null && present >= givesUpAt(planning, waiting)) {
            fail(
                    Problem.NO_WORKER,
                    "No worker has answered the run " + Words.quote(waiting.id()) + ". The line asks again.");
            search(waiting.id());
        } else if (waiting == null && present >= searchesAt(planning)) {
            search(null);
        }
    }

    private void search(@Nullable String replaces) {
        planning.searched = planning.news;
        planning.retryAt = 0;
        planning.proposal = null;
        NextRequest next = prepare(change);
        String id = "%s-%d-%s".formatted(shortName(), ++planning.searches, Long.toString(present, Character.MAX_RADIX));
        if (next.isEmpty()) {
            new Adoption(change).nothingToPlan(id, next.warnings());
            return;
        }
        try {
            Batch batch = batch(next);
            List<String> warnings = Stream.concat(next.warnings().stream(), batch.warnings().stream())
                    .toList();
            RunRequest request = request(change, id, batch, warnings, replaces);
            planning.search = new Run(request, null, planning.news, change.line.events, present);
        } catch (InvalidInputException fault) {
            fail(Problem.PLAN_FAILED, "The line cannot be planned. " + fault.getMessage());
        }
    }

    /** A run of the line's own, which searches as its definition says. */
    static RunRequest request(Change change, String id, Batch batch, List<String> warnings, @Nullable String replaces) {
        RunRequest defined = change.definition().request();
        return new RunRequest(id, batch, defined.options(), warnings, change.line.name, defined.priority(), replaces)
                .withWorkers(defined.workers());
    }

    private String shortName() {
        String name = change.line.name;
        return name.length() <= LONGEST_NAME_IN_ID ? name : "line";
    }

    /** Brings the floor up to now. */
    static NextRequest prepare(Change change) {
        new Overdue(change).expectToEndSoon();
        noteSetupsUnderWay(change);
        new Retirement(change).retire(Retirement.GRACE);
        return new NextRequest(change);
    }

    /** A setup that the plan has begun for work that has not is not planned a second time. */
    private static void noteSetupsUnderWay(Change change) {
        double until = change.line.assumedUntil();
        for (Order order : change.floor.orders.values()) {
            for (Visit visit : order.visits()) {
                if (visit.isPlanned()
                        && visit.hasSetup()
                        && visit.setupStart() < until
                        && visit.start() >= until
                        && !Times.isFar(visit.setupEnd())) {
                    change.floor.setUp(
                            visit.resource(),
                            new Changeover(order.job().family(), visit.setupStart(), visit.setupEnd(), true));
                }
            }
        }
    }

    private Batch batch(NextRequest next) {
        Hold hold = planning.hold;
        var lifts = new ArrayList<Runnable>();
        while (true) {
            try {
                Batch batch = next.batch(hold);
                lifts.forEach(Runnable::run);
                return batch;
            } catch (InvalidInputException fault) {
                if (hold == Hold.FREE) {
                    throw fault;
                }
                Hold failed = hold;
                lifts.add(() -> lift(failed, String.valueOf(fault.getMessage())));
                hold = failed.looser();
            }
        }
    }

    /** Gives up what the planner had asked to be held, and says so. */
    private void lift(Hold failed, String why) {
        if (failed == Hold.LOCKED && !change.floor.locks.isEmpty()) {
            change.floor.locks = List.of();
            change.problem(Problem.CONFLICT, "The locks no longer fit the floor, and are lifted. " + why);
        } else if (failed == Hold.IN_ORDER && !change.floor.pinned.isEmpty()) {
            change.floor.pinned = List.of();
            change.problem(Problem.CONFLICT, "The pins no longer fit the floor, and are lifted. " + why);
        }
    }

    /** A search can find impossible what the checks let pass. The next one then holds less, if there is less to hold. */
    private boolean holdsLessAfter(Run search, @Nullable RunError error) {
        Hold failed = Hold.of(search.request().batch());
        if (error == null || !error.code().equals(InvalidInputException.INVALID_REQUEST) || failed == Hold.FREE) {
            return false;
        }
        boolean lockedAnew = !Orders.own(search.request().batch().locks()).stream()
                .allMatch(lock ->
                        change.floor.locks.stream().anyMatch(now -> now.jobs().containsAll(lock.jobs())));
        if (failed != Hold.LOCKED || !lockedAnew) {
            lift(failed, error.message());
            planning.hold = failed == Hold.LOCKED ? Hold.LOCKED : failed.looser();
        }
        planning.retryAt = present;
        return true;
    }

    void answer(RunResult result) {
        Run search = planning.search;
        if (search == null || !search.id().equals(result.id())) {
            new Drafts(change).answer(result);
            return;
        }
        planning.search = null;
        if (holdsLessAfter(search, result.error())) {
            return;
        }
        planning.hold = Hold.FROZEN;
        Optional<String> fault = Adoption.fault(search.request(), result);
        if (fault.isPresent()) {
            failAndRetry("The run " + Words.quote(search.id()) + " gave no plan. " + fault.get());
            return;
        }
        planning.failures = 0;
        change.dropProblems(Planner::isOfPlanning);
        if (change.definition().live().releasesByHand()) {
            planning.proposal = search.with(result);
            change.log(
                    "proposal",
                    "A proposal waits to be released: " + new Adoption(change).summary(result),
                    search.events(),
                    null,
                    search.id());
        } else if (search.news() >= planning.planned) {
            new Adoption(change).searched(search.with(result));
        }
    }

    /** Gives up the search, and asks for the next one later each time. */
    void failAndRetry(String message) {
        fail(Problem.PLAN_FAILED, message);
        planning.retryAt = present + (FIRST_RETRY.toMillis() << Math.min(planning.failures - 1, MOST_DOUBLINGS));
    }

    private void fail(String code, String message) {
        planning.search = null;
        planning.failures++;
        change.dropProblems(Planner::isOfPlanning);
        change.problem(code, message);
    }

    static boolean isOfPlanning(Problem problem) {
        return problem.code().equals(Problem.PLAN_FAILED) || problem.code().equals(Problem.NO_WORKER);
    }
}
