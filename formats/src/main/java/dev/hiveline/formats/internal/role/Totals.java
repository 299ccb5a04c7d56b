package dev.hiveline.formats.internal.role;

import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.table.Table;
import java.util.List;
import java.util.function.IntPredicate;

/** Recognises totals by their arithmetic, whatever they are called. */
final class Totals {
    /** With fewer different numbers than this, a real job or machine can equal a sum by chance. */
    private static final int CONVINCING = 6;

    private Totals() {}

    /** Leaves out a first or last machine column that is the sum of the others. */
    static void dropColumn(Table table, List<Row> rows, Columns columns, IntPredicate certain) {
        List<Integer> machines = columns.all(Role.MACHINE).stream().sorted().toList();
        if (machines.size() < 3 || rows.size() < 2) {
            return;
        }
        for (int column : List.of(machines.get(machines.size() - 1), machines.get(0))) {
            List<Integer> others =
                    machines.stream().filter(other -> other != column).toList();
            if (!certain.test(column) && isSum(rows, column, others)) {
                if (rows.size() > 2
                        && isVaried(rows, others)
                        && !table.heading(column).name().matches("\\D*\\d+")) {
                    columns.drop(column, "it is the total of the other machines");
                } else {
                    columns.doubt(column, "it equals the total of the others", Role.LEFT_OUT);
                }
            }
        }
    }

    static boolean isSum(List<Row> rows, int column, List<Integer> others) {
        return others.size() > 1
                && rows.stream()
                        .allMatch(row -> near(
                                row.at(column).roughly(),
                                others.stream()
                                        .mapToDouble(c -> row.at(c).roughly())
                                        .sum()));
    }

    static boolean isVaried(List<Row> rows, List<Integer> columns) {
        return rows.stream()
                        .flatMap(row -> columns.stream().map(c -> row.text(c)))
                        .distinct()
                        .limit(CONVINCING)
                        .count()
                == CONVINCING;
    }

    static boolean near(double total, double sum) {
        return Math.abs(total - sum) <= Math.min(0.011, sum / 1000) + 1e-9 * sum;
    }
}
