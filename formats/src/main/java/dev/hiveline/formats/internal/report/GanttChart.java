package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Schedule;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The schedule as an SVG page, as wide as A4 landscape. Work is a tall solid bar, blocked time a low hatched one and a
 * setup a low dotted one, so the chart reads in black and white.
 */
public final class GanttChart {
    static final int WIDTH = 1123;
    static final int MARGIN = 32;
    static final String LATE_MARK = "l-4.5 -8h9z";
    private static final int LINE = 17;
    private static final int ROWS_PER_PAGE = 24;
    private static final int JOBS_PER_BAND = 24;
    static final int MOST_JOBS_IN_KEY = 120;
    private static final int MOST_WARNINGS = 5;
    private static final String DEFINITIONS = """
            <style>
            text{font:12px Helvetica,Arial,"Liberation Sans",sans-serif;fill:#111827;white-space:pre}
            .title{font-size:20px;font-weight:bold}.bold{font-weight:bold}.small{font-size:11px}.quiet{fill:#4b5563}
            .middle{text-anchor:middle}.end{text-anchor:end}.label{pointer-events:none}
            .paper{fill:#fff}.lane{fill:#f5f6f8}.grid{stroke:#d5d9e0;stroke-width:.6}.axis{stroke:#4b5563}
            .work,.blocked,.setup{stroke:#374151;stroke-width:.7}.thin{stroke:none}
            .blocked{fill:url(#hatch)}.setup{fill:url(#dots)}.late{fill:#b91c1c;stroke:#fff;stroke-width:.8}
            .blocked.thin{fill:#dd8b82}.setup.thin{fill:#1f2937}
            .c0{fill:#9ecae9}.c1{fill:#fbd07c}.c2{fill:#9fd8b8}.c3{fill:#d9b8e6}
            .c4{fill:#f7b99b}.c5{fill:#8fd6d9}.c6{fill:#d5dd8c}.c7{fill:#b9c0f0}
            .d0{fill:#3b76af}.d1{fill:#6da3d0}
            </style>
            <defs>
            <pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
            <rect width="5" height="5" fill="#fff"/><rect width="1.6" height="5" fill="#c8544a"/></pattern>
            <pattern id="dots" width="4" height="4" patternUnits="userSpaceOnUse">
            <rect width="4" height="4" fill="#e5e7eb"/><circle cx="2" cy="2" r="1" fill="#1f2937"/></pattern>
            </defs>
            """;

    private final Report report;
    private final Schedule schedule;
    private final Svg svg;
    private final List<String> key;
    private final int keyColumns;

    private GanttChart(Report report, Writer out) {
        this.report = report;
        schedule = report.schedule();
        svg = new Svg(out);
        List<JobOutcome> jobs = schedule.jobs();
        key = jobs.size() > MOST_JOBS_IN_KEY
                ? List.of()
                : IntStream.range(0, jobs.size())
                        .mapToObj(i -> (i + 1) + ": " + Svg.fit(jobs.get(i).name(), 11, 200)
                                + (jobs.get(i).lateness() > 0
                                        ? " ("
                                                + report.timeline()
                                                        .length(jobs.get(i).lateness()) + " late)"
                                        : ""))
                        .toList();
        double widest =
                key.stream().mapToDouble(entry -> Svg.width(entry, 11)).max().orElse(0);
        keyColumns = Math.max(1, (int) ((WIDTH - 2 * MARGIN) / (widest + 30)));
    }

    public static void write(Report report, Writer out) throws IOException {
        new GanttChart(report, out).page();
    }

