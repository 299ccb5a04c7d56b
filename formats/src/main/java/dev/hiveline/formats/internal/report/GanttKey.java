package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Violation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The list under a chart: each job's position and name, what is wrong with it, and its notes. */
final class GanttKey {
    private static final int MOST_JOBS = 120;
    private static final int FONT = 11;
    private static final int ROOM = GanttChart.WIDTH - 2 * GanttChart.MARGIN;

    private final Report report;
    private final Map<String, Violation> missedDeadlines = new HashMap<>();
    private final List<String> entries;
    private final int columns;

    GanttKey(Report report) {
        this.report = report;
        report.schedule().violations().stream()
                .filter(broken -> broken.kind() == Violation.Kind.DEADLINE)
                .forEach(broken -> missedDeadlines.put(broken.job(), broken));
        int jobs = report.schedule().jobs().size();
        entries = jobs > MOST_JOBS
                ? List.of()
                : IntStream.range(0, jobs).mapToObj(this::entry).toList();
        double widest = entries.stream()
                .mapToDouble(entry -> Svg.width(entry, FONT))
                .max()
                .orElse(0);
        columns = Math.max(1, (int) (ROOM / (widest + 30)));
    }

    /** True when there are too many jobs to name. */
    boolean isEmpty() {
        return entries.isEmpty();
    }

    int height() {
        return (entries.size() + columns - 1) / columns * GanttChart.LINE;
    }

    /** Whether a job ends after its due time or its deadline. */
    boolean isLate(int position) {
        return report.job(position).lateness() > 0
                || missedDeadlines.containsKey(report.job(position).name());
    }

    /** By how much a late job is late. */
    String faults(int position) {
        JobOutcome job = report.job(position);
        var faults = new ArrayList<String>();
        if (job.lateness() > 0) {
            faults.add(report.timeline().length(job.lateness()) + " late");
        }
        Violation missed = missedDeadlines.get(job.name());
        if (missed != null) {
            faults.add(report.brokenLimits().fault(missed));
        }
        return String.join(", ", faults);
    }

    void draw(Svg svg, int top) throws IOException {
        for (int i = 0; i < entries.size(); i++) {
            int x = GanttChart.MARGIN + i % columns * (ROOM / columns);
            int y = top + i / columns * GanttChart.LINE;
            svg.rect(
                    x,
                    y - 9,
                    10,
                    10,
                    "work c" + i % GanttBand.COLOURS,
                    NoteColumns.joined(report.job(i).notes()));
            svg.text(x + 15, y, isLate(i) ? "small alert" : "small", entries.get(i));
        }
        if (isEmpty()) {
            svg.text(
                    GanttChart.MARGIN,
                    top - 6,
                    "small quiet",
                    "There are too many jobs to name here. The CSV and xlsx forms list every operation.");
        }
    }

    private String entry(int position) {
        JobOutcome job = report.job(position);
        String notes = NoteColumns.joined(job.notes());
        return Svg.fit(
                (position + 1) + ": " + Svg.fit(job.name(), FONT, 200)
                        + (isLate(position) ? " (" + faults(position) + ")" : "")
                        + (notes.isEmpty() ? "" : " · " + notes),
                FONT,
                ROOM - 30);
    }
}
