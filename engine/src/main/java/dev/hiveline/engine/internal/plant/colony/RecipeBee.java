package dev.hiveline.engine.internal.plant.colony;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Queueing;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.plant.seeds.PlanRecipe;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Anneals the recipe of a food source. It goes through the positions from the last to the first, so that all before a
 * change is still in the decoder, whether or not the change before it was kept. Most moves are given up on the
 * {@link Forecast}'s word, before or soon after decoding begins.
 */
final class RecipeBee {
    /** Operations placed in a cycle: a few milliseconds. */
    static final long CYCLE = 120_000;

    /** The part of the moves that change a resource: few, since the decoder's own choice is mostly right. */
    private static final double RESOURCE_MOVES = 0.04;

    /** The part that changes the order in some segments only. */
    private static final double ONE_SEGMENT = 0.2;

    /** A resource that the recipe names cannot follow later moves, so naming one must gain so many temperatures. */
    private static final double PER_NAMED = 3;

    /** Moves tried at each position, before the decoder goes back by one. */
    private static final int TRIES = 24;

    /** By so many mean operations of delay a guess may be too high, on average: before decoding, and on the way. */
    private static final double GUESS_ERROR = 0.3;

    private static final double FORECAST_ERROR = 0.3;

    /** Under a sum of ends the temperature is so many times the usual. */
    private static final double UNDER_A_SUM = 1.7;

    /** A move may reach so many positions past a zone, and so many more are decoded before it is judged. */
    private static final int PAST_ZONE = 12;

    private static final int WITNESSES = 9;

    /** The busy steps are found again after so many cycles. */
    private static final int PACE_CYCLES = 32;

    /** What a move that is not decoded counts, in placed operations. */
    private static final int GUESS = 5;

    private final Plant plant;
    private final Decoder decoder;
    private final SplittableRandom random;
    private final Recipe recipe;
    private final Exchange move = new Exchange();
    private final ExchangeDraw draws;
    private final RecipeChange change;
    private final RankedCost prices;
    private final Forecast forecast;
    private final boolean hasChoices;

    /** Per segment and job: its position in the initial plan. Empty unless changes count. */
    private final int[][] earlierPlace;

    private RecipeSource source;
    private Queueing queueing = Queueing.AS_WRITTEN;
    private Cost cost = Cost.WORST;

    /** What late starts add to the price of the current recipe. */
    private double ofLateStarts;

    /** The decoder holds the current recipe up to here. */
    private int valid;

    private int position = -1;
    private int movable;
    private int reach;
    private int zoneFrom;
    private int zoneTo;

    /** Moves end before the limit, and are judged at the horizon. */
    private int limit;

    private int horizon;
    private long moves;
    private long cycles;

    RecipeBee(Plant plant, Decoder decoder, RankedCost prices, RecipeSource source, SplittableRandom random) {
        this.plant = plant;
        this.decoder = decoder;
        this.source = source;
        this.random = random;
        this.prices = prices;
        recipe = new Recipe(source.recipe());
        draws = new ExchangeDraw(plant.changeovers(), move, random);
        change = new RecipeChange(plant, decoder, recipe, prices.countsChanges(), random);
        forecast = new Forecast(plant, decoder, recipe, prices);
        hasChoices = plant.resources() > plant.steps();
        reach = plant.jobs();
        earlierPlace = new int[prices.countsChanges() ? decoder.segments() : 0][plant.jobs()];
        if (earlierPlace.length > 0) {
            Recipe earlier = PlanRecipe.of(plant, decoder, plant.batch().initialPlan());
            for (int s = 0; s < earlierPlace.length; s++) {
                for (int at = 0; at < plant.jobs(); at++) {
                    earlierPlace[s][earlier.order(s)[at]] = at;
                }
            }
        }
    }

    /** Begins a flight in which only so many positions of a source's orders may change. */
    void flyTo(RecipeSource next, int positions) {
        reach = positions;
        jumpTo(next);
        position = -1;
        cycles = 0;
        keepTo(0, positions);
    }

    /** Goes on from the recipe of a source. */
    void jumpTo(RecipeSource next) {
        source = next;
        recipe.copyFrom(next.recipe());
        queueing = Queueing.AS_WRITTEN;
    }

    /** Goes on from a recipe that may be worse than that of its source. */
    void startFrom(Recipe draft) {
        recipe.copyFrom(draft);
    }

    /** Leaves every choice of a resource to the decoder. */
    void forgetResources() {
        Arrays.fill(recipe.choices(), NONE);
    }

    /** Goes on in a style, if the recipe has a plan in it. */
    void take(Style style) {
        if (style.queueing() != queueing || style.setupPrice() != recipe.setupPrice()) {
            var trial = new Recipe(recipe);
            if (style.decode(decoder, trial)) {
                recipe.copyFrom(trial);
                queueing = style.queueing();
            }
        }
    }

    /** What the recipe costs at which the walk is. */
    double price() {
        return cost.isBelow(Cost.WORST) ? prices.of(cost) : Double.MAX_VALUE;
    }

    /** From now on moves begin only at these positions, and are judged soon behind them. */
    void keepTo(int from, int to) {
        zoneFrom = from;
        zoneTo = Math.min(reach, to);
        horizon = to >= reach ? plant.jobs() : forecast.next(Math.min(plant.jobs(), to + PAST_ZONE + WITNESSES));
        limit = Math.min(reach, horizon < plant.jobs() ? horizon - WITNESSES : horizon);
        position = Math.min(position, zoneTo - 1);
    }

    /** The cost of the recipe at which the walk was last; without late starts unless it counts them. */
    Cost cost() {
        return cost;
    }

