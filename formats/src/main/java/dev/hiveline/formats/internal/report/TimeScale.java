package dev.hiveline.formats.internal.report;

/** Where the times of one band of a chart lie on the page. A time outside the band lies on its edge. */
record TimeScale(double left, double right, double from, double to) {
    double x(double time) {
        return left + (right - left) * (Math.max(from, Math.min(to, time)) - from) / (to - from);
    }

    double width(Lane.Span span) {
        return x(span.to()) - x(span.from());
    }
}
