package dev.hiveline.cli.fleet;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Objective;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.run.Priority;
import dev.hiveline.engine.run.RunRequest;
import java.util.List;
import java.util.stream.Stream;

/** Requests of the sizes that tests and benchmarks need. The id seeds the batch, so no two runs are alike. */
public final class Runs {
    private Runs() {}

    /** Five jobs, solved in no time. */
    public static RunRequest tiny(String id) {
        return of(id, batch(id, 5, 3), SolveOptions.defaults());
    }

    /** Too large to be proved optimal, so it takes all its time. */
    public static RunRequest timed(String id, double seconds) {
        return of(id, batch(id, 60, 12), SolveOptions.defaults().withTimeLimitSeconds(seconds));
    }

    /** Runs for the longest allowed time, unless it is stopped. */
    public static RunRequest endless(String id) {
        return timed(id, 3_600);
    }

    /** An endless run for several workers. Its bound is too weak for any of them to prove a plan optimal. */
    public static RunRequest team(String id, int workers) {
        RunRequest run = endless(id).withWorkers(workers);
        return run.withBatch(
                run.batch().toBuilder().objective(Objective.FLOW_TIME).build());
    }

    public static RunRequest counted(String id, long iterations) {
        return of(id, batch(id, 60, 12), SolveOptions.defaults().withMaxIterations(iterations));
    }

    /** A line of parallel resources with deadlines that cannot all be met, so that plans differ in their violation. */
    public static RunRequest plant(String id, double seconds) {
        return plant(id, 30, seconds);
    }

    public static RunRequest plant(String id, int jobs, double seconds) {
        Batch line = batch(id, jobs, 4);
        Batch plant = line.toBuilder()
                .resources(line.machines().stream()
                        .flatMap(step -> Stream.of(Resource.of(step + " a", step), Resource.of(step + " b", step)))
                        .toList())
                .jobs(line.jobs().stream()
                        .map(job -> job.withDeadline(job.durations().get(0) * 10 + 100))
                        .toList())
                .build();
        return of(id, plant, SolveOptions.defaults().withTimeLimitSeconds(seconds));
    }

    public static RunRequest urgent(RunRequest run) {
        return new RunRequest(
                        run.id(),
                        run.batch(),
                        run.options(),
                        run.warnings(),
                        run.line(),
                        Priority.URGENT,
                        run.replaces())
                .withWorkers(run.workers());
    }

    public static RunRequest replacing(String replaced, RunRequest run) {
        return new RunRequest(
                run.id(), run.batch(), run.options(), run.warnings(), run.line(), run.priority(), replaced);
    }

    /** One pass over a batch of any size. */
    public static RunRequest onePass(String id, Batch batch) {
        return of(
                id, batch, SolveOptions.defaults().withAlgorithm(Algorithm.NEH).withTimeLimitSeconds(1));
    }

    public static Batch batch(String seed, int jobs, int machines) {
        return Taillard.generate(1 + Math.floorMod(seed.hashCode(), 1 << 30), jobs, machines).toBuilder()
                .blocking(Rule.parseLine("repeat:RCb,RSb,RCb*,Wb", machines))
                .build();
    }

    public static RunRequest of(String id, Batch batch, SolveOptions options) {
        return new RunRequest(id, batch, options, List.of());
    }
}
