package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Operation;
import dev.hiveline.engine.Schedule;
import java.io.IOException;

/** One stretch of time on all machines. A long schedule wraps into several, like lines of music. */
final class GanttBand {
    static final int AXIS_HEIGHT = 34;
    static final int COLOURS = 8;
    private static final int FONT = 11;
    private static final int TWO_LINES = 38;
    private static final int MOST_TOOLTIPS = 20_000;

    private final Report report;
    private final Svg svg;
    private final double left;
    private final double right;
    private final double rowHeight;
    private final double from;
    private final double to;

    GanttBand(Report report, Svg svg, double left, double rowHeight, double from, double to) {
        this.report = report;
        this.svg = svg;
        this.left = left;
        this.right = GanttChart.WIDTH - GanttChart.MARGIN;
        this.rowHeight = rowHeight;
        this.from = from;
        this.to = to;
    }

    void draw(double top) throws IOException {
        Schedule schedule = report.schedule();
        int machines = schedule.machines().size();
        String bottleneck = schedule.bottleneck();
        for (int j = 0; j < machines; j++) {
            String name = schedule.machines().get(j);
            double y = top + j * rowHeight;
            svg.rect(left, y, right - left, rowHeight, j % 2 == 0 ? "lane" : "paper", "");
            svg.text(
                    left - 8,
                    y + rowHeight / 2 + 4,
                    name.equals(bottleneck) ? "end bold" : "end",
                    Svg.fit(name, 12, left - GanttChart.MARGIN - 8));
        }
        double bottom = top + machines * rowHeight;
        for (TimeAxis.Tick tick :
                TimeAxis.ticks(report.timeline(), from, to, report.timeline().isClock() ? 9 : 14)) {
            svg.path(x(tick.time()), top, "V" + Svg.round(bottom + 4), "grid");
            double half = Svg.width(tick.label(), FONT) / 2;
            svg.text(
                    Math.max(half, Math.min(x(tick.time()), GanttChart.WIDTH - half)),
                    bottom + 16,
                    "small middle quiet",
                    tick.label());
        }
        svg.path(left, bottom, "H" + Svg.round(right), "axis");
        for (int i = 0; i < schedule.jobs().size(); i++) {
            for (int j = 0; j < machines; j++) {
                operation(i, schedule.operation(i, j), top + j * rowHeight);
            }
        }
        for (JobOutcome job : schedule.jobs()) {
            if (job.lateness() > 0 && job.end() > from && job.end() <= to) {
                svg.path(x(job.end()), bottom - rowHeight + 7, GanttChart.LATE_MARK, "late");
            }
        }
    }

    private void operation(int position, Operation step, double y) throws IOException {
        bar(step, "setup", step.setupStart(), step.setupEnd(), y, "");
        bar(step, "blocked", step.end(), step.freedAt(), y, "");
        // Hundreds of slivers in eight colours are noise; two shades still show where one job ends.
        boolean dense = report.schedule().jobs().size() > GanttChart.MOST_JOBS_IN_KEY;
        double room =
                bar(step, "work", step.start(), step.end(), y, dense ? " d" + position % 2 : " c" + position % COLOURS)
                        - 3;
        label(
                Integer.toString(position + 1),
                step.job(),
                (x(step.start()) + x(step.end())) / 2,
                y + rowHeight / 2 + 4,
                room);
    }

    /** The job's position, and as much of its name as fits: under it in a tall row, else after it. */
    private void label(String number, String name, double x, double y, double room) throws IOException {
        if (room < Svg.width(number, FONT)) {
            return;
        }
        String before = rowHeight >= TWO_LINES ? "" : number + ": ";
        if (room - 3 < Math.min(Svg.width(before + name, FONT), Svg.width(before + "abc…", FONT))) {
            svg.text(x, y, "small middle label", number);
        } else if (before.isEmpty()) {
            svg.text(x, y - 7, "small middle label", number);
            svg.text(x, y + 6, "small middle label", Svg.fit(name, FONT, room - 3));
        } else {
            svg.text(x, y, "small middle label", Svg.fit(before + name, FONT, room - 3));
        }
    }

    /** Draws the part of a span that lies in this band, and gives its width. Work is taller than the other kinds. */
    private double bar(Operation step, String kind, double start, double end, double y, String colour)
            throws IOException {
        double width = x(end) - x(start);
        if (width > 0) {
            double inset = rowHeight * (colour.isEmpty() ? 0.26 : 0.12);
            String tooltip = report.schedule().operations().size() > MOST_TOOLTIPS
                    ? ""
                    : step.job() + " on " + step.machine() + ": " + kind + " from " + report.full(start) + " to "
                            + report.full(end);
            svg.rect(
                    x(start),
                    y + inset,
                    Math.max(width, 0.05),
                    rowHeight - 2 * inset,
                    kind + colour + (width < 4 ? " thin" : ""),
                    tooltip);
        }
        return width;
    }

    private double x(double time) {
        return left + (right - left) * (Math.max(from, Math.min(to, time)) - from) / (to - from);
    }
}