    private void page() throws IOException {
        int machines = schedule.machines().size();
        int bands =
                Math.max(1, Math.min(ROWS_PER_PAGE / machines, (schedule.jobs().size() - 1) / JOBS_PER_BAND + 1));
        int rowHeight = Math.max(18, Math.min(48, 460 / (machines * bands)));
        int bandHeight = machines * rowHeight + GanttBand.AXIS_HEIGHT;
        List<Report.Fact> facts = report.facts();
        int top = MARGIN + 44 + (facts.size() + 1) / 2 * LINE;
        int keyTop = top + bands * bandHeight + 10;
        int notesTop = keyTop + (key.size() + keyColumns - 1) / keyColumns * LINE + 8;
        List<String> warnings =
                report.result().warnings().stream().limit(MOST_WARNINGS).toList();
        int height = notesTop + warnings.size() * LINE + MARGIN / 4;
        String title = Objects.requireNonNullElse(report.result().id(), "Schedule");

        svg.markup("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + WIDTH + " " + height
                + "\" role=\"img\">\n");
        svg.markup("<title>" + Svg.escape(title + ": " + report.size()) + "</title>\n" + DEFINITIONS);
        svg.markup("<style>@page{size:" + (height > WIDTH ? "portrait" : "landscape") + ";margin:8mm}</style>\n");
        svg.rect(0, 0, WIDTH, height, "paper", "");
        heading(title, facts);
        double names = schedule.machines().stream()
                .mapToDouble(name -> Svg.width(name, 12))
                .max()
                .orElse(0);
        double origin = origin();
        double span = Math.max(schedule.makespan() - origin, 0.001) / bands;
        for (int band = 0; band < bands; band++) {
            double from = origin + band * span;
            double to = band == bands - 1 ? Math.max(from + span, schedule.makespan()) : from + span;
            new GanttBand(report, svg, MARGIN + 12 + Math.min(names, 170), rowHeight, from, to)
                    .draw(top + band * bandHeight);
        }
        key(keyTop);
        if (key.isEmpty()) {
            svg.text(
                    MARGIN,
                    keyTop - 6,
                    "small quiet",
                    "There are too many jobs to name here. The CSV and xlsx forms list every operation.");
        }
        for (int i = 0; i < warnings.size(); i++) {
            svg.text(
                    MARGIN,
                    notesTop + i * LINE,
                    "small quiet",
                    Svg.fit("Note: " + warnings.get(i), 10, WIDTH - 2 * MARGIN));
        }
        svg.markup("</svg>\n");
    }

    /** Zero, unless the batch begins so late, after an earlier one, that much of the chart would be empty. */
    private double origin() {
        double first = schedule.operations().stream()
                .mapToDouble(step -> step.hasSetup() ? step.setupStart() : step.start())
                .min()
                .orElse(0);
        return first > schedule.makespan() / 10 ? first : 0;
    }

    private void heading(String title, List<Report.Fact> facts) throws IOException {
        svg.text(MARGIN, MARGIN + 8, "title", Svg.fit(title, 20, 420) + ": " + report.size());
        int perColumn = (facts.size() + 1) / 2;
        for (int i = 0; i < facts.size(); i++) {
            int x = MARGIN + i / perColumn * (WIDTH / 2 - MARGIN);
            int y = MARGIN + 34 + i % perColumn * LINE;
            svg.text(x, y, "bold", facts.get(i).label());
            svg.text(x + 76, y, "", Svg.fit(facts.get(i).text(), 11, WIDTH / 2.0 - MARGIN - 84));
        }
        double x = WIDTH - MARGIN - 160 - (report.hasSetups() ? 76 : 0) - (report.hasDueTimes() ? 54 : 0);
        x = swatch(x, key.isEmpty() ? "work d1" : "work c0", 16, "Work");
        x = swatch(x, "blocked", 10, "Blocked");
        x = report.hasSetups() ? swatch(x, "setup", 10, "Setup") : x;
        if (report.hasDueTimes()) {
            svg.path(x + 5, MARGIN + 6, LATE_MARK, "late");
            svg.text(x + 16, MARGIN + 6, "", "Late");
        }
    }

    private double swatch(double x, String style, int height, String label) throws IOException {
        svg.rect(x, MARGIN + 2 - height / 2.0, 26, height, style, "");
        svg.text(x + 31, MARGIN + 6, "", label);
        return x + 45 + Svg.width(label, 12);
    }

    private void key(int top) throws IOException {
        for (int i = 0; i < key.size(); i++) {
            int x = MARGIN + i % keyColumns * ((WIDTH - 2 * MARGIN) / keyColumns);
            int y = top + i / keyColumns * LINE;
            svg.rect(x, y - 9, 10, 10, "work c" + i % GanttBand.COLOURS, "");
            svg.text(x + 15, y, "small", key.get(i));
        }
    }
}
