package dev.hiveline.formats.internal.region;

import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table with a row per job and a column per operation, headed as Op 1 and Op 2 are.
 *
 * @param region where it stands
 * @param title the line above it, or else that of its region
 * @param table its rows
 * @param operations the column of each operation, by its number
 */
record RouteMatrix(Region region, String title, Table table, Map<Integer, Integer> operations) {
    private static final Pattern OPERATION = Pattern.compile(
            "(?i)(?:o|op|oper|operation|step|stage|pos|position|task|ag|schritt|vorgang)[ ._#-]{0,2}(\\d{1,4})(?: ?[(\\[].{1,12})?");

    /** Those in a region. One of words and one of numbers may share it, as nothing else tells them apart. */
    static List<RouteMatrix> in(Region region) {
        List<Row> rows = region.grid().rows();
        int[] headers = IntStream.range(0, rows.size())
                .filter(i -> isHeader(rows.get(i)))
                .limit(3)
                .toArray();
        var found = new ArrayList<RouteMatrix>();
        for (int h = 0; h < headers.length; h++) {
            int at = headers[h];
            int end = h + 1 == headers.length ? rows.size() : headers[h + 1] - (isTitled(rows, headers[h + 1]) ? 1 : 0);
            var table = new Table(rows.get(at), region.grid().with(rows.subList(at + 1, end)));
            var operations = new TreeMap<Integer, Integer>();
            for (int column : table.columns()) {
                Matcher header = OPERATION.matcher(table.header().text(column));
                if (header.matches() && operations.put(Integer.valueOf(header.group(1)), column) != null) {
                    return List.of();
                }
            }
            found.add(new RouteMatrix(
                    region, isTitled(rows, at) ? rows.get(at - 1).label() : region.title(), table, operations));
        }
        return found;
    }

    private static boolean isHeader(Row row) {
        return row.values() == 0
                && row.count(cell -> OPERATION.matcher(cell.text()).matches()) > 1;
    }

    private static boolean isTitled(List<Row> rows, int header) {
        return header > 0 && rows.get(header - 1).filled() == 1;
    }

    /** The column of the jobs' names, or -1. */
    int names() {
        int headed = table.first(c -> table.term(c) == Term.JOB);
        int first = table.columns().get(0);
        return headed >= 0 ? headed : operations.containsValue(first) ? -1 : first;
    }

    /** The other columns, such as Due. */
    List<Integer> details() {
        int names = names();
        return table.columns(c -> c != names && !operations.containsValue(c));
    }

    /** Its title, its sheet and its corner. */
    Stream<String> labels() {
        return Stream.of(
                title,
                Objects.requireNonNullElse(region.sheet(), ""),
                table.header().text(names()));
    }

    boolean mentions(Term... terms) {
        return labels().anyMatch(label -> Stream.of(terms).anyMatch(term -> Vocabulary.mentions(label, term)));
    }

    List<Spot> cells(List<Row> rows) {
        return table.spots(rows, List.copyOf(operations.values()))
                .filter(spot -> !spot.isNothing())
                .toList();
    }

    Spot at(Row row, int operation) {
        return table.at(row, operations.getOrDefault(operation, -1));
    }

    /** Each row by its job, which is numbered if it has no name. */
    Map<String, Row> byJob(Spellings jobs) {
        var rows = new LinkedHashMap<String, Row>();
        int names = names();
        for (Row row : table.rows()) {
            table.checkLength(row, -1);
            String job = names < 0 ? "J" + (rows.size() + 1) : jobs.of(row.text(names));
            if (job.isEmpty() || rows.put(job, row) != null) {
                throw table.at(row, names)
                        .fault(
                                job.isEmpty()
                                        ? "is empty, but the job needs a name."
                                        : "is there twice. Give each job its own name.");
            }
        }
        return rows;
    }
}
