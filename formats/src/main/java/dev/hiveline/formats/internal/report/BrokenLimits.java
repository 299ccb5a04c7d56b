package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Violation;
import dev.hiveline.formats.internal.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The deadlines, longest waits and ages that a plan breaks, in words.
 *
 * @param searched whether the plan is the best that a search found
 */
record BrokenLimits(List<Violation> all, boolean searched, Timeline timeline) {
    private static final int MOST_ON_SCREEN = 10;

    /** The sentence that comes before all else when there are any. */
    Optional<String> heading() {
        if (all.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("INFEASIBLE: this plan breaks " + Words.count(all.size(), "limit") + "."
                + (searched ? " No plan was found that keeps them all." : ""));
    }

    /** The worst of them, a sentence each, and how many more there are. */
    List<String> worst(int most) {
        var lines = new ArrayList<>(all.stream()
                .sorted(Comparator.comparingDouble(Violation::by).reversed())
                .limit(most)
                .map(broken -> broken.job() + " " + fault(broken) + ".")
                .toList());
        if (all.size() > most) {
            lines.add("The JSON and xlsx forms list " + (all.size() - most) + " more.");
        }
        return lines;
    }

    /** What the job of a broken limit does. */
    String fault(Violation broken) {
        String by = timeline.length(broken.by());
        return switch (broken.kind()) {
            case DEADLINE -> "misses its deadline by " + by;
            case MAX_WAIT -> "waits " + by + " too long after " + broken.after();
            case MAX_AGE -> "is " + by + " too old when it ends on " + broken.after();
        };
    }

    /** Writes nothing for a plan that keeps its limits. */
    void write(Screen screen) throws IOException {
        if (!all.isEmpty()) {
            screen.line(heading().orElseThrow());
            for (String line : worst(MOST_ON_SCREEN)) {
                screen.labelled("  ", line);
            }
            screen.blankLine();
        }
    }
}
