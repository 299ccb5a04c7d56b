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
    /** The forecast is asked after so many legs, and less often further on. */
    private static final int STRIDE = 6;

    /** By so many mean operations of delay a guess may be too high, on average: before placing, and on the way. */
    private static final double GUESS_ERROR = 0.3;

    private static final double FORECAST_ERROR = 0.8;

    /** How far the focus drifts with each move. */
    private static final double STEP = 0.6180339887;

    /** The part of the moves that trade late jobs for punctual ones, where their number counts. */
    private static final double TRADES = 0.3;

    private final SplittableRandom random;
    private final LateJobs late;
    private final ShopDecoder decoder;
    private final ShopTiming timing;
    private final RankedCost prices;
    private final RecipeMoves moves;
    private final ShopForecast forecast;

    /** Per leg: its position in the kept order. */
    private final int[] places;

    private final ShopRecipe recipe;
    private final ShopRecipe kept;
    private final ShopRecipe best;
    private Cost cost = Cost.WORST;
    private Cost tried = Cost.WORST;
    private double meanEnd;
    private double weight;
    private double triedWeight;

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
        forecast = new ShopForecast(plant, legs, decoder, prices);
        places = new int[legs.count()];
        recipe = new ShopRecipe(first);
        kept = new ShopRecipe(first);
        best = new ShopRecipe(first);
    }

    @Override
    public double move(double limit) {
        int size = recipe.order.length;
        focus = (focus + size - STEP) % size;
        List<Integer> touched = late.count() && random.nextDouble() < TRADES
                ? moves.trade(recipe, late.isLate())
                : moves.change(recipe, (int) focus);
        int mismatch = Arrays.mismatch(recipe.order, kept.order);
        changedAt = size;
        if (mismatch < 0 && touched.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        int first = mismatch < 0 ? size : mismatch;
        int behind = mismatch < 0 ? 0 : size;
        while (behind > 0 && recipe.order[behind - 1] == kept.order[behind - 1]) {
            behind--;
        }
        double allowed = limit - weight + prices.slack();
        double doubt = -prices.meanWork() * StrictMath.log(1 - random.nextDouble());
        if (first < behind
                && forecast.guess(kept.order, recipe.order, first, behind)
                        > allowed + GUESS_ERROR * doubt * forecast.perDelay(first)) {
            return Double.POSITIVE_INFINITY;
        }
        for (int leg : touched) {
            first = Math.min(first, Math.min(places[leg], decoder.placedAt(leg)));
            behind = Math.max(behind, places[leg] + 1);
        }
        changedAt = first;
        decoder.rewind(Math.min(valid, changedAt));
        valid = size;
        for (int at = behind + forecast.lag(); at < size; at += Math.max(STRIDE, (at - behind) / 2)) {
            if (!decoder.advance(recipe, at)
                    || forecast.rise(recipe.order, changedAt)
                            > allowed + FORECAST_ERROR * doubt * forecast.perDelay(at)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        if (!decoder.advance(recipe, size)) {
            return Double.POSITIVE_INFINITY;
        }
        tried = price();
        triedWeight = weigh();
        return triedWeight;
    }

    private double weigh() {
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
        weight = triedWeight;
        meanEnd = decoder.meanEnd();
        valid = decoder.position();
        forecast.keep(recipe.order, changedAt);
        for (int at = changedAt; at < valid; at++) {
            places[recipe.order[at]] = at;
        }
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
        forecast.survey(kept.order);
        weight = cost.isBelow(Cost.WORST) ? prices.of(cost, meanEnd) - late.keptRelief() : Double.POSITIVE_INFINITY;
        return weight;
    }

    @Override
    public void remember() {
        best.copyFrom(kept);
    }

    @Override
    public void recall() {
        recipe.copyFrom(best);
        tried = decoder.decode(recipe) ? price() : Cost.WORST;
        changedAt = 0;
        accept();
    }

    /** Remembers another recipe as the best if it costs less than a limit, and says whether it does. */
    boolean adopt(ShopRecipe other, Cost limit) {
        valid = 0;
        other.setupPrice = best.setupPrice;
        boolean isBetter = decoder.decode(other) && price().isBelow(limit);
        if (isBetter) {
            best.copyFrom(other);
        }
        return isBetter;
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
