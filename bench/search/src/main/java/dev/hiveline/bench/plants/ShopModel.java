package dev.hiveline.bench.plants;

import static dev.hiveline.engine.internal.model.Plant.NONE;
import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Crew;
import dev.hiveline.engine.CrewShift;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Levels;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A job shop, or one of the {@link GeneratedShops}, for CP-SAT, in {@link OpenMinutes}. Each load is led by its longest
 * operation, and only a leader takes its resource and its crews. A circuit on each resource carries its setups.
 */
final class ShopModel implements CpSatPeer.Model {
    /** So many jobs can move on one after another at one instant. */
    private static final int RANKS = 8;

    private final CpModel model = new CpModel();
    private final Batch batch;
    private final Plant plant;
    private final long horizon;
    private final int[] operations;
    private final IntVar[] start;
    private final IntVar[] end;
    private final IntVar[] setupStart;

    /** Per operation and resource: whether it leads a load there. Null where it cannot. */
    private final Literal[][] leads;

    /** Per operation: for each other one that may lead its load, whether it does. */
    private final List<Map<Integer, BoolVar>> joins;

    private final List<CumulativeConstraint> crews;

    ShopModel(Batch batch, Schedule hint) {
        this.batch = batch;
        plant = new Plant(batch);
        horizon = 3 * OpenMinutes.before(batch, hint.makespan());
        operations =
                IntStream.range(0, plant.operations()).filter(plant::visits).toArray();
        start = new IntVar[plant.operations()];
        end = new IntVar[start.length];
        setupStart = new IntVar[start.length];
        leads = new Literal[start.length][plant.resources()];
        joins = Stream.<Map<Integer, BoolVar>>generate(LinkedHashMap::new)
                .limit(start.length)
                .toList();
        crews = batch.crews().stream().map(this::crew).toList();
        Arrays.stream(operations).forEach(this::addTimes);
        Arrays.stream(operations).forEach(this::addChoices);
        IntVar[] rank = Stream.generate(() -> model.newIntVar(0, RANKS * (horizon + 1), ""))
                .limit(canSwap() ? start.length : 0)
                .toArray(IntVar[]::new);
        IntStream.range(0, plant.resources()).forEach(r -> addResource(r, rank));
        OpenMinutes.minimise(model, batch, job -> end[plant.last(job)], horizon);
        hint.operations().stream().filter(op -> !op.skipped()).forEach(op -> {
            int number = plant.operation(plant.jobNumber(op.job()), plant.stepNumber(op.machine()));
            model.addHint(start[number], OpenMinutes.before(batch, op.start()));
            model.addHint(end[number], OpenMinutes.before(batch, op.end()));
        });
    }

    @Override
    public CpModel model() {
        return model;
    }

    /** The time in which a crew is short of its largest size is taken up by tasks of no job. */
    private CumulativeConstraint crew(Crew crew) {
        int most = crew.shifts().stream().map(CrewShift::size).reduce(crew.size(), Math::max);
        CumulativeConstraint use = model.addCumulative(most);
        Levels sizes = plant.crews().sizes(batch.crews().indexOf(crew));
        for (int step = sizes.stepAt(0); open(Math.max(0, sizes.start(step))) < horizon; step++) {
            long from = open(Math.max(0, sizes.start(step)));
            long to = Math.min(horizon, open(sizes.end(step)));
            if (from < to && sizes.level(step) < most) {
                use.addDemand(model.newFixedInterval(from, to - from, ""), most - sizes.level(step));
            }
        }
        return use;
    }

    private long open(long ticks) {
        return OpenMinutes.before(batch, Ticks.toDecimal(ticks));
    }

    private static long minutes(long ticks) {
        return ticks / 1000;
    }

