package dev.hiveline.formats.internal.batch;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Schedule;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.table.Instants;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The times in a result that is read back. They follow from its plan, so an edit to one changes nothing.
 *
 * @param operations the table with a row per operation
 * @param sequence the sheet with a row per job, in a workbook
 */
record WrittenTimes(Table operations, @Nullable Table sequence, Notation notation) {
    private static final List<String> HEADERS = List.of("Start", "End", "Freed at", "Setup start", "Setup end");
    private static final double ROUNDING = 0.002;

    /** Warns of those that the plan does not give. */
    void compare(Batch batch) {
        Schedule schedule;
        try {
            schedule = Schedule.ofInitial(batch);
        } catch (InvalidInputException cannotRun) {
            // Whoever uses the plan reports this.
            return;
        }
        var ofOperation = new HashMap<List<String>, double[]>();
        schedule.operations().stream()
                .filter(op -> !op.skipped())
                .forEach(op -> ofOperation.put(
                        List.of(op.job(), op.machine()),
                        op.hasSetup()
                                ? new double[] {op.start(), op.end(), op.freedAt(), op.setupStart(), op.setupEnd()}
                                : new double[] {op.start(), op.end(), op.freedAt()}));
        var ofJob = new HashMap<List<String>, double[]>();
        schedule.jobs().forEach(job -> ofJob.put(List.of(job.name()), new double[] {job.start(), job.end()}));
        if (!warn(operations, "", row -> List.of(row.text(1), row.text(2)), ofOperation) && sequence != null) {
            warn(sequence, "Sheet \"Sequence\": ", row -> List.of(row.text(1)), ofJob);
        }
    }

    private boolean warn(
            Table table, String within, Function<Row, List<String>> key, Map<List<String>, double[]> planned) {
        List<Integer> columns = HEADERS.stream()
                .map(header -> ScheduleRows.column(table, header))
                .toList();
        Instants instants =
                notation.instants(table, columns.stream().filter(c -> c >= 0).toList());
        // Clock times are written to the second.
        double tolerance = ROUNDING + 1.0 / notation.units().batch().seconds();
        var differing = new ArrayList<Spot>();
        for (Row row : table.rows()) {
            double[] times = planned.getOrDefault(key.apply(row), new double[0]);
            for (int i = 0; i < times.length; i++) {
                Spot spot = table.at(row, columns.get(i));
                if (!spot.isNothing() && Math.abs(instants.read(spot, false) - times[i]) > tolerance) {
                    differing.add(spot);
                }
            }
        }
        if (!differing.isEmpty()) {
            List<String> jobs = differing.stream()
                    .map(spot -> spot.row().text(1))
                    .distinct()
                    .toList();
            notation.warnings()
                    .add(within + differing.get(0).cited()
                            + " is not the time that the order and the durations give. Times are worked out anew, so those in the file were not used for "
                            + Words.list(jobs) + ". To hold a job back, give it a Ready time.");
        }
        return !differing.isEmpty();
    }
}
