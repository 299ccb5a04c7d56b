package dev.hiveline.engine.internal.plant.shop;

import static dev.hiveline.engine.internal.model.Plant.NONE;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.placing.Legs;
import dev.hiveline.engine.internal.placing.ShopDecoder;
import dev.hiveline.engine.internal.plant.colony.EndPrices;
import dev.hiveline.engine.internal.plant.colony.RankedCost;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Guesses what a change to a shop's recipe will cost before all of it is placed. The jobs that have ended count as they are. The
 * others are taken to be delayed as much as the last few legs.
 */
final class ShopForecast {
    /** The delay is the mean over so many legs. */
    private static final int WITNESSES = 10;

    /** A leg that does not end its job counts this much in the mean. */
    private static final double INNER = 0.3;

    private final Plant plant;
    private final Legs legs;
    private final ShopDecoder decoder;
    private final RankedCost prices;
    private final EndPrices ends;

    /** Per leg: its end in the kept plan. */
    private final long[] keptEnd;

    /** Per position: the violation and the setups of the kept plan before it, and what a tick of open time costs that is lost there. */
    private final long[] violation;

    private final long[] setups;
    private final double[] perDelay;

    ShopForecast(Plant plant, Legs legs, ShopDecoder decoder, RankedCost prices) {
        this.plant = plant;
        this.legs = legs;
        this.decoder = decoder;
        this.prices = prices;
        ends = new EndPrices(plant, prices);
        keptEnd = new long[legs.count()];
        violation = new long[legs.count() + 1];
        setups = new long[legs.count() + 1];
        perDelay = new double[legs.count() + 1];
    }

    /** Takes the legs that the decoder has placed, from a position on, as those of the kept plan. */
    void keep(int[] order, int from) {
        for (int at = from; at < decoder.position(); at++) {
            keptEnd[order[at]] = decoder.end(legs.last(order[at]));
            violation[at + 1] = decoder.violationBefore(at + 1);
            setups[at + 1] = decoder.setupsBefore(at + 1);
        }
    }

    /** Prices delays by the kept plan. */
    void survey(int[] order) {
        long from = Ticks.of(plant.batch().now());
        long until = Math.max(from + 1, Arrays.stream(keptEnd).max().orElse(0));
        double stretch = (double) (until - from)
                / Math.max(
                        1,
                        IntStream.range(0, plant.resources())
                                .mapToLong(r -> plant.calendar(r).openBetween(from, until))
                                .average()
                                .orElse(1));
        perDelay[order.length] = stretch * prices.perDelay();
        for (int at = order.length - 1; at >= 0; at--) {
            int leg = order[at];
            perDelay[at] = perDelay[at + 1] + (isLast(leg) ? stretch * ends.slope(legs.job(leg), keptEnd[leg]) : 0);
        }
    }

    double perDelay(int position) {
        return perDelay[position];
    }

    /** What the jobs cost more if they end at the same times as before, but in the new order. */
    double guess(int[] kept, int[] order, int from, int to) {
        double rise = 0;
        int old = from;
        for (int at = from; at < to; at++) {
            if (isLast(order[at])) {
                while (!isLast(kept[old])) {
                    old++;
                }
                long end = keptEnd[kept[old]];
                rise += ends.of(legs.job(order[at]), end) - ends.of(legs.job(kept[old++]), end);
            }
        }
        return rise;
    }

    /** What the plan in the decoder costs more than the kept one, which it equals before a position and behind the legs placed. */
    double rise(int[] order, int from) {
        int position = decoder.position();
        double rise = prices.ofViolation(decoder.violationBefore(position) - violation[position])
                + prices.per(Goal.Term.SETUP_TIME) * (double) (decoder.setupsBefore(position) - setups[position]);
        for (int at = from; at < position; at++) {
            int leg = order[at];
            if (isLast(leg)) {
                rise += ends.ofGoals(legs.job(leg), decoder.end(legs.last(leg)))
                        - ends.ofGoals(legs.job(leg), keptEnd[leg]);
            }
        }
        double delay = 0;
        double count = 0;
        for (int at = Math.max(0, position - WITNESSES); at < position; at++) {
            int op = legs.last(order[at]);
            double weight = isLast(order[at]) ? 1 : INNER;
            delay += weight
                    * (double) plant.calendar(plant.options(op)[0]).openBetween(keptEnd[order[at]], decoder.end(op));
            count += weight;
        }
        return rise + perDelay[position] * delay / count;
    }

    /** So many legs behind a change must be placed before its {@link #rise} is known. */
    int lag() {
        return WITNESSES;
    }

    private boolean isLast(int leg) {
        return plant.next(legs.last(leg)) == NONE;
    }
}
