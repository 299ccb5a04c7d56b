package dev.hiveline.cli.fleet;

import dev.hiveline.engine.Algorithm;
import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.SolveOptions;
import dev.hiveline.engine.Taillard;
import dev.hiveline.engine.run.RunRequest;
import java.util.List;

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

    public static RunRequest counted(String id, long iterations) {
        return of(id, batch(id, 60, 12), SolveOptions.defaults().withMaxIterations(iterations));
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
