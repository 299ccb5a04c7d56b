package dev.hiveline.engine.internal.plant.tabu;

import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.colony.PlantColony;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.timetable.Timetable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The colony for a {@link JobShop}. Scouts bring random plans until there are enough food sources. Then an onlooker picks
 * two and blends them, and the employed bee improves the blend by {@link TabuSearch} until that stalls.
 */
public final class TabuColony implements PlantColony {
    /** Tasks looked at in a cycle: about 3 ms. */
    private static final long CYCLE = 600_000;

    private static final int SOURCES = 12;

    /** Steps without a better plan after which a search ends. */
    private static final long PATIENCE = 3_000;

    /** Two sources differ in at least this part of their tasks, which falls to nothing over the run. */
    private static final double APART = 0.2;

    private final JobShop shop;
    private final Incumbent incumbent;
    private final RunControl control;
    private final SplittableRandom random;
    private final TabuSearch search;
    private final List<Arrangement> sources = new ArrayList<>();
    private long offered = Long.MAX_VALUE;

    /** The incumbent must have a plan. */
    public TabuColony(JobShop shop, Incumbent incumbent, RunControl control, SplittableRandom random) {
        this.shop = shop;
        this.incumbent = incumbent;
        this.control = control;
        this.random = random;
        search = new TabuSearch(shop, random);
        startFromTheIncumbent();
    }

    @Override
    public void cycle() {
        for (int part = 0; part < 10; part++) {
            search.search(CYCLE / 10);
            if (search.stepsSinceBest() > PATIENCE) {
                offer();
                admit(search.best());
                if (incumbent.cost().makespan() < sources.get(0).makespan) {
                    startFromTheIncumbent();
                } else if (sources.size() < SOURCES) {
                    scout();
                } else {
                    blend();
                }
            }
        }
        offer();
    }

    /** That is the first plan, or one from another thread or solver. */
    private void startFromTheIncumbent() {
        Timetable best = incumbent.best().orElseThrow();
        start(task -> best.resource(shop.operation[task]), task -> (double) best.start(shop.operation[task]));
    }

    private void offer() {
        if (search.best().makespan < Math.min(offered, incumbent.cost().makespan())) {
            offered = search.best().makespan;
            incumbent.offer(search.best().toAssignment(shop));
        }
    }

    /** A plan takes the place of the sources that are too like it, if it is no worse; or else that of the poorest. */
    private void admit(Arrangement found) {
        double least = Math.max(1, APART * (1 - control.progress()) * shop.tasks);
        List<Arrangement> near = sources.stream()
                .filter(source -> source.distanceTo(found) < least)
                .toList();
        if (near.stream().allMatch(source -> found.makespan <= source.makespan)) {
            sources.removeAll(near);
            sources.add(0, found);
            sources.sort(Comparator.comparingLong(source -> source.makespan));
            sources.subList(Math.min(SOURCES, sources.size()), sources.size()).clear();
        }
    }

    /** Each job advances at random, on resources that are the quicker of two. */
    private void scout() {
        double[] times = new double[shop.tasks + 1];
        for (int task = 0; task < shop.tasks; task++) {
            times[task] = times[shop.before[task]] + random.nextDouble();
        }
        start(
                task -> {
                    int one = random.nextInt(shop.options[task].length);
                    int other = random.nextInt(shop.options[task].length);
                    return shop.options[task][shop.work[task][one] <= shop.work[task][other] ? one : other];
                },
                task -> times[task]);
    }

    /** Each job gets times between those that it has in two sources, and the resources of the nearer one. */
    private void blend() {
        int at = random.nextInt(sources.size());
        Arrangement one = sources.get(at);
        Arrangement other = sources.get((at + 1 + random.nextInt(sources.size() - 1)) % sources.size());
        double[] shares = random.doubles(shop.plant.jobs()).toArray();
        IntToDoubleFunction share = task -> shares[shop.plant.jobOf(shop.operation[task])];
        start(
                task -> (share.applyAsDouble(task) > 0.5 ? one : other).resource[task],
                task -> share.applyAsDouble(task) * (double) one.start[task]
                        + (1 - share.applyAsDouble(task)) * (double) other.start[task]);
    }

    /** The times must not fall along a route. */
    private void start(IntUnaryOperator resource, IntToDoubleFunction time) {
        search.startFrom(
                IntStream.range(0, shop.tasks).map(resource).toArray(),
                IntStream.range(0, shop.tasks)
                        .boxed()
                        .sorted(Comparator.comparingDouble(time::applyAsDouble))
                        .mapToInt(task -> task)
                        .toArray());
    }
}
