package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.internal.model.JobOrders;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Orders jobs as if the plant were one machine that turns them out at the pace of a known plan. That leaves out setups and
 * blocking, but settles in milliseconds which jobs go early and which late. A walk takes long to do that in a long plan.
 */
public final class PacedOrders {
    /** Places tried in one pass over the jobs, at most. */
    private static final int MOST_PLACES = 1_000_000;

    private static final int PASSES = 3;

    /** Between places of one price, punctual jobs go by their due times and late ones last. This is what a tick then costs. */
    private static final double TIE = 1e-6;

    /** The part of a mean job's time that goes to setups and waiting, and so is the same for all. */
    private static final double LOST = 0.35;

    /** What it costs to end a tick before a job is even ready, which keeps it from the front. */
    private static final double UNREADY = 10;

    private final Plant plant;
    private final EndPrices prices;

    /** Per job: for how long it occupies the machine, where the mean job takes 1. */
    private final double[] length;

    /** Per job: from 1 for the first that is due to 0 for the last. */
    private final double[] urgency;

    private long[] ends = {};
    private double caution;

    public PacedOrders(Plant plant) {
        this.plant = plant;
        var goals = new RankedCost(plant);
        goals.focusOn(0, 1, 0);
        prices = new EndPrices(plant, goals, 0);
        length = lengths(plant);
        urgency = new double[plant.jobs()];
        int[] byDue = JobOrders.by(plant, job ->
                (double) Math.min(plant.pricing().dueAt(job), plant.pricing().deadline(job)));
        IntStream.range(0, byDue.length).forEach(rank -> urgency[byDue[rank]] = 1 - (double) rank / byDue.length);
    }

    /** Whether the first goal depends on which jobs end early. */
    public static boolean suit(Plant plant) {
        return Arrays.stream(plant.pricing().termsOfEnds())
                .anyMatch(term -> plant.pricing().has(0, term));
    }

    /** A job's work counts by how busy its resources are. Beside that, all jobs lose the same time. */
    private static double[] lengths(Plant plant) {
        double[] load = new double[plant.resources()];
        int[] open =
                IntStream.range(0, plant.operations()).filter(plant::isOpen).toArray();
        for (int op : open) {
            load[plant.options(op)[0]] += share(plant, op);
        }
        double most = Math.max(1, Arrays.stream(load).max().orElse(1));
        Arrays.setAll(load, r -> StrictMath.pow(load[r] / most, 4));
        double[] length = new double[plant.jobs()];
        for (int op : open) {
            length[plant.jobOf(op)] += load[plant.options(op)[0]] * share(plant, op);
        }
        double mean = Math.max(1, Arrays.stream(length).average().orElse(1));
        Arrays.setAll(length, job -> LOST + (1 - LOST) * length[job] / mean);
        return length;
    }

    private static double share(Plant plant, int op) {
        int first = plant.options(op)[0];
        return (double) plant.leastWork(op)
                / plant.options(op).length
                * plant.ovens().share(first, plant.jobOf(op));
    }

    /**
     * A good order on that machine.
     *
     * @param endOf when each job ends in the known plan
     * @param behind by so many jobs each is taken to end later than the pace says
     */
    public int[] order(IntToLongFunction endOf, double behind, BooleanSupplier isOver) {
        ends = IntStream.range(0, plant.jobs()).mapToLong(endOf).sorted().toArray();
        caution = behind;
        int[] order = JobOrders.by(
                plant,
                job -> length[job] / Math.max(1e-9, (double) plant.pricing().weight(job)));
        for (int size = 2; size <= order.length; size++) {
            settle(order, size - 1, size);
        }
        for (int pass = 0; pass < PASSES && !isOver.getAsBoolean(); pass++) {
            for (int job : order.clone()) {
                settle(order, Recipe.placeOf(order, job), order.length);
            }
        }
        return order;
    }

    /** Moves the job at a position to its best place among the first so many. */
    private void settle(int[] order, int position, int size) {
        int job = order[position];
        int reach = Math.max(1, MOST_PLACES / order.length);
        double before = 0;
        for (int at = 0; at < position; at++) {
            before += length[order[at]];
        }
        int best = position;
        double least = price(job, before + length[job]);
        for (int way = -1; way <= 1; way += 2) {
            double start = before;
            double others = 0;
            for (int at = position + way; at >= 0 && at < size && Math.abs(at - position) <= reach; at += way) {
                int other = order[at];
                double early = way < 0 ? start : start + length[other];
                others += way * (price(other, early) - price(other, early + length[job]));
                start += way * length[other];
                double tried = others + price(job, start + length[job]);
                best = tried < least ? at : best;
                least = Math.min(least, tried);
            }
        }
        Recipe.move(order, position, best);
    }

    /** Of a job that ends when so many mean jobs are done. */
    private double price(int job, double done) {
        double rank = Math.max(0, Math.min(ends.length - 1, done - 1 + caution));
        int whole = (int) rank;
        long end = ends[whole]
                + (long) ((rank - whole) * (double) (ends[Math.min(whole + 1, ends.length - 1)] - ends[whole]));
        boolean isLate = end > plant.pricing().dueAt(job);
        return prices.of(job, end)
                + TIE * (isLate ? ends.length - done : urgency[job] * done)
                + UNREADY * (double) Math.max(0, plant.pricing().readyAt(job) - end);
    }
}
