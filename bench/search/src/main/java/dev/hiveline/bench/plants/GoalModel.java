package dev.hiveline.bench.plants;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.hiveline.engine.Age;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Transition;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * One of the {@link GoalPlants} for CP-SAT, in thousandths as in the engine. A circuit on each resource gives its order.
 * Work and setups pause during the one closed stretch, so they are stated in open time, which leaves that stretch out.
 * Waits, ages and goals are stated in real time.
 */
final class GoalModel {
    /** Times and the values of goals are in this many parts of a unit. */
    static final long SCALE = 1000;

    private static final long HORIZON = 5000 * SCALE;

    private final CpModel model = new CpModel();
    private final Batch batch;
    private final int jobs;
    private final int steps;
    private final long closedFrom;
    private final long closedFor;
    private final IntVar[][] openStart;
    private final LinearExpr[][] start;
    private final LinearExpr[][] end;
    private final LinearExprBuilder setupTime = LinearExpr.newBuilder();
    private final LinearExprBuilder changes = LinearExpr.newBuilder();

    GoalModel(Batch batch) {
        this.batch = batch;
        jobs = batch.jobs().size();
        steps = batch.machines().size();
        closedFrom = batch.closed().isEmpty() ? 0 : scaled(batch.closed().get(0).from());
        closedFor = batch.closed().isEmpty() ? 0 : scaled(batch.closed().get(0).to()) - closedFrom;
        openStart = new IntVar[jobs][steps];
        start = new LinearExpr[jobs][steps];
        end = new LinearExpr[jobs][steps];
        for (int job = 0; job < jobs; job++) {
            for (int step = 0; step < steps; step++) {
                openStart[job][step] = model.newIntVar(0, HORIZON, "");
                start[job][step] = real(openStart[job][step], closedFrom);
                end[job][step] = real(openEnd(job, step), closedFrom + 1);
            }
            addWaits(job);
            addAges(job);
        }
        for (int step = 0; step < steps; step++) {
            addStep(step);
        }
    }

    CpModel model() {
        return model;
    }

    /** An expression that is never below the goal's value, and equals it when it is minimised. */
    LinearExpr valueOf(Goal goal) {
        LinearExprBuilder sum = LinearExpr.newBuilder();
        goal.parts().forEach(part -> sum.addTerm(valueOf(part.term()), Math.round(part.factor())));
        return sum.build();
    }

    private LinearArgument valueOf(Goal.Term term) {
        if (term == Goal.Term.SETUP_TIME || term == Goal.Term.CHANGES) {
            return term == Goal.Term.CHANGES ? changes : setupTime;
        }
        IntVar makespan = model.newIntVar(0, 2 * HORIZON, "");
        LinearExprBuilder sum = LinearExpr.newBuilder();
        for (int job = 0; job < jobs; job++) {
            model.addGreaterOrEqual(makespan, end[job][steps - 1]);
            if (term.isWeighted()) {
                sum.addTerm(share(term, job), Math.round(batch.jobs().get(job).weight()));
            }
        }
        return term.isWeighted() ? sum : makespan;
    }

    private LinearArgument share(Goal.Term term, int job) {
        Job given = batch.jobs().get(job);
        LinearExpr done = end[job][steps - 1];
        long due = scaled(Objects.requireNonNull(given.dueAt()));
        return switch (term) {
            case FLOW_TIME -> LinearExpr.affine(done, 1, -scaled(given.readyAt()));
            case TIME_IN_PLANT -> difference(done, start[job][0]);
            case TARDINESS -> positivePart(LinearExpr.affine(done, 1, -due));
            case EARLINESS -> positivePart(LinearExpr.affine(done, -1, due - scaled(batch.margin())));
            case LATE_JOBS -> {
                BoolVar late = model.newBoolVar("");
                model.addLessOrEqual(done, due).onlyEnforceIf(late.not());
                yield LinearExpr.term(late, SCALE);
            }
            case MAKESPAN, SETUP_TIME, CHANGES -> throw new IllegalArgumentException(term + " is no sum over jobs.");
        };
    }

    private void addWaits(int job) {
        model.addGreaterOrEqual(start[job][0], scaled(batch.jobs().get(job).readyAt()));
        for (int step = 0; step + 1 < steps; step++) {
            long least = 0;
            long most = batch.blocking().get(step) == Rule.NO_WAIT ? 0 : 2 * HORIZON;
            for (Transition transition : batch.transitions()) {
                if (transition.after().equals(batch.machines().get(step))) {
                    least = scaled(Objects.requireNonNull(transition.minWait()));
                    most = scaled(Objects.requireNonNull(transition.maxWait()));
                }
            }
            model.addLinearConstraint(difference(start[job][step + 1], end[job][step]), least, most);
            model.addGreaterOrEqual(openStart[job][step + 1], openEnd(job, step));
        }
    }