    private void addTimes(int op) {
        start[op] = model.newIntVar(open(plant.pricing().readyAt(plant.jobOf(op))), horizon, "");
        end[op] = model.newIntVar(0, horizon, "");
        model.addGreaterOrEqual(end[op], LinearExpr.affine(start[op], 1, minutes(plant.leastWork(op))));
        int previous = plant.previous(op);
        if (previous != NONE) {
            model.addLinearConstraint(
                    LinearExpr.newBuilder().add(start[op]).addTerm(end[previous], -1),
                    minutes(plant.minWait(previous)),
                    Math.min(horizon, minutes(plant.maxWait(previous))));
        }
    }

    /** A step with an oven has no other resource. */
    private void addChoices(int op) {
        var ways = new ArrayList<Literal>();
        for (int r : plant.options(op)) {
            leads[op][r] = model.newBoolVar("");
            ways.add(leads[op][r]);
            model.addEquality(end[op], LinearExpr.affine(start[op], 1, minutes(plant.work(op, r))))
                    .onlyEnforceIf(leads[op][r]);
            for (int job = 0; job < plant.jobs(); job++) {
                int other = plant.operation(job, plant.stepOf(op));
                if (plant.visits(other)
                        && plant.ovens()
                                .admits(r, plant.jobOf(op), job, plant.ovens().size(job))
                        && (plant.work(other, r) > plant.work(op, r)
                                || (plant.work(other, r) == plant.work(op, r) && other < op))) {
                    BoolVar joined = model.newBoolVar("");
                    joins.get(op).put(other, joined);
                    ways.add(joined);
                    model.addEquality(start[op], start[other]).onlyEnforceIf(joined);
                    model.addEquality(end[op], end[other]).onlyEnforceIf(joined);
                }
            }
        }
        model.addExactlyOne(ways);
    }

    private boolean canSwap() {
        return batch.features().contains(Feature.ALSO)
                && Arrays.stream(operations).anyMatch(op -> !plant.isFreedAtEnd(op));
    }

    private IntVar freed(int op) {
        return (plant.isFreedAtEnd(op) ? end : start)[plant.freedBy(op)];
    }

    /** A rank is a start times {@link #RANKS} plus the order within its instant, so that no jobs swap resources. */
    private void addResource(int r, IntVar[] rank) {
        int[] ops = Arrays.stream(operations).filter(op -> leads[op][r] != null).toArray();
        var held = new ArrayList<IntervalVar>();
        var ranked = new ArrayList<IntervalVar>();
        var vacated = new HashMap<Integer, IntVar>();
        for (int op : ops) {
            IntervalVar work =
                    model.newOptionalFixedSizeIntervalVar(start[op], minutes(plant.work(op, r)), leads[op][r], "");
            book(plant.workCrews(op, r), work);
            List<Integer> members = Arrays.stream(ops)
                    .filter(other -> joins.get(other).containsKey(op))
                    .boxed()
                    .toList();
            IntVar until = members.isEmpty() ? freed(op) : addLoad(op, r, members);
            vacated.put(op, until);
            held.add(plant.freedBy(op) == op && members.isEmpty() ? work : between(start[op], until, leads[op][r]));
            if (rank.length > 0) {
                model.addLinearConstraint(
                        LinearExpr.newBuilder().add(rank[op]).addTerm(start[op], -RANKS), 0, RANKS - 1);
                IntVar left = model.newIntVar(0, RANKS * (horizon + 1), "");
                model.addGreaterThan(left, rank[plant.isFreedAtEnd(op) ? op : plant.freedBy(op)]);
                for (int member : members) {
                    BoolVar joined = requireNonNull(joins.get(member).get(op));
                    model.addEquality(rank[member], rank[op]).onlyEnforceIf(joined);
                    model.addGreaterThan(left, rank[plant.isFreedAtEnd(member) ? op : plant.freedBy(member)])
                            .onlyEnforceIf(joined);
                }
                ranked.add(between(rank[op], left, leads[op][r]));
            }
        }
        model.addNoOverlap(held);
        model.addNoOverlap(ranked);
        if (plant.changeovers().hasSetups(r)) {
            addSetups(r, ops, vacated);
        }
    }

    private IntervalVar between(IntVar from, IntVar to, Literal present) {
        return model.newOptionalIntervalVar(from, model.newIntVar(0, RANKS * horizon, ""), to, present, "");
    }

