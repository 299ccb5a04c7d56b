package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.plant.seeds.PlanRecipe;
import dev.hiveline.engine.internal.search.RunControl;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The colony for any plant whose jobs all flow one way. The employed bee anneals a food source level by level, passing over
 * the levels that have met their bound. Rounds grow, so that a run of unknown length always has a finished one behind it.
 * There is one source, and in a re-plan a second that stays near the initial plan.
 */
public final class RecipeColony implements PlantColony {
    /** The length of a later goal's flight, and of a tie's, as a part of that of the first level that is still open. */
    private static final double LATER_GOAL = 0.3;

    private static final double TIE = 0.03;

    /** Where the plan is held still, its own source has this part of the run to itself, up to so many cycles. */
    private static final double HEAD_START = 0.5;

    private static final long HEAD_START_CYCLES = 500;

    /** The part of the run by whose end the news must have been fitted into the initial plan. */
    private static final double REPAIR = 0.15;

    /** Of the work on lateness there, this part pays for changes, and the rest searches the late front freely. */
    private static final double NEAR = 0.15;

    /** The heat, as a part of the usual, for a plan that the line search has made, and for one made of campaigns. */
    private static final double POLISH = 0.1;

    private static final double BEHIND_CAMPAIGNS = 0.3;

    /** While no plan keeps every limit, the goals wait for this part of a flight. */
    private static final double LIMITS_FIRST = 0.9;

    /** About this part of all moves gets past the first guess. */
    private static final double DECODED = 0.5;

    /** Fitted on generated plants of 50 to 100 jobs. */
    private static final double SETTLING = 1e-4;

    private static final double LEAST_SETTLING = 10;

    private final Plant plant;
    private final Pricing pricing;
    private final Incumbent incumbent;
    private final RunControl control;
    private final Decoder decoder;
    private final RecipeSource free;

    /** The source that starts from the initial plan, and stays near it. */
    private final Optional<RecipeSource> steady;

    private final List<RecipeSource> sources = new ArrayList<>();

    /** Whether nothing but lateness ranks before changes. The steady source then stays, and stays first. */
    private final boolean holdsStill;

    private final Optional<Restoration> restoration;
    private final Optional<LateFront> front;
    private final RankedCost prices;
    private final RecipeBee employed;
    private final RecipeOnlookers onlookers;
    private final RecipeScouts scouts;
    private final CampaignFlights campaigns;
    private final Adoption adoption;
    private final int firstLevel;
    private final boolean polishes;
    private boolean searchesFreely;

    /** Whether nearly any move changes the first goal, which leaves the later ones no more room than a tie has. */
    private boolean isRigid;

    private double began;
    private RecipeFlight flight;
    private double length = 1;
    private int visited;
    private int focus;
    private long cycles;

    /**
     * At least one of the seeds must have a plan.
     *
     * @param firstLevel the levels before this one are only kept from rising
     * @param polishes whether the best seed is too good to be melted
     */
    public RecipeColony(
            Plant plant,
            List<Recipe> seeds,
            int firstLevel,
            boolean polishes,
            Incumbent incumbent,
            RunControl control,
            SplittableRandom random) {
        this.plant = plant;
        this.firstLevel = firstLevel;
        this.polishes = polishes;
        this.incumbent = incumbent;
        this.control = control;
        pricing = plant.pricing();
        decoder = new Decoder(plant);
        scouts = new RecipeScouts(plant, decoder, seeds, control, random);
        free = scouts.source();
        onlookers = new RecipeOnlookers(Style.of(plant, decoder), scouts.style());
        steady = firstLevel == 0 && pricing.counts(Term.CHANGES)
                ? scouts.initialPlan(() -> control.isOver() || control.progress() > REPAIR)
                : Optional.empty();
        restoration = steady.map(source -> new Restoration(
                plant, decoder, PlanRecipe.of(plant, decoder, plant.batch().initialPlan())));
        holdsStill = steady.isPresent()
                && IntStream.range(0, pricing.askedLevels())
                        .mapToObj(pricing::goal)
                        .filter(goal -> !goal.has(Term.TARDINESS) && !goal.has(Term.LATE_JOBS))
                        .limit(1)
                        .anyMatch(Goal.of(Term.CHANGES)::equals);
        front = steady.filter(
                        source -> holdsStill && pricing.goal(0).objective().isPresent())
                .map(source -> new LateFront(plant, decoder, source, free, random));
        steady.ifPresent(sources::add);
        if (front.isEmpty()) {
            sources.add(free);
        }
        prices = new RankedCost(plant);
        employed = new RecipeBee(plant, decoder, prices, sources.get(0), random);
        campaigns = new CampaignFlights(plant, decoder, free, random);
        adoption = new Adoption(plant, decoder, incumbent);
        began = control.progress();
        focus = Math.min(nextOpen(firstLevel), pricing.levels() - 1);
        flight = takeOff(new AnnealingRun(control, length, 0, false), Cooling.COLD, Optional.empty());
    }

