package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Schedule;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The schedule as an SVG page, as wide as A4 landscape. Work is a tall solid bar, blocked time a low hatched one, a
 * setup a low dotted one and closed time a grey ground, so the chart reads in black and white.
 */
public final class GanttChart {
    static final int WIDTH = 1123;
    static final int MARGIN = 32;
    static final String LATE_MARK = "l-4.5 -8h9z";
    static final int LINE = 17;
    private static final int COLUMN = WIDTH / 2 - MARGIN;
    private static final int LABEL = 98;
    private static final int ROWS_PER_PAGE = 24;
    private static final int JOBS_PER_BAND = 24;
    private static final int MOST_WARNINGS = 5;
    private static final int MOST_VIOLATIONS = 5;
    private static final String DEFINITIONS = """
            <style>
            text{font:12px Helvetica,Arial,"Liberation Sans",sans-serif;fill:#111827;white-space:pre}
            .title{font-size:20px;font-weight:bold}.bold{font-weight:bold}.small{font-size:11px}.quiet{fill:#4b5563}
            .middle{text-anchor:middle}.end{text-anchor:end}.label{pointer-events:none}
            .paper{fill:#fff}.lane{fill:#f5f6f8}.grid{stroke:#d5d9e0;stroke-width:.6}.axis{stroke:#4b5563}
            .work,.blocked,.setup{stroke:#374151;stroke-width:.7}.thin{stroke:none}
            .blocked{fill:url(#hatch)}.setup{fill:url(#dots)}.late{fill:#b91c1c;stroke:#fff;stroke-width:.8}
            .closed{fill:#d4d8df}.step{stroke:#8b93a1;stroke-width:.7}.alert{fill:#991b1b}.paused{stroke-width:.4}
            .banner{fill:#fef2f2;stroke:#b91c1c;stroke-width:1.5}.now{stroke:#111827;stroke-width:1.5;stroke-dasharray:5 3}
            .blocked.thin{fill:#dd8b82}.setup.thin{fill:#1f2937}
            .c0{fill:#9ecae9}.c1{fill:#fbd07c}.c2{fill:#9fd8b8}.c3{fill:#d9b8e6}
            .c4{fill:#f7b99b}.c5{fill:#8fd6d9}.c6{fill:#d5dd8c}.c7{fill:#b9c0f0}
            .d0{fill:#3b76af}.d1{fill:#6da3d0}.load{fill:#dfe5ee}
            .there{fill:#eef1f6}.used{fill:#a3b4cc}.short{fill:#f0a39b}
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
    private final Summary summary;
    private final GanttKey key;

    private GanttChart(Report report, Writer out) {
        this.report = report;
        schedule = report.schedule();
        svg = new Svg(out);
        summary = new Summary(report);
        key = new GanttKey(report);
    }

    public static void write(Report report, Writer out) throws IOException {
        new GanttChart(report, out).page();
    }

    private void page() throws IOException {
        int lanes = GanttBand.rows(report);
        int busiest = report.lanes().stream()
                .mapToInt(lane -> lane.loads().size())
                .max()
                .orElse(1);
        int bands = Math.max(1, Math.min(ROWS_PER_PAGE / lanes, (busiest - 1) / JOBS_PER_BAND + 1));
        int rowHeight = Math.max(18, Math.min(48, 460 / (lanes * bands)));
        int bandHeight = lanes * rowHeight + GanttBand.AXIS_HEIGHT;
        var facts = new ArrayList<>(summary.facts());
        summary.zone().ifPresent(facts::add);
        List<String> violations = report.brokenLimits().worst(MOST_VIOLATIONS);
        int headingTop = violations.isEmpty() ? MARGIN : MARGIN + 36 + violations.size() * LINE;
        int half = (facts.size() + 1) / 2;
        List<List<Fact>> columns = List.of(rows(facts.subList(0, half)), rows(facts.subList(half, facts.size())));
        int top =
                headingTop + 44 + Math.max(columns.get(0).size(), columns.get(1).size()) * LINE;
        int keyTop = top + bands * bandHeight + 10;
        int notesTop = keyTop + key.height() + 8;
        List<String> warnings = report.result().warnings().stream()
                .limit(MOST_WARNINGS)
                .flatMap(warning -> Svg.wrap("Note: " + warning, 10, WIDTH - 2 * MARGIN).stream())
                .toList();
        int height = notesTop + warnings.size() * LINE + MARGIN / 4;
        String title = Objects.requireNonNullElse(report.result().id(), "Schedule");

        svg.markup("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + WIDTH + " " + height
                + "\" role=\"img\">\n");
        svg.markup("<title>" + (schedule.feasible() ? "" : "INFEASIBLE: ") + Svg.escape(title + ": " + report.size())
                + "</title>\n" + DEFINITIONS);
        svg.markup("<style>@page{size:" + (height > WIDTH ? "portrait" : "landscape") + ";margin:8mm}</style>\n");
        svg.rect(0, 0, WIDTH, height, "paper", "");
        banner(violations);
        heading(title, columns, headingTop);
        double origin = origin();
        double span = Math.max(schedule.makespan() - origin, 0.001) / bands;
        for (int band = 0; band < bands; band++) {
            double from = origin + band * span;
            double to = band == bands - 1 ? Math.max(from + span, schedule.makespan()) : from + span;
            new GanttBand(report, svg, key, rowHeight, new Lane.Span(from, to)).draw(top + band * bandHeight);
        }
        key.draw(svg, keyTop);
        for (int i = 0; i < warnings.size(); i++) {
            svg.text(MARGIN, notesTop + i * LINE, "small quiet", warnings.get(i));
        }
        svg.markup("</svg>\n");
    }

    /** A long text goes on in rows that have no label. */
    private static List<Fact> rows(List<Fact> facts) {
        var rows = new ArrayList<Fact>();
        for (Fact fact : facts) {
            String label = fact.label();
            for (String line : Svg.wrap(fact.text(), 11, COLUMN - LABEL - 8)) {
                rows.add(new Fact(label, line));
                label = "";
            }
        }
        return rows;
    }

    /** Zero, unless the batch begins so late, after an earlier one, that much of the chart would be empty. */
    private double origin() {
        double first = schedule.operations().stream()
                .filter(step -> !step.skipped())
                .mapToDouble(step -> step.hasSetup() ? step.setupStart() : step.start())
                .min()
                .orElse(0);
        return first > schedule.makespan() / 10 ? first : 0;
    }

    private void banner(List<String> violations) throws IOException {
        Optional<String> infeasible = report.brokenLimits().heading();
        if (infeasible.isPresent()) {
            svg.rect(MARGIN, MARGIN - 18, WIDTH - 2 * MARGIN, 30 + violations.size() * LINE, "banner", "");
            svg.text(MARGIN + 10, MARGIN, "bold alert", infeasible.get());
            for (int i = 0; i < violations.size(); i++) {
                svg.text(
                        MARGIN + 10,
                        MARGIN + (i + 1) * LINE,
                        "alert",
                        Svg.fit(violations.get(i), 12, WIDTH - 3 * MARGIN));
            }
        }
    }

    private void heading(String title, List<List<Fact>> columns, int top) throws IOException {
        boolean late = IntStream.range(0, schedule.jobs().size()).anyMatch(key::isLate);
        double legend = WIDTH
                - MARGIN
                - 160
                - (report.hasSetups() ? 80 : 0)
                - (report.hasClosedTime() ? 87 : 0)
                - (schedule.crews().isEmpty() ? 0 : 122)
                - (late ? 54 : 0);
        String size = ": " + report.size();
        svg.text(
                MARGIN,
                top + 8,
                "title",
                Svg.fit(title, 20, Math.max(100, legend - MARGIN - Svg.width(size, 18))) + size);
        for (int c = 0; c < columns.size(); c++) {
            int x = MARGIN + c * COLUMN;
            int y = top + 34;
            for (Fact row : columns.get(c)) {
                svg.text(x, y, "bold", row.label());
                svg.text(x + LABEL, y, "", row.text());
                y += LINE;
            }
        }
        double x = swatch(legend, top, key.isEmpty() ? "work d1" : "work c0", 16, "Work");
        x = swatch(x, top, "blocked", 10, "Blocked");
        x = report.hasSetups() ? swatch(x, top, "setup", 10, "Setup") : x;
        x = report.hasClosedTime() ? swatch(x, top, "closed", 20, "Closed") : x;
        x = schedule.crews().isEmpty() ? x : swatch(x, top, "used", 16, "Crew in use");
        if (late) {
            svg.path(x + 5, top + 6, LATE_MARK, "late");
            svg.text(x + 16, top + 6, "", "Late");
        }
    }

    private double swatch(double x, int top, String style, int height, String label) throws IOException {
        svg.rect(x, top + 2 - height / 2.0, 26, height, style, "");
        svg.text(x + 31, top + 6, "", label);
        return x + 45 + Svg.width(label, 12);
    }
}
