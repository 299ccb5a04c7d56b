package dev.hiveline.engine.internal.plant.colony;

import java.util.Optional;

/**
 * The course of one annealing run of a {@link RecipeBee}. A free flight begins hot with the order of entry alone, while the
 * onlookers choose its style. Near its end each segment gets an order of its own, and single resources change. In a long plan
 * every change upsets all behind it, so there the cooling ends in a zone that passes from the front to the back.
 */
final class RecipeFlight {
    /** By these parts of a free flight the style is chosen, and details begin to change. */
    private static final double STYLE_UNTIL = 0.3;

    static final double DETAILS_FROM = 0.7;

    /** The order of entry has set at this part of the cooling, and the details begin again from that one. */
    private static final double SET = 0.5;

    private static final double REHEATED = 0.35;

    /** On a plan of so many jobs the zone sets out and reaches the back at these parts of the flight. */
    private static final int LONG_PLAN = 120;

    private static final double ZONE_FROM = 0.6;
    private static final double ZONE_UNTIL = 0.96;

    /** The zone has so many positions. Its back is as hot as the whole plan is at this part of the cooling, and its front is cold. */
    private static final int ZONE = 24;

    private static final double ZONE_BACK = 0.45;

    private final RecipeBee bee;
    private final AnnealingRun run;
    private final Optional<RecipeOnlookers> onlookers;
    private final double hottest;
    private final int jobs;
    private boolean isChoosing = true;

    /** Without onlookers the flight is not free: it keeps the recipe's details, and changes them from the start. */
    RecipeFlight(RecipeBee bee, AnnealingRun run, double hottest, int jobs, Optional<RecipeOnlookers> onlookers) {
        this.bee = bee;
        this.run = run;
        this.hottest = hottest;
        this.jobs = jobs;
        this.onlookers = onlookers;
        onlookers.ifPresent(each -> {
            each.begin(STYLE_UNTIL * run.cycles());
            bee.forgetResources();
        });
    }

    AnnealingRun run() {
        return run;
    }

    double heat() {
        return Cooling.heat(hottest, run.flown());
    }

    void cycle() {
        double flown = run.flown();
        Optional<Style> style = onlookers.filter(each -> isChoosing).map(each -> each.next(flown / STYLE_UNTIL));
        isChoosing = flown < STYLE_UNTIL;
        style.ifPresent(bee::take);
        boolean hasZone = onlookers.isPresent() && jobs >= LONG_PLAN && bee.suitsZones();
        if (hasZone && flown >= ZONE_FROM && flown < ZONE_UNTIL) {
            double back = 1 + (flown - ZONE_FROM) / (ZONE_UNTIL - ZONE_FROM) * (jobs + ZONE / 2.0);
            bee.keepTo((int) Math.max(0, back - ZONE), (int) back);
            bee.work(at -> Cooling.heat(hottest, ZONE_BACK + (1 - ZONE_BACK) * (back - at) / ZONE), false);
        } else {
            bee.keepTo(0, jobs);
            double heat = Cooling.heat(hottest, hasZone || onlookers.isEmpty() ? flown : cooled(flown));
            bee.work(at -> heat, onlookers.isEmpty() || flown >= DETAILS_FROM);
        }
        style.ifPresent(each -> onlookers.orElseThrow().rate(each, bee.price()));
        run.countCycle();
    }

    private static double cooled(double flown) {
        return flown < DETAILS_FROM
                ? SET * flown / DETAILS_FROM
                : REHEATED + (1 - REHEATED) * (flown - DETAILS_FROM) / (1 - DETAILS_FROM);
    }
}
