package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.campaign.CampaignDecoder;
import dev.hiveline.engine.internal.plant.campaign.CampaignDraw;
import dev.hiveline.engine.internal.plant.campaign.Campaigns;
import dev.hiveline.engine.internal.plant.campaign.JobKinds;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.Collections;
import java.util.SplittableRandom;

/**
 * Anneals a plan in outline, as a list of campaigns, for one flight. A move of single jobs can merge two runs of a family only by way
 * of many worse plans. Here that is one move, and its setup time is known before it is decoded.
 */
final class CampaignBee {
    /** The heat at the start and the end of a flight, in mean setups. */
    private static final double HOT = 0.7;

    private static final double COLD = 0.12;

    /** Under a sum of ends alone, the heat grows with this part of the jobs, which one move delays. */
    private static final double MOVED_JOBS = 0.25;

    /** What a campaign costs, in mean setups. Otherwise the list would fill with splits that change nothing. */
    private static final double PER_CAMPAIGN = 0.15;

    /** What a move that is not decoded counts, in placed operations. */
    private static final int GUESS = 10;

    private final Plant plant;
    private final Decoder decoder;
    private final int level;
    private final SplittableRandom random;
    private final RankedCost prices;
    private final EndPrices ends;
    private final Campaigns current;
    private final Campaigns trial;
    private final Campaigns bestOutline;
    private final CampaignDraw draws;
    private final CampaignDecoder outline;
    private final RecipeSource source;
    private Cost best = Cost.WORST;
    private Cost cost = Cost.WORST;
    private long moves;

    /** It lowers one level of the goals, and gives the source any better plan that it meets. */
    CampaignBee(Plant plant, Decoder decoder, JobKinds kinds, int level, RecipeSource source, SplittableRandom random) {
        this.plant = plant;
        this.level = level;
        this.source = source;
        this.random = random;
        this.decoder = decoder;
        prices = new RankedCost(plant);
        ends = new EndPrices(plant, prices);
        current = new Campaigns(plant, kinds);
        trial = new Campaigns(plant, kinds);
        bestOutline = new Campaigns(plant, kinds);
        draws = new CampaignDraw(plant, trial, random);
        outline = new CampaignDecoder(plant, decoder, trial, prices.meanWork());
        outline.recipe().priceSetups(Collections.max(Style.setupPrices(plant)));
    }

    /** Starts from the best outline of an earlier flight, if that had the same jobs to plan. */
    void follow(CampaignBee earlier) {
        if (current.hasJobsOf(earlier.bestOutline)) {
            current.copyFrom(earlier.bestOutline);
        }
    }

    /** The best plan that it has met. */
    Cost best() {
        return best;
    }

    /** The plan at which the walk is, without late starts. */
    Cost cost() {
        return cost;
    }

    /** The recipe of that plan, if there is one. */
    Recipe recipe() {
        resume();
        return outline.recipe();
    }

    /** Walks on for one cycle of a flight, of which a part from 0 to 1 has passed. Others may use the decoder between calls. */
    void work(double flown) {
        long until = work() + RecipeBee.cycle(plant);
        prices.focusOn(level, flown, 0);
        double temperature = prices.meanWork() * HOT * StrictMath.pow(COLD / HOT, flown);
        temperature *= prices.sumsEnds() && !prices.lowersSetups() ? MOVED_JOBS * plant.jobs() : 1;
        double price = resume();
        if (Double.isFinite(price)) {
            keep();
            ends.adapt(decoder);
            price = price(Double.MAX_VALUE);
        }
        while (work() < until) {
            moves++;
            trial.copyFrom(current);
            double limit = Math.min(Double.MAX_VALUE, price + temperature * Cooling.rise(random.nextLong()));
            double tried = draws.change() ? price(limit) : Double.POSITIVE_INFINITY;
            if (tried <= limit) {
                price = tried;
                keep();
            }
        }
        prices.adapt(cost, source.cost());
    }

    /** Decodes the current outline, and returns its price. */
    private double resume() {
        decoder.rewindAll(outline.recipe(), 0);
        trial.copyFrom(current);
        return price(Double.MAX_VALUE);
    }

    /** Goes on from the trial, which the decoder holds. */
    private void keep() {
        current.copyFrom(trial);
        cost = decoder.leastCost();
        if (cost.isBelow(best)) {
            Cost whole = decoder.cost();
            if (whole.isBelow(best)) {
                best = whole;
                bestOutline.copyFrom(trial);
            }
            source.keepIfBetter(outline.recipe(), whole);
        }
    }

    private long work() {
        return decoder.placed() + GUESS * moves;
    }

    /** What the trial costs, or anything above a limit if it must be. */
    private double price(double limit) {
        double price = prices.per(Term.SETUP_TIME) * (double) trial.setupTime()
                + PER_CAMPAIGN * prices.meanWork() * trial.count();
        price += price > limit ? 0 : outline.decode(ends::of, limit - price);
        return price > limit ? price : price + prices.ofViolation(decoder.excess()) + prices.ofFinish(decoder);
    }
}
