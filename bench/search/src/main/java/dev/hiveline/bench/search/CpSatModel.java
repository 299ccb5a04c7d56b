package dev.hiveline.bench.search;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A batch as a constraint model, written from the rules and not from the engine's recurrence. A job holds each machine
 * for an interval from its start to the event that frees it. The common order is a literal per pair of jobs, or a
 * circuit when setups need to know neighbours. Jobs are numbered as in the warm start, which hints every variable.
 */
final class CpSatModel {
    private final CpModel model = new CpModel();
    private final Batch batch;
    private final Schedule warm;
    private final List<Job> jobs;
    private final int machines;
    private final double timeScale;
    private final double weightScale;
    private final long horizon;
    private final Map<List<?>, Double> setups = new HashMap<>();
    private final IntVar[][] start;

    /** At [a][b]: a is somewhere before b; or in a circuit right before it, with one more node for both ends. */
    private final Literal[][] before;

    CpSatModel(Batch batch, Schedule warm) {
        this.batch = batch;
        this.warm = warm;
        var named = new HashMap<String, Job>();
        batch.jobs().forEach(job -> named.put(job.name(), job));
        jobs = warm.sequence().stream().map(named::get).toList();
        machines = batch.machines().size();
        batch.setups().forEach(s -> setups.put(List.of(s.machine(), s.from(), s.to()), s.duration()));
        List<Double> times = new ArrayList<>(batch.machinesFreeAt());
        jobs.forEach(job -> times.add(job.readyAt()));
        jobs.forEach(job -> times.addAll(job.durations()));
        double longestSetup = batch.setups().stream().map(Setup::duration).reduce(0.0, Math::max);
        double latest = times.stream().reduce(jobs.size() * longestSetup, Double::sum);
        times.addAll(setups.values());
        jobs.forEach(job -> times.add(Objects.requireNonNullElse(job.dueAt(), 0.0)));
        timeScale = scale(times.stream());
        weightScale = batch.objective() == Objective.MAKESPAN
                ? 1
                : scale(jobs.stream().map(Job::weight));
        horizon = time(batch.objective() == Objective.MAKESPAN ? warm.makespan() : latest);
        start = new IntVar[jobs.size()][machines];
        before = new Literal[jobs.size() + 1][jobs.size() + 1];
        IntStream.range(0, jobs.size()).forEach(this::addRoute);
        IntStream.range(0, machines).forEach(this::addMachine);
        if (setups.isEmpty()) {
            addPairs();
        } else {
            addCircuit();
        }
        addObjective();
    }

    CpModel model() {
        return model;
    }

    /** An objective value of the model in the batch's unit. */
    double value(double objective) {
        return objective / (timeScale * weightScale);
    }

    List<String> sequence(ToLongFunction<LinearArgument> solution) {
        int ends = jobs.size();
        var order = new ArrayList<Integer>();
        if (setups.isEmpty()) {
            // A job that follows another starts and frees no machine sooner, so these sums rise along the order.
            long[] sums = new long[ends];
            Arrays.setAll(
                    sums,
                    job -> IntStream.range(0, machines)
                            .mapToLong(j -> solution.applyAsLong(start[job][j]) + solution.applyAsLong(freed(job, j)))
                            .sum());
            order.addAll(IntStream.range(0, ends).boxed().toList());
            int pins = batch.pinned().size();
            order.subList(pins, ends).sort((a, b) -> Long.compare(sums[a], sums[b]));
        }
        while (order.size() < ends) {
            int last = order.isEmpty() ? ends : order.get(order.size() - 1);
            order.add(IntStream.range(0, ends)
                    .filter(next -> next != last && solution.applyAsLong(before[last][next]) == 1)
                    .findFirst()
                    .orElseThrow());
        }
        return order.stream().map(job -> jobs.get(job).name()).toList();
    }

    private void addRoute(int job) {
        for (int j = 0; j < machines; j++) {
            double earliest =
                    Math.max(jobs.get(job).readyAt(), batch.machinesFreeAt().get(j));
            start[job][j] = variable(time(earliest), time(warm.operation(job, j).start()));
            if (j > 0 && batch.blocking().get(j - 1) == Rule.NO_WAIT) {
                model.addEquality(start[job][j], end(job, j - 1));
            } else if (j > 0) {
                model.addGreaterOrEqual(start[job][j], end(job, j - 1));
            }
        }
    }

