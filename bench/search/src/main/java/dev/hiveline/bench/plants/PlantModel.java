package dev.hiveline.bench.plants;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.util.Domain;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One of the {@link GeneratedPlants} for CP-SAT. All its resources share one calendar, so the model counts open minutes
 * alone, in which a pause costs nothing to state. A circuit on each resource carries its setups.
 */
final class PlantModel implements CpSatPeer.Model {
    private static final long DAY = OpenMinutes.DAY;

    private final CpModel model = new CpModel();
    private final Batch batch;
    private final int jobs;
    private final int steps;
    private final long horizon;
    private final IntVar[][] start;
    private final BoolVar[][] uses;

    /** Starts the solver from a schedule's times and resources. */
    PlantModel(Batch batch, Schedule hint) {
        this.batch = batch;
        jobs = batch.jobs().size();
        steps = batch.machines().size();
        horizon = 2 * OpenMinutes.before(batch, hint.makespan());
        start = new IntVar[jobs][steps];
        uses = new BoolVar[batch.resources().size()][jobs];
        for (int job = 0; job < jobs; job++) {
            for (int step = 0; step < steps; step++) {
                start[job][step] = model.newIntVarFromDomain(starts(job, step), "");
                if (step > 0) {
                    model.addGreaterOrEqual(start[job][step], end(job, step - 1));
                }
            }
        }
        IntStream.range(0, steps).forEach(this::addStep);
        OpenMinutes.minimise(model, batch, job -> end(job, steps - 1), horizon);
        for (Operation operation : hint.operations()) {
            int job = batch.givenOrder().indexOf(operation.job());
            int step = batch.machines().indexOf(operation.machine());
            model.addHint(start[job][step], OpenMinutes.before(batch, operation.start()));
            resourcesOf(step)
                    .forEach(r -> model.addHint(
                            uses[r][job], batch.resources().get(r).name().equals(operation.resource())));
        }
    }

    @Override
    public CpModel model() {
        return model;
    }

    @Override
    public Plan plan(CpSolver solved) {
        return new Plan(IntStream.range(0, uses.length)
                .mapToObj(r -> {
                    Resource resource = batch.resources().get(r);
                    int step = batch.machines().indexOf(resource.machine());
                    return new ResourceOrder(
                            resource.name(),
                            IntStream.range(0, jobs)
                                    .filter(job -> solved.booleanValue(uses[r][job]))
                                    .boxed()
                                    .sorted(Comparator.comparingLong(job -> solved.value(start[job][step])))
                                    .map(job -> batch.jobs().get(job).name())
                                    .toList());
                })
                .toList());
    }

    private Domain starts(int job, int step) {
        if (!batch.neverPauses().contains(batch.machines().get(step))) {
            return new Domain(0, horizon);
        }
        return Domain.fromIntervals(LongStream.rangeClosed(0, horizon / DAY)
                .mapToObj(day -> new long[] {day * DAY, (day + 1) * DAY - work(job, step)})
                .toArray(long[][]::new));
    }

    private long work(int job, int step) {
        return Math.round(batch.jobs().get(job).durations().get(step));
    }

    private LinearExpr end(int job, int step) {
        return LinearExpr.affine(start[job][step], 1, work(job, step));
    }

    private LinearArgument freed(int job, int step) {
        return switch (step + 1 < steps ? batch.blocking().get(step) : Rule.WB) {
            case WB, NO_WAIT -> end(job, step);
            case RSB -> start[job][step + 1];
            case RCB_STAR -> end(job, step + 1);
            case RCB -> step + 2 < steps ? start[job][step + 2] : end(job, step + 1);
        };
    }

    private IntStream resourcesOf(int step) {
        return IntStream.range(0, uses.length)
                .filter(r -> batch.resources()
                        .get(r)
                        .machine()
                        .equals(batch.machines().get(step)));
    }

    private void addStep(int step) {
        int[] resources = resourcesOf(step).toArray();
        var all = model.addCumulative(resources.length);
        var held = new IntervalVar[resources.length][jobs];
        for (int job = 0; job < jobs; job++) {
            IntVar length = model.newIntVar(work(job, step), horizon, "");
            all.addDemand(model.newIntervalVar(start[job][step], length, freed(job, step), ""), 1);
            var choices = new BoolVar[resources.length];
            for (int i = 0; i < resources.length; i++) {
                choices[i] = model.newBoolVar("");
                uses[resources[i]][job] = choices[i];
                held[i][job] = model.newOptionalIntervalVar(start[job][step], length, freed(job, step), choices[i], "");
            }
            model.addExactlyOne(choices);
        }
        Arrays.stream(held).forEach(model::addNoOverlap);
        Map<String, Double> setups = batch.setups().stream()
                .filter(setup -> setup.machine().equals(batch.machines().get(step)))
                .collect(Collectors.toMap(setup -> setup.from() + setup.to(), Setup::duration));
        if (!setups.isEmpty()) {
            Arrays.stream(resources).forEach(r -> addSetups(r, step, setups));
        }
    }

    private void addSetups(int resource, int step, Map<String, Double> setups) {
        CircuitConstraint circuit = model.addCircuit();
        circuit.addArc(jobs, jobs, model.newBoolVar(""));
        for (int from = 0; from < jobs; from++) {
            circuit.addArc(jobs, from, model.newBoolVar(""));
            circuit.addArc(from, jobs, model.newBoolVar(""));
            circuit.addArc(from, from, uses[resource][from].not());
            for (int to = 0; to < jobs; to++) {
                if (to != from) {
                    BoolVar next = model.newBoolVar("");
                    circuit.addArc(from, to, next);
                    long setup = Math.round(setups.getOrDefault(
                            batch.jobs().get(from).family()
                                    + batch.jobs().get(to).family(),
                            0.0));
                    model.addGreaterOrEqual(
                                    start[to][step],
                                    LinearExpr.newBuilder()
                                            .add(freed(from, step))
                                            .add(setup))
                            .onlyEnforceIf(next);
                }
            }
        }
    }
}
