package dev.hiveline.bench.release;

import dev.hiveline.bench.plants.GeneratedPlants;
import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Closure;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Solver;
import dev.hiveline.engine.StartedOperation;
import dev.hiveline.engine.Transition;
import dev.hiveline.engine.Wait;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Generates and solves the batches on which {@link ReleaseComparison} compares two engines. It is loaded once beside each
 * engine, so it may use only the API of 0.2.0, and it answers in types of the JDK.
 */
public final class ReleaseSamples implements IntFunction<double[]> {
    static final int LINES = 25;
    static final int COUNT = 50;

    /** Where an answer has the processor time in milliseconds. The violation, value and makespan come before it. */
    static final int MILLIS = 3;

    private static final int[] JOBS = {8, 20, 35, 60, 100};
    private static final List<String> RULES = List.of("Wb", "RSb", "repeat:RCb,RSb,RCb*,Wb", "NoWait");

    private final long iterations;

    public ReleaseSamples(long iterations) {
        this.iterations = iterations;
    }

    @Override
    public double[] apply(int number) {
        var random = new Random(7919L * (number + 1));
        Batch batch = number < LINES ? line(number, random) : plant(number - LINES, random);
        if (batch.isPlant() == number < LINES) {
            throw new IllegalStateException("Batch " + number + " goes to the wrong search.");
        }
        SolveOptions options = SolveOptions.defaults().withSeed(number).withMaxIterations(iterations);
        long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        Schedule best = Solver.solve(batch, options).schedule();
        double millis = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began) / 1e6;
        return new double[] {best.score().violation(), best.objectiveValue(), best.makespan(), millis};
    }

    private static Batch line(int number, Random random) {
        int machines = 4 + number % 7;
        Batch.Builder line = GeneratedPlants.line(JOBS[number / 5], counts(machines, 1, random), 30, random).toBuilder()
                .resources(List.of())
                .shifts(List.of())
                .neverPauses(List.of())
                .blocking(Rule.parseLine(RULES.get(number % 4), machines));
        if (random.nextBoolean()) {
            line.setups(List.of());
        }
        Objective objective = List.of(Objective.MAKESPAN, Objective.FLOW_TIME, Objective.TARDINESS)
                .get(number % 3);
        Batch timed = GeneratedPlants.withTimes(line.build(), objective, random);
        timed = eachJob(timed, job -> job.withDeadline(null));
        return random.nextInt(3) == 0 ? underWay(timed, random) : timed;
    }

    /** Every fifth is a textbook hybrid flow shop, which has a colony of its own. The others mix all fields. */
    private static Batch plant(int number, Random random) {
        int jobs = number < 5 ? 6 : JOBS[number / 5] / 2;
        Batch plant = GeneratedPlants.line(jobs, counts(4, number % 5 == 1 ? 1 : 3, random), 30, random);
        if (number % 5 == 0) {
            return plant.toBuilder()
                    .blocking(Rule.parseLine("Wb", 4))
                    .setups(List.of())
                    .shifts(List.of())
                    .neverPauses(List.of())
                    .build();
        }
        plant = GeneratedPlants.withTimes(
                withLineRules(plant, random), List.of(Objective.values()).get(number % 4), random);
        plant = withJobRules(plant, random);
        return switch (random.nextInt(3)) {
            case 0 -> underWay(plant, random);
            case 1 -> partlyStarted(plant);
            default -> plant;
        };
    }

    private static int[] counts(int steps, int most, Random random) {
        return IntStream.range(0, steps)
                .map(step -> step == 1 ? most : 1 + random.nextInt(most))
                .toArray();
    }

    private static Batch withLineRules(Batch plant, Random random) {
        var rules = new ArrayList<>(plant.blocking());
        rules.set(0, Rule.WB);
        return plant.toBuilder()
                .blocking(rules)
                .overtaking(random.nextBoolean())
                .transitions(List.of(
                        new Transition("S1", random.nextBoolean() ? 2 : null, 5.0, null),
                        new Transition("S3", null, null, random.nextBoolean() ? 90.0 : null)))
                .closed(List.of(new Closure(List.of("S2.1"), 100, 100 + random.nextInt(30, 300))))
                .build();
    }

    private static Batch withJobRules(Batch plant, Random random) {
        List<Resource> resources = plant.resources();
        return eachJob(plant, job -> switch (random.nextInt(10)) {
            case 0 -> {
                var durations = new ArrayList<>(job.durations());
                durations.set(2, 0.0);
                yield job.withSkips(List.of("S3")).withDurations(durations);
            }
            case 1 ->
                job.withOn(List.of(new Alternative(
                        resources.get(random.nextInt(resources.size())).name(), 40.0)));
            case 2 -> job.withWaits(List.of(new Wait("S2", 15.0, null)));
            case 3 -> List.of("J1", "J2").contains(job.name()) ? job : job.withFollows(List.of("J1"));
            default -> job;
        });
    }

    /** With ready times, machines that are not yet free, a pinned job and an order that opens with J1, which others follow. */
    private static Batch underWay(Batch batch, Random random) {
        var order = new ArrayList<>(batch.givenOrder());
        Collections.shuffle(order.subList(1, order.size()), random);
        return eachJob(batch, job -> job.withReadyAt(random.nextInt(10 * order.size()))).toBuilder()
                .machinesFreeAt(batch.machines().stream()
                        .map(machine -> (double) random.nextInt(60))
                        .toList())
                .previousFamily("F1")
                .pinned(List.of("J2"))
                .initialSequence(order)
                .build();
    }

    /** A re-plan, a quarter of the way through the plan of the given order. */
    private static Batch partlyStarted(Batch plant) {
        Schedule earlier = Schedule.ofInitial(plant);
        double now = Math.floor(earlier.makespan() / 4);
        return plant.toBuilder()
                .now(now)
                .initialPlan(earlier.plan())
                .started(earlier.operations().stream()
                        .filter(work -> !work.skipped() && work.start() < now)
                        .map(work -> new StartedOperation(
                                work.job(), work.machine(), work.resource(), work.start(), work.end()))
                        .toList())
                .build();
    }

    private static Batch eachJob(Batch batch, UnaryOperator<Job> change) {
        return batch.toBuilder()
                .jobs(batch.jobs().stream().map(change).toList())
                .build();
    }
}
