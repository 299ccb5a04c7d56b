package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.Closure;
import dev.hiveline.engine.CrewUse;
import dev.hiveline.formats.internal.report.Lane.Span;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** One stretch of time on all resources and crews. A long schedule wraps into several, like lines of music. */
final class GanttBand {
    static final int AXIS_HEIGHT = 34;
    static final int COLOURS = 8;
    static final int MOST_TOOLTIPS = 20_000;
    private static final int FONT = 11;
    private static final int WIDEST_NAME = 170;
    private static final double THINNEST_CLOSURE = 0.2;
    private static final String CREWS = "Crews";

    private final Report report;
    private final Svg svg;
    private final GanttKey key;
    private final boolean grouped;
    private final TimeScale scale;
    private final double rowHeight;

    GanttBand(Report report, Svg svg, GanttKey key, double rowHeight, Span time) {
        this.report = report;
        this.svg = svg;
        this.key = key;
        this.rowHeight = rowHeight;
        grouped = report.namesResources();
        List<CrewUse> crews = report.schedule().crews();
        double groups = grouped
                ? widest(Stream.concat(
                                report.lanes().stream().map(Lane::group),
                                crews.stream().map(crew -> CREWS)))
                        + 12
                : 0;
        double names = widest(Stream.concat(
                report.lanes().stream().map(Lane::name), crews.stream().map(CrewUse::crew)));
        scale = new TimeScale(
                GanttChart.MARGIN + groups + 12 + names, GanttChart.WIDTH - GanttChart.MARGIN, time.from(), time.to());
    }

    static int rows(Report report) {
        return report.lanes().size() + report.schedule().crews().size();
    }

    void draw(double top) throws IOException {
        List<Lane> lanes = report.lanes();
        Bottleneck bottleneck = report.bottleneck();
        int groups = 0;
        for (int r = 0; r < lanes.size(); r++) {
            Lane lane = lanes.get(r);
            double y = top + r * rowHeight;
            boolean opensGroup = r == 0 || !lanes.get(r - 1).group().equals(lane.group());
            groups += opensGroup ? 1 : 0;
            svg.rect(scale.left(), y, scale.right() - scale.left(), rowHeight, groups % 2 == 1 ? "lane" : "paper", "");
            closed(lane, y);
            names(lane, opensGroup, bottleneck.name(), y);
        }
        axis(top, top + rows(report) * rowHeight);
        for (int r = 0; r < lanes.size(); r++) {
            double y = top + r * rowHeight;
            new GanttBars(report, svg, key, scale, lanes.get(r), new Span(y, y + rowHeight)).draw();
        }
        crews(top + lanes.size() * rowHeight);
        double now = report.schedule().now();
        if (now > scale.from() && now <= scale.to()) {
            svg.path(
                    scale.x(now),
                    top - 3,
                    "v" + Svg.round(rows(report) * rowHeight + 6),
                    "now",
                    "Now: " + report.full(now));
        }
    }

    private void names(Lane lane, boolean opensGroup, String bottleneck, double y) throws IOException {
        boolean ownName = !lane.name().equals(lane.group());
        if (grouped && opensGroup) {
            group(lane.group(), lane.group().equals(bottleneck), y);
        }
        if (!grouped || ownName) {
            name(lane.name(), lane.name().equals(bottleneck), y);
        }
    }

    private void group(String name, boolean bold, double y) throws IOException {
        svg.path(GanttChart.MARGIN, y, "H" + Svg.round(scale.right()), "step");
        svg.text(GanttChart.MARGIN, y + rowHeight / 2 + 4, bold ? "bold" : "", Svg.fit(name, 12, WIDEST_NAME));
    }

    private void name(String name, boolean bold, double y) throws IOException {
        svg.text(
                scale.left() - 8,
                y + rowHeight / 2 + 4,
                "end" + (bold ? " bold" : grouped ? " quiet" : ""),
                Svg.fit(name, 12, WIDEST_NAME + 4));
    }

    private void crews(double top) throws IOException {
        List<CrewUse> crews = report.schedule().crews();
        if (!crews.isEmpty()) {
            group(grouped ? CREWS : "", false, top);
        }
        for (int c = 0; c < crews.size(); c++) {
            name(crews.get(c).crew(), false, top + c * rowHeight);
            new GanttCrew(report, svg, scale, crews.get(c)).draw(top + c * rowHeight, rowHeight);
        }
    }

    private void axis(double top, double bottom) throws IOException {
        for (TimeAxis.Tick tick : TimeAxis.ticks(
                report.timeline(), scale.from(), scale.to(), report.timeline().isClock() ? 9 : 14)) {
            svg.path(scale.x(tick.time()), top, "V" + Svg.round(bottom + 4), "grid");
            double half = Svg.width(tick.label(), FONT) / 2;
            svg.text(
                    Math.max(half, Math.min(scale.x(tick.time()), GanttChart.WIDTH - half)),
                    bottom + 16,
                    "small middle quiet",
                    tick.label());
        }
        svg.path(scale.left(), bottom, "H" + Svg.round(scale.right()), "axis");
    }

    private void closed(Lane lane, double y) throws IOException {
        List<Closure> stretches = lane.closedBetween(scale.from(), scale.to());
        boolean tooltips = report.lanes().size() * (long) stretches.size() <= MOST_TOOLTIPS;
        for (Closure stretch : stretches) {
            double width = scale.x(stretch.to()) - scale.x(stretch.from());
            if (tooltips || width >= THINNEST_CLOSURE) {
                String text = tooltips
                        ? lane.name() + ": closed"
                                + report.during(
                                        Math.max(0, stretch.from()),
                                        Math.min(stretch.to(), report.schedule().makespan()))
                        : "";
                svg.rect(scale.x(stretch.from()), y, width, rowHeight, "closed", text);
            }
        }
    }

    private static double widest(Stream<String> names) {
        return Math.min(
                WIDEST_NAME,
                names.mapToDouble(name -> Svg.width(name, 12)).max().orElse(0));
    }
}
