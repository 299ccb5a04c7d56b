package dev.hiveline.engine.internal.late;

import static dev.hiveline.engine.internal.model.Pricing.indexOf;

import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Goal.Term;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.internal.model.Cost;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.model.Pricing;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Ticks;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how late the work of a plan starts, under the goals earliness and time in plant. It only proposes times: the
 * plain evaluator applies the rules to them again. One instance serves one thread.
 *
 * <p>From the earliest timetable it goes through the levels in order. For each it finds the latest timetable that costs
 * the levels so far nothing, and within that it moves jobs up to their due times and closes the gaps in their routes.
 * {@link DelayTrials} then tries the trades that these passes miss.
 */
public final class LateStarts {
    /** The work that trials get for a timetable that is published: a few milliseconds. */
    public static final long THOROUGH = 200_000;

    private final Plant plant;
    private final Pricing pricing;
    private final PlanNetwork network;
    private final ShortStays shortStays;
    private final DelayTrials trials;
    private final @Nullable LateCrews crews;
    private final long[] setupStart;
    private final long[] latest;
    private final long[] slid;
    private final long[] kept;
    private final long room;
    private final long[] planSums = new long[Pricing.TERMS];
    private long violation;
    private long horizon;
    private Cost cost = Cost.WORST;

    public LateStarts(Plant plant) {
        this.plant = plant;
        pricing = plant.pricing();
        network = new PlanNetwork(plant);
        shortStays = new ShortStays(plant, network);
        trials = new DelayTrials(plant, network, this::slide);
        crews = plant.crews().count() == 0 ? null : new LateCrews(plant, network);
        setupStart = new long[crews == null ? 0 : plant.operations()];
        latest = new long[plant.operations()];
        slid = new long[plant.operations()];
        kept = new long[plant.operations()];
        room = room(plant);
    }

    /** Time enough behind the last due time for the jobs to go through one at a time, each in a week of its own. */
    private static long room(Plant plant) {
        LineClock clock = plant.batch().clock();
        double week = clock == null ? 0 : 7 * 86_400.0 / clock.unit().seconds();
        double closed =
                plant.batch().closed().stream().mapToDouble(Closure::to).max().orElse(0);
        double setup = plant.batch().setups().stream()
                .mapToDouble(Setup::duration)
                .max()
                .orElse(0);
        double work = IntStream.range(0, plant.operations())
                .filter(plant::isOpen)
                .mapToDouble(op -> plant.minWait(op)
                        + (double) Arrays.stream(plant.options(op))
                                .mapToLong(r -> plant.work(op, r))
                                .max()
                                .orElse(0))
                .sum();
        return (long)
                Math.min((double) Ticks.of(Limits.HORIZON), work + 1000 * (closed + plant.jobs() * (week + setup)));
    }

    /**
     * Chooses the starts, and returns their cost. It is never above that of the earliest timetable.
     *
     * @param effort about how many operations the trials may time
     */
    public Cost choose(TimedPlan plan, long effort) {
        network.read(plan);
        violation = plan.violation();
        planSums[indexOf(Term.SETUP_TIME)] = plan.sums()[indexOf(Term.SETUP_TIME)];
        planSums[indexOf(Term.CHANGES)] = plan.sums()[indexOf(Term.CHANGES)];
        cost = price();
        System.arraycopy(network.start, 0, kept, 0, kept.length);
        horizon = cost.makespan();
        for (int job = 0; job < plant.jobs() && pricing.counts(Term.EARLINESS); job++) {
            horizon = Math.max(horizon, pricing.wantedAt(job));
        }
        horizon = Math.min(horizon + room, Math.min(pricing.shiftsUntil(), Ticks.of(Limits.HORIZON)));
        TimedPlan.Shop shop = plan.shop();
        if (crews != null && shop != null) {
            return chooseWithCrews(plan, shop, crews);
        }
        int guarded = 0;
        boolean shortens = false;
        for (int level = 0; level < pricing.askedLevels(); level++) {
            guarded |= pricing.termBits(level);
            shortens |= pricing.has(level, Term.TIME_IN_PLANT);
            if (pricing.paysToWait(level)) {
                improve(guarded, pricing.has(level, Term.EARLINESS), shortens);
            }
        }
        if (effort > 0) {
            findLatest(0);
            cost = trials.improve(cost, latest, effort);
        }
        return cost;
    }

