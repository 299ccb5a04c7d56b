package dev.hiveline.live;

import dev.hiveline.live.Visit.Basis;
import java.util.List;

/** Work that should have been reported by now. */
final class Overdue {
    /** Work that is overdue is expected to take this part of its duration more... */
    private static final double SOON = 0.1;

    /** ...and at least this many tolerances. A line on the wall clock notices by itself what is overdue by as much. */
    static final int PATIENCE = 5;

    private final Change change;
    private final Floor floor;
    private final Definition definition;

    Overdue(Change change) {
        this.change = change;
        floor = change.floor;
        definition = change.definition();
    }

    /** Where progress is reported, it is news that work has not started or ended this many tolerances after it should. */
    void notice(int patience) {
        Planning planning = change.planning;
        if (planning.news == planning.planned
                && Times.round(firstDue(change.line) + patience * definition.tolerance()) <= floor.now) {
            change.news();
        }
    }

    /** The first time at which the floor owes a report. */
    static double firstDue(LiveLine line) {
        return line.definition().live().assumesProgress()
                ? Times.FAR
                : line.floor.orders.values().stream()
                        .flatMap(order -> order.visits().stream())
                        .mapToDouble(visit -> visit.isPlanned()
                                ? visit.start()
                                : visit.basis() == Basis.STARTED ? visit.end() : Times.FAR)
                        .reduce(Times.FAR, Math::min);
    }

    void expectToEndSoon() {
        for (Order order : List.copyOf(floor.orders.values())) {
            int last = change.line.facts(order).size() - 1;
            Visit visit = last < 0 ? null : order.visits().get(last);
            if (visit != null && visit.end() < floor.now && change.line.isUnderWay(visit)) {
                double more =
                        Math.max(PATIENCE * definition.tolerance(), SOON * definition.duration(order.job(), visit));
                floor.put(order.with(
                        last, visit.during(visit.start(), change.hours().finish(visit.resource(), floor.now, more))));
            }
        }
    }
}
