package dev.hiveline.bench.search;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** An SVG chart of each solver's mean gap over time, as a share of each problem's time on a logarithmic axis. */
final class ConvergencePlot {
    private static final int LEFT = 64;
    private static final int TOP = 40;
    private static final int WIDTH = 520;
    private static final int HEIGHT = 300;
    private static final double EARLIEST = 0.001;
    private static final int SAMPLES = 90;
    private static final List<String> COLOURS =
            List.of("#d55e00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#333333");
    private static final List<String> DASHES = List.of("none", "7 3", "2 3");

    private record Sample(double share, double gap) {}

    private record Curve(String label, List<Sample> samples) {}

    private final StringBuilder svg = new StringBuilder();
    private final List<Curve> curves = new ArrayList<>();
    private final double latest;
    private final double step;
    private final double low;
    private final double high;

    ConvergencePlot(List<Result> results, List<Entrant> entrants) {
        Map<String, List<Result>> bySolver =
                Summary.grouped(results, run -> run.key().solver());
        for (Entrant entrant : entrants) {
            List<Result> runs = bySolver.get(entrant.label());
            if (runs != null) {
                curves.add(curve(entrant, runs));
            }
        }
        latest = entrants.stream().mapToDouble(Entrant::timeShare).reduce(1, Math::max);
        // The first schedules are far off the scale on which solvers differ, so the axis fits the later half.
        DoubleSummaryStatistics shown = curves.stream()
                .flatMap(curve -> curve.samples().stream().skip(SAMPLES / 2))
                .mapToDouble(Sample::gap)
                .filter(Double::isFinite)
                .summaryStatistics();
        double rough = Math.max(0.01, (shown.getMax() - shown.getMin()) / 4);
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        step = power * (rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
        low = Math.floor(shown.getMin() / step) * step;
        high = (Math.ceil(shown.getMax() / step) + 1) * step;
    }

    String draw(String referenceName) {
        svg.setLength(0);
        add("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 780 390' font-family='sans-serif' font-size='13'>");
        add("<rect width='780' height='390' fill='white'/>");
        add("<clipPath id='c'><rect x='%d' y='%d' width='%d' height='%d'/></clipPath>", LEFT, TOP, WIDTH, HEIGHT + 2);
        add("<text x='%d' y='24' font-weight='bold'>Mean gap to %s, in percent</text>", LEFT, referenceName);
        add("<text x='%d' y='380' text-anchor='middle'>Share of the time limit</text>", LEFT + WIDTH / 2);
        for (int line = 0; line <= Math.round((high - low) / step); line++) {
            double gap = low + line * step;
            add("<path d='M%d %.1fh%d' stroke='#ddd'/>", LEFT, y(gap), WIDTH);
            add("<text x='%d' y='%.1f' text-anchor='end'>%.2f</text>", LEFT - 6, y(gap) + 4, gap);
        }
        for (int decade = -3; Math.pow(10, decade) <= latest; decade++) {
            double share = Math.pow(10, decade);
            add("<path d='M%.1f %dv%d' stroke='#ddd'/>", x(share), TOP, HEIGHT);
            add("<text x='%.1f' y='358' text-anchor='middle'>%s</text>", x(share), Markdown.plain(share));
        }
        for (int index = 0; index < curves.size(); index++) {
            draw(curves.get(index), index);
        }
        return svg + "</svg>\n";
    }

    private void draw(Curve curve, int index) {
        String colour = COLOURS.get(index % COLOURS.size());
        String pen = "fill='none' stroke-width='2' stroke='%s' stroke-dasharray='%s'"
                .formatted(colour, DASHES.get(index % DASHES.size()));
        Sample last = curve.samples().get(SAMPLES);
        var points = new StringBuilder();
        for (Sample sample : curve.samples()) {
            if (Double.isFinite(sample.gap())) {
                points.append(String.format(Locale.ROOT, "%.1f,%.1f ", x(sample.share()), y(sample.gap())));
            }
        }
        add("<polyline clip-path='url(#c)' %s points='%s'/>", pen, points);
        add("<circle cx='%.1f' cy='%.1f' r='4' fill='%s'/>", x(last.share()), y(last.gap()), colour);
        add("<path d='M604 %dh28' %s/>", TOP + 10 + 22 * index, pen);
        add("<text x='638' y='%d'>%s</text>", TOP + 14 + 22 * index, curve.label());
    }

    /** The last sample is the final value, even where it came a moment late. */
    private static Curve curve(Entrant entrant, List<Result> runs) {
        var samples = new ArrayList<Sample>();
        for (int i = 0; i <= SAMPLES; i++) {
            double share = EARLIEST * Math.pow(entrant.timeShare() / EARLIEST, (double) i / SAMPLES);
            double gap = 0;
            for (Result run : runs) {
                double value =
                        i == SAMPLES ? run.value() : run.valueAt(run.key().limit() * share / entrant.timeShare());
                gap += Result.percentAbove(value, run.reference()) / runs.size();
            }
            samples.add(new Sample(share, gap));
        }
        return new Curve(entrant.label(), samples);
    }

    private double x(double share) {
        return LEFT + WIDTH * Math.log(share / EARLIEST) / Math.log(latest / EARLIEST);
    }

    private double y(double gap) {
        return TOP + HEIGHT * (high - gap) / (high - low);
    }

    private void add(String template, Object... values) {
        svg.append(new Formatter(Locale.ROOT).format(template, values)).append('\n');
    }
}
