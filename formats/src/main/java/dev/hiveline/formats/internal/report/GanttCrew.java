package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.CrewUse;
import dev.hiveline.formats.internal.report.Lane.Span;
import java.io.IOException;
import java.util.List;

/** One crew in one band: a pale column as high as the crew is large, filled as far as it is in use. */
record GanttCrew(Report report, Svg svg, TimeScale scale, CrewUse crew) {
    private static final int FONT = 11;

    void draw(double top, double height) throws IOException {
        List<CrewUse.Level> levels = crew.levels();
        int most = levels.stream()
                .mapToInt(level -> Math.max(level.size(), level.inUse()))
                .reduce(1, Math::max);
        double bottom = top + height - 2;
        double member = (height - 6) / most;
        for (int i = 0; i < levels.size(); i++) {
            CrewUse.Level level = levels.get(i);
            var span = new Span(
                    level.from(), CrewFigures.until(levels, i, report.schedule().makespan()));
            double x = scale.x(span.from());
            double width = scale.width(span);
            if (width <= 0) {
                continue;
            }
            String share = level.inUse() + " of " + level.size();
            String tooltip = levels.size() > GanttBand.MOST_TOOLTIPS
                    ? ""
                    : crew.crew() + ": " + share + " in use" + report.during(span.from(), span.to());
            if (level.size() > 0) {
                svg.rect(x, bottom - level.size() * member, width, level.size() * member, "there", tooltip);
                svg.path(x, bottom - level.size() * member, "h" + Svg.round(width), "axis");
            }
            if (level.inUse() > 0) {
                String style = level.inUse() > level.size() ? "short" : "used";
                svg.rect(x, bottom - level.inUse() * member + 0.5, width, level.inUse() * member - 0.5, style, tooltip);
            }
            if (width > Svg.width(share, FONT)) {
                svg.text(x + width / 2, bottom - 3, "small middle label", share);
            }
        }
    }
}
