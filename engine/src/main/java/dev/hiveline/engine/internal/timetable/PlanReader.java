package dev.hiveline.engine.internal.timetable;

import static dev.hiveline.engine.internal.model.Plant.NONE;
import static dev.hiveline.engine.internal.validation.Labels.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.JobGraph;
import dev.hiveline.engine.internal.model.Mentions;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.validation.BatchChecks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns the names in a plan or a sequence into numbers, and refuses one that the batch does not allow. */
public final class PlanReader {
    private final Plant plant;

    public PlanReader(Plant plant) {
        this.plant = plant;
    }

    int[] read(List<String> sequence) {
        BatchChecks.checkJobNames("sequence", sequence, plant.jobNames());
        if (sequence.size() < plant.jobs()) {
            var named = new HashSet<>(sequence);
            List<String> missing = plant.batch().givenOrder().stream()
                    .filter(name -> !named.contains(name))
                    .toList();
            String others = missing.size() == 1 ? "" : " and " + (missing.size() - 1) + " more";
            throw new InvalidInputException(
                    "sequence", "The sequence lacks the job " + quote(missing.get(0)) + others + ".");
        }
        int[] order = sequence.stream().mapToInt(plant::jobNumber).toArray();
        var seen = new BitSet();
        for (int job : order) {
            checkBehind(job, plant.follows(job), seen, "which it follows");
            checkBehind(job, plant.ahead(job), seen, "which started just ahead of it at the same instant");
            seen.set(job);
        }
        if (!plant.batch().pinned().isEmpty()
                && plant.keepsOneOrder()
                && misordered(Assignment.ofOrder(plant, order)) != NONE) {
            throw new InvalidInputException(
                    "sequence",
                    "The sequence must open with the pinned jobs "
                            + plant.batch().pinned() + ".");
        }
        if (!plant.locks().isEmpty() && plant.keepsOneOrder()) {
            checkLocks("sequence", Assignment.ofOrder(plant, order));
        }
        return order;
    }

    private void checkBehind(int job, int[] earlierJobs, BitSet seen, String reason) {
        for (int earlier : earlierJobs) {
            if (!seen.get(earlier)) {
                throw new InvalidInputException(
                        "sequence",
                        "The sequence has %s before %s, %s."
                                .formatted(quote(plant.jobName(job)), quote(plant.jobName(earlier)), reason));
            }
        }
    }

