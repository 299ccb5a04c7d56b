package dev.hiveline.bench.release;

import dev.hiveline.bench.plants.GeneratedPlants;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Replan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Plans a week, and re-plans it after each piece of news. It answers with the changes that the re-plans made and the
 * lateness at the end. Unless it is steady it uses only the API of 0.2.0, so that it can be loaded beside that engine.
 */
public final class SimulatedWeek implements IntFunction<double[]> {
    private static final int ORDERS = 100;
    private static final int DAYS = 5;
    private static final int NEWS_A_DAY = 6;
    private static final int DAY = 24 * 60;
    private static final int OPEN = 16 * 60;

    private final boolean steady;
    private final double seconds;
    private final int meanWork;

    public SimulatedWeek(boolean steady, double seconds, int meanWork) {
        this.steady = steady;
        this.seconds = seconds;
        this.meanWork = meanWork;
    }

    @Override
    public double[] apply(int week) {
        var random = new Random(7919L * week);
        SolveOptions options = SolveOptions.defaults().withSeed(week).withTimeLimitSeconds(seconds);
        Batch first = orders(random);
        Batch batch = first;
        Schedule plan = solve(batch, options);
        long changes = 0;
        for (int item = 0; item < DAYS * NEWS_A_DAY; item++) {
            int slot = OPEN / NEWS_A_DAY;
            double now = item / NEWS_A_DAY * DAY + item % NEWS_A_DAY * slot + 1 + random.nextInt(slot - 1);
            Replan replan = news(item, now, first, plan, new Random(random.nextLong()));
            batch = (steady ? replan.steady(true) : replan).applyTo(batch).batch();
            Schedule next = solve(batch, options);
            changes += changes(plan, next, now);
            plan = next;
        }
        return new double[] {
            changes, plan.jobs().stream().mapToDouble(JobOutcome::lateness).sum()
        };
    }

    private static Schedule solve(Batch batch, SolveOptions options) {
        return new Solver(batch, options, ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime)
                .run(better -> {})
                .schedule();
    }

    /** A fifth of the orders is due at the end of each day. */
    private Batch orders(Random random) {
        Batch line = GeneratedPlants.line(ORDERS, new int[] {2, 3, 2}, meanWork, random);
        return line.toBuilder()
                .blocking(Rule.RSB, Rule.WB)
                .jobs(IntStream.range(0, ORDERS)
                        .mapToObj(job -> line.jobs().get(job).withDueAt(endOfDay(job * DAYS / ORDERS)))
                        .toList())
                .objective(Objective.TARDINESS)
                .build();
    }

    /** Each day has two breakdowns, two overruns, a new order and a cancellation. No draw depends on the plan. */
    private static Replan news(int item, double now, Batch first, Schedule plan, Random random) {
        Replan replan = Replan.of(plan, now);
        String resource =
                first.resources().get(random.nextInt(first.resources().size())).name();
        int today = item / NEWS_A_DAY;
        int perDay = ORDERS / DAYS;
        Job ofToday = first.jobs().get(today * perDay + random.nextInt(perDay));
        return switch (item % NEWS_A_DAY) {
            case 0, 3 -> replan.down(resource, now, now + random.nextInt(30, 180));
            case 1, 4 ->
                plan.operations().stream()
                        .filter(work -> work.resource().equals(resource) && work.start() < now && now < work.end())
                        .max(Comparator.comparingDouble(Operation::start))
                        .map(work -> replan.overran(work.job(), work.machine(), random.nextInt(15, 60)))
                        .orElse(replan);
            case 2 -> replan.add(ofToday.withName("Rush " + today).withDueAt(endOfDay(today)));
            default -> replan.cancel(first.jobs().get(ORDERS - 1 - today).name());
        };
    }

    private static double endOfDay(int day) {
        return day * DAY + OPEN;
    }

    /** Work from now on that is on another resource or directly behind another job, new and cancelled jobs aside. */
    private static long changes(Schedule before, Schedule after, double now) {
        Set<String> kept = new HashSet<>(before.sequence());
        kept.retainAll(Set.copyOf(after.sequence()));
        Map<List<String>, String> was = ahead(before, kept);
        Map<List<String>, String> is = ahead(after, kept);
        return after.operations().stream()
                .filter(work -> work.start() >= now && kept.contains(work.job()))
                .map(work -> List.of(work.resource(), work.job()))
                .filter(place -> !is.getOrDefault(place, "").equals(was.get(place)))
                .count();
    }

    /** By resource and job: the job before it, or an empty name. */
    private static Map<List<String>, String> ahead(Schedule schedule, Set<String> kept) {
        var ahead = new HashMap<List<String>, String>();
        for (ResourceOrder order : schedule.plan().orders()) {
            String last = "";
            for (String job : order.jobs().stream().filter(kept::contains).toList()) {
                ahead.put(List.of(order.resource(), job), last);
                last = job;
            }
        }
        return ahead;
    }
}
