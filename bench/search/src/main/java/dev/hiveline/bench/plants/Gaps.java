package dev.hiveline.bench.plants;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** How far results lie above those of an earlier run, which are rows of plant, jobs, seed and the value of each goal. */
final class Gaps {
    private final Map<Integer, List<List<Double>>> earlier = new TreeMap<>();
    private final Map<Integer, DoubleSummaryStatistics> gaps = new TreeMap<>();

    Gaps(Path rows) throws IOException {
        for (String line : Files.readAllLines(rows)) {
            if (line.matches("\\d+,.*")) {
                List<Double> cells =
                        Arrays.stream(line.split(",", -1)).map(Double::valueOf).toList();
                earlier.computeIfAbsent(cells.get(0).intValue(), plant -> new ArrayList<>())
                        .add(cells.subList(3, cells.size()));
            }
        }
    }

    /** The gap is that of the first goal that is not 0 on both sides, to the mean of the earlier seeds. */
    void add(int plant, List<Double> values) {
        List<List<Double>> known = earlier.get(plant);
        if (known == null) {
            throw new IllegalArgumentException("The earlier run has no row for plant " + plant + ".");
        }
        double gap = 0;
        for (int level = values.size() - 1; level >= 0; level--) {
            int at = level;
            double mean =
                    known.stream().mapToDouble(each -> each.get(at)).average().orElseThrow();
            gap = mean > 0 || values.get(level) > 0 ? values.get(level) / mean - 1 : gap;
        }
        gaps.computeIfAbsent(plant, key -> new DoubleSummaryStatistics()).accept(gap);
    }

    String summary() {
        var all = new DoubleSummaryStatistics();
        gaps.values().forEach(all::combine);
        double spread = gaps.values().stream()
                .mapToDouble(each -> each.getMax() - each.getMin())
                .average()
                .orElse(0);
        return "Mean gap %s%%, from %s%% to %s%%. The seeds of a plant lie %s points apart on average."
                .formatted(percent(all.getAverage()), percent(all.getMin()), percent(all.getMax()), percent(spread));
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.2f", 100 * share);
    }
}
