package dev.hiveline.engine.internal.plant.colony;

import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.campaign.JobKinds;
import dev.hiveline.engine.internal.plant.campaign.KeptFront;
import dev.hiveline.engine.internal.plant.decoding.Decoder;
import dev.hiveline.engine.internal.plant.decoding.Recipe;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Decides at which levels a {@link CampaignBee} flies before the employed bee, and when it gives up. */
final class CampaignFlights {
    /** Its part of the work on a level, unless it gives up. */
    private static final double PART = 0.85;

    /** Campaigns lead while the source is less than this part below their best plan. */
    private static final double MARGIN = 0.1;

    /** Unless they lead, the walk must be below the source from this part of its flight on, and it ends early at that one. */
    private static final double PROMISING_BY = 0.15;

    private static final double LEADING_BY = 0.65;

    private final Plant plant;
    private final Pricing pricing;
    private final Decoder decoder;
    private final RecipeSource source;
    private final SplittableRandom random;
    private Optional<CampaignBee> flying = Optional.empty();

    /** The bee that has met the best plan. */
    private Optional<CampaignBee> leader = Optional.empty();

    private double flown;

    CampaignFlights(Plant plant, Decoder decoder, RecipeSource source, SplittableRandom random) {
        this.plant = plant;
        this.decoder = decoder;
        this.source = source;
        this.random = random;
        pricing = plant.pricing();
    }

    /**
     * Begins a flight if the level suits one, and returns its part of the work on that level, or else 1. An outline is too coarse
     * to match the tardiness of a searched plan, so the jobs that could not wait for the last late one keep their places.
     * Where only the number of late jobs counts, those go last.
     */
    double takeOff(int level) {
        if (!suits(level) || !decoder.decode(source.recipe(), false)) {
            return 1;
        }
        long lateUntil = IntStream.range(0, plant.jobs())
                .filter(job -> decoder.isLate(job) && pricing.hasBefore(level, Term.TARDINESS))
                .mapToLong(decoder::endOfJob)
                .max()
                .orElse(-Ticks.NEVER);
        boolean givesUpLate = pricing.hasBefore(level, Term.LATE_JOBS);
        var kinds = new JobKinds(
                plant,
                new KeptFront(plant, decoder, source.recipe(), job -> pricing.dueAt(job) <= lateUntil + stay(job)),
                job -> Math.min(
                        pricing.deadline(job), givesUpLate && decoder.isLate(job) ? Ticks.NEVER : pricing.dueAt(job)));
        if (!kinds.formCampaigns()) {
            return 1;
        }
        flying = Optional.of(new CampaignBee(plant, decoder, kinds, level, source, random));
        leader.ifPresent(flying.get()::follow);
        flown = 0;
        return PART;
    }

    boolean isFlying() {
        return flying.isPresent();
    }

    /** Flies on for one cycle, at a part of the flight from 0 to 1. */
    void work(double part) {
        flown = part;
        CampaignBee bee = flying.orElseThrow();
        bee.work(part);
        leader = bee.best().isBelow(best()) ? flying : leader;
    }

    /** Whether there is a flight, and the rest of its time is better spent on single jobs. */
    boolean givesUp(int level) {
        if (flying.isEmpty() || flown < PROMISING_BY || lead(level)) {
            return false;
        }
        Cost walk = flying.get().cost();
        return flown > LEADING_BY
                || !walk.isBelow(Cost.WORST)
                || walk.level(level) >= source.cost().level(level);
    }

    /**
     * The plan at which the flight is, if that is well below the source at its level. It then breaks an earlier level, which moves
     * of single jobs can often mend.
     */
    Optional<Recipe> draft(int level) {
        return flying.filter(bee -> bee.cost().isBelow(Cost.WORST) && isWellBelow(bee.cost(), source.cost(), level))
                .map(CampaignBee::recipe);
    }

    /** Ends the flight, and returns the part of the work on its level that it has left. */
    double land() {
        flying = Optional.empty();
        return 1 - PART * flown;
    }

    /** Whether the source owes its value at a level to campaigns. */
    boolean lead(int level) {
        Cost found = source.cost();
        Cost best = best();
        return suits(level)
                && best.isBelow(Cost.WORST)
                && best.violation() == found.violation()
                && IntStream.range(0, level).allMatch(each -> best.level(each) == found.level(each))
                && !isWellBelow(found, best, level);
    }

    private static boolean isWellBelow(Cost one, Cost other, int level) {
        return (double) one.level(level) < (1 - MARGIN) * (double) other.level(level);
    }

    private Cost best() {
        return leader.map(CampaignBee::best).orElse(Cost.WORST);
    }

    /** Behind a level of setups, only whole campaigns can change places. */
    private boolean suits(int level) {
        return level < pricing.askedLevels()
                && (pricing.has(level, Term.SETUP_TIME) || pricing.hasBefore(level, Term.SETUP_TIME))
                && !pricing.paysToWait(level);
    }

    private long stay(int job) {
        return decoder.endOfJob(job) - decoder.start(plant.first(job));
    }
}
