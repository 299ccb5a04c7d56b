package dev.hiveline.formats.internal.role;

import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.table.Goods;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Measure;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.function.IntPredicate;

/** Finds the columns that turn a time per unit or a rate into a duration: the units and the quantity. */
public final class WorkColumns {
    private WorkColumns() {}

    /** A column of units holds for the times that its header names; else for those before it, or for all. */
    static void findUnits(Table table, List<Row> rows, Columns columns, List<Integer> times) {
        for (int column : columns.open()) {
            List<Spot> cells = table.spots(rows, List.of(column))
                    .filter(spot -> !spot.isNothing())
                    .toList();
            List<Spot> others = cells.stream()
                    .filter(spot -> !Measure.ofCell(spot.text()).isStated())
                    .toList();
            boolean headed = Vocabulary.mentions(table.title(column), Term.UNIT);
            if (2 * others.size() >= cells.size() || (!headed && !others.isEmpty())) {
                continue;
            }
            if (!others.isEmpty()) {
                throw others.get(0).fault("is not a unit of time, as the rest of its column is. Write s, min, h or d.");
            }
            if (headed || cells.stream().anyMatch(spot -> spot.text().length() > 1)) {
                columns.assign(column, Role.UNIT, "it holds units of time");
            } else if (times.contains(column - 1)) {
                columns.leaveOut(column, "its letters could be units of time", Role.UNIT);
            }
        }
        List<Integer> units = columns.all(Role.UNIT).stream().sorted().toList();
        List<Integer> shared = units.stream()
                .filter(unit -> times.stream().noneMatch(time -> isUnitOf(table, unit, time)))
                .toList();
        for (int time : times) {
            boolean own = table.heading(time).unit() != null;
            units.stream()
                    .filter(unit -> isUnitOf(table, unit, time))
                    .findFirst()
                    .or(() ->
                            shared.stream().filter(unit -> !own && unit > time).findFirst())
                    .or(() -> shared.stream().filter(unit -> !own).reduce((first, later) -> later))
                    .ifPresent(unit -> table.takeUnits(time, unit));
        }
    }

    /** As Setup unit is of Setup time. */
    private static boolean isUnitOf(Table table, int unit, int time) {
        List<String> words = Vocabulary.words(table.heading(time).name());
        return !words.isEmpty()
                && words.get(0).length() > 2
                && Words.key(table.title(unit)).startsWith(Words.key(words.get(0)))
                && !Term.UNIT.matches(table.title(unit));
    }

    /** Gives the quantity its role, where these run times need one. A rate may name its own, as bottles/h does. */
    static void findQuantities(Table table, Columns columns, List<Integer> runs) {
        IntPredicate counts = c -> columns.profile(c).isNumeric() || table.term(c) == Term.QUANTITY;
        boolean allNamed = true;
        for (int run : runs) {
            columns.assignFirst(
                    Role.QUANTITY,
                    table.columnName(run) + " counts it",
                    c -> counts.test(c) && isCountedBy(table, run, c));
            allNamed &= columns.all(Role.QUANTITY).stream().anyMatch(c -> isCountedBy(table, run, c));
        }
        if (allNamed) {
            return;
        }
        if (columns.all(Role.QUANTITY).stream().noneMatch(columns::isTold)) {
            columns.assignFirst(Role.QUANTITY, Columns.BY_HEADER, c -> table.term(c) == Term.QUANTITY);
        }
        if (columns.of(Role.QUANTITY) >= 0) {
            columns.offerByHeader(Role.BASE_QUANTITY);
            return;
        }
        columns.offer(Role.QUANTITY, Columns.BY_HEADER, counts.and(c -> table.term(c) == Term.UNIT));
        if (columns.of(Role.QUANTITY) < 0) {
            columns.offer(Role.QUANTITY, "no other column gives one", counts.and(c -> couldCount(table.heading(c))));
            if (columns.of(Role.QUANTITY) >= 0) {
                columns.doubt(columns.of(Role.QUANTITY), "its header does not say so", Role.LEFT_OUT);
            }
        }
    }

    /** A time per unit with no quantity is for one unit, which is far off if a column that was left out has it. */
    static void doubtMissingQuantity(
            Table table, List<Row> rows, Columns columns, List<Integer> runs, boolean perUnit) {
        boolean needed =
                perUnit || runs.stream().anyMatch(c -> RunBasis.basis(table, columns, c) == Measure.Basis.PIECE);
        if (!needed || columns.of(Role.QUANTITY) >= 0) {
            return;
        }
        for (int column : columns.all(Role.LEFT_OUT)) {
            Term term = table.term(column);
            if (!columns.isTold(column)
                    && !term.isId()
                    && !term.namesRows()
                    && table.spots(rows, List.of(column))
                            .allMatch(spot -> spot.withoutSuffix().cell().isValue())) {
                columns.leaveOut(
                        column, "each time per unit was taken once, as no header names the quantity", Role.QUANTITY);
            }
        }
    }

    /** Whether no time in one column is less than the quantity times the time per unit in the other. */
    static boolean couldBeTotal(Table table, int total, int perUnit) {
        int quantity = table.find(Term.QUANTITY);
        return table.term(total) != Term.SETUP
                && table.rows().stream()
                        .filter(row -> row.at(total).isValue())
                        .allMatch(row -> 1.001 * row.at(total).roughly()
                                >= row.at(perUnit).roughly() * row.at(quantity).roughly());
    }

    public static boolean isCountedBy(Table table, int run, int column) {
        String goods = Words.key(table.heading(run).measure().goods());
        String header = Words.key(table.heading(column).name());
        return (goods.length() > 1
                        && (header.equals(goods)
                                || header.equals(goods + "s")
                                || header.equals(goods + "es")
                                || header.equals(goods + "n")))
                || (!goods.isEmpty() && Goods.areSame(goods, header));
    }

    private static boolean couldCount(Heading heading) {
        return heading.term() == Term.GOODS
                || heading.term() == Term.BASE_QUANTITY
                || Vocabulary.mentions(heading.name(), Term.QUANTITY)
                || Term.AMOUNT.matches(heading.name().replaceFirst(" ?[(\\[].*", ""));
    }
}
