package dev.hiveline.bench.fleet;

import dev.hiveline.cli.fleet.Guarantee;
import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The same runs of a fixed number of iterations, on one worker of one slot and then on two. */
final class Scaling {
    private static final double SECONDS_PER_RUN = 2;

    private Scaling() {}

    static void measure(Site site, int runs) {
        site.startGateway();
        site.startWorker(1);
        site.api().submit(Runs.timed("warm-up", 2 * SECONDS_PER_RUN));
        site.api().submit(Runs.timed("calibration", SECONDS_PER_RUN));
        RunResult calibration = site.ledger().awaitResult("calibration");
        long iterations =
                Math.max(1, Objects.requireNonNull(calibration.search()).iterations());
        finish(site, "warm-up-one-", 4, iterations);
        double one = finish(site, "one-", runs, iterations);
        site.startWorker(1);
        finish(site, "warm-up-two-", 8, iterations);
        double two = finish(site, "two-", runs, iterations);
        site.fleet().verify(Guarantee.all());
        Report.line(
                "scaling",
                "%d runs of %,d iterations: one worker %.1f s, two %.1f s: %.2f times as fast",
                runs,
                iterations,
                one,
                two,
                one / two);
    }

    private static double finish(Site site, String prefix, int runs, long iterations) {
        RunRequest same = Runs.counted("calibration", iterations);
        List<String> ids = IntStream.range(0, runs).mapToObj(i -> prefix + i).toList();
        return Report.seconds(() -> {
            ids.forEach(id -> site.api().submit(same.withId(id)));
            ids.forEach(site.api()::awaitResult);
        });
    }
}
