package dev.hiveline.formats.internal.benchmark;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Job;
import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Setup;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads what Ruiz's instances have under their durations: Reldue, with a line per job, and SSD, with the setups. */
final class JobSections {
    static final String TIMES = "reldue";
    static final String SETUPS = "ssd";

    private JobSections() {}

    static void read(Map<String, List<Block.Row>> sections, Batch.Builder batch, Warnings warnings) {
        List<Block.Row> times = sections.getOrDefault(TIMES, List.of());
        List<Block.Row> setups = sections.getOrDefault(SETUPS, List.of());
        if (!times.isEmpty()) {
            times(times, batch, warnings);
        }
        if (!setups.isEmpty()) {
            setups(setups, batch);
        }
    }

    /** Each line has a ready time, a due time, a figure that is not used and a weight, with -1 for none. */
    private static void times(List<Block.Row> rows, Batch.Builder batch, Warnings warnings) {
        var jobs = new ArrayList<>(batch.get(BatchField.JOBS));
        check(rows, jobs.size(), 4, "Reldue needs a line of four numbers for each job");
        for (int i = 0; i < jobs.size(); i++) {
            double[] values = rows.get(i).values();
            jobs.set(
                    i,
                    jobs.get(i)
                            .withReadyAt(values[0] == -1 ? 0 : values[0])
                            .withDueAt(values[1] == -1 ? null : values[1])
                            .withWeight(values[3] == -1 ? 1 : values[3]));
            if (values[2] != -1) {
                warnings.add("The third number of each line under Reldue was left out.");
            }
        }
        batch.jobs(jobs);
    }

    /** For each machine a square, with the job before down the side and the job after along the top. */
    private static void setups(List<Block.Row> rows, Batch.Builder batch) {
        List<Job> jobs = batch.get(BatchField.JOBS);
        List<String> machines = batch.get(BatchField.MACHINES);
        check(rows, jobs.size() * machines.size(), jobs.size(), "SSD needs a square of jobs by jobs for each machine");
        Words.atMost("setups", (long) rows.size() * jobs.size(), "setup cells", Limits.SETUP_CELLS);
        var setups = new ArrayList<Setup>();
        for (int r = 0; r < rows.size(); r++) {
            for (int to = 0; to < jobs.size(); to++) {
                if (to != r % jobs.size()) {
                    setups.add(new Setup(
                            machines.get(r / jobs.size()),
                            jobs.get(r % jobs.size()).name(),
                            jobs.get(to).name(),
                            rows.get(r).values()[to]));
                }
            }
        }
        batch.setups(setups);
    }

    private static void check(List<Block.Row> rows, int count, int length, String need) {
        for (Block.Row row : rows) {
            if (rows.size() != count || row.values().length != length) {
                throw Block.fault(row.line(), need + ".");
            }
        }
    }
}
