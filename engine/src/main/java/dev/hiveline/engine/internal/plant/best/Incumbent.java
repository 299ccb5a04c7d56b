package dev.hiveline.engine.internal.plant.best;

import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timetable.PlanReader;
import dev.hiveline.engine.internal.timetable.PlanTiming;
import dev.hiveline.engine.internal.timetable.Timetable;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The best plan of one run and the bound, shared by its threads. The plain evaluator checks each plan that gets in. */
public final class Incumbent {
    private final Plant plant;
    private final RunControl control;
    private final Consumer<Improvement> listener;
    private final PlanTiming timing;
    private final PlanReader rules;
    private volatile Cost cost = Cost.WORST;
    private volatile Cost bound;
    private volatile Cost leastClaimed = Cost.WORST;
    private volatile boolean unbeatable;
    /** No plan is below this as a whole, although a later level of it may be. */
    private @Nullable Cost proved;

    private @Nullable Timetable best;

    /** No plan that keeps every limit may be lower at any level than {@code bound}. */
    public Incumbent(Plant plant, Cost bound, RunControl control, Consumer<Improvement> listener) {
        this.plant = plant;
        this.bound = bound;
        this.control = control;
        this.listener = listener;
        timing = new PlanTiming(plant);
        rules = new PlanReader(plant);
    }

    /** WORST until there is a plan. */
    public Cost cost() {
        return cost;
    }

    public Cost bound() {
        return bound;
    }

    public synchronized Optional<Timetable> best() {
        return Optional.ofNullable(best);
    }

    /**
     * Offers a plan whose cost a search has worked out. It is only made if that cost is the best so far. Under late
     * starts the evaluator may find a lower cost than the search did, so claims are compared with each other.
     */
    public void offer(Cost claimed, Supplier<Assignment> plan) {
        if (claimed.isBelow(plant.pricing().startsLate() ? leastClaimed : cost)) {
            synchronized (this) {
                leastClaimed = claimed;
                keep(checked(claimed, plan.get()));
            }
        }
    }

    /** Offers a plan of unknown cost, which may have no timetable, and returns that cost. */
    public synchronized Cost offer(Assignment plan) {
        Optional<Timetable> timetable = timing.of(plan);
        timetable.ifPresent(this::keep);
        return timetable.map(Timetable::cost).orElse(Cost.WORST);
    }

    /** Swaps the best plan for another that is as good, without telling the listener. */
    public synchronized void prefer(Cost claimed, Assignment plan) {
        Timetable timetable = checked(claimed, plan);
        keep(timetable);
        if (timetable.cost().equals(cost)) {
            best = timetable;
        }
    }

    /** Records a proof that no plan is better than the best. */
    public synchronized void noteUnbeatable() {
        unbeatable = true;
        if (cost.violation() == 0) {
            bound = cost;
            control.noteOptimal();
        }
    }

    /** Records a proof that no plan has a lower cost. */
    public synchronized void noteBound(Cost least) {
        proved = least;
    }

    /** Whether the best plan keeps every limit, and no other is better at the levels that the batch asks for. */
    public synchronized boolean meetsItsGoals() {
        return meets(bound) || (proved != null && meets(proved));
    }

    private boolean meets(Cost least) {
        return cost.violation() == 0
                && least.violation() == 0
                && IntStream.range(0, plant.pricing().askedLevels())
                        .allMatch(level -> cost.level(level) == least.level(level));
    }

    public synchronized long lateWork() {
        return timing.lateWork();
    }

    /** Whether searching on is of no use. */
    public boolean isUnbeatable() {
        return unbeatable;
    }

    /** The bound as a user reads it. */
    public synchronized double lowerBound() {
        boolean raised = proved != null && proved.violation() == 0 && proved.value() > bound.value();
        return plant.pricing().value(raised && proved != null ? proved : bound);
    }

    private Timetable checked(Cost claimed, Assignment plan) {
        Optional<Timetable> timetable = timing.of(plan);
        if (timetable.isEmpty()
                || !(plant.pricing().startsLate() || timetable.get().cost().equals(claimed))) {
            throw new IllegalStateException("The search reports %s, but the plain evaluator gives %s"
                    .formatted(claimed, timetable.map(Timetable::cost)));
        }
        return timetable.get();
    }

    private void keep(Timetable timetable) {
        Cost found = timetable.cost();
        if (!found.isBelow(cost)) {
            return;
        }
        if (found.value() < bound.value() || found.makespan() < bound.makespan()) {
            throw new IllegalStateException("The bound %s lies above the plan's %s".formatted(bound, found));
        }
        best = timetable;
        cost = found;
        double value = plant.pricing().value(found);
        Duration elapsed = control.noteImprovement(found.violation() == 0 ? value : Double.POSITIVE_INFINITY);
        if (!bound.isBelow(found)) {
            noteUnbeatable();
        }
        if (!plant.pricing().outrunsShifts(found.makespan())) {
            List<String> sequence = Arrays.stream(rules.sequence(timetable))
                    .mapToObj(plant::jobName)
                    .toList();
            listener.accept(new Improvement(
                    sequence,
                    value,
                    lowerBound(),
                    elapsed,
                    control.iterations(),
                    timetable.plan().toPlan(plant),
                    Ticks.toDecimal(found.makespan()),
                    Ticks.toDecimal(found.violation()),
                    plant.batch().goals().isEmpty()
                            ? List.of()
                            : plant.pricing().values(found)));
        }
    }
}
