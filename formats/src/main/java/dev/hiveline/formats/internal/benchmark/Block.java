package dev.hiveline.formats.internal.benchmark;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.request.PartialBatch;
import java.util.Arrays;
import java.util.List;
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
 */
record Block(String name, int line, int jobs, int machines, boolean taillard, List<Row> rows) {
    /** A line of numbers. */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared, and a file has millions of numbers.
    record Row(int line, double[] values) {}

    int count() {
        return rows.stream().mapToInt(row -> row.values().length).sum();
    }

    /** Whether the numbers fill the stated size, as durations or as machine and duration pairs. */
    boolean isComplete() {
        return count() == (long) jobs * machines || count() == 2L * jobs * machines;
    }

    /** Gives the batch its machines and jobs, and returns the layout. */
    String read(ReadOptions options, Batch.Builder batch) {
        PartialBatch.checkSize(jobs, machines);
        if (!isComplete()) {
            throw incomplete();
        }
        double[] all = rows.stream()
                .flatMapToDouble(row -> Arrays.stream(row.values()))
                .toArray();
        boolean pairs = all.length > jobs * machines;
        boolean byMachine = !pairs && rowsAreMachines(options);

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
        return byMachine ? "machine-rows" : "job-rows";
    }

    private boolean rowsAreMachines(ReadOptions options) {
        Optional<String> layout = options.get(ReadOption.LAYOUT);
        if (layout.isPresent() || taillard) {
            return layout.map("machine-rows"::equals).orElse(true);
        }
        boolean byMachine = rowsHave(jobs);
        if (byMachine == rowsHave(machines) && jobs > 1 && machines > 1) {
            throw Ambiguity.fault(
                    "layout",
                    "With %d jobs and %d machines, the rows under line %d could be jobs or machines."
                            .formatted(jobs, machines, line),
                    ReadOption.LAYOUT,
                    List.of("job-rows", "machine-rows"));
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
