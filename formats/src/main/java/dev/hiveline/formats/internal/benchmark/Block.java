package dev.hiveline.formats.internal.benchmark;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One instance as its file has it: a size and the lines of numbers under it.
 *
 * @param name its name in the file, or its number
 * @param line where its size stands
 * @param jobs the first figure of its size
 * @param machines the second
 * @param taillard whether the header is Taillard's, whose rows are machines
 * @param rows the lines of numbers
 * @param sections the lines under each of the headings Reldue and SSD, by that heading in lower case
 */
record Block(
        String name,
        int line,
        int jobs,
        int machines,
        boolean taillard,
        List<Row> rows,
        Map<String, List<Row>> sections) {
    private static final String JOB_ROWS = "job-rows";
    private static final String MACHINE_ROWS = "machine-rows";

    /** A line of numbers, which may have a label such as M1. */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared, and a file has millions of numbers.
    record Row(int line, String label, double[] values) {}

    int count() {
        return rows.stream().mapToInt(row -> row.values().length).sum();
    }

    /** Whether the numbers fill the stated size, as durations or as machine and duration pairs. */
    boolean isComplete() {
        return count() == (long) jobs * machines || count() == 2L * jobs * machines;
    }

    /** Gives the batch its machines and jobs, and returns the layout. */
    String read(ReadOptions options, Batch.Builder batch, Warnings warnings) {
        if (!isComplete()) {
            PartialBatch.checkSize(jobs, machines);
            throw incomplete();
        }
        boolean pairs = count() == 2L * jobs * machines;
        Optional<Boolean> told =
                options.get(ReadOption.LAYOUT).map(MACHINE_ROWS::equals).or(this::byLabels);
        boolean byMachine = !pairs && told.orElseGet(this::rowsAreMachines);
        // The size may give the machines first, which shows where the rows are known and fit only that way.
        boolean turned = jobs != machines
                && (byMachine ? rowsHave(machines) : rowsHave(pairs ? 2 * jobs : jobs))
                && (told.isPresent() || pairs || taillard)
                && rows.size() == (byMachine ? jobs : machines);
        if (told.isEmpty() && !pairs && !taillard && jobs < machines && (rowsHave(jobs) || rowsHave(machines))) {
            warnings.ask(
                    "Line %d was read as %s on %s, but it could give the machines first."
                            .formatted(line, Words.count(jobs, "job"), Words.count(machines, "machine")),
                    ReadOption.LAYOUT,
                    byMachine ? List.of(MACHINE_ROWS, JOB_ROWS) : List.of(JOB_ROWS, MACHINE_ROWS));
        }
        Block block = turned
                ? new Block(name, line, /* jobs= */ machines, /* machines= */ jobs, taillard, rows, sections)
                : this;
        block.readDurations(pairs, byMachine, batch);
        JobSections.read(sections, batch, warnings);
        return byMachine ? MACHINE_ROWS : JOB_ROWS;
    }

    private Optional<Boolean> byLabels() {
        String label = rows.isEmpty() ? "" : Words.key(rows.get(0).label());
        return label.matches("[mj].*") ? Optional.of(label.startsWith("m")) : Optional.empty();
    }

    private void readDurations(boolean pairs, boolean byMachine, Batch.Builder batch) {
        double[] all = rows.stream()
                .flatMapToDouble(row -> Arrays.stream(row.values()))
                .toArray();
        PartialBatch.checkSize(jobs, machines);

        for (int i = 0; i < jobs; i++) {
            double[] durations = new double[machines];
            for (int j = 0; j < machines; j++) {
                int at = byMachine ? j * jobs + i : i * machines + j;
                if (pairs && (all[2 * at] != all[0] + j || all[0] > 1)) {
                    throw fault(
                            lineOf(2 * at),
                            "step %d of job %d is on machine %s. In a flow shop every job visits the machines in order; this looks like a job shop."
                                    .formatted(j + 1, i + 1, Text.number(all[2 * at])));
                }
                durations[j] = all[pairs ? 2 * at + 1 : at];
            }
            batch.job("J" + (i + 1), durations);
        }
        batch.machines(IntStream.rangeClosed(1, machines).mapToObj(j -> "M" + j).toList());
    }

    private boolean rowsAreMachines() {
        if (taillard) {
            return true;
        }
        boolean byMachine = rowsHave(jobs);
        if (byMachine == rowsHave(machines) && jobs > 1 && machines > 1) {
            throw Ambiguity.fault(
                    "layout",
                    "With %d jobs and %d machines, the rows under line %d could be jobs or machines."
                            .formatted(jobs, machines, line),
                    ReadOption.LAYOUT,
                    List.of(JOB_ROWS, MACHINE_ROWS));
        }
        return byMachine;
    }

    private boolean rowsHave(int length) {
        return rows.stream().allMatch(row -> row.values().length == length);
    }

    private InvalidInputException incomplete() {
        String size = "%d jobs on %d machines".formatted(jobs, machines);
        int usual = rows.isEmpty() ? 0 : rows.get(rows.size() / 2).values().length;
        for (Row row : rows) {
            if (row.values().length != usual) {
                return fault(
                        row.line(),
                        "there are %d numbers, but other rows have %d (%s)."
                                .formatted(row.values().length, usual, size));
            }
        }
        return fault(
                line,
                "the header says %s, which is %d durations, but %d numbers follow."
                        .formatted(size, jobs * machines, count()));
    }

    private int lineOf(int index) {
        int seen = 0;
        for (Row row : rows) {
            seen += row.values().length;
            if (index < seen) {
                return row.line();
            }
        }
        return line;
    }

    static InvalidInputException fault(int line, String cause) {
        return new InvalidInputException("line " + line, "Line " + line + ": " + cause);
    }
}