    private void book(long some, IntervalVar task) {
        IntStream.range(0, crews.size())
                .filter(crew -> (some >>> crew & 1) == 1)
                .forEach(crew -> crews.get(crew).addDemand(task, plant.crews().needs(crew)));
    }

    /** Returns when the load has left. */
    private IntVar addLoad(int op, int r, List<Integer> members) {
        IntVar until = model.newIntVar(0, horizon, "");
        model.addGreaterOrEqual(until, freed(op));
        LinearExprBuilder filled = LinearExpr.newBuilder();
        for (int member : members) {
            BoolVar joined = requireNonNull(joins.get(member).get(op));
            filled.addTerm(joined, plant.ovens().size(plant.jobOf(member)));
            model.addImplication(joined, leads[op][r]);
            model.addGreaterOrEqual(until, freed(member)).onlyEnforceIf(joined);
        }
        model.addLessOrEqual(filled, plant.ovens().capacity(r) - plant.ovens().size(plant.jobOf(op)));
        return until;
    }

    /** A step with setups has its resources to itself, and no oven there mixes families. */
    private void addSetups(int r, int[] ops, Map<Integer, IntVar> vacated) {
        CircuitConstraint circuit = model.addCircuit();
        circuit.addArc(ops.length, ops.length, model.newBoolVar(""));
        for (int to = 0; to < ops.length; to++) {
            int op = ops[to];
            setupStart[op] = setupStart[op] == null ? model.newIntVar(0, horizon, "") : setupStart[op];
            IntVar length = model.newIntVar(0, horizon, "");
            IntVar setupEnd = model.newIntVar(0, horizon, "");
            book(
                    plant.setupCrews(op, r),
                    model.newOptionalIntervalVar(setupStart[op], length, setupEnd, leads[op][r], ""));
            model.addLessOrEqual(setupEnd, start[op]);
            circuit.addArc(to, to, leads[op][r].not());
            circuit.addArc(to, ops.length, model.newBoolVar(""));
            for (int from = 0; from <= ops.length; from++) {
                if (from != to) {
                    BoolVar next = model.newBoolVar("");
                    circuit.addArc(from, to, next);
                    int family = from == ops.length
                            ? plant.changeovers().initialFamily(r)
                            : plant.changeovers().family(plant.jobOf(ops[from]));
                    model.addEquality(length, minutes(plant.setup(op, r, family)))
                            .onlyEnforceIf(next);
                    if (from < ops.length) {
                        model.addGreaterOrEqual(setupStart[op], requireNonNull(vacated.get(ops[from])))
                                .onlyEnforceIf(next);
                    }
                }
            }
        }
    }

    @Override
    public Plan plan(CpSolver solved) {
        Function<Integer, Integer> leader = op -> joins.get(op).entrySet().stream()
                .filter(each -> solved.booleanValue(each.getValue()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(op);
        var orders = new ArrayList<ResourceOrder>();
        for (int r = 0; r < plant.resources(); r++) {
            int resource = r;
            List<Integer> queue = Arrays.stream(operations)
                    .filter(op -> leads[op][resource] != null && solved.booleanValue(leads[leader.apply(op)][resource]))
                    .boxed()
                    .sorted(Comparator.comparingLong(op -> solved.value(start[op])))
                    .toList();
            orders.add(new ResourceOrder(
                    plant.resource(r).name(),
                    queue.stream().map(op -> plant.jobName(plant.jobOf(op))).toList(),
                    List.of(),
                    queue.stream()
                            .map(op -> batch.machines().get(plant.stepOf(op)))
                            .toList(),
                    queue.stream().map(leader).toList(),
                    queue.stream().map(op -> (int) solved.value(start[op])).toList(),
                    queue.stream()
                            .map(leader)
                            .map(op -> (int) solved.value(setupStart[op] == null ? start[op] : setupStart[op]))
                            .toList()));
        }
        return new Plan(orders);
    }
}
