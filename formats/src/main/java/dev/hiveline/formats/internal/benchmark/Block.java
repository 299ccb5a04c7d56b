package dev.hiveline.formats.internal.benchmark;

import dev.hiveline.engine.Batch;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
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
        Map<String, List<Row>> sections)
        implements Instance {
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

    @Override
    public String read(ReadOptions options, PartialBatch batch, Warnings warnings) {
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
        if (pairs && !block.isFlowShop()) {
            return block.jobShop().read(options, batch, warnings);
        }
        block.readDurations(pairs, byMachine, batch.builder());
        JobSections.read(sections, batch.builder(), warnings);
        return byMachine ? MACHINE_ROWS : JOB_ROWS;
    }

    private Optional<Boolean> byLabels() {
        String label = rows.isEmpty() ? "" : Words.key(rows.get(0).label());
        return label.matches("[mj].*") ? Optional.of(label.startsWith("m")) : Optional.empty();
    }

    private double[] numbers() {
        return rows.stream().flatMapToDouble(row -> Arrays.stream(row.values())).toArray();
    }

    /** Whether, as pairs, every job has the machines in their order. */
    private boolean isFlowShop() {
        double[] all = numbers();
        return all[0] <= 1 && IntStream.range(0, all.length / 2).allMatch(at -> all[2 * at] == all[0] + at % machines);
    }

    /** The numbers are pairs of a machine and a duration, or Taillard's two tables without their headings. */
    private JobShop jobShop() {
        PartialBatch.checkSize(jobs, machines);
        if (!sections.isEmpty()) {
            throw fault(line, "this is a job shop, and the sections SSD and Reldue are read only under a flow shop.");
        }
        if (rowsHave(machines) && rows.stream().skip(jobs).allMatch(row -> JobShop.visitsEachOnce(row.values()))) {
            return JobShop.ofRows(name, rows.subList(0, jobs), rows.subList(jobs, rows.size()), "");
        }
        double[] all = numbers();
        int[] lines = rows.stream()
                .flatMapToInt(row -> Arrays.stream(row.values()).mapToInt(value -> row.line()))
                .toArray();
        List<List<List<JobShop.Option>>> routes = IntStream.range(0, jobs)
                .mapToObj(i -> IntStream.range(i * machines, (i + 1) * machines)
                        .mapToObj(at -> List.of(new JobShop.Option(lines[2 * at], all[2 * at], all[2 * at + 1])))
                        .toList())
                .toList();
        String doubt = IntStream.range(0, jobs)
                .filter(i -> routes.get(i).stream()
                                .map(operation -> operation.get(0).machine())
                                .distinct()
                                .count()
                        < machines)
                .mapToObj(i ->
                        "Line %d: job J%d returns to a machine and leaves another out, which is rare in this format. Check the line."
                                .formatted(lines[2 * i * machines], i + 1))
                .findFirst()
                .orElse("");
        return new JobShop(name, machines, routes, doubt);
    }

    private void readDurations(boolean pairs, boolean byMachine, Batch.Builder batch) {
        double[] all = numbers();
        PartialBatch.checkSize(jobs, machines);

        for (int i = 0; i < jobs; i++) {
            double[] durations = new double[machines];
            for (int j = 0; j < machines; j++) {
                int at = byMachine ? j * jobs + i : i * machines + j;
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

    static InvalidInputException fault(int line, String cause) {
        return new InvalidInputException("line " + line, "Line " + line + ": " + cause);
    }
}
