package dev.hiveline.formats.internal.report;

import dev.hiveline.engine.CrewUse;
import dev.hiveline.engine.JobOutcome;
import dev.hiveline.engine.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What one crew has to do, by start. */
record CrewList(String name, int needs, List<Row> rows) {
    /**
     * One task.
     *
     * @param turn its index in the crew's whole list
     * @param what such as {@code Work}, {@code Rinse} or {@code Set up for 850}
     * @param pauses whether its resource closes while it is under way
     * @param state as for {@link Report#state}
     */
    record Row(int turn, CrewUse.Task task, String what, boolean pauses, String state) {
        String jobs() {
            return String.join(", ", task.jobs());
        }
    }

    static List<CrewList> of(Report report) {
        var positions = new HashMap<String, Integer>();
        report.schedule().jobs().forEach(job -> positions.put(job.name(), positions.size()));
        return report.schedule().crews().stream()
                .map(crew -> new CrewList(crew.crew(), crew.needs(), rows(report, crew.tasks(), positions)))
                .toList();
    }

    /** Goes resource by resource, which is how closed time is looked up cheaply. */
    private static List<Row> rows(Report report, List<CrewUse.Task> tasks, Map<String, Integer> positions) {
        Map<String, List<Integer>> turns = IntStream.range(0, tasks.size())
                .boxed()
                .collect(Collectors.groupingBy(turn -> tasks.get(turn).resource()));
        var rows = new ArrayList<Row>();
        for (Lane lane : report.lanes()) {
            for (int turn : turns.getOrDefault(lane.name(), List.of())) {
                CrewUse.Task task = tasks.get(turn);
                int position = Objects.requireNonNull(positions.get(task.jobs().get(0)));
                Operation work = report.schedule()
                        .operation(position, report.schedule().machines().indexOf(task.machine()));
                rows.add(new Row(
                        turn,
                        task,
                        task.setup() ? setup(report.job(position)) : work(report, lane, position, work),
                        lane.worked(task.start(), task.end()).size() > 1,
                        report.state(work)));
            }
        }
        rows.sort(Comparator.comparingInt(Row::turn));
        return rows;
    }

    private static String setup(JobOutcome job) {
        return job.family() == null ? "Set up" : "Set up for " + job.family();
    }

    private static String work(Report report, Lane lane, int position, Operation work) {
        String step = report.stepOn(lane, work);
        String visit = lane.isOven() ? "" : report.visitNumber(position, work);
        return (step.isEmpty() ? "Work" : step) + (visit.isEmpty() ? "" : ", visit " + visit);
    }

    String title() {
        return name + (needs > 1 ? " (crew, " + needs + " for each task)" : " (crew)");
    }

    /** With only the tasks that lie partly in a stretch of time. */
    CrewList between(double from, double to) {
        return new CrewList(
                name,
                needs,
                rows.stream()
                        .filter(row -> row.task().start() < to && row.task().end() > from)
                        .toList());
    }
}
