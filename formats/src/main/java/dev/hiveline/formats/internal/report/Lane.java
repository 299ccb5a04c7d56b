package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;

/**
 * One resource and what it does.
 *
 * @param use its name, step and figures
 * @param step the index of its step
 * @param visits its work, in order
 * @param closedTimes where its closed stretches come from
 */
record Lane(ResourceUse use, int step, List<Visit> visits, ClosedTimes closedTimes) {
    /** A job's turn on the resource. The position is the job's index in the sequence, and the turn its index here. */
    record Visit(int position, int turn, Operation operation) {}

    record Span(double from, double to) {}

    static List<Lane> of(Schedule schedule) {
        var positions = new HashMap<String, Integer>();
        schedule.jobs().forEach(job -> positions.put(job.name(), positions.size()));
        var orders = new HashMap<String, List<String>>();
        schedule.plan().orders().forEach(order -> orders.put(order.resource(), order.jobs()));
        var closedTimes = new ClosedTimes(schedule);
        var lanes = new ArrayList<Lane>();
        for (ResourceUse use : schedule.resources()) {
            int step = schedule.machines().indexOf(use.machine());
            var visits = new ArrayList<Visit>();
            for (String job : orders.getOrDefault(use.resource(), List.of())) {
                int position = Objects.requireNonNull(positions.get(job));
                visits.add(new Visit(position, visits.size(), schedule.operation(position, step)));
            }
            lanes.add(new Lane(use, step, visits, closedTimes));
        }
        return lanes;
    }

    String name() {
        return use.resource();
    }

    /** The name, and the step if that is another. */
    String title() {
        return name().equals(use.machine()) ? name() : name() + " (" + use.machine() + ")";
    }

    /** With only the visits whose setup, work or hold lies partly in a stretch of time. */
    Lane between(double from, double to) {
        List<Visit> within = visits.stream()
                .filter(visit -> {
                    Operation work = visit.operation();
                    return (work.hasSetup() ? work.setupStart() : work.start()) < to
                            && (work.freedAt() > from || work.start() >= from);
                })
                .toList();
        return new Lane(use, step, within, closedTimes);
    }

    /** The closed stretches that overlap a time, in order and apart. */
    List<Closure> closedBetween(double from, double to) {
        List<Closure> closed = closedTimes.on(use);
        int low = 0;
        int high = closed.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (closed.get(middle).to() <= from) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        while (high < closed.size() && closed.get(high).from() < to) {
            high++;
        }
        return from < to ? closed.subList(low, high) : List.of();
    }

    /** The parts of a piece of work between its pauses. Work that began while closed is a fact, and has none. */
    List<Span> worked(double from, double to) {
        List<Closure> pauses = closedBetween(from, to);
        if (pauses.isEmpty()
                || pauses.get(0).from() <= from
                || pauses.get(pauses.size() - 1).to() >= to) {
            return List.of(new Span(from, to));
        }
        var parts = new ArrayList<Span>();
        double begin = from;
        for (Closure pause : pauses) {
            parts.add(new Span(begin, pause.from()));
            begin = pause.to();
        }
        parts.add(new Span(begin, to));
        return parts;
    }

    /** The length of an operation without its pauses. */
    double duration(Operation operation) {
        return Report.exact(worked(operation.start(), operation.end()).stream()
                .mapToDouble(part -> part.to() - part.from())
                .sum());
    }

    boolean pauses(Operation operation) {
        return worked(operation.start(), operation.end()).size() > 1;
    }
}