    private void addMachine(int j) {
        var held = new ArrayList<IntervalVar>();
        for (int job = 0; job < jobs.size(); job++) {
            var hint = warm.operation(job, j);
            IntVar size = variable(duration(job, j), time(hint.freedAt()) - time(hint.start()));
            held.add(model.newIntervalVar(start[job][j], size, freed(job, j), ""));
        }
        model.addNoOverlap(held);
    }

    private void addPairs() {
        for (int a = 0; a < jobs.size(); a++) {
            for (int b = a + 1; b < jobs.size(); b++) {
                before[a][b] = literal(true, a < batch.pinned().size());
                before[b][a] = before[a][b].not();
                addPrecedence(a, b);
                addPrecedence(b, a);
            }
        }
    }

    private void addCircuit() {
        int ends = jobs.size();
        CircuitConstraint circuit = model.addCircuit();
        for (int a = 0; a <= ends; a++) {
            for (int b = 0; b <= ends; b++) {
                if (a != b) {
                    boolean hinted = b == (a + 1) % (ends + 1);
                    before[a][b] = literal(hinted, hinted && b < batch.pinned().size());
                    circuit.addArc(a, b, before[a][b]);
                    if (b < ends) {
                        addPrecedence(a, b);
                    }
                }
            }
        }
    }

    private void addPrecedence(int a, int b) {
        boolean opening = a == jobs.size();
        String family = opening ? batch.previousFamily() : jobs.get(a).family();
        for (int j = 0; j < machines; j++) {
            LinearExpr free =
                    opening ? LinearExpr.constant(time(batch.machinesFreeAt().get(j))) : freed(a, j);
            model.addGreaterOrEqual(
                            start[b][j],
                            LinearExpr.affine(
                                    free, 1, setup(j, family, jobs.get(b).family())))
                    .onlyEnforceIf(before[a][b]);
        }
    }

    private void addObjective() {
        if (batch.objective() == Objective.MAKESPAN) {
            IntVar makespan = variable(0, time(warm.makespan()));
            IntStream.range(0, jobs.size()).forEach(job -> model.addGreaterOrEqual(makespan, end(job, machines - 1)));
            model.minimize(makespan);
            return;
        }
        LinearExprBuilder sum = LinearExpr.newBuilder();
        for (int job = 0; job < jobs.size(); job++) {
            long weight = Math.round(jobs.get(job).weight() * weightScale);
            LinearExpr end = end(job, machines - 1);
            Double due = jobs.get(job).dueAt();
            if (batch.objective() == Objective.FLOW_TIME) {
                sum.addTerm(end, weight).add(-weight * time(jobs.get(job).readyAt()));
            } else if (due != null) {
                IntVar late = variable(
                        0, Math.max(0, time(warm.operation(job, machines - 1).end()) - time(due)));
                model.addGreaterOrEqual(late, LinearExpr.affine(end, 1, -time(due)));
                sum.addTerm(late, weight);
            }
        }
        model.minimize(sum);
    }

    private LinearExpr freed(int job, int j) {
        return switch (j + 1 < machines ? batch.blocking().get(j) : Rule.WB) {
            case WB, NO_WAIT -> end(job, j);
            case RSB -> start[job][j + 1].build();
            case RCB_STAR -> end(job, j + 1);
            case RCB -> j + 2 < machines ? start[job][j + 2].build() : end(job, j + 1);
        };
    }

    private LinearExpr end(int job, int j) {
        return LinearExpr.affine(start[job][j], 1, duration(job, j));
    }

    private long duration(int job, int j) {
        return time(jobs.get(job).durations().get(j));
    }

    private long setup(int j, @Nullable String from, @Nullable String to) {
        return time(setups.getOrDefault(Arrays.asList(batch.machines().get(j), from, to), 0.0));
    }

    private IntVar variable(long least, long hint) {
        IntVar variable = model.newIntVar(least, horizon, "");
        model.addHint(variable, hint);
        return variable;
    }

    private Literal literal(boolean hint, boolean required) {
        BoolVar literal = model.newBoolVar("");
        model.addHint(literal, hint);
        if (required) {
            model.addEquality(literal, 1);
        }
        return literal;
    }

    private long time(double decimal) {
        return Math.round(decimal * timeScale);
    }

    private static double scale(Stream<Double> values) {
        return values.allMatch(value -> value == Math.rint(value)) ? 1 : 1000;
    }
}
