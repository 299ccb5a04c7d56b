package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.CrewUse;
import java.util.IntSummaryStatistics;
import java.util.List;

/**
 * How much of a crew a schedule uses, from time 0 to the makespan.
 *
 * @param fewest its least size
 * @param most its greatest size
 * @param peak the most that are needed at once
 * @param worked the time for which its members are needed, summed over them
 * @param there the time for which they are there, summed likewise
 */
record CrewFigures(String name, int fewest, int most, int peak, double worked, double there) {
    static CrewFigures of(CrewUse crew, double makespan) {
        List<CrewUse.Level> levels = crew.levels();
        double worked = 0;
        double there = 0;
        for (int i = 0; i < levels.size(); i++) {
            double length = until(levels, i, makespan) - levels.get(i).from();
            worked += length * levels.get(i).inUse();
            there += length * levels.get(i).size();
        }
        IntSummaryStatistics sizes =
                levels.stream().mapToInt(CrewUse.Level::size).summaryStatistics();
        return new CrewFigures(
                crew.crew(),
                levels.isEmpty() ? 0 : sizes.getMin(),
                Math.max(0, sizes.getMax()),
                levels.stream().mapToInt(CrewUse.Level::inUse).max().orElse(0),
                Report.exact(worked),
                Report.exact(there));
    }

    /** The end of the level at an index. */
    static double until(List<CrewUse.Level> levels, int index, double makespan) {
        return index + 1 < levels.size() ? levels.get(index + 1).from() : makespan;
    }

    String size() {
        return fewest == most ? Integer.toString(most) : fewest + " to " + most;
    }

    String share() {
        return Report.percent(worked, there);
    }

    String text() {
        return name + ": size " + size() + ", at most " + peak + " in use, working " + share() + " of their time";
    }
}
