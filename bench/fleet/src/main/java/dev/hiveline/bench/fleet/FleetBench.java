package dev.hiveline.bench.fleet;

import dev.hiveline.messaging.QueueMode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
        URGENCY,
        SCALING,
        HELPERS,
        RETENTION,
        UPGRADE,
        AUTOSCALING,
        DEPOSED,
        SOAK,
        LINE_LATENCY,
        LINE_LOAD,
        LINE_TAKEOVER,
        LINE_RETENTION,
        LINE_YEAR,
        LINE_DAYS,
        LINE_SOAK
    }

    /** The parts that need no broker, or have a cluster of their own. */
    private static final Set<Part> WITHOUT_RIG =
            EnumSet.of(Part.DEPOSED, Part.SOAK, Part.LINE_YEAR, Part.LINE_DAYS, Part.LINE_SOAK);

    @Parameters(description = "Any of ${COMPLETION-CANDIDATES}. The default is those before UPGRADE.")
    private List<Part> parts = new ArrayList<>();

    @Option(names = "--scale", description = "A factor on every count of runs and faults, such as 0.1 for a trial.")
    private double scale = 1;

    @Option(names = "--seed", description = "The seed of the soak's runs and faults, and the first of --seeds.")
    private long seed = 1;

    @Option(
            names = "--queue",
            description = "The workers' group: ${COMPLETION-CANDIDATES}. The soak runs a consumer group on Kafka 3.9.")
    private QueueMode queue = QueueMode.SHARE;

    @Option(names = "--older", description = "For the upgrade: a built checkout or an unpacked archive of 0.1.0.")
    private @Nullable Path older;

    @Option(names = "--plans", description = "For line_days: a directory to write every request and plan to, as JSON.")
    private @Nullable Path plans;

    @Option(names = "--runs", description = "For the soak: how many runs go through its 200 faults.")
    private int soakRuns = 2_000;

    @Option(names = "--room", description = "For autoscaling: the most workers that this machine is to run at once.")
    private int room = 5;

    @Option(
            names = "--requests",
            description = "For helpers: a directory of JSON requests, on which two workers in 5 s meet one in 8.5 s.")
    private @Nullable Path requests;

    @Option(names = "--seeds", description = "With --requests: how many seeds each request is solved with.")
    private int seeds = 1;

    private FleetBench() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new FleetBench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws IOException {
        List<Part> chosen = parts.isEmpty() ? List.copyOf(EnumSet.range(Part.LATENCY, Part.RETENTION)) : parts;
        if (chosen.contains(Part.UPGRADE) && older == null) {
            System.err.println("The upgrade needs --older DIRECTORY.");
            return 2;
        }
        Report.line("machine", "%d cores, Java %s", Runtime.getRuntime().availableProcessors(), Runtime.version());
        if (chosen.stream().anyMatch(part -> !WITHOUT_RIG.contains(part))) {
            try (var rig = new Rig(queue)) {
                for (Part part : chosen) {
                    run(part, rig);
                }
            }
        }
        if (chosen.contains(Part.DEPOSED)) {
            DeposedLeader.run(queue, scaled(3));
        }
        if (chosen.contains(Part.SOAK)) {
            Soak.run(queue, seed, scaled(soakRuns), scaled(200));
        }
        if (chosen.contains(Part.LINE_YEAR)) {
            LineReplay.year(seed, scaled(365));
        }
        if (chosen.contains(Part.LINE_DAYS)) {
            LineReplay.days(seed, scaled(500), plans);
        }
        if (chosen.contains(Part.LINE_SOAK)) {
            LineSoak.run(queue, seed, scaled(200));
        }
        return 0;
    }

    private void run(Part part, Rig rig) throws IOException {
        switch (part) {
            case LATENCY -> Latency.measure(rig.standard(), scaled(1_000));
            case THROUGHPUT -> Throughput.measure(rig.standard(), scaled(10_000));
            case PASSING -> Throughput.pastALongRun(rig.standard(), scaled(15_000));
            case SUBSCRIBERS -> Subscribers.measure(rig.standard(), scaled(500));
            case REACTIONS -> Reactions.measure(rig.standard(), scaled(20));
            case SCALING -> Scaling.measure(rig.empty(), 2 * scaled(8));
            case HELPERS -> {
                Site site = rig.pair();
                HelperReactions.measure(site, scaled(20));
                if (requests != null) {
                    HelperGain.measure(site, requests, seed, seeds);
                }
            }
            case RETENTION -> Retention.measure(rig.empty(), List.of(scaled(10_000), scaled(100_000)));
            case URGENCY -> Urgency.measure(rig.standard(), scaled(20));
            case UPGRADE -> Upgrade.run(Objects.requireNonNull(older), rig.settings(), scaled(100));
            case AUTOSCALING -> Burst.measure(rig.empty(), scaled(500), room);
            case LINE_LATENCY -> LineFigures.latency(rig.withLines("1d"), scaled(200));
            case LINE_LOAD -> LineFigures.load(rig.withLines("1d"), scaled(60));
            case LINE_TAKEOVER -> LineFigures.takeover(rig.withLines("1d"), scaled(3));
            case LINE_RETENTION -> LineFigures.retention(rig.withLines("1m"));
            case DEPOSED, SOAK, LINE_YEAR, LINE_DAYS, LINE_SOAK -> {}
        }
    }

    private int scaled(int count) {
        return Math.max(1, (int) Math.round(count * scale));
    }
}
