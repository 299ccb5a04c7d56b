package dev.hiveline.engine.internal.plant.colony;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;

/**
 * Guesses what a change will cost, before it is decoded and at checkpoints on the way. The jobs that have ended count as they
 * are. For the others it takes the time that the changed plan has lost against the current one, and prices that by how many
 * of them are late or nearly so. At the end of the plan the guess is exact.
 */
final class Forecast {
    /** Positions between checkpoints. */
    private static final int STEP = 3;

    private final Plant plant;
    private final Decoder decoder;
    private final Recipe recipe;
    private final RankedCost prices;
    private final EndPrices ends;
    private final Pace pace;
    private final int jobs;
    private final int[] leaving;

    /** Per job: its price in the current plan, and in the one on trial. */
    private final double[] price;

    private final double[] triedPrice;

    /** Per position: when the job there ends, and what a tick of open time costs that is lost there. */
    private final long[] endAt;

    private final double[] perDelay;

    /** The same at the first position, without deadlines. */
    private double perDelayOfGoals;

    /** Per checkpoint of the current plan and of the one on trial: the time lost, and what has been spent beside ends. */
    private final double[] lost;

    private final double[] spent;
    private final double[] triedLost;
    private final double[] triedSpent;

    /** Per segment and position: the credit of the jobs before it. */
    private final double[][] credited;

    private final int[] summed;
    private int began;
    private double ofEnds;

    /** What the last exchange that was guessed adds from its second block on, and by how much it delays the jobs before that. */
    private double farCost;

    private double shift;
    private int farFrom;

    Forecast(Plant plant, Decoder decoder, Recipe recipe, RankedCost prices) {
        this.plant = plant;
        this.decoder = decoder;
        this.recipe = recipe;
        this.prices = prices;
        ends = new EndPrices(plant, prices);
        pace = new Pace(plant, decoder);
        jobs = plant.jobs();
        leaving = recipe.order(decoder.segments() - 1);
        price = new double[jobs];
        triedPrice = new double[jobs];
        endAt = new long[jobs];
        perDelay = new double[jobs + 1];
        lost = new double[jobs + 1];
        spent = new double[jobs + 1];
        triedLost = new double[jobs + 1];
        triedSpent = new double[jobs + 1];
        credited = new double[decoder.segments()][jobs + 1];
        summed = new int[decoder.segments()];
    }

    /** Learns the pace of the recipe that the decoder holds in full. */
    void measurePace() {
        pace.measure(recipe);
    }

    /** Raises the price of each limit that the recipe in the decoder breaks, and lowers the others. */
    void adapt() {
        ends.adapt(decoder);
    }

    /** Prices delays by the recipe that the decoder holds in full. */
    void survey() {
        perDelay[jobs] = pace.stretch() * prices.per(Term.MAKESPAN);
        perDelayOfGoals = perDelay[jobs];
        int[] entering = recipe.order(0);
        for (int at = jobs - 1; at >= 0; at--) {
            int job = entering[at];
            long end = decoder.end(plant.last(job));
            endAt[at] = end;
            perDelay[at] = perDelay[at + 1] + pace.stretch() * ends.slope(job, end);
            perDelayOfGoals += pace.stretch() * ends.slopeOfGoals(job, end);
        }
    }

    double perDelay(int position) {
        return perDelay[position];
    }

    double perDelayOfGoals() {
        return perDelayOfGoals;
    }

    /** What an exchange in the order of entry will cost, from the jobs' work and due times alone. */
    double guess(Exchange move) {
        int[] order = recipe.order(0);
        int before = move.first == 0 ? NONE : order[move.first - 1];
        int behind = move.end == jobs ? NONE : order[move.end];
        shift = pace.credit(order, move.second, move.end) - pace.credit(order, move.first, move.gap);
        double nearSetups = joins(before, move.second, move.end, order[move.gap])
                - joins(before, move.first, move.gap, order[move.gap]);
        double farSetups = joins(order[move.second - 1], move.first, move.gap, behind)
                - joins(order[move.second - 1], move.second, move.end, behind);
        farFrom = move.end;
        farCost = moved(move.first, move.gap, move.end - move.gap)
                + perDelay[move.end] * farSetups
                - perDelay[move.second] * shift;
        return farCost
                + moved(move.second, move.end, move.first - move.second)
                + perDelay[move.gap] * (shift + nearSetups);
    }

    /** The setups that join a block to the jobs before and behind it. */
    private double joins(int before, int from, int to, int behind) {
        int[] order = recipe.order(0);
        return from == to
                ? pace.between(before, behind)
                : pace.between(before, order[from]) + pace.between(order[to - 1], behind);
    }

    private double moved(int from, int to, int by) {
        double sum = 0;
        for (int at = from; at < to; at++) {
            int job = recipe.order(0)[at];
            sum += ends.of(job, endAt[at + by]) - price[job];
        }
        return sum;
    }

    /** Begins a trial where the decoder has gone back to, and returns its first checkpoint. */
    int begin(boolean guessed) {
        for (int s = 0; s < summed.length; s++) {
            summed[s] = decoder.position(s);
        }
        began = summed[summed.length - 1];
        ofEnds = 0;
        farFrom = guessed ? farFrom : 0;
        return next(began);
    }

    int next(int position) {
        return Math.min(jobs, (position / STEP + 1) * STEP);
    }

    /** What the trial costs more than the current plan, now that the decoder has reached the next checkpoint. */
    double rise(int checkpoint) {
        for (int at = summed[summed.length - 1]; at < checkpoint; at++) {
            int job = leaving[at];
            triedPrice[job] = ends.of(job, decoder.end(plant.last(job)));
            ofEnds += triedPrice[job] - price[job];
        }
        double time = 0;
        double others = 0;
        for (int s = 0; s < summed.length; s++) {
            int[] order = recipe.order(s);
            double[] credit = pace.credit(s);
            double[] sums = credited[s];
            int position = decoder.position(s);
            for (int at = summed[s]; at < position; at++) {
                sums[at + 1] = sums[at] + credit[order[at]];
            }
            summed[s] = position;
            time += pace.reached(s) - sums[position];
            others += prices.ofOrders(decoder.frontier(s));
        }
        triedLost[checkpoint] = time;
        triedSpent[checkpoint] = checkpoint == jobs ? others + prices.ofFinish(decoder) : others;
        double known = ofEnds + triedSpent[checkpoint] - spent[checkpoint];
        if (checkpoint == jobs) {
            return known;
        }
        double delay = time - lost[checkpoint];
        return checkpoint < farFrom
                ? known + perDelay[checkpoint] * (delay + shift) + farCost
                : known + perDelay[checkpoint] * delay;
    }

    /** Makes the trial the current plan. */
    void keep() {
        int until = summed[summed.length - 1];
        for (int at = began; at < until; at++) {
            price[leaving[at]] = triedPrice[leaving[at]];
        }
        for (int at = began; at < until; ) {
            at = next(at);
            lost[at] = triedLost[at];
            spent[at] = triedSpent[at];
        }
    }
}
