package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Schedule;
import dev.hiveline.engine.Violation;
import dev.hiveline.formats.internal.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The deadlines, longest waits and ages that a plan breaks, in words. */
final class BrokenLimits {
    private static final int MOST_ON_SCREEN = 10;

    private final Schedule schedule;
    private final List<Violation> all;
    private final boolean searched;
    private final Timeline timeline;
    private final OwnNames names;
    private final Map<String, Integer> positions = new HashMap<>();

    /** {@code searched} tells whether the plan is the best that a search found. */
    BrokenLimits(Schedule schedule, boolean searched, Timeline timeline) {
        this.schedule = schedule;
        this.searched = searched;
        this.timeline = timeline;
        all = schedule.violations();
        names = OwnNames.of(schedule);
        schedule.jobs().forEach(job -> positions.put(job.name(), positions.size()));
    }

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
            case MAX_WAIT -> "waits " + by + " too long after " + step(broken);
            case MAX_AGE -> "is " + by + " too old when it ends on " + step(broken);
        };
    }

    private String step(Violation broken) {
        String step = String.valueOf(broken.after());
        Integer position = positions.get(broken.job());
        return names.hasReturns() && position != null && schedule.machines().contains(step)
                ? names.inSentence(schedule, position, step)
                : step;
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
