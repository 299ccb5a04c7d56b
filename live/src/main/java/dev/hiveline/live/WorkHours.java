package dev.hiveline.live;

import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.OpenHours;
import java.util.Comparator;
import java.util.List;

/** When a line's resources can work: in their shifts, and while they are not down. */
final class WorkHours {
    /** Open hours on a clock of their own, which starts at the line's time {@code zero}. */
    record Shifts(LineClock clock, double zero, OpenHours hours) {}

    private final OpenHours hours;
    private final double zero;
    private final List<Outage> outages;

    WorkHours(Definition definition, Floor floor) {
        Shifts shifts = definition.shiftsAround(floor.now);
        hours = shifts.hours();
        zero = shifts.zero();
        outages = floor.outages.stream()
                .sorted(Comparator.comparingDouble(Outage::from))
                .toList();
    }

    double earliestStart(String resource, double time, double work) {
        double start = inShift(resource, time, work);
        for (Outage outage : outages) {
            if (work > 0 && outage.resource().equals(resource) && outage.covers(start)) {
                start = inShift(resource, outage.until(), work);
            }
        }
        return start;
    }

    double finish(String resource, double start, double work) {
        double from = start;
        double left = work;
        for (Outage outage : outages) {
            if (outage.resource().equals(resource) && outage.until() > from && left > 0) {
                double before = shiftTime(resource, from, outage.from());
                if (before >= left) {
                    break;
                }
                left -= before;
                from = outage.until();
            }
        }
        return left <= 0 ? from : Times.round(hours.finish(resource, own(from), left) + zero);
    }

    double openBetween(String resource, double from, double to) {
        double open = shiftTime(resource, from, to);
        for (Outage outage : outages) {
            if (outage.resource().equals(resource)) {
                open -= shiftTime(resource, Math.max(from, outage.from()), Math.min(to, outage.until()));
            }
        }
        return Times.round(open);
    }

    private double inShift(String resource, double time, double work) {
        return Times.round(hours.earliestStart(resource, own(time), work) + zero);
    }

    private double shiftTime(String resource, double from, double to) {
        return to <= from ? 0 : hours.openBetween(resource, own(from), own(to));
    }

    private double own(double time) {
        return Math.max(0, time - zero);
    }
}
