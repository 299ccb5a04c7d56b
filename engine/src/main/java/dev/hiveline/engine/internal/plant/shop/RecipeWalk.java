package dev.hiveline.engine.internal.plant.shop;

import dev.hiveline.engine.internal.model.Assignment;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.placing.Legs;
import dev.hiveline.engine.internal.placing.ShopDecoder;
import dev.hiveline.engine.internal.placing.ShopRecipe;
import dev.hiveline.engine.internal.plant.colony.RankedCost;
import dev.hiveline.engine.internal.timetable.ShopTiming;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Changes the order in which legs are placed, their resources and their loads. Every move gives a plan that works. */
final class RecipeWalk implements Walk {
    /** The cost so far is looked at after every so many legs. */
    private static final int STRIDE = 16;

    /** The part of the moves that trade late jobs for punctual ones, where their number counts. */
    private static final double TRADES = 0.3;

    private final SplittableRandom random;
    private final LateJobs late;
    private final ShopDecoder decoder;
    private final ShopTiming timing;
    private final RankedCost prices;
    private final RecipeMoves moves;

    private final ShopRecipe recipe;
    private final ShopRecipe kept;
    private final ShopRecipe best;
    private Cost cost = Cost.WORST;
    private Cost tried = Cost.WORST;
    private double meanEnd;

    /** The decoder holds the kept recipe up to here. */
    private int valid;

    private int changedAt;

    /** Moves stay near this position, which drifts, so that little is placed again for a move that was taken back. */
    private double focus;

    RecipeWalk(Plant plant, Legs legs, ShopRecipe first, RankedCost prices, SplittableRandom random) {

        this.prices = prices;

        decoder = new ShopDecoder(plant, legs);
        this.random = random;
        late = new LateJobs(plant, decoder, prices);
        timing = new ShopTiming(plant);
        moves = new RecipeMoves(plant, legs, random);
        recipe = new ShopRecipe(first);
        kept = new ShopRecipe(first);
        best = new ShopRecipe(first);
    }

    @Override
    public double move(double limit) {
        int size = recipe.order.length;
        focus = (focus + 0.6180339887) % size;
        List<Integer> touched = late.count() && random.nextDouble() < TRADES
                ? moves.trade(recipe, late.isLate())
                : moves.change(recipe, (int) focus);
        int mismatch = Arrays.mismatch(recipe.order, kept.order);
        if (mismatch < 0 && touched.isEmpty()) {
            changedAt = size;
            return Double.POSITIVE_INFINITY;
        }
        changedAt = mismatch < 0 ? size : mismatch;
        for (int leg : touched) {
            changedAt = Math.min(changedAt, decoder.placedAt(leg));
        }
        decoder.rewind(Math.min(valid, changedAt));
        valid = size;
        while (decoder.position() < size) {
            if (!decoder.advance(recipe, Math.min(size, decoder.position() + STRIDE))
                    || (!prices.countsLateStarts()
                            && prices.of(decoder.partialCost(), 0) - late.mostRelief() > limit)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        tried = price();
        return tried.isBelow(Cost.WORST)
                ? prices.of(tried, decoder.meanEnd()) - late.relief()
                : Double.POSITIVE_INFINITY;
    }

    private Cost price() {
        return !prices.countsLateStarts()
                ? decoder.cost()
                : timing.trial(decoder.plan(), true)
                        .map(early -> timing.lateCost(early, 0))
                        .orElse(Cost.WORST);
    }

    @Override
    public void accept() {
        kept.copyFrom(recipe);
        cost = tried;
        meanEnd = decoder.meanEnd();
        late.keep();
    }

    @Override
    public void reject() {
        recipe.copyFrom(kept);
        valid = Math.min(valid, Math.min(changedAt, decoder.position()));
    }

    @Override
    public Cost cost() {
        return cost;
    }

    @Override
    public double weight() {
        return cost.isBelow(Cost.WORST) ? prices.of(cost, meanEnd) - late.keptRelief() : Double.POSITIVE_INFINITY;
    }

    @Override
    public void remember() {
        best.copyFrom(kept);
    }

    @Override
    public void recall() {
        recipe.copyFrom(best);
        tried = decoder.decode(recipe) ? price() : Cost.WORST;
        valid = decoder.position();
        accept();
    }

    @Override
    public Optional<Assignment> remembered() {
        valid = 0;
        return decoder.decode(best) ? Optional.of(decoder.plan()) : Optional.empty();
    }

    @Override
    public long work() {
        return decoder.work() + 2 * timing.work();
    }
}
