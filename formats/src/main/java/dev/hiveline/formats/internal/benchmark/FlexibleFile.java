package dev.hiveline.formats.internal.benchmark;

import dev.hiveline.engine.Limits;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads the flexible job shop format, {@code .fjs}. Under the jobs, the machines and perhaps a mean, each job has a line:
 * its count of operations, and for each of those its count of machines and then pairs of a machine and a duration.
 */
final class FlexibleFile {
    private static final Pattern SIZE =
            Pattern.compile("([1-9]\\d{0,5})\\h+([1-9]\\d{0,5})(\\h+\\d{1,6}(?:[.,]\\d{1,20})?)?");
    private static final int SHORTEST_JOB = 4;

    private FlexibleFile() {}

    /** The one instance; none if the text is something else. */
    static List<JobShop> of(String text) {
        Iterator<NumberedLine> lines = NumberedLine.of(text).iterator();
        NumberedLine head = lines.hasNext() ? lines.next() : new NumberedLine(0, "");
        Matcher size = SIZE.matcher(head.text());
        if (!size.matches() || !lines.hasNext()) {
            return List.of();
        }
        int jobs = Integer.parseInt(size.group(1));
        int machines = Integer.parseInt(size.group(2));
        var body = new ArrayList<NumberedLine>();
        while (lines.hasNext() && body.size() <= Limits.JOBS) {
            body.add(lines.next());
        }
        double[] first = Blocks.numbers(body.get(0).text());
        if (first == null
                || first.length < SHORTEST_JOB
                || (size.group(3) == null && !isPlainlyOne(body, jobs, machines))) {
            return List.of();
        }
        PartialBatch.checkSize(jobs, 1);
        List<List<List<JobShop.Option>>> routes =
                body.stream().map(FlexibleFile::route).toList();
        if (routes.size() != jobs) {
            throw Block.fault(
                    head.number(),
                    "the header says %s, each on a line of its own, but the file has %s."
                            .formatted(Words.count(jobs, "job"), Words.count(routes.size(), "such line")));
        }
        return List.of(new JobShop("1", machines, routes, ""));
    }

    /** Without the mean, the header is that of a flow shop too, whose rows have one length that its size gives. */
    private static boolean isPlainlyOne(List<NumberedLine> body, int jobs, int machines) {
        if (body.size() != jobs) {
            return false;
        }
        List<double[]> rows = body.stream()
                .map(line -> Blocks.numbers(line.text()))
                .filter(Objects::nonNull)
                .toList();
        return 2 * rows.stream().filter(row -> end(row) == row.length).count() > jobs
                && IntStream.of(machines, 2 * machines)
                        .noneMatch(length -> rows.stream().allMatch(row -> row.length == length));
    }

    /** How many numbers the counts in a line call for, as far as it goes; -1 if one is no count. */
    private static long end(double[] values) {
        long at = 1;
        for (int operation = 0; operation < values[0]; operation++) {
            if (at >= values.length) {
                return at + 1;
            }
            if (!isCount(values[(int) at])) {
                return -1;
            }
            at += 1 + 2 * (long) values[(int) at];
        }
        return isCount(values[0]) ? at : -1;
    }

    private static boolean isCount(double value) {
        return value >= 1 && value == Math.rint(value);
    }

    private static List<List<JobShop.Option>> route(NumberedLine line) {
        double[] values = line.row().values();
        long end = end(values);
        if (end != values.length) {
            throw Block.fault(
                    line.number(),
                    "%s. In a flexible job shop a job gives its count of operations, and each of those its count of machines and then pairs of a machine and a duration."
                            .formatted(
                                    end < 0
                                            ? "a count is not a whole number from 1"
                                            : "there are too " + (end > values.length ? "few" : "many") + " numbers"));
        }
        var route = new ArrayList<List<JobShop.Option>>();
        for (int at = 1; at < values.length; at += 1 + 2 * (int) values[at]) {
            int pairs = at + 1;
            route.add(IntStream.range(0, (int) values[at])
                    .mapToObj(k -> new JobShop.Option(line.number(), values[pairs + 2 * k], values[pairs + 2 * k + 1]))
                    .toList());
        }
        return route;
    }
}
