package dev.hiveline.engine.internal.timetable;

import static dev.hiveline.engine.internal.model.Plant.NONE;
import static dev.hiveline.engine.internal.time.Ticks.toDecimal;

import dev.hiveline.engine.CrewUse;
import dev.hiveline.engine.internal.model.Loads;
import dev.hiveline.engine.internal.model.Plant;
import dev.hiveline.engine.internal.time.Calendar;
import dev.hiveline.engine.internal.time.Levels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Lists what each crew does in a timetable. It counts the crews anew, and fails where more is needed than there is. */
final class CrewWriter {
    private final Plant plant;
    private final Timetable times;
    private final int crew;
    private final List<CrewUse.Task> tasks = new ArrayList<>();

    /** By how many the tasks in hand change at each time: all of them, and those that have not started. */
    private final TreeMap<Long, int[]> changes = new TreeMap<>();

    private CrewWriter(Plant plant, Timetable times, int crew) {
        this.plant = plant;
        this.times = times;
        this.crew = crew;
    }

    static List<CrewUse> write(Plant plant, Timetable times, long makespan) {
        return IntStream.range(0, plant.crews().count())
                .mapToObj(crew -> new CrewWriter(plant, times, crew).write(makespan))
                .toList();
    }

    private CrewUse write(long makespan) {
        Loads loads = times.loads();
        for (int r = 0; r < plant.resources(); r++) {
            for (int op : times.plan().queue(r)) {
                if (loads.leader(op) != op) {
                    continue;
                }
                if ((loads.setupCrews(op, r) >>> crew & 1) == 1) {
                    add(
                            op,
                            true,
                            times.setupStart(op),
                            plant.calendar(r).finish(times.setupStart(op), loads.setup(op)));
                }
                if ((loads.workCrews(op, r) >>> crew & 1) == 1) {
                    add(
                            op,
                            false,
                            times.start(op),
                            members(op).mapToLong(times::end).max().orElseThrow());
                }
            }
        }
        tasks.sort(Comparator.comparingDouble(CrewUse.Task::start));
        return new CrewUse(plant.batch().crews().get(crew).name(), plant.crews().needs(crew), tasks, levels(makespan));
    }

    private IntStream members(int first) {
        return IntStream.iterate(first, op -> op != NONE, times.loads()::next);
    }

    private void add(int op, boolean isSetup, long start, long end) {
        int r = times.resource(op);
        if (start < end) {
            tasks.add(new CrewUse.Task(
                    members(op)
                            .mapToObj(each -> plant.jobName(plant.jobOf(each)))
                            .toList(),
                    plant.batch().machines().get(plant.stepOf(op)),
                    plant.resource(r).name(),
                    isSetup,
                    toDecimal(start),
                    toDecimal(end)));
        }
        Calendar calendar = plant.calendar(r);
        for (long from = calendar.nextOpen(start); from < end; ) {
            long to = Math.min(end, calendar.nextClosing(from));
            change(from, op, 1);
            change(to, op, -1);
            from = calendar.nextOpen(to);
        }
    }

    private void change(long time, int op, int count) {
        int[] change = changes.computeIfAbsent(time, key -> new int[2]);
        change[0] += count;
        change[1] += plant.isOpen(op) ? count : 0;
    }

    private List<CrewUse.Level> levels(long makespan) {
        Levels sizes = plant.crews().sizes(crew);
        changes.putIfAbsent(0L, new int[2]);
        for (int step = sizes.stepAt(0); sizes.end(step) < makespan; step++) {
            changes.putIfAbsent(sizes.end(step), new int[2]);
        }
        var levels = new ArrayList<CrewUse.Level>();
        int inUse = 0;
        int open = 0;
        for (var change : changes.headMap(Math.max(1, makespan)).entrySet()) {
            inUse += change.getValue()[0] * plant.crews().needs(crew);
            open += change.getValue()[1];
            var level = new CrewUse.Level(toDecimal(change.getKey()), sizes.at(change.getKey()), inUse);
            if (open > 0 && inUse > level.size()) {
                throw new IllegalStateException(
                        "The timetable needs more of crew " + crew + " than there is: " + level);
            }
            CrewUse.Level last = levels.isEmpty() ? null : levels.get(levels.size() - 1);
            if (last == null || last.size() != level.size() || last.inUse() != inUse) {
                levels.add(level);
            }
        }
        return levels;
    }
}
