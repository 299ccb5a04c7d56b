package dev.hiveline.bench.release;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Solves the {@link ReleaseSamples} with this engine and an earlier release's, each in a class loader of its own. */
@Command(
        name = "run-search release",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        description = "Compares values and processor time with an earlier release. Exits with 1 if a value differs.")
public final class ReleaseComparison implements Callable<Integer> {
    @Option(names = "--older", required = true, paramLabel = "DIR", description = "A built clone of 0.2.0 or later.")
    private Path older = Path.of("");

    @Option(names = "--iterations", description = "The iteration limit of each search.")
    private long iterations = 10;

    @Option(names = "--rounds", description = "Timed rounds, after one that warms up. A batch's fastest counts.")
    private int rounds = 3;

    private ReleaseComparison() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new ReleaseComparison()).execute(args));
    }

    @Override
    public Integer call() throws IOException, ReflectiveOperationException {
        try (URLClassLoader before = EngineLoaders.of(older);
                URLClassLoader now = EngineLoaders.current()) {
            List<IntFunction<double[]>> engines = List.of(samples(before), samples(now));
            double[][][] fastest = new double[2][ReleaseSamples.COUNT][];
            for (int round = 0; round <= rounds; round++) {
                for (int batch = 0; batch < ReleaseSamples.COUNT; batch++) {
                    for (int turn = 0; turn < 2; turn++) {
                        int side = (round + batch + turn) % 2;
                        double[] run = engines.get(side).apply(batch);
                        fastest[side][batch] = round == 0 ? run : faster(fastest[side][batch], run, batch);
                    }
                }
            }
            System.out.println("batch,older violation,value,makespan,ms,this violation,value,makespan,ms");
            for (int batch = 0; batch < ReleaseSamples.COUNT; batch++) {
                System.out.println(batch + cells(fastest[0][batch]) + cells(fastest[1][batch]));
            }
            int differing = report("Lines", fastest, 0, ReleaseSamples.LINES)
                    + report("Plants", fastest, ReleaseSamples.LINES, ReleaseSamples.COUNT);
            return differing == 0 ? 0 : 1;
        }
    }

    private static double[] faster(double[] one, double[] other, int batch) {
        if (compare(one, other) != 0) {
            throw new IllegalStateException("One engine gave two results for batch " + batch + ".");
        }
        return one[ReleaseSamples.MILLIS] <= other[ReleaseSamples.MILLIS] ? one : other;
    }

    /** Below 0 if the first run has the better values. */
    private static int compare(double[] one, double[] other) {
        return Arrays.compare(one, 0, ReleaseSamples.MILLIS, other, 0, ReleaseSamples.MILLIS);
    }

    /** Batches with last ties stand apart, because 0.2.0 does not spend work on those. Returns how many differ. */
    private static int report(String kind, double[][][] runs, int from, int to) {
        Map<Boolean, List<Integer>> byTies = IntStream.range(from, to)
                .boxed()
                .collect(Collectors.partitioningBy(batch -> runs[0][batch][ReleaseSamples.HAS_TIES] > 0));
        return summarize(kind + " without last ties", runs, byTies.getOrDefault(false, List.of()))
                + summarize(kind + " with last ties", runs, byTies.getOrDefault(true, List.of()));
    }

    private static int summarize(String kind, double[][][] runs, List<Integer> batches) {
        int better = 0;
        int worse = 0;
        double[] millis = new double[2];
        for (int batch : batches) {
            int order = compare(runs[1][batch], runs[0][batch]);
            better += order < 0 ? 1 : 0;
            worse += order > 0 ? 1 : 0;
            millis[0] += runs[0][batch][ReleaseSamples.MILLIS];
            millis[1] += runs[1][batch][ReleaseSamples.MILLIS];
        }
        System.out.printf(
                Locale.ROOT,
                "%s: %d the same, %d better, %d worse; %.0f ms against the older %.0f ms, a ratio of %.2f%n",
                kind,
                batches.size() - better - worse,
                better,
                worse,
                millis[1],
                millis[0],
                millis[1] / millis[0]);
        return better + worse;
    }

    private static String cells(double[] run) {
        return String.format(Locale.ROOT, ",%s,%s,%s,%.1f", run[0], run[1], run[2], run[ReleaseSamples.MILLIS]);
    }

    @SuppressWarnings("unchecked") // The other loader's ReleaseSamples is no subtype of this one's.
    private IntFunction<double[]> samples(ClassLoader loader) throws ReflectiveOperationException {
        return (IntFunction<double[]>) loader.loadClass(ReleaseSamples.class.getName())
                .getConstructor(long.class)
                .newInstance(iterations);
    }
}
