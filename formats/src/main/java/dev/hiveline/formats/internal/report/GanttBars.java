package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Operation;
import dev.hiveline.formats.internal.report.Lane.Span;
import dev.hiveline.formats.internal.report.Lane.Visit;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The bars of one resource in one band. A load is one bar, with a stripe for each of its jobs. */
final class GanttBars {
    private static final int FONT = 11;
    private static final int TWO_LINES = 38;
    private static final double WORK_MARGIN = 0.12;
    private static final double THINNEST_STRIPE = 2;

    private final Report report;
    private final Svg svg;
    private final GanttKey key;
    private final TimeScale scale;
    private final Lane lane;
    private final double top;
    private final double height;

    GanttBars(Report report, Svg svg, GanttKey key, TimeScale scale, Lane lane, Span row) {
        this.report = report;
        this.svg = svg;
        this.key = key;
        this.scale = scale;
        this.lane = lane;
        top = row.from();
        height = row.to() - row.from();
    }

    void draw() throws IOException {
        List<List<Visit>> loads = lane.loads();
        for (List<Visit> load : loads) {
            load(load);
        }
        for (List<Visit> load : loads) {
            for (int i = 0; i < load.size(); i++) {
                lateMark(load.get(i), stripeTop(load, i));
            }
        }
    }

    private void load(List<Visit> load) throws IOException {
        Operation first = load.get(0).operation();
        double end = last(load, Operation::end);
        double freed = last(load, Operation::freedAt);
        if (freed < scale.from() || Math.min(first.start(), first.setupStart()) > scale.to()) {
            return;
        }
        String setup = tooltip(load, "setup", first.setupStart(), first.setupEnd());
        for (Span part : lane.worked(first.setupStart(), first.setupEnd())) {
            bar(part, 0.26, "setup", setup);
        }
        bar(new Span(end, freed), 0.26, "blocked", tooltip(load, "blocked", end, freed));
        String work = tooltip(load, "work", first.start(), end);
        List<Span> parts = lane.worked(first.start(), end);
        if (parts.size() > 1) {
            bar(new Span(first.start(), end), 0.46, style(load) + " paused", work);
        }
        for (Span part : parts) {
            bar(part, WORK_MARGIN, style(load), work);
            stripes(load, part);
        }
        labels(load, Collections.max(parts, Comparator.comparingDouble(scale::width)));
    }

    /** Hundreds of slivers in eight colours are noise; two shades still show where one job ends. */
    private String style(List<Visit> load) {
        if (key.isEmpty()) {
            return "work d" + load.get(0).load() % 2;
        }
        return load.size() > 1 ? "work load" : "work " + colour(load.get(0));
    }

    private void stripes(List<Visit> load, Span part) throws IOException {
        double width = scale.width(part) - 1;
        if (load.size() > 1 && !key.isEmpty() && width > 0 && stripe(load) >= THINNEST_STRIPE) {
            for (int i = 0; i < load.size(); i++) {
                svg.rect(
                        scale.x(part.from()) + 0.5,
                        stripeTop(load, i) + 0.4,
                        width,
                        stripe(load) - 0.8,
                        "label " + colour(load.get(i)),
                        "");
            }
        }
    }

    private void labels(List<Visit> load, Span part) throws IOException {
        double x = (scale.x(part.from()) + scale.x(part.to())) / 2;
        double room = scale.width(part) - 3;
        if (load.size() > 1 && stripe(load) >= FONT) {
            for (int i = 0; i < load.size(); i++) {
                Visit visit = load.get(i);
                label(
                        number(visit),
                        visit.operation().job(),
                        x,
                        stripeTop(load, i) + stripe(load) / 2 + 4,
                        room,
                        false);
            }
            return;
        }
        String numbers = load.stream().map(GanttBars::number).collect(Collectors.joining(", "));
        String count = load.size() + " jobs";
        boolean counts = load.size() > 1 && room < Svg.width(numbers, FONT);
        label(counts ? count : numbers, jobs(load), x, top + height / 2 + 4, room, height >= TWO_LINES);
    }

