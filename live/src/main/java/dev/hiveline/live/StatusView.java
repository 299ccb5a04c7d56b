package dev.hiveline.live;

import static java.util.Objects.requireNonNullElse;

import dev.hiveline.engine.Crew;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Lock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a line's status off its state. */
final class StatusView {
    private final LiveLine line;
    private final Floor floor;
    private final LineClock clock;

    StatusView(LiveLine line) {
        this.line = line;
        floor = line.floor;
        clock = line.definition().clock();
    }

    LiveStatus status() {
        Planning planning = line.planning;
        LiveOptions live = line.definition().live();
        var waiting = new Waiting(line);
        var running = new ArrayList<LiveStatus.Work>();
        var next = new HashMap<String, Map.Entry<String, Visit>>();
        for (Order order : floor.orders.values()) {
            List<Visit> facts = line.facts(order);
            facts.stream().filter(line::isUnderWay).forEach(visit -> running.add(work(order.name(), visit)));
            for (Visit visit :
                    order.visits().subList(facts.size(), order.visits().size())) {
                if (!Times.isFar(visit.end()) && order.visits().indexOf(visit) < waiting.reach(order)) {
                    next.merge(
                            visit.resource(),
                            Map.entry(order.name(), visit),
                            (one, other) ->
                                    other.getValue().start() < one.getValue().start() ? other : one);
                }
            }
        }
        Run proposal = planning.proposal;
        return new LiveStatus(
                Times.iso(clock, floor.now),
                line.events,
                planning.planned == planning.news,
                planning.inForce == null ? 0 : planning.inForce.version(),
                planning.inForce == null ? null : planning.inForce.result().id(),
                planning.search == null ? null : planning.search.id(),
                proposal == null || proposal.news() != planning.news ? null : proposal.id(),
                live.time(),
                live.progress(),
                live.release(),
                live.freeze(),
                clock.unit().label(),
                line.definition().batch().allResources().stream()
                        .map(each -> new LiveStatus.LineResource(each.name(), each.machine(), each.also()))
                        .toList(),
                (int) floor.orders.values().stream()
                        .filter(order -> !line.isDone(order))
                        .count(),
                live.products().stream().map(Product::name).toList(),
                problems(waiting),
                Stream.concat(floor.outages.stream(), floor.absences.stream())
                        .filter(outage -> outage.until() > Math.max(floor.now, outage.from()))
                        .map(outage -> new LiveStatus.Down(
                                outage.resource(),
                                Times.iso(clock, outage.from()),
                                Times.isoUnlessFar(clock, outage.until())))
                        .toList(),
                waiting.jobs.entrySet().stream()
                        .map(each -> new LiveStatus.WaitingJob(each.getKey(), List.copyOf(each.getValue())))
                        .toList(),
                running,
                line.definition().resources().stream()
                        .map(next::get)
                        .filter(Objects::nonNull)
                        .flatMap(each -> withItsLoad(each.getKey(), each.getValue()))
                        .toList(),
                floor.orders.values().stream()
                        .flatMap(order -> risk(order, waiting).stream())
                        .toList(),
                floor.locks,
                planning.drafts.stream().map(Run::id).toList(),
                line.definition().batch().crews().stream().map(Crew::name).toList(),
                line.definition().batch().machines());
    }

    private List<Problem> problems(Waiting waiting) {
        var problems = new ArrayList<>(line.problems);
        double since = floor.outages.stream()
                .filter(Outage::isOpenEnded)
                .mapToDouble(Outage::from)
                .reduce(floor.now, Math::min);
        waiting.message()
                .ifPresent(
                        message -> problems.add(new Problem(Times.iso(clock, since), Problem.WAITING, message, null)));
        floor.locks.stream()
                .map(Lock::resource)
                .filter(waiting.resources::containsKey)
                .forEach(resource -> problems.add(new Problem(
                        Times.iso(clock, since),
                        Problem.WAITING,
                        "The lock on " + resource + " is set aside until it can be used again.",
                        null)));
        return problems;
    }

    private Stream<LiveStatus.Work> withItsLoad(String job, Visit visit) {
        return Stream.concat(
                Stream.of(work(job, visit)),
                Loads.mates(line, job, visit).map(mate -> work(mate.order().name(), mate.visit())));
    }

    private LiveStatus.Work work(String job, Visit visit) {
        return new LiveStatus.Work(
                job,
                visit.machine(),
                visit.resource(),
                Times.iso(clock, visit.start()),
                Times.isoUnlessFar(clock, visit.end()),
                !visit.isPlanned());
    }

    /** An open job that is expected to end after its due time or deadline, or that has one and waits. */
    private Optional<LiveStatus.Risk> risk(Order order, Waiting waiting) {
        Job job = order.job();
        double due =
                Math.min(requireNonNullElse(job.dueAt(), Times.FAR), requireNonNullElse(job.deadline(), Times.FAR));
        if (Times.isFar(due) || line.isDone(order)) {
            return Optional.empty();
        }
        List<Visit> visits = order.visits();
        double end = visits.size() < line.definition().route(job).size()
                ? Times.FAR
                : visits.get(visits.size() - 1).end();
        double lateness = Times.round((Times.isFar(end) ? floor.now : end) - due);
        return lateness > 0 || waiting.jobs.containsKey(job.name())
                ? Optional.of(new LiveStatus.Risk(
                        job.name(), Times.iso(clock, due), Times.isoUnlessFar(clock, end), Math.max(0, lateness)))
                : Optional.empty();
    }
}
