package dev.hiveline.formats.internal.benchmark;

import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads Taillard's job shops. Each has its size, a row per job under Times, and a row per job under Machines. */
final class TaillardShops {
    private static final Pattern TIMES = Pattern.compile("(?i)(processing )?times ?:?");
    private static final Pattern MACHINES = Pattern.compile("(?i)machines ?:?");
    private static final Pattern SIZE = Pattern.compile("([1-9]\\d{0,5})\\h+([1-9]\\d{0,5})(\\h+\\d{1,15}){0,4}");
    private static final int LONGEST_PREAMBLE = 20;
    private static final int MOST_LINES = 250_000;
    private static final String OPEN_SHOP =
            "Taillard's open shops are headed like this file. It was read as a job shop, in which each job keeps the order of its machines.";

    private final List<NumberedLine> lines;
    private int at;

    private TaillardShops(List<NumberedLine> lines) {
        this.lines = lines;
    }

    /** The instances; none if the text is something else. */
    static List<JobShop> of(String text) {
        List<NumberedLine> top = NumberedLine.of(text).limit(LONGEST_PREAMBLE).toList();
        if (IntStream.range(0, top.size()).noneMatch(i -> opensInstance(top, i))
                || NumberedLine.of(text)
                        .noneMatch(line -> MACHINES.matcher(line.text()).matches())) {
            return List.of();
        }
        List<NumberedLine> lines = NumberedLine.of(text).limit(MOST_LINES + 1L).toList();
        Words.atMost("", lines.size(), "lines or more in the file", MOST_LINES);
        return new TaillardShops(lines).read();
    }

    private static boolean opensInstance(List<NumberedLine> lines, int at) {
        return at + 1 < lines.size()
                && SIZE.matcher(lines.get(at).text()).matches()
                && TIMES.matcher(lines.get(at + 1).text()).matches();
    }

    private List<JobShop> read() {
        var shops = new ArrayList<JobShop>();
        while (at < lines.size()) {
            if (opensInstance(lines, at)) {
                shops.add(instance(Integer.toString(shops.size() + 1)));
            } else if (!shops.isEmpty() && Blocks.numbers(lines.get(at).text()) != null) {
                throw Block.fault(
                        lines.get(at).number(), "these numbers are more than the instance above has jobs for.");
            } else {
                at++;
            }
        }
        return shops;
    }

    private JobShop instance(String name) {
        double[] size = lines.get(at).row().values();
        boolean open = Words.key(lines.get(at + 1).text()).startsWith("processing");
        at += 2;
        List<Block.Row> times = rows((int) size[0], (int) size[1]);
        NumberedLine heading = next();
        if (!MACHINES.matcher(heading.text()).matches()) {
            throw Block.fault(
                    heading.number(),
                    "the heading Machines should stand here, after the times of " + Words.count(times.size(), "job")
                            + ".");
        }
        return JobShop.ofRows(name, times, rows(times.size(), (int) size[1]), open ? OPEN_SHOP : "");
    }

    private List<Block.Row> rows(int jobs, int machines) {
        var rows = new ArrayList<Block.Row>();
        while (rows.size() < jobs) {
            Block.Row row = next().row();
            if (row.values().length != machines) {
                throw Block.fault(
                        row.line(),
                        "there are %d numbers, but the header says %d machines."
                                .formatted(row.values().length, machines));
            }
            rows.add(row);
        }
        return rows;
    }

    private NumberedLine next() {
        if (at == lines.size()) {
            throw Block.fault(
                    lines.get(at - 1).number(), "the file ends before each job has its times and its machines.");
        }
        return lines.get(at++);
    }
}
