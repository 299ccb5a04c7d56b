package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.ResourceUse;
import dev.hiveline.engine.Schedule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * One resource and what it does.
 *
 * @param use its name, steps and figures
 * @param steps what it does, in the user's own words
 * @param visits its work, in order
 * @param closedTimes where its closed stretches come from
 */
record Lane(ResourceUse use, List<String> steps, List<Visit> visits, ClosedTimes closedTimes) {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /**
     * A job's turn on the resource.
     *
     * @param position the job's index in the sequence
     * @param step the index of the operation's step
     * @param turn its index on this resource
     * @param load the index of its load; off an oven, each visit is a load
     */
    record Visit(int position, int step, int turn, int load, Operation operation) {}

    record Span(double from, double to) {}

    /** Step by step, or by name where the steps are only positions. */
    static List<Lane> of(Schedule schedule, OwnNames names) {
        var positions = new HashMap<String, Integer>();
        schedule.jobs().forEach(job -> positions.put(job.name(), positions.size()));
        var orders = new HashMap<String, ResourceOrder>();
        schedule.plan().orders().forEach(order -> orders.put(order.resource(), order));
        var closedTimes = new ClosedTimes(schedule);
        var lanes = new ArrayList<Lane>();
        for (ResourceUse use : schedule.resources()) {
            ResourceOrder order = orders.getOrDefault(use.resource(), new ResourceOrder(use.resource(), List.of()));
            int ownStep = schedule.machines().indexOf(use.machine());
            var visits = new ArrayList<Visit>();
            int load = -1;
            for (int turn = 0; turn < order.jobs().size(); turn++) {
                int position = Objects.requireNonNull(positions.get(order.jobs().get(turn)));
                int step = order.machines().isEmpty()
                        ? ownStep
                        : schedule.machines().indexOf(order.machines().get(turn));
                load += order.sharesLoad(turn) ? 0 : 1;
                visits.add(new Visit(position, step, turn, load, schedule.operation(position, step)));
            }
            lanes.add(new Lane(use, names.stepsOf(use), visits, closedTimes));
        }
        if (names.byPosition()) {
            lanes.sort(Comparator.comparing(lane -> withPaddedNumbers(lane.name())));
        }
        return lanes;
    }

    /** So that M2 sorts before M10. */
    private static String withPaddedNumbers(String name) {
        return DIGITS.matcher(name)
                .replaceAll(digits -> "0".repeat(Math.max(0, 10 - digits.group().length())) + digits.group());
    }

    String name() {
        return use.resource();
    }

    boolean isOven() {
        return use.capacity() != null;
    }

    /** Its steps as one name, or its own where they have none. */
    String group() {
        return steps.isEmpty() ? name() : String.join(", ", steps);
    }

    /** The name, and the steps if those are another. */
    String title() {
        return name().equals(group()) ? name() : name() + " (" + group() + ")";
    }

    /** Its visits, load by load. Only the first of a load has a setup. */
    List<List<Visit>> loads() {
        var loads = new ArrayList<List<Visit>>();
        int first = 0;
        for (int i = 1; i <= visits.size(); i++) {
            if (i == visits.size() || visits.get(i).load() != visits.get(first).load()) {
                loads.add(visits.subList(first, i));
                first = i;
            }
        }
        return loads;
    }

    /** With only the loads whose setup, work or hold lies partly in a stretch of time. */
    Lane between(double from, double to) {
        List<Visit> within = loads().stream()
                .filter(load -> load.stream()
                        .map(Visit::operation)
                        .anyMatch(work -> (work.hasSetup() ? work.setupStart() : work.start()) < to
                                && (work.freedAt() > from || work.start() >= from)))
                .flatMap(List::stream)
                .toList();
        return new Lane(use, steps, within, closedTimes);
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
