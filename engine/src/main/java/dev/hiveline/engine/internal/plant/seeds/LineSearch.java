package dev.hiveline.engine.internal.plant.seeds;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.permutation.PermutationEngine;
import dev.hiveline.engine.internal.permutation.best.Found;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.search.Offers;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.search.StopRule;
import dev.hiveline.engine.internal.search.StopRules;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Runs the permutation search on a plant's {@link PlainLine}. Where the line tells what an order costs on the plant, that search
 * is much the stronger one. It then gets most of the run, for as long as its orders hold on the plant.
 */
public final class LineSearch {
    /** The plant's own search settles so few jobs at once. */
    private static final int FEW_JOBS = 15;

    /** The line tells the cost if the plant's is within this part of it... */
    private static final double TOLERANCE = 0.005;

    /** ...or, where the plant has more resources, up to this part below it. */
    private static final double GAIN_OF_RESOURCES = 0.07;

    /** Its part of the run where it tells the cost: if the plant has no plans but its orders, and if it has more. */
    private static final double SHARE_OF_SAME = 0.96;

    private static final double SHARE_OF_WIDER = 0.85;

    /** Otherwise: if the plant adds only waits, skips and buffers to it, and if it adds more. */
    private static final double SHARE_IF_CLOSE = 0.4;

    private static final double SHARE_OTHERWISE = 0.1;

    /** A search that is to lead is given up when its orders have not held for this part of its time. */
    private static final double PATIENCE = 0.1;

    /** An order that is handed on is checked in full. The next waits for so many times as long as that took. */
    private static final int PAUSE = 10;

    private final Plant plant;
    private final Decoder decoder;
    private final SolveOptions options;
    private final Incumbent incumbent;
    private final RunControl control;
    private volatile double failsSince = Double.POSITIVE_INFINITY;
    private Duration pausesUntil = Duration.ZERO;
    private boolean leads;

    public LineSearch(Plant plant, Decoder decoder, SolveOptions options, Incumbent incumbent, RunControl control) {
        this.plant = plant;
        this.decoder = decoder;
        this.options = options;
        this.incumbent = incumbent;
        this.control = control;
    }

    /**
     * Returns the best order of the line, if the plant is near enough to it.
     *
     * @param sample an order by which the two are compared
     */
    public Optional<List<String>> run(int[] sample, Offers offers) {
        boolean isSingle = plant.resources() == plant.steps();
        if (plant.jobs() <= FEW_JOBS
                || plant.resources() > 3 * plant.steps() / 2 + 1
                || plant.pricing().goal(0).has(Goal.Term.CHANGES)
                || !plant.batch().started().isEmpty()
                || control.isOver()) {
            return Optional.empty();
        }
        Batch line = PlainLine.of(plant);
        List<String> names = Arrays.stream(decoder.recipe(sample).order(0))
                .mapToObj(plant::jobName)
                .toList();
        boolean isObjective = plant.pricing().goal(0).objective().equals(Optional.of(line.objective()));
        leads = isObjective && tells(names, PermutationEngine.value(line, names));
        if (!leads && !isSingle) {
            return Optional.empty();
        }
        double share = leads
                ? plant.keepsOneOrder() && !plant.pricing().isRanked() ? SHARE_OF_SAME : SHARE_OF_WIDER
                : isObjective && isClose() ? SHARE_IF_CLOSE : SHARE_OTHERWISE;
        StopRule budget = budget(share);
        RunControl part = control.part(
                budget.or(StopRule.when(run -> budget.progress(run) > failsSince + PATIENCE, StopReason.FINISHED)));
        Found best = PermutationEngine.startingOrder(
                line,
                leads ? offers : new Offers(),
                options.withAlgorithm(Algorithm.BEE_COLONY),
                part,
                found -> hear(found, part.progress()));
        leads &= part.stopReason() != StopReason.OPTIMAL && holds(best);
        return Optional.of(best.sequence());
    }

    /** Whether it has had most of the run, and its order holds. */
    public boolean hasLed() {
        return leads;
    }

    private void hear(Found found, double progress) {
        if (!leads) {
            return;
        }
        failsSince = holds(found) ? Double.POSITIVE_INFINITY : Math.min(failsSince, progress);
        Recipe recipe = recipe(found.sequence());
        Duration now = control.elapsed();
        if (now.compareTo(pausesUntil) >= 0 && decoder.decode(recipe, false)) {
            incumbent.offer(decoder.cost(), () -> decoder.plan(recipe));
            pausesUntil = now.plus(control.elapsed().minus(now).multipliedBy(PAUSE));
        }
    }

    private boolean holds(Found found) {
        return tells(found.sequence(), found.value()) && decoder.leastCost().violation() == 0;
    }

    private boolean tells(List<String> sequence, double value) {
        if (!decoder.decode(recipe(sequence), false)) {
            return false;
        }
        double onPlant = plant.pricing().value(decoder.leastCost());
        double below = plant.resources() > plant.steps() ? GAIN_OF_RESOURCES : TOLERANCE;
        return onPlant >= (1 - below) * value && onPlant <= (1 + TOLERANCE) * value;
    }

    private Recipe recipe(List<String> sequence) {
        return decoder.recipe(sequence.stream().mapToInt(plant::jobNumber).toArray());
    }

    private boolean isClose() {
        Batch batch = plant.batch();
        return !plant.closes()
                && batch.locks().isEmpty()
                && batch.ages().isEmpty()
                && batch.jobs().stream()
                        .allMatch(job -> job.deadline() == null && job.follows().isEmpty());
    }

    /** That share of the run's iterations, or else of its time. */
    private StopRule budget(double share) {
        Long cycles = options.maxIterations();
        StopRule rule = StopRules.timeLimit(StopRules.nanosFor(share, options, control));
        return cycles == null
                ? rule
                : StopRules.iterationLimit(1 + (long) (share * (double) cycles)).or(rule.measuredBy(run -> 0));
    }
}