    /** A delay can take a crew from any other task, so each level gets one pass backwards from the ends that it wants. */
    private Cost chooseWithCrews(TimedPlan plan, TimedPlan.Shop shop, LateCrews lateCrews) {
        System.arraycopy(shop.setupStart(), 0, setupStart, 0, setupStart.length);
        int guarded = 0;
        for (int level = 0; level < pricing.askedLevels(); level++) {
            guarded |= pricing.termBits(level);
            if (pricing.paysToWait(level)) {
                findLatest(guarded);
                for (int job = 0; job < plant.jobs(); job++) {
                    int last = plant.last(job);
                    boolean waits = (guarded & Pricing.bit(Term.EARLINESS)) != 0 && pricing.weight(job) > 0;
                    if (plant.isOpen(last)) {
                        latest[last] = Math.min(
                                latest[last],
                                network.startToEndBy(
                                        last, Math.max(network.end[last], waits ? pricing.wantedAt(job) : 0)));
                    }
                }
                network.passBack(latest);
                lateCrews.fit(plan, shop, latest);
                network.set(latest);
                Cost tried = price();
                if (!cost.isBelow(tried)) {
                    keepIf(true, tried);
                    Arrays.setAll(setupStart, lateCrews::setupStart);
                }
                network.set(plan.start());
            }
        }
        network.set(kept);
        return cost;
    }

    private void improve(int guarded, boolean meetsDueTimes, boolean shortens) {
        findLatest(guarded);
        Cost plain = meetsDueTimes ? meetDueTimes() : slide();
        keepIf(!cost.isBelow(plain), plain);
        if (shortens && shortStays.shorten(latest)) {
            Cost shortened = slide();
            keepIf(shortened.isBelow(cost), shortened);
        }
        network.set(kept);
    }

    private void keepIf(boolean better, Cost tried) {
        if (better) {
            cost = tried;
            System.arraycopy(network.start, 0, kept, 0, kept.length);
        }
    }

    /** The latest timetable that keeps the limits, and in which none of the guarded terms rises. */
    private void findLatest(int guarded) {
        System.arraycopy(network.limit, 0, latest, 0, latest.length);
        for (int job = 0; job < plant.jobs(); job++) {
            int last = plant.last(job);
            if (plant.isOpen(last)) {
                long end = network.end[last];
                long by = (guarded & Pricing.bit(Term.MAKESPAN)) == 0 ? horizon : cost.makespan();
                if (pricing.weight(job) > 0) {
                    boolean keepsDue = (guarded & Pricing.bit(Term.TARDINESS)) != 0
                            || ((guarded & Pricing.bit(Term.LATE_JOBS)) != 0 && end <= pricing.dueAt(job));
                    by = (guarded & Pricing.bit(Term.FLOW_TIME)) != 0
                            ? end
                            : keepsDue ? Math.min(by, pricing.dueAt(job)) : by;
                }
                latest[last] = Math.min(latest[last], network.startToEndBy(last, Math.max(end, by)));
            }
        }
        network.passBack(latest);
    }

    /** Work that would leave a rest for the morning starts in the morning instead, unless a goal loses by it. */
    private Cost meetDueTimes() {
        if (!delayToDueTimes(true)) {
            return slide();
        }
        Cost whole = slide();
        network.set(kept);
        delayToDueTimes(false);
        Cost split = slide();
        for (int level = 0; level < pricing.askedLevels() && split.level(level) <= whole.level(level); level++) {
            if (split.level(level) < whole.level(level)) {
                return split;
            }
        }
        network.set(kept);
        delayToDueTimes(true);
        return slide();
    }

    /** Says whether any work waits for the morning. */
    private boolean delayToDueTimes(boolean waitsForMorning) {
        boolean waited = false;
        for (int job = 0; job < plant.jobs(); job++) {
            int last = plant.last(job);
            if (plant.isOpen(last) && pricing.weight(job) > 0 && network.end[last] < pricing.wantedAt(job)) {
                Calendar calendar = network.calendar(last);
                long start = calendar.startToEndAt(pricing.wantedAt(job), network.length(last));
                long end = network.endFrom(last, start);
                if (waitsForMorning && end > pricing.wantedAt(job) && calendar.nextOpening(start) <= latest[last]) {
                    waited = true;
                    start = Math.max(start, end - 1);
                }
                network.delay(last, Math.min(latest[last], start));
            }
        }
        network.passOn();
        return waited;
    }

    /** Starts all work as late as the present ends of the jobs allow, and returns the cost. */
    private Cost slide() {
        System.arraycopy(network.limit, 0, slid, 0, slid.length);
        for (int job = 0; job < plant.jobs(); job++) {
            slid[plant.last(job)] = network.start[plant.last(job)];
        }
        network.passBack(slid);
        network.set(slid);
        return price();
    }

    private Cost price() {
        long[] sums = planSums.clone();
        for (int job = 0; job < plant.jobs(); job++) {
            pricing.add(sums, job, network.start[plant.first(job)], network.end[plant.last(job)]);
        }
        return pricing.cost(violation, sums);
    }

    /** The chosen start of an open operation. */
    public long start(int op) {
        return network.start[op];
    }

    /** The chosen start of a setup that needs a crew. */
    public long setupStart(int op) {
        return setupStart.length == 0 ? 0 : setupStart[op];
    }

    /** How many operations it has timed in all: a measure of its work. */
    public long work() {
        return network.work();
    }
}