    @Override
    public void cycle() {
        if (cycles == 0 && firstLevel == 0 && !polishes && steady.isEmpty() && !isMet(0) && scouts.sweep()) {
            free.offerTo(incumbent, decoder);
            began = control.progress();
            employed.flyTo(free, plant.jobs());
            return;
        }
        if (cycles > 0 && (flight.run().isOver() || isMet(focus) || campaigns.givesUp(focus))) {
            moveOn();
        }
        double flown = flight.run().flown();
        if (searchesFreely) {
            front.orElseThrow().work(flight.heat(), flown);
            flight.run().countCycle();
        } else if (campaigns.isFlying()) {
            campaigns.work(flown);
            flight.run().countCycle();
        } else {
            if (flight.run().reachesTrade() && adoption.improve(source())) {
                employed.jumpTo(source());
            }
            prices.focusOn(focus, flown, source().equals(free) ? 0 : flight.heat());
            if (source().cost().violation() > 0 && flown < LIMITS_FIRST) {
                prices.putLimitsFirst();
            }
            flight.cycle();
            prices.adapt(employed.cost(), source().cost());
        }
        cycles++;
        if (cycles % (1 + 100L * plant.operations() / RecipeBee.CYCLE) == 0 || isMet(focus)) {
            finish();
        }
    }

    @Override
    public void finish() {
        sources.forEach(source -> source.offerTo(incumbent, decoder));
    }

    private RecipeSource source() {
        return sources.get(visited);
    }

    private boolean isMet(int level) {
        Cost cost = source().cost();
        return cost.violation() == 0 && cost.level(level) <= incumbent.bound().level(level);
    }

    /** The first level from this one on that may still fall; the number of levels if there is none. */
    private int nextOpen(int from) {
        return IntStream.range(from, pricing.levels())
                .filter(level -> !isMet(level))
                .findFirst()
                .orElse(pricing.levels());
    }

    /** A source that another beats at the levels so far gains nothing from the later ones. */
    private boolean isBeaten() {
        Cost own = source().cost();
        Cost best =
                sources.stream().map(RecipeSource::cost).min(Cost::compareTo).orElseThrow();
        return own.violation() > best.violation()
                || IntStream.rangeClosed(0, focus).anyMatch(level -> own.level(level) != best.level(level));
    }

    /** A plan from afar needs long to shed its changes, so it gets work only where staying near has fallen short. */
    private boolean isPassedOver() {
        return holdsStill
                && ((control.progress() < HEAD_START && cycles < HEAD_START_CYCLES)
                        || (sources.get(0).cost().violation() == 0
                                && !source().cost().isBelow(sources.get(0).cost())));
    }

