package dev.hiveline.engine.internal.plant.shop;

import dev.hiveline.engine.internal.late.LateStarts;
import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.colony.RankedCost;
import dev.hiveline.engine.internal.timetable.PlanReader;
import dev.hiveline.engine.internal.timetable.ShopTiming;
import dev.hiveline.engine.internal.timetable.Timetable;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Changes the orders, resources, loads and turns of a plan itself. It is slower than a recipe, and can reach any plan. */
final class PlanWalk implements Walk {
    /** Up to so many operations, late starts get some of the trials that a published plan gets. */
    private static final int FEW_OPERATIONS = 30;

    private final Plant plant;
    private final ShopTiming timing;
    private final PlanReader rules;
    private final RankedCost prices;
    private final TaskMoves moves;
    private final TaskList list;
    private final TaskList kept;
    private final TaskList best;
    private final long lateEffort;
    private @Nullable Timetable times;
    private Cost cost = Cost.WORST;
    private Cost tried = Cost.WORST;
    private double meanEnd;
    private double triedMeanEnd;

    PlanWalk(Plant plant, RankedCost prices, SplittableRandom random) {
        this.plant = plant;
        this.prices = prices;
        timing = new ShopTiming(plant);
        rules = new PlanReader(plant);
        moves = new TaskMoves(plant, random);
        list = new TaskList(plant);
        kept = new TaskList(plant);
        best = new TaskList(plant);
        lateEffort = plant.operations() <= FEW_OPERATIONS ? LateStarts.THOROUGH / 100 : 0;
    }

    /** Remembers a plan, if it has a timetable. */
    boolean startFrom(Assignment plan) {
        Optional<Timetable> early = timing.earliest(plan);
        early.ifPresent(best::read);
        return early.isPresent();
    }

    @Override
    public double move(double limit) {
        return moves.change(list) ? price(cost.violation() > 0) : Double.POSITIVE_INFINITY;
    }

    private double price(boolean lenient) {
        Assignment plan = list.plan();
        Timetable early = rules.allows(plan) && keepsLeaders()
                ? timing.trial(plan, lenient).orElse(null)
                : null;
        times = early;
        if (early == null) {
            tried = Cost.WORST;
            return Double.POSITIVE_INFINITY;
        }
        tried = prices.countsLateStarts() ? timing.lateCost(early, lateEffort) : early.cost();
        triedMeanEnd = 0;
        for (int r = 0; r < plant.resources(); r++) {
            int[] queue = plan.queue(r);
            triedMeanEnd += queue.length == 0 ? 0 : (double) early.end(queue[queue.length - 1]) / plant.resources();
        }
        return prices.of(tried, triedMeanEnd);
    }

    /** In one order, a job also comes behind those that it follows where they share no step. */
    private boolean keepsLeaders() {
        var seen = new BitSet();
        for (int job : list.jobs) {
            for (int earlier : plant.ahead(job)) {
                if (!seen.get(earlier)) {
                    return false;
                }
            }
            seen.set(job);
        }
        return true;
    }

    @Override
    public void accept() {
        if (times != null && tried.violation() == 0) {
            list.sortBy(times);
        }
        kept.copyFrom(list);
        cost = tried;
        meanEnd = triedMeanEnd;
    }

    @Override
    public void reject() {
        list.copyFrom(kept);
    }

    @Override
    public Cost cost() {
        return cost;
    }

    @Override
    public double weight() {
        return cost.isBelow(Cost.WORST) ? prices.of(cost, meanEnd) : Double.POSITIVE_INFINITY;
    }

    @Override
    public void remember() {
        best.copyFrom(kept);
    }

    @Override
    public void recall() {
        list.copyFrom(best);
        price(true);
        accept();
    }

    @Override
    public Optional<Assignment> remembered() {
        return Optional.of(best.plan()).filter(rules::allows);
    }

    @Override
    public long work() {
        return timing.work();
    }
}