    /** Empty for a plan that is incomplete, or that the batch no longer allows. */
    public Optional<Assignment> readIfValid(Plan plan) {
        try {
            return Optional.of(read(plan));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    /** Started work may be left out of the plan: it comes first on its resource anyway. */
    Assignment read(Plan plan) {
        checkNames(plan);
        int[][] queues = new int[plant.resources()][];
        Arrays.setAll(queues, plant.facts()::on);
        int[][] listed = Mentions.of(plant, plan.orders());
        var placed = new BitSet();
        for (int order = 0; order < listed.length; order++) {
            int r = plant.resourceNumber(plan.orders().get(order).resource());
            for (int i = 0; i < listed[order].length; i++) {
                checkEntry(listed[order], i, r, placed);
            }
            queues[r] = IntStream.concat(
                            Arrays.stream(queues[r]),
                            Arrays.stream(listed[order]).filter(plant::isOpen))
                    .toArray();
        }
        IntStream.range(0, plant.operations())
                .filter(op -> plant.isOpen(op) && !placed.get(op))
                .findFirst()
                .ifPresent(op -> {
                    throw fault("The plan lacks " + describe(op) + ".");
                });
        Assignment assignment = new PlanDetails(plant, plan.orders(), listed).addTo(queues);
        checkOrders(assignment);
        return assignment;
    }

    private void checkNames(Plan plan) {
        var listed = new BitSet();
        for (ResourceOrder order : plan.orders()) {
            int r = plant.resourceNumber(order.resource());
            if (r == NONE || listed.get(r)) {
                throw fault("The plan names "
                        + (r == NONE ? "the unknown resource %s." : "%s twice.").formatted(quote(order.resource())));
            }
            listed.set(r);
            BatchChecks.checkJobNames("plan", order.jobs(), plant.jobNames(), plant.stepsOf(r).length);
            for (String step : order.machines()) {
                if (!plant.resource(r).steps().contains(step)) {
                    throw fault("The plan has " + quote(step) + " on " + quote(order.resource())
                            + ", which does not serve that step.");
                }
            }
        }
    }

    /** Whether a plan that holds each operation on one of its options keeps the pins and the locks. */
    public boolean allows(Assignment plan) {
        return misordered(plan) == NONE
                && (plant.locks().isEmpty()
                        || IntStream.range(0, plant.resources()).allMatch(r -> keepsLock(plan, r)));
    }

    private boolean keepsLock(Assignment plan, int r) {
        int[] locked = plant.locks().on(r);
        int first = plant.facts().on(r).length;
        return Arrays.equals(locked, Arrays.copyOfRange(plan.queue(r), first, first + locked.length));
    }

    private void checkEntry(int[] ops, int index, int resource, BitSet placed) {
        int op = ops[index];
        String name = quote(plant.resource(resource).name());
        if (!plant.visits(op)) {
            throw fault("The plan has " + describe(op) + ", a step that it skips.");
        }
        if (placed.get(op)) {
            throw fault("The plan has " + describe(op) + " twice.");
        }
        if (Arrays.binarySearch(plant.options(op), resource) < 0) {
            String why = plant.facts().has(op)
                    ? "but it has started elsewhere"
                    : plant.locks().resource(op) != NONE
                            ? "but it is locked on "
                                    + quote(plant.resource(plant.locks().resource(op))
                                            .name())
                            : plant.isShop()
                                    ? "which it may not use, or whose shifts, capacity or crews it does not fit"
                                    : "which it may not use, or in whose shifts it does not fit";
            throw fault("The plan has " + describe(op) + " on " + name + ", " + why + ".");
        }
        if (plant.facts().has(op) && index > 0 && plant.isOpen(ops[index - 1])) {
            throw fault("The plan moves " + describe(op) + ", which has started, behind other work on " + name + ".");
        }
        placed.set(op);
    }

    private void checkLocks(String field, Assignment plan) {
        for (Lock lock : plant.batch().locks()) {
            if (!keepsLock(plan, plant.resourceNumber(lock.resource()))) {
                throw new InvalidInputException(
                        field,
                        "On %s the %s must open with the locked jobs %s."
                                .formatted(quote(lock.resource()), field, lock.jobs()));
            }
        }
    }

    private void checkOrders(Assignment plan) {
        checkLocks("plan", plan);
        int resource = misordered(plan);
        if (resource != NONE) {
            throw fault("On %s the plan must open with the pinned jobs %s."
                    .formatted(
                            quote(plant.resource(resource).name()),
                            plant.batch().pinned()));
        }
        if (plant.keepsOneOrder()) {
            JobGraph graph = graph(plan);
            graph.order(Comparator.naturalOrder());
            if (graph.firstInCycle() != NONE) {
                throw fault(
                        "No one order of the jobs fits the plan, from " + quote(plant.jobName(graph.firstInCycle()))
                                + " on: a job overtakes, or comes before one that it follows. To let jobs change order, set overtaking.");
            }
        }
    }

    /** The first resource on which pinned jobs do not come first, or NONE. */
    int misordered(Assignment plan) {
        for (int r = 0; r < plant.resources() && !plant.batch().pinned().isEmpty(); r++) {
            int[] queue = plan.queue(r);
            for (int i = plant.facts().on(r).length + 1; i < queue.length; i++) {
                if (plant.rank(plant.jobOf(queue[i])) < plant.rank(plant.jobOf(queue[i - 1]))) {
                    return r;
                }
            }
        }
        return NONE;
    }

    /** The line's one order, or else the order of first starts. */
    public int[] sequence(Timetable timetable) {
        Comparator<Integer> byStart = Comparator.<Integer>comparingLong(job -> timetable.start(plant.first(job)))
                .thenComparingLong(job -> timetable.end(plant.first(job)))
                .thenComparingInt(plant::rank)
                .thenComparingInt(job -> job);
        if (!plant.keepsOneOrder()) {
            return IntStream.range(0, plant.jobs())
                    .boxed()
                    .sorted(byStart)
                    .mapToInt(job -> job)
                    .toArray();
        }
        Comparator<Integer> startedThenPinned =
                Comparator.comparingInt(job -> plant.facts().has(plant.first(job)) ? NONE : plant.rank(job));
        Comparator<Integer> preference = startedThenPinned.thenComparing(byStart);
        var withFacts = new JobGraph(plant);
        IntStream.range(0, plant.resources())
                .forEach(r -> withFacts.addWholeQueue(timetable.plan().queue(r)));
        int[] order = withFacts.order(preference);
        if (withFacts.firstInCycle() == NONE) {
            return order;
        }
        // Facts need not have kept one order. Those that start at one instant keep theirs, which their times do not
        // tell.
        JobGraph withTies = graph(timetable.plan());
        IntStream.range(0, plant.resources())
                .forEach(r -> withTies.addQueue(
                        plant.facts().on(r), (earlier, later) -> timetable.start(earlier) == timetable.start(later)));
        order = withTies.order(preference);
        return withTies.firstInCycle() == NONE ? order : graph(timetable.plan()).order(preference);
    }

    private JobGraph graph(Assignment plan) {
        var graph = new JobGraph(plant);
        IntStream.range(0, plant.resources()).forEach(r -> graph.addQueue(plan.queue(r)));
        return graph;
    }

    private String describe(int op) {
        return "job " + quote(plant.jobName(plant.jobOf(op))) + " at "
                + quote(plant.batch().machines().get(plant.stepOf(op)));
    }

    private static InvalidInputException fault(String message) {
        return new InvalidInputException("plan", message);
    }
}
