package dev.hiveline.live;

import dev.hiveline.engine.Limits;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.Stream;

/** Forgets what no later plan needs, so that a line's state does not grow with its age. */
final class Retirement {
    /** For this many tolerances, an hour as a rule, a report can still correct the end of a job that is only assumed. */
    static final int GRACE = 60;

    private static final Duration PROBLEMS_KEPT = Duration.ofDays(1);

    private final Change change;

    Retirement(Change change) {
        this.change = change;
    }

    void retire(int grace) {
        Floor floor = change.floor;
        double settled = floor.now - grace * change.definition().tolerance();
        for (Order order : List.copyOf(floor.orders.values())) {
            if (change.line.isDone(order)) {
                Visit last = order.visits().get(order.visits().size() - 1);
                if (last.basis() == Visit.Basis.FINISHED || last.end() <= settled) {
                    floor.retire(order, order.visits());
                    floor.finished = Stream.concat(floor.finished.stream(), Stream.of(order.name()))
                            .limit(Limits.JOBS)
                            .toList();
                }
            }
        }
        double oldest = floor.orders.values().stream()
                .flatMap(order -> order.visits().stream())
                .mapToDouble(Visit::start)
                .reduce(settled, Math::min);
        floor.absences =
                floor.absences.stream().filter(away -> away.until() >= settled).toList();
        floor.outages.removeIf(outage -> outage.until() < oldest && outage.endedAtNews() <= change.planning.planned);
    }

    void forgetOldProblems() {
        Instant oldest =
                Times.instant(change.definition().clock(), change.floor.now).minus(PROBLEMS_KEPT);
        change.dropProblems(problem ->
                (problem.code().equals(Problem.REFUSED) || problem.code().equals(Problem.CONFLICT))
                        && OffsetDateTime.parse(problem.at()).toInstant().isBefore(oldest));
    }
}
