package dev.hiveline.bench.release;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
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
            boolean lines = report("Lines", fastest, 0, ReleaseSamples.LINES);
            boolean plants = report("Plants", fastest, ReleaseSamples.LINES, ReleaseSamples.COUNT);
            return lines && plants ? 0 : 1;
        }
    }

    private static double[] faster(double[] one, double[] other, int batch) {
        if (!sameValues(one, other)) {
            throw new IllegalStateException("One engine gave two results for batch " + batch + ".");
        }
        return one[ReleaseSamples.MILLIS] <= other[ReleaseSamples.MILLIS] ? one : other;
    }

    private static boolean sameValues(double[] one, double[] other) {
        return Arrays.equals(one, 0, ReleaseSamples.MILLIS, other, 0, ReleaseSamples.MILLIS);
    }

    /** Prints a row per batch and a summary, and says whether all values are the same. */
    private static boolean report(String kind, double[][][] runs, int from, int to) {
        int same = 0;
        double[] millis = new double[2];
        double logRatios = 0;
        for (int batch = from; batch < to; batch++) {
            double[] before = runs[0][batch];
            double[] now = runs[1][batch];
            System.out.println(batch + cells(before) + cells(now) + (sameValues(before, now) ? "" : ",differs"));
            same += sameValues(before, now) ? 1 : 0;
            millis[0] += before[ReleaseSamples.MILLIS];
            millis[1] += now[ReleaseSamples.MILLIS];
            logRatios += Math.log(now[ReleaseSamples.MILLIS] / before[ReleaseSamples.MILLIS]);
        }
        System.out.printf(
                Locale.ROOT,
                "%s: the same values on %d of %d; %.0f ms against the older %.0f ms, a ratio of %.3f (geometric mean %.3f)%n",
                kind,
                same,
                to - from,
                millis[1],
                millis[0],
                millis[1] / millis[0],
                Math.exp(logRatios / (to - from)));
        return same == to - from;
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