    private void moveOn() {
        double perCycle = Math.max(1e-12, (control.progress() - began) / (double) cycles);
        double left = (1 - control.progress()) / perCycle;
        searchesFreely = !searchesFreely && isOnFront() && !isMet(focus);
        boolean followsCampaigns = campaigns.isFlying() && !isMet(focus);
        Optional<Recipe> draft = campaigns.draft(focus).filter(recipe -> followsCampaigns);
        double unused = campaigns.land();
        double rest = followsCampaigns ? unused : 1;
        if (!searchesFreely && !followsCampaigns) {
            focus = isBeaten() ? pricing.levels() : nextOpen(focus + 1);
        }
        if (focus == pricing.levels()) {
            do {
                visited++;
            } while (visited < sources.size() && isPassedOver());
            if (visited == sources.size()) {
                beginRound(perCycle, left);
            }
            focus = Math.min(nextOpen(firstLevel), pricing.levels() - 1);
        }
        adoption.improve(source());
        if (pricing.has(focus, Term.CHANGES)) {
            restoration.ifPresent(each -> each.improve(source()));
        }
        double toCome = shares(focus) + sources.size() - 1 - visited - (1 - rest) * share(focus);
        double part = isOnFront()
                ? (searchesFreely ? 1 - NEAR : NEAR)
                : followsCampaigns || steady.isPresent() ? rest : campaigns.takeOff(focus);
        var run = new AnnealingRun(control, part * share(focus) * Math.min(length, left / toCome), perCycle, false);
        long moves = employed.moves() + front.map(LateFront::moves).orElse(0L);
        flight = takeOff(
                run, Cooling.hottest(DECODED * run.cycles() * (double) moves / (double) cycles / reach()), draft);
    }

    private RecipeFlight takeOff(AnnealingRun run, double hottest, Optional<Recipe> draft) {
        if (searchesFreely) {
            front.orElseThrow().release();
        } else {
            employed.flyTo(source(), reach());
        }
        draft.ifPresent(employed::startFrom);
        boolean followsCampaigns = draft.isPresent() || campaigns.lead(focus);
        double heat = polishes ? POLISH : followsCampaigns ? BEHIND_CAMPAIGNS : 1;
        boolean isFree = !searchesFreely
                && source().equals(free)
                && !polishes
                && !followsCampaigns
                && firstLevel == 0
                && focus <= nextOpen(0)
                && cycles > 0;
        return new RecipeFlight(
                employed,
                run,
                heat * hottest,
                plant.jobs(),
                Optional.of(onlookers).filter(each -> isFree));
    }

    private boolean isOnFront() {
        return front.isPresent() && visited == 0 && focus == 0;
    }

    private int reach() {
        return isOnFront() ? front.orElseThrow().length() : plant.jobs();
    }

    /** The cycles past which a flight gains less by its length than it owes to chance, so that several are better than one. */
    private double settling() {
        return Math.max(LEAST_SETTLING, SETTLING * plant.jobs() * plant.jobs() * plant.operations());
    }

    /**
     * Once a round would leave too little of the run for two more, the rest goes to one round, or on a small plant to several of one
     * length. The poorer source has no part in a long round.
     */
    private void beginRound(double perCycle, double left) {
        visited = 0;
        isRigid = steady.isEmpty() && pricesMostEnds();
        length *= AnnealingRun.GROWTH;
        if (!holdsStill && sources.size() > 1 && length * perCycle > 0.05) {
            sources.remove(sources.get(1).cost().isBelow(sources.get(0).cost()) ? 0 : 1);
        }
        double rounds = steady.isPresent() ? 1 + AnnealingRun.GROWTH : 2 * AnnealingRun.GROWTH * AnnealingRun.GROWTH;
        if (left < length * (shares(firstLevel) + sources.size() - 1) * rounds) {
            length = left
                    / (steady.isPresent() ? 1 : Math.max(1, Math.floor(StrictMath.pow(left / settling(), 2.0 / 3))));
        }
    }

    private boolean pricesMostEnds() {
        return pricing.has(0, Term.FLOW_TIME) || (pricing.has(0, Term.TARDINESS) && 3 * lateJobs() > plant.jobs());
    }

    private long lateJobs() {
        decoder.decode(free.recipe(), false);
        return IntStream.range(0, plant.jobs()).filter(decoder::isLate).count();
    }

    private double share(int level) {
        return level <= nextOpen(firstLevel) || (pricing.has(level, Term.SETUP_TIME) && campaigns.lead(level))
                ? 1
                : (level < pricing.askedLevels() && !isRigid) || firstLevel > 0 ? LATER_GOAL : TIE;
    }

    private double shares(int from) {
        return Math.max(
                TIE,
                IntStream.range(from, pricing.levels())
                        .filter(level -> !isMet(level))
                        .mapToDouble(this::share)
                        .sum());
    }
}
