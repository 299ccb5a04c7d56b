package dev.hiveline.engine.internal.plant;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Feature;
import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.Improvement;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.StopReason;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.plant.best.Incumbent;
import dev.hiveline.engine.internal.plant.bounds.PlantBound;
import dev.hiveline.engine.internal.plant.bounds.Windows;
import dev.hiveline.engine.internal.search.NamedPlan;
import dev.hiveline.engine.internal.search.Offers;
import dev.hiveline.engine.internal.search.RunControl;
import dev.hiveline.engine.internal.search.StopRule;
import dev.hiveline.engine.internal.search.StopRules;
import dev.hiveline.engine.internal.time.Ticks;
import dev.hiveline.engine.internal.timetable.PlanReader;
import dev.hiveline.engine.internal.timetable.PlanTiming;
import dev.hiveline.engine.internal.timetable.Timetable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Searches a plant without its crews, where setup time is a goal. Only the search for such plants forms campaigns. The crews then
 * delay its plan, so each round moves the due times forward by as much as the last plan has missed them.
 */
final class CrewlessSearch {
    /** The search for shops settles so few jobs at once. */
    private static final int FEW_JOBS = 15;

    /** A round's part of the time that is left: the first's, a later one's, and that where due times cannot be missed or never were. */
    private static final double FIRST = 0.25;

    private static final double SHORT = 0.13;
    private static final double LONG = 0.75;
    private static final int MOST_ROUNDS = 7;

    /** No round begins after this part of the run. */
    private static final double LAST_START = 0.6;

    /** After a plan that the crews make late, a job has from this to that part of the time that it had. */
    private static final double MOST_TIGHTENING = 0.88;

    private static final double LEAST_TIGHTENING = 0.97;

    /** Timing a plan with its crews is slow, so the next waits for so many cycles, and one more for so many operations. */
    private static final int PAUSE = 30;

    private static final int OPERATIONS_PER_PAUSE = 25;

    /** A plan timed without the crews, and with them. */
    private record Round(Timetable free, Timetable staffed) {}

    private final Plant plant;
    private final SolveOptions options;
    private final RunControl control;
    private final Consumer<Plan> found;
    private final long now;

    /** The part of its time until it is due that a job gets. */
    private double tightening = 1;

    private NamedPlan latest = NamedPlan.EMPTY;
    private long nextHandOn;

    /** It hands on the plan of each round, and some of those on the way. */
    CrewlessSearch(Plant plant, SolveOptions options, RunControl control, Consumer<Plan> found) {
        this.found = found;
        this.plant = plant;
        this.options = options;
        this.control = control;
        now = Ticks.of(plant.batch().now());
    }

    /** It stops where so many jobs are late that there is no time to spare for campaigns. */
    void run() {
        boolean mindsLateness = mindsLateness();
        double share = mindsLateness ? FIRST : LONG;
        for (int number = 0; number < MOST_ROUNDS && suits(); number++) {
            Optional<Round> round = round(number, share);
            if (round.isEmpty()
                    || !mindsLateness
                    || 3 * late(round.get().free()).count() > plant.jobs()) {
                return;
            }
            tighten(round.get());
            share = tightening == 1 ? LONG : SHORT;
        }
    }

    /** Whether fewer setups are not worth any lateness. */
    private boolean mindsLateness() {
        Pricing pricing = plant.pricing();
        return IntStream.range(0, pricing.askedLevels())
                .takeWhile(level -> !pricing.hasBefore(level, Term.SETUP_TIME))
                .anyMatch(level -> pricing.has(level, Term.TARDINESS) || pricing.has(level, Term.LATE_JOBS));
    }

    private Optional<Round> round(int number, double share) {
        if (control.isOver() || control.progress() > LAST_START) {
            return Optional.empty();
        }
        return withoutCrews()
                .flatMap(crewless -> search(crewless, number, share))
                .flatMap(free -> {
                    found.accept(latest.plan());
                    return new PlanReader(plant)
                            .readIfValid(latest.plan())
                            .flatMap(new PlanTiming(plant)::of)
                            .map(staffed -> new Round(free, staffed));
                });
    }

    private boolean suits() {
        Pricing pricing = plant.pricing();
        return options.algorithm() == Algorithm.BEE_COLONY
                && plant.jobs() > FEW_JOBS
                && !plant.batch().setups().isEmpty()
                && pricing.counts(Term.SETUP_TIME)
                && !pricing.counts(Term.CHANGES)
                && plant.batch().features().stream()
                        .allMatch(feature -> feature == Feature.CREWS || FlowEngine.SUPPORTS.contains(feature));
    }

    /** Empty where started or locked work needs the freer order of a shop. */
    private Optional<Plant> withoutCrews() {
        List<Job> jobs = plant.batch().jobs();
        Batch.Builder batch = plant.batch().toBuilder()
                .crews(List.of())
                .initialPlan(Plan.EMPTY)
                .jobs(IntStream.range(0, jobs.size())
                        .mapToObj(job -> jobs.get(job).dueAt() == null || untilDue(job) <= 0
                                ? jobs.get(job)
                                : jobs.get(job).withDueAt(Ticks.toDecimal(now + (long) (tightening * untilDue(job)))))
                        .toList());
        try {
            return Optional.of(new Plant(batch.build()));
        } catch (InvalidInputException refused) {
            return Optional.empty();
        }
    }

    private void handOnIfDue(Improvement better) {
        long cycle = control.iterations() + better.iterations();
        if (cycle >= nextHandOn) {
            found.accept(better.plan());
            nextHandOn = cycle + PAUSE + plant.operations() / OPERATIONS_PER_PAUSE;
        }
    }

    private Optional<Timetable> search(Plant crewless, int round, double share) {
        Long cycles = options.maxIterations();
        var own = new SolveOptions(
                options.algorithm(),
                options.seed() + round,
                options.threads(),
                Duration.ofNanos(1 + StopRules.nanosFor(share, options, control)),
                cycles == null ? null : 1 + (long) (share * (double) (cycles - control.iterations())),
                null,
                null);
        RunControl part =
                control.sequel(StopRules.of(own, 0).or(StopRule.when(run -> control.isOver(), StopReason.STOPPED)));
        var windows = new Windows(crewless);
        var incumbent = new Incumbent(crewless, PlantBound.of(crewless, windows), part, this::handOnIfDue);
        new FlowEngine(crewless, windows, own, incumbent, part)
                .search(latest, new Foraging(crewless, own, incumbent, new Offers(), part));
        control.countIterations(part.iterations());
        incumbent
                .best()
                .ifPresent(best -> latest = new NamedPlan(List.of(), best.plan().toPlan(crewless)));
        return incumbent.best();
    }

    /** Moves the due times forward by about as much as the jobs have missed them that only the crews make late. */
    private void tighten(Round round) {
        tightening *= late(round.staffed())
                .filter(job -> untilEnd(round.free(), job) <= untilDue(job))
                .mapToDouble(job -> untilDue(job) / untilEnd(round.staffed(), job))
                .map(part -> Math.max(MOST_TIGHTENING, Math.min(LEAST_TIGHTENING, part)))
                .min()
                .orElse(1);
    }

    private IntStream late(Timetable times) {
        return IntStream.range(0, plant.jobs()).filter(job -> untilEnd(times, job) > untilDue(job));
    }

    private double untilEnd(Timetable times, int job) {
        return (double) (times.end(plant.last(job)) - now);
    }

    private double untilDue(int job) {
        return (double) (plant.pricing().dueAt(job) - now);
    }
}