    /** Whether the moves that pay are near ones, for which a zone is enough. */
    boolean suitsZones() {
        return (prices.sumsEnds() || !prices.lowersSetups()) && !prices.countsLateStarts() && !prices.countsChanges();
    }

    long moves() {
        return moves;
    }

    /**
     * Walks on for one cycle. Others may use the decoder between calls.
     *
     * @param heat at each position, in mean operations
     * @param fine whether single resources and the orders of single segments change too
     */
    void work(IntToDoubleFunction heat, boolean fine) {
        long until = work() + cycle(plant);
        if (!resume(fine)) {
            jumpTo(source);
            return;
        }
        while (work() < until) {
            if (position < zoneFrom) {
                position = zoneTo - 1;
                follow(horizon);
                if (horizon == plant.jobs()) {
                    forecast.survey();
                }
            }
            double temperature = prices.temperature(
                    heat.applyAsDouble(position), UNDER_A_SUM * UNDER_A_SUM * (1 + forecast.perDelayOfGoals()));
            for (int tries = 0; tries < TRIES && work() < until; tries++) {
                attempt(fine, temperature);
            }
            position--;
        }
        if (follow(plant.jobs())) {
            noteCost();
            source.keepIfBetter(recipe, priced());
        }
    }

    /** The work of one cycle, which on a large plant must outweigh the decoding that begins it. */
    static long cycle(Plant plant) {
        return Math.max(CYCLE, 6L * plant.operations());
    }

    private void noteCost() {
        cost = prices.countsLateStarts() ? decoder.cost() : decoder.leastCost();
    }

    private long work() {
        return decoder.placed() + GUESS * moves;
    }

    private boolean resume(boolean fine) {
        valid = 0;
        decoder.rewindAll(recipe, 0);
        if (!decoder.advanceAll(recipe, queueing, plant.jobs())) {
            return false;
        }
        if (fine) {
            queueing = Queueing.AS_WRITTEN;
        }
        noteCost();
        ofLateStarts = prices.of(cost) - prices.of(decoder.leastCost());
        if (cycles++ % PACE_CYCLES == 0) {
            forecast.measurePace();
        }
        forecast.adapt();
        forecast.survey();
        movable = decoder.firstMovable(recipe.order(0));
        return follow(plant.jobs());
    }

    /** Decodes the current recipe up to a checkpoint. */
    private boolean follow(int until) {
        decoder.rewindAll(recipe, valid);
        int at = forecast.begin(false);
        for (; ; at = forecast.next(at)) {
            if (!decoder.advanceAll(recipe, queueing, at)) {
                return false;
            }
            forecast.rise(at);
            if (at >= until) {
                break;
            }
        }
        forecast.keep();
        valid = at;
        return true;
    }

    private Cost priced() {
        return decoder.leastCost().isBelow(source.cost()) ? decoder.cost() : Cost.WORST;
    }

    private void attempt(boolean fine, double temperature) {
        moves++;
        long draw = random.nextLong();
        double allowed = temperature * Cooling.rise(draw);
        double doubt = prices.meanWork() * Cooling.rise(draw >> 10);
        double kind = (double) ((draw >> 20) & 1023) / 1024;
        boolean guessed = false;
        boolean reorders = position >= movable && !(fine && hasChoices && kind < RESOURCE_MOVES);
        int written = queueing == Queueing.AS_WRITTEN ? decoder.segments() : 1;
        if (!reorders) {
            if (!fine || !change.changeResource(random.nextInt(written), position)) {
                return;
            }
            allowed -= PER_NAMED * temperature * change.namedMore();
        } else {
            boolean partly = written > 1 && fine && kind > 1 - ONE_SEGMENT;
            int segment = partly ? random.nextInt(written) : 0;
            int until = partly ? random.nextInt(segment, segment == 0 ? written - 1 : written) + 1 : written;
            boolean returns = earlierPlace.length > 0 && ((draw >> 30) & 3) == 0;
            int[] order = recipe.order(segment);
            if (!(returns
                    ? draws.drawReturn(order, position, limit, earlierPlace[segment])
                    : draws.draw(order, position, limit, partly, prices.lowersSetups()))) {
                return;
            }
            guessed = !partly;
            if (guessed
                    && forecast.guess(move)
                            > allowed + prices.slack() + GUESS_ERROR * doubt * forecast.perDelay(position)) {
                return;
            }
            change.reorder(move, segment, until, returns);
        }
        if (!isKept(guessed, reorders, allowed, doubt)) {
            change.undo();
        }
    }

    private boolean isKept(boolean guessed, boolean reorders, double allowed, double doubt) {
        valid = Math.min(valid, change.first());
        decoder.rewindAll(recipe, valid);
        int judgedFrom = guessed ? move.first + move.end - move.second + 1 : reorders ? move.end : position + 2;
        int at = forecast.begin(guessed);
        double rise;
        for (; ; at = forecast.next(at)) {
            if (!decoder.advanceAll(recipe, queueing, at)) {
                return false;
            }
            rise = forecast.rise(at);
            if (at >= horizon) {
                break;
            }
            if (at > judgedFrom && rise > allowed + prices.slack() + FORECAST_ERROR * doubt * forecast.perDelay(at)) {
                return false;
            }
        }
        double late = ofLateStarts;
        if (at == plant.jobs()) {
            if (prices.countsLateStarts() && rise - ofLateStarts <= allowed) {
                Cost found = decoder.cost();
                source.keepIfBetter(recipe, found);
                late = prices.of(found) - prices.of(decoder.leastCost());
            } else if (!prices.countsLateStarts()) {
                source.keepIfBetter(recipe, priced());
            }
        }
        if (rise + late - ofLateStarts > allowed) {
            return false;
        }
        ofLateStarts = late;
        forecast.keep();
        valid = at;
        return true;
    }
}
