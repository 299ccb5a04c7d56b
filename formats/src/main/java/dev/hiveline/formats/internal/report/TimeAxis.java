package dev.hiveline.formats.internal.report;

import dev.hiveline.formats.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Round times for the grid lines of a chart. */
final class TimeAxis {
    private static final int DAY = 86_400;
    private static final int[] CLOCK_STEPS = {
        1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, DAY
    };

    record Tick(double time, String label) {}

    private TimeAxis() {}

    /** At most about {@code most} ticks. On a clock, the first tick of each day carries the date. */
    static List<Tick> ticks(Timeline timeline, double from, double to, int most) {
        double scale = timeline.isClock() ? timeline.unitSeconds() : 1;
        double least = (to - from) * scale / most;
        double step = timeline.isClock()
                ? Arrays.stream(CLOCK_STEPS)
                        .asDoubleStream()
                        .filter(seconds -> seconds >= least)
                        .findFirst()
                        .orElse(DAY * roundUp(least / DAY))
                : roundUp(Math.max(least, 0.001));
        double offset = timeline.isClock() ? timeline.at(0).toLocalTime().toSecondOfDay() : 0;
        var ticks = new ArrayList<Tick>();
        long day = -1;
        for (long k = (long) Math.ceil((from * scale + offset) / step); k * step - offset <= to * scale; k++) {
            double time = (k * step - offset) / scale;
            if (timeline.isClock()) {
                boolean newDay = timeline.day(time) != day;
                day = timeline.day(time);
                ticks.add(
                        new Tick(time, newDay ? timeline.full(time, step < 60) : timeline.timeOfDay(time, step < 60)));
            } else {
                ticks.add(new Tick(time, Text.number(Report.exact(time))));
            }
        }
        return ticks;
    }

    /** The next of 1, 2, 5, 10, 20 and so on. */
    private static double roundUp(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        double digits = value / power;
        return power * (digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10);
    }
}
