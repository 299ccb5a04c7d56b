package dev.hiveline.bench.fleet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code bench/run-fleet}. */
@Command(name = "bench/run-fleet", mixinStandardHelpOptions = true, description = "Measures a fleet on this machine.")
public final class FleetBench implements Callable<Integer> {
    enum Part {
        LATENCY,
        THROUGHPUT,
        PASSING,
        SUBSCRIBERS,
        REACTIONS,
        SCALING,
        RETENTION,
        SOAK
    }

    @Parameters(description = "Any of ${COMPLETION-CANDIDATES}. The default is all but the soak.")
    private List<Part> parts = new ArrayList<>();

    @Option(names = "--scale", description = "A factor on every count of runs and faults, such as 0.1 for a trial.")
    private double scale = 1;

    @Option(names = "--seed", description = "The seed of the soak's runs and faults.")
    private long seed = 1;

    private FleetBench() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new FleetBench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws IOException {
        List<Part> chosen = parts.isEmpty()
                ? Arrays.stream(Part.values()).filter(part -> part != Part.SOAK).toList()
                : parts;
        Report.line("machine", "%d cores, Java %s", Runtime.getRuntime().availableProcessors(), Runtime.version());
        try (var rig = new Rig()) {
            chosen.forEach(part -> run(part, rig));
        }
        return 0;
    }

    private void run(Part part, Rig rig) {
        switch (part) {
            case LATENCY -> Latency.measure(rig.standard(), scaled(1_000));
            case THROUGHPUT -> Throughput.measure(rig.standard(), scaled(10_000));
            case PASSING -> Throughput.pastALongRun(rig.standard(), scaled(15_000));
            case SUBSCRIBERS -> Subscribers.measure(rig.standard(), scaled(500));
            case REACTIONS -> Reactions.measure(rig.standard(), scaled(20));
            case SCALING -> Scaling.measure(rig.empty(), 2 * scaled(8));
            case RETENTION -> Retention.measure(rig.empty(), List.of(scaled(10_000), scaled(100_000)));
            case SOAK -> new Soak(rig, seed).run(scaled(2_000), scaled(100));
        }
    }

    private int scaled(int count) {
        return Math.max(1, (int) Math.round(count * scale));
    }
}
