package dev.hiveline.bench.fleet;

import dev.hiveline.cli.fleet.Guarantee;
import dev.hiveline.cli.fleet.Runs;
import dev.hiveline.engine.run.RunRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.concurrent.locks.LockSupport;

/** What the path adds to the search: from before the POST to the last event, less the result's search time. */
final class Latency {
    private static final Duration IDLE = Duration.ofMillis(20);
    private static final int COLD_RUNS = 200;

    private Latency() {}

    static void measure(Site site, int runs) {
        Report.line("latency", "the first %d runs: %s", COLD_RUNS, overhead(site.api(), "first-", COLD_RUNS));
        Report.line("latency", "the next %,d runs: %s", runs, overhead(site.api(), "next-", runs));
        site.fleet().verify(Guarantee.all());
    }

    private static String overhead(Api api, String prefix, int runs) {
        var millis = new ArrayList<Double>();
        for (int i = 0; i < runs; i++) {
            RunRequest request = Runs.tiny(prefix + i);
            LockSupport.parkNanos(IDLE.toNanos());
            long began = System.nanoTime();
            api.submit(request);
            double searched =
                    api.awaitResult(prefix + i).required("elapsedSeconds").asDouble();
            millis.add((System.nanoTime() - began) / 1e6 - searched * 1e3);
        }
        return Report.spread(millis);
    }
}
