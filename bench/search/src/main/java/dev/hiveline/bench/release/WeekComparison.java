package dev.hiveline.bench.release;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs each {@link SimulatedWeek} with steady re-plans on this engine, and with the re-plans of an earlier release. */
@Command(
        name = "run-search week",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        description =
                "Compares steady re-plans with an earlier release's. Exits with 1 unless they make at most a fifth of its changes, and no more lateness.")
public final class WeekComparison implements Callable<Integer> {
    @Option(names = "--older", required = true, paramLabel = "DIR", description = "A built clone of 0.2.0 or later.")
    private Path older = Path.of("");

    @Option(names = "--weeks", description = "How many weeks, each with its own seed.")
    private int weeks = 4;

    @Option(names = "--time-limit", description = "The seconds of processor time for each search.")
    private double seconds = 5;

    @Option(names = "--work", description = "The mean minutes of work that an order brings each resource of a step.")
    private int work = 30;

    private WeekComparison() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new WeekComparison()).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        try (URLClassLoader before = EngineLoaders.of(older);
                URLClassLoader now = EngineLoaders.current()) {
            double[] released = new double[2];
            double[] steady = new double[2];
            System.out.println("week,older changes,lateness,steady changes,lateness");
            IntStream.rangeClosed(1, weeks)
                    .parallel()
                    .mapToObj(week -> week + run(before, false, week, released) + run(now, true, week, steady))
                    .forEachOrdered(System.out::println);
            System.out.printf(
                    Locale.ROOT,
                    "%.0f changes against the older %.0f, a ratio of %.3f; %.0f minutes of lateness against %.0f%n",
                    steady[0],
                    released[0],
                    steady[0] / released[0],
                    steady[1],
                    released[1]);
            return 5 * steady[0] <= released[0] && steady[1] <= released[1] ? 0 : 1;
        }
    }

    /** Adds a week's figures to the sums, and returns them as cells. */
    @SuppressWarnings("unchecked") // The other loader's SimulatedWeek is no subtype of this one's.
    private String run(ClassLoader loader, boolean steady, int week, double[] sums) {
        double[] figures;
        try {
            var simulation = (IntFunction<double[]>) loader.loadClass(SimulatedWeek.class.getName())
                    .getConstructor(boolean.class, double.class, int.class)
                    .newInstance(steady, seconds, work);
            figures = simulation.apply(week);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The simulation does not fit the engine.", e);
        }
        synchronized (this) {
            sums[0] += figures[0];
            sums[1] += figures[1];
        }
        return String.format(Locale.ROOT, ",%.0f,%.0f", figures[0], figures[1]);
    }
}