    private void addAges(int job) {
        for (Age age : batch.ages()) {
            if (age.families().isEmpty()
                    || age.families().contains(batch.jobs().get(job).family())) {
                LinearExpr made = end[job][batch.machines().indexOf(age.from())];
                LinearExpr used = end[job][batch.machines().indexOf(age.to())];
                model.addLessOrEqual(difference(used, made), scaled(age.max()));
            }
        }
    }

    private void addStep(int step) {
        var choices = new ArrayList<BoolVar[]>();
        for (Resource resource : batch.resources()) {
            if (resource.machine().equals(batch.machines().get(step))) {
                choices.add(addResource(resource.name(), step));
            }
        }
        for (int job = 0; job < jobs; job++) {
            var uses = new ArrayList<Literal>();
            for (BoolVar[] choice : choices) {
                uses.add(choice[job]);
            }
            model.addExactlyOne(uses);
        }
    }

    /** Returns whether each job uses the resource. The circuit's last node is the start and the end of its order. */
    private BoolVar[] addResource(String name, int step) {
        CircuitConstraint circuit = model.addCircuit();
        var next = new BoolVar[jobs + 1][jobs + 1];
        var uses = new BoolVar[jobs];
        for (int from = 0; from <= jobs; from++) {
            for (int to = 0; to <= jobs; to++) {
                next[from][to] = model.newBoolVar("");
                boolean absence = from == to && from < jobs;
                circuit.addArc(from, to, absence ? next[from][to].not() : next[from][to]);
                if (absence) {
                    uses[from] = next[from][to];
                    changes.addTerm(uses[from], SCALE);
                } else if (from < jobs && to < jobs) {
                    long setup = setup(step, from, to);
                    setupTime.addTerm(next[from][to], setup);
                    model.addGreaterOrEqual(difference(openStart[to][step], openFreed(from, step)), setup)
                            .onlyEnforceIf(next[from][to]);
                }
            }
        }
        for (ResourceOrder old : batch.initialPlan().orders()) {
            if (old.resource().equals(name)) {
                links(old.jobs(), next).forEach(kept -> changes.addTerm(kept, -SCALE));
            }
        }
        for (Lock lock : batch.locks()) {
            if (lock.resource().equals(name)) {
                links(lock.jobs(), next).forEach(locked -> model.addEquality(locked, 1));
            }
        }
        return uses;
    }

    /** The arcs of an order that opens with these jobs. */
    private List<BoolVar> links(List<String> names, BoolVar[][] next) {
        List<String> all = batch.jobs().stream().map(Job::name).toList();
        var links = new ArrayList<BoolVar>();
        int from = jobs;
        for (String name : names) {
            links.add(next[from][all.indexOf(name)]);
            from = all.indexOf(name);
        }
        return links;
    }

    private long setup(int step, int from, int to) {
        return scaled(batch.setups().stream()
                .filter(setup -> setup.machine().equals(batch.machines().get(step))
                        && setup.from().equals(batch.jobs().get(from).family())
                        && setup.to().equals(batch.jobs().get(to).family()))
                .mapToDouble(Setup::duration)
                .sum());
    }

    private LinearExpr openEnd(int job, int step) {
        return LinearExpr.affine(
                openStart[job][step],
                1,
                scaled(batch.jobs().get(job).durations().get(step)));
    }

    private LinearArgument openFreed(int job, int step) {
        return switch (step + 1 < steps ? batch.blocking().get(step) : Rule.WB) {
            case WB, NO_WAIT -> openEnd(job, step);
            case RSB -> openStart[job][step + 1];
            case RCB_STAR -> openEnd(job, step + 1);
            case RCB -> step + 2 < steps ? openStart[job][step + 2] : openEnd(job, step + 1);
        };
    }

    /** The real time of an open time, which lies behind the closed stretch from {@code first} on. */
    private LinearExpr real(LinearArgument open, long first) {
        BoolVar behind = model.newBoolVar("");
        model.addGreaterOrEqual(open, first).onlyEnforceIf(behind);
        model.addLessThan(open, first).onlyEnforceIf(behind.not());
        return LinearExpr.newBuilder().add(open).addTerm(behind, closedFor).build();
    }

    private IntVar positivePart(LinearExpr value) {
        IntVar part = model.newIntVar(0, 2 * HORIZON, "");
        model.addGreaterOrEqual(part, value);
        return part;
    }

    private static LinearExpr difference(LinearArgument later, LinearArgument earlier) {
        return LinearExpr.newBuilder().add(later).addTerm(earlier, -1).build();
    }

    private static long scaled(double time) {
        return Math.round(time * SCALE);
    }
}
