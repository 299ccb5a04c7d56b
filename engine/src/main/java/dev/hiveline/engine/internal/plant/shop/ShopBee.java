package dev.hiveline.engine.internal.plant.shop;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.colony.RankedCost;
import dev.hiveline.engine.internal.search.RunControl;
import java.util.SplittableRandom;

/** Anneals a {@link Walk} for one level of the goals, and hands the incumbent the best that it comes by. */
final class ShopBee {
    /** Placed operations in one cycle: a few milliseconds. */
    static final long CYCLE = 20_000;

    private final Plant plant;
    private final Incumbent incumbent;
    private final RunControl control;
    private final RankedCost prices;
    private final SplittableRandom random;
    private final Walk walk;
    private Cost best = Cost.WORST;
    private boolean isOffered = true;
    private int focus;
    private long moves;
    private long cycles;

    ShopBee(
            Plant plant,
            Walk walk,
            RankedCost prices,
            Incumbent incumbent,
            RunControl control,
            SplittableRandom random) {
        this.plant = plant;
        this.walk = walk;
        this.prices = prices;
        this.incumbent = incumbent;
        this.control = control;
        this.random = random;
    }

    /** Goes back to the plan that the walk remembers. */
    void begin(int level) {
        focus = level;
        prices.focusOn(level, 0, 0);
        walk.recall();
        best = walk.cost();
    }

    /** @param nearHeat as for {@link RankedCost#focusOn} */
    void cycle(double heat, double flown, double nearHeat) {
        prices.focusOn(focus, flown, nearHeat);
        double weight = walk.weight();
        double temperature = prices.temperature(heat, perDelay());
        long until = walk.work() + CYCLE;
        for (int tries = 1; walk.work() + tries < until && (tries % 16 != 0 || !control.isOver()); tries++) {
            double limit = weight - temperature * StrictMath.log(1 - random.nextDouble());
            double tried = walk.move(limit);
            moves++;
            if (tried > limit || Double.isInfinite(tried)) {
                walk.reject();
                continue;
            }
            walk.accept();
            weight = tried;
            keepIfBest();
        }
        cycles++;
        prices.adapt(walk.cost().violation() > 0);
        prices.adapt(walk.cost(), best);
        if (!isOffered && cycles % (1 + 40L * plant.operations() / CYCLE) == 0) {
            offer();
        }
    }

    private void keepIfBest() {
        if (isBetter(walk.cost())) {
            best = walk.cost();
            walk.remember();
            isOffered = false;
        }
    }

    /** Where the walk does not price late starts, it cannot tell which plan is better at the levels that they change. */
    private boolean isBetter(Cost cost) {
        Pricing pricing = plant.pricing();
        if (cost.violation() != best.violation()) {
            return cost.violation() < best.violation();
        }
        for (int level = 0;
                level < pricing.levels() && (prices.countsLateStarts() || !pricing.paysToWait(level));
                level++) {
            if (cost.level(level) != best.level(level)) {
                return cost.level(level) < best.level(level);
            }
        }
        return false;
    }

    void offer() {
        if (!isOffered && (plant.pricing().startsLate() || !isFarBehind())) {
            walk.remembered().ifPresent(incumbent::offer);
        }
        isOffered = true;
    }

    /** The evaluator may gain a little on a plan, so one that is nearly the best is worth its time. */
    private boolean isFarBehind() {
        Cost known = incumbent.cost();
        return best.violation() > known.violation()
                || (best.violation() == known.violation() && (double) best.value() > 1.02 * (double) known.value());
    }

    /** About how many jobs pay for a delay, under a sum of their ends. With {@link LateJobs} to guide it, a walk does best cold. */
    private double perDelay() {
        Pricing pricing = plant.pricing();
        if (pricing.has(focus, Term.LATE_JOBS) && walk instanceof RecipeWalk) {
            return 0;
        }
        return pricing.has(focus, Term.FLOW_TIME)
                ? plant.jobs() / 2.0
                : Math.min(
                        plant.jobs() / 2.0, 1 + Math.sqrt((double) walk.cost().level(focus) / prices.meanWork() / 4));
    }

    Cost best() {
        return best;
    }

    double movesPerCycle() {
        return cycles == 0 ? (double) CYCLE / plant.operations() : (double) moves / (double) cycles;
    }
}
