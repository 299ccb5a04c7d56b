package dev.hiveline.live;

import static java.util.Objects.requireNonNull;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Move;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import dev.hiveline.engine.run.RunStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a plan in force. */
final class Adoption {
    /** A result that takes no longer than its search and this much is taken to have been in force since it was asked for. */
    private static final Duration PROMPT = Duration.ofSeconds(30);

    /** Reports can contradict each other so that no plan fits them. Searching again for ever would not mend that. */
    private static final int MOST_MISFITS = 3;

    private final Change change;
    private final Floor floor;
    private final Planning planning;
    private final Definition definition;

    Adoption(Change change) {
        this.change = change;
        floor = change.floor;
        planning = change.planning;
        definition = change.definition();
    }

    /** Why a result cannot be a plan. No result is trusted that the plain evaluator times in another way. */
    static Optional<String> fault(RunRequest request, RunResult result) {
        Schedule schedule = result.schedule();
        if (result.error() != null || schedule == null) {
            return Optional.of(
                    result.error() == null
                            ? "It was stopped before it had one."
                            : result.error().message());
        }
        try {
            return times(Schedule.of(request.batch(), schedule.plan())).equals(times(schedule))
                    ? Optional.empty()
                    : Optional.of("Its times are not those that the rules give its plan.");
        } catch (InvalidInputException fault) {
            return Optional.of("It does not answer its request. " + fault.getMessage());
        }
    }

    private static Set<List<Object>> times(Schedule schedule) {
        return schedule.operations().stream()
                .filter(op -> !op.skipped())
                .map(op -> List.<Object>of(op.job(), op.resource(), op.start(), op.end()))
                .collect(Collectors.toSet());
    }

    /** Even a result that news has outdated is better than the plan before it. The line then searches again. */
    void searched(Run run) {
        long took = change.present.toEpochMilli() - run.askedAt();
        boolean prompt = definition.live().followsWallClock()
                && took
                        <= run.request()
                                .options()
                                .effectiveTimeLimit()
                                .plus(PROMPT)
                                .toMillis();
        boolean fits = layOver(run, prompt);
        publish(requireNonNull(run.result()), run.request(), run.news(), run.events());
        planning.misfits = fits || planning.news > run.news() ? 0 : planning.misfits + 1;
        if (planning.misfits > 0 && planning.misfits <= MOST_MISFITS) {
            change.news();
        }
    }

    /** Makes a run's plan the expected timetable. Returns whether the floor has done as that plan has it so far. */
    boolean layOver(Run run, boolean prompt) {
        Schedule schedule = requireNonNull(requireNonNull(run.result()).schedule());
        double zero = Times.zeroOf(schedule.clock(), definition.clock());
        double from =
                prompt ? Math.min(floor.now, Times.round(run.request().batch().now() + zero)) : floor.now;

        var visits = new HashMap<String, List<Visit>>();
        schedule.operations().stream()
                .filter(op -> !op.skipped())
                .forEach(op -> visits.computeIfAbsent(op.job(), job -> new ArrayList<>())
                        .add(Visit.planned(op, zero)));
        var asPlanned = new HashMap<String, Order>();
        var begun = new HashMap<String, Integer>();
        boolean fits = true;
        for (Order order : List.copyOf(floor.orders.values())) {
            List<Visit> planned = order.since() > run.news()
                    ? List.of()
                    : possible(order, visits.getOrDefault(order.name(), List.of()));
            var all = new ArrayList<>(order.begunBefore(Math.min(from, change.line.assumedUntil())));
            for (int i = 0; i < Math.min(all.size(), planned.size()); i++) {
                fits &= all.get(i).resource().equals(planned.get(i).resource())
                        && definition.agree(all.get(i).end(), planned.get(i).end());
            }
            begun.put(order.name(), all.size());
            all.addAll(planned.subList(Math.min(all.size(), planned.size()), planned.size()));
            asPlanned.put(order.name(), order.with(planned));
            floor.put(order.with(all));
        }
        boolean moved = new Delays(change, asPlanned).passOn(order -> begun.getOrDefault(order.name(), 0), from);
        return fits && !moved;
    }

    /** The line may have been defined anew since the plan was asked for. */
    private List<Visit> possible(Order order, List<Visit> planned) {
        List<String> route = definition.route(order.job());
        return IntStream.range(0, Math.min(route.size(), planned.size()))
                .takeWhile(i -> route.get(i).equals(planned.get(i).machine())
                        && definition.serves(planned.get(i).resource(), route.get(i)))
                .mapToObj(planned::get)
                .toList();
    }

    /** An empty plan is published only to take the place of one that has work. It needs no release. */
    void nothingToPlan(String id, List<String> warnings) {
        floor.orders.replaceAll((name, order) -> order.with(change.line.facts(order)));
        planning.failures = 0;
        change.dropProblems(Planner::isOfPlanning);
        PlanInForce before = planning.inForce;
        if (before == null
                ? warnings.isEmpty()
                : before.request() == null && before.result().warnings().equals(warnings)) {
            planning.planned = planning.news;
        } else {
            publish(
                    new RunResult(id, RunStatus.COMPLETED, null, 0, null, null, warnings),
                    null,
                    planning.news,
                    change.line.events);
        }
    }

    void publish(RunResult result, @Nullable RunRequest request, long news, long events) {
        planning.planned = news;
        planning.proposal = null;
        planning.inForce = new PlanInForce(change.line.name, ++planning.version, change.now(), events, result, request);
        floor.finished = floor.finished.stream()
                .filter(name -> request != null
                        && request.batch().jobs().stream()
                                .anyMatch(job -> job.name().equals(name)))
                .toList();
        change.log("plan", "Plan " + planning.version + ": " + summary(result), events, planning.version, result.id());
    }

    String summary(RunResult result) {
        Schedule schedule = result.schedule();
        if (schedule == null) {
            return "nothing is left to plan.";
        }
        var parts = new ArrayList<>(List.of(Words.count(schedule.jobs().size(), "job")));
        for (Move.Kind kind : Move.Kind.values()) {
            long count = schedule.moves().stream()
                    .filter(move ->
                            move.kind() == kind && !(kind == Move.Kind.REMOVED && floor.orders.containsKey(move.job())))
                    .count();
            if (count > 0) {
                parts.add(count + " " + kind.label());
            }
        }
        int waiting = new Waiting(change.line).jobs.size();
        if (waiting > 0) {
            parts.add(waiting + " waiting");
        }
        long late = schedule.jobs().stream().filter(job -> job.lateness() > 0).count();
        if (late > 0) {
            parts.add(late + " late");
        }
        return String.join(", ", parts) + "."
                + (schedule.feasible()
                        ? ""
                        : " It breaks " + Words.count(schedule.violations().size(), "limit") + ".");
    }
}
