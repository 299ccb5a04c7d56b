package dev.hiveline.bench.plants;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Setup;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.Taillard;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded plants with parallel resources, blocking, setups, two shifts on weekdays, and deadlines that some plan keeps. */
public final class GeneratedPlants {

    static final LineClock MONDAY_MORNING =
            new LineClock(LocalDateTime.of(2027, 1, 4, 6, 0), LineClock.Unit.MINUTES, null);
    static final Shift WEEKDAYS =
            new Shift(List.of(), List.of(DayOfWeek.values()).subList(0, 5), LocalTime.of(6, 0), LocalTime.of(22, 0));
    static final int[] JOBS = {30, 50, 80, 120, 160, 200};
    private static final int FAMILIES = 5;

    private GeneratedPlants() {}

    /** Plant 0 to 23 of a set: six sizes, each under the four objectives. Set 1 is for reporting, the others for tuning. */
    public static Batch of(int set, int number) {
        var random = new Random(1000L * set + number);
        int[] resources = IntStream.range(0, 4 + number % 3)
                .map(step -> step == 1 ? 3 : 1 + random.nextInt(3))
                .toArray();
        return withTimes(
                line(JOBS[number / 4], resources, 30, random),
                List.of(Objective.MAKESPAN, Objective.FLOW_TIME, Objective.TARDINESS, Objective.LATE_JOBS)
                        .get(number % 4),
                random);
    }

    /** Ten steps of five resources. A thousand jobs take about a year. */
    public static Batch large(int jobs, int closedStretches) {
        var random = new Random(jobs);
        Batch line = line(jobs, IntStream.generate(() -> 5).limit(10).toArray(), 110, random);
        double span = Schedule.ofInitial(line).makespan();
        List<Closure> closed = IntStream.range(0, closedStretches)
                .mapToObj(i -> {
                    double from = Math.floor(random.nextDouble() * span);
                    return new Closure(
                            List.of(line.resources()
                                    .get(random.nextInt(line.resources().size()))
                                    .name()),
                            from,
                            from + 10);
                })
                .toList();
        return line.toBuilder().closed(closed).build();
    }

    /** One of Taillard's kind in which a tenth of the operations are skipped. */
    public static Batch withGaps(int seed, String blocking) {
        var random = new Random(seed);
        Batch full = Taillard.generate(seed, 200, 10);
        List<Job> jobs = full.jobs().stream()
                .map(job -> {
                    List<String> skips = full.machines().stream()
                            .filter(step -> random.nextInt(10) == 0)
                            .toList();
                    return job.withSkips(skips)
                            .withDurations(IntStream.range(0, full.machines().size())
                                    .mapToObj(step ->
                                            skips.contains(full.machines().get(step))
                                                    ? 0
                                                    : job.durations().get(step))
                                    .toList());
                })
                .toList();
        return full.toBuilder()
                .jobs(jobs)
                .blocking(Rule.parseLine(blocking, full.machines().size()))
                .build();
    }

    /** A plant without due times that has so many resources at each step. */
    public static Batch line(int jobs, int[] counts, int meanWork, Random random) {
        List<String> steps = IntStream.range(0, counts.length)
                .mapToObj(step -> "S" + (step + 1))
                .toList();
        var resources = new ArrayList<Resource>();
        for (int step = 0; step < counts.length; step++) {
            for (int i = 1; i <= counts[step]; i++) {
                resources.add(Resource.of(steps.get(step) + "." + i, steps.get(step)));
            }
        }
        List<Rule> rules = List.of(Rule.WB, Rule.RSB, Rule.RSB, Rule.RCB_STAR, Rule.RCB);
        var setups = new ArrayList<Setup>();
        for (String step : new LinkedHashSet<>(List.of(steps.get(1), steps.get(counts.length - 1)))) {
            for (int pair = 0; pair < FAMILIES * FAMILIES; pair++) {
                if (pair / FAMILIES != pair % FAMILIES) {
                    setups.add(new Setup(
                            step,
                            "F" + pair / FAMILIES,
                            "F" + pair % FAMILIES,
                            random.nextInt(meanWork / 3, 3 * meanWork / 2)));
                }
            }
        }
        return Batch.builder()
                .machines(steps)
                .resources(resources)
                .setups(setups)
                .blocking(IntStream.range(1, counts.length)
                        .mapToObj(step -> rules.get(random.nextInt(step == 2 ? 1 : 0, rules.size())))
                        .toList())
                .jobs(IntStream.range(0, jobs)
                        .mapToObj(job -> Job.of(
                                        "J" + (job + 1),
                                        Arrays.stream(counts)
                                                .mapToDouble(count ->
                                                        random.nextInt(count * meanWork / 3, count * 5 * meanWork / 3))
                                                .toArray())
                                .withFamily("F" + job % FAMILIES))
                        .toList())
                .clock(MONDAY_MORNING)
                .shifts(List.of(WEEKDAYS))
                .neverPauses(List.of(steps.get(0)))
                .build();
    }

    /** A fifth of the jobs must end no later than in a random order, and all are due well before their end in another. */
    public static Batch withTimes(Batch line, Objective objective, Random random) {
        Map<String, Double> must = endsInRandomOrder(line, random);
        Map<String, Double> should = endsInRandomOrder(line, random);
        List<Job> jobs = line.jobs().stream()
                .map(job -> job.withDeadline(random.nextInt(5) == 0 ? must.get(job.name()) : null)
                        .withDueAt(Math.floor(should.getOrDefault(job.name(), 0.0) * 0.6))
                        .withWeight(1 + random.nextInt(3)))
                .toList();
        return line.toBuilder().jobs(jobs).objective(objective).build();
    }

    private static Map<String, Double> endsInRandomOrder(Batch line, Random random) {
        var order = new ArrayList<>(line.givenOrder());
        Collections.shuffle(order, random);
        return Schedule.of(line, order).jobs().stream().collect(Collectors.toMap(JobOutcome::name, JobOutcome::end));
    }
}