    /** A job's position, and as much of its name as fits: under it in a tall row, else after it. */
    private void label(String number, String name, double x, double y, double room, boolean tall) throws IOException {
        if (room < Svg.width(number, FONT)) {
            return;
        }
        String before = tall ? "" : number + ": ";
        if (room - 3 < Math.min(Svg.width(before + name, FONT), Svg.width(before + "abc…", FONT))) {
            svg.text(x, y, "small middle label", number);
        } else if (before.isEmpty()) {
            svg.text(x, y - 7, "small middle label", number);
            svg.text(x, y + 6, "small middle label", Svg.fit(name, FONT, room - 3));
        } else {
            svg.text(x, y, "small middle label", Svg.fit(before + name, FONT, room - 3));
        }
    }

    /** Points into the late job's own last bar: at its very end, the mark would stand on the next job too. */
    private void lateMark(Visit visit, double y) throws IOException {
        Operation step = visit.operation();
        if (key.isLate(visit.position()) && step.end() > scale.from() && step.end() <= scale.to() && isLastBar(visit)) {
            List<Span> parts = lane.worked(step.start(), step.end());
            double inset = Math.min(6, scale.width(parts.get(parts.size() - 1)) / 2);
            svg.path(
                    scale.x(step.end()) - inset,
                    y + 5,
                    GanttChart.LATE_MARK,
                    "late",
                    step.job() + ": " + key.faults(visit.position()));
        }
    }

    /** Whether this is the job's last work that has a length; for a job with none, its first. */
    private boolean isLastBar(Visit visit) {
        for (int j = report.schedule().machines().size() - 1; j >= 0; j--) {
            Operation step = report.schedule().operation(visit.position(), j);
            if (step.end() > step.start()) {
                return j == visit.step();
            }
        }
        return report.previous(visit.position(), visit.step()).isEmpty();
    }

    /** Draws the part of a span that lies in this band, leaving a share of the row's height free above and below. */
    private void bar(Span span, double margin, String style, String tooltip) throws IOException {
        double width = scale.width(span);
        if (width > 0) {
            double inset = height * margin;
            svg.rect(
                    scale.x(span.from()),
                    top + inset,
                    Math.max(width, 0.05),
                    height - 2 * inset,
                    style + (width < 4 ? " thin" : ""),
                    tooltip);
        }
    }

    private String tooltip(List<Visit> load, String kind, double start, double end) {
        if (end <= start || report.schedule().operations().size() > GanttBand.MOST_TOOLTIPS) {
            return "";
        }
        Visit first = load.get(0);
        String step = report.stepOn(lane, first.operation());
        String visit = load.size() > 1 ? "" : report.visitNumber(first.position(), first.operation());
        String notes = kind.equals("work") && load.size() == 1
                ? NoteColumns.joined(report.job(first.position()).notes())
                : "";
        return (load.size() > 1 ? "A load of " : "") + jobs(load) + " on " + lane.name()
                + (step.isEmpty() ? "" : ", " + step)
                + (visit.isEmpty() ? "" : ", visit " + visit)
                + ": " + kind + report.during(start, end)
                + (notes.isEmpty() ? "" : " (" + Svg.fit(notes, 1, 200) + ")");
    }

    private double stripe(List<Visit> load) {
        return height * (1 - 2 * WORK_MARGIN) / load.size();
    }

    private double stripeTop(List<Visit> load, int index) {
        return top + height * WORK_MARGIN + index * stripe(load);
    }

    private static double last(List<Visit> load, ToDoubleFunction<Operation> time) {
        return load.stream().map(Visit::operation).mapToDouble(time).max().orElseThrow();
    }

    private static String jobs(List<Visit> load) {
        return load.stream().map(visit -> visit.operation().job()).collect(Collectors.joining(", "));
    }

    private static String number(Visit visit) {
        return Integer.toString(visit.position() + 1);
    }

    private static String colour(Visit visit) {
        return "c" + visit.position() % GanttBand.COLOURS;
    }
}
