package dev.hiveline.engine.internal.permutation.colony;

import dev.hiveline.engine.internal.permutation.best.PricedOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The population, which all threads share. A source is lent to one bee at a time. */
final class FoodSources {
    private static final Comparator<FoodSource> BY_RECORD = Comparator.comparingLong(FoodSource::recordCost);

    private final List<FoodSource> all = new ArrayList<>();
    private final List<FoodSource> idle = new ArrayList<>();

    /** There must be more sources than threads. */
    FoodSources(PricedOrder start, int count) {
        for (int i = 0; i < count; i++) {
            all.add(new FoodSource(start));
        }
        idle.addAll(all);
    }

    /** Lends the best of so many random picks. */
    void lend(int picks, SplittableRandom random, Consumer<FoodSource> bee) {
        FoodSource source = take(picks, random);
        try {
            bee.accept(source);
        } finally {
            synchronized (this) {
                idle.add(source);
            }
        }
    }

    synchronized PricedOrder best() {
        return all.stream().min(BY_RECORD).orElseThrow().record();
    }

    synchronized PricedOrder any(SplittableRandom random) {
        return all.get(random.nextInt(all.size())).record();
    }

    /** Takes in an order in place of the worst idle source, if it is better, and says whether it did. */
    synchronized boolean admit(PricedOrder found) {
        FoodSource worst = idle.stream().max(BY_RECORD).orElseThrow();
        boolean better = found.cost() < worst.recordCost();
        if (better) {
            var source = new FoodSource(found);
            all.set(all.indexOf(worst), source);
            idle.remove(worst);
            idle.add(source);
        }
        return better;
    }

    private synchronized FoodSource take(int picks, SplittableRandom random) {
        FoodSource chosen = idle.get(random.nextInt(idle.size()));
        for (int pick = 1; pick < picks; pick++) {
            FoodSource other = idle.get(random.nextInt(idle.size()));
            chosen = other.recordCost() < chosen.recordCost() ? other : chosen;
        }
        idle.remove(chosen);
        return chosen;
    }
}
