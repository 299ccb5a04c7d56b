package dev.hiveline.formats.internal.table;

import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.text.Term;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Joins a header in which one cell stands over several, such as Saw over Setup and Run, into one row. */
final class TwoRowHeader {
    private static final Set<Term> PARTS =
            EnumSet.of(Term.SETUP, Term.RUN, Term.DURATION, Term.PER_UNIT, Term.RATE, Term.MIN_WAIT, Term.MAX_WAIT);

    private TwoRowHeader() {}

    /** The rows, with the first such pair above the numbers as one. */
    static List<Row> joined(List<Row> rows) {
        for (int i = 1; i < Math.min(HeaderRow.REACH, rows.size()); i++) {
            Row upper = rows.get(i - 1);
            Row lower = rows.get(i);
            if (lower.values() > 1) {
                break;
            }
            boolean adjacent = lower.number() == upper.number() + 1 && upper.values() + lower.values() == 0;
            Row both = adjacent && lower.filled() > 1 && lower.cells().size() <= Table.MOST_COLUMNS
                    ? join(upper, lower)
                    : null;
            if (both != null) {
                var all = new ArrayList<>(rows);
                all.set(i, both);
                all.remove(i - 1);
                return all;
            }
        }
        return rows;
    }

    private static @Nullable Row join(Row upper, Row lower) {
        if (HeaderRow.isUnits(lower)
                || lower.cells().stream().allMatch(Spot::isPlaceholder)
                || lower.texts().anyMatch(text -> Term.of(text) == Term.MACHINE)) {
            return null;
        }
        boolean repeats =
                lower.texts().filter(text -> !text.isEmpty()).distinct().count() < lower.filled();
        var cells = new ArrayList<Cell>();
        int grouped = 0;
        Heading group = null;
        for (int c = 0; c < Math.max(upper.cells().size(), lower.cells().size()); c++) {
            Heading own = Heading.of(lower.text(c));
            group = upper.at(c).isEmpty() ? group : Heading.of(upper.text(c));
            String text = group == null || lower.at(c).isEmpty() || (c == upper.first() && c <= lower.first())
                    ? null
                    : under(group, own, repeats);
            if (text == null) {
                group = null;
            }
            grouped += text == null ? 0 : 1;
            cells.add(text != null ? Cell.of(text, false) : lower.at(c).isEmpty() ? upper.at(c) : lower.at(c));
        }
        return grouped < 2 ? null : new Row(lower.number(), cells, Math.max(upper.width(), lower.width()), false);
    }

    /** The header that the two make together; null if the upper says nothing about the lower. */
    private static @Nullable String under(Heading group, Heading own, boolean repeats) {
        String measure = own.measure().isStated()
                ? ""
                : group.text().substring(group.name().length());
        boolean moment = group.term() == Term.DUE || group.term() == Term.READY || group.term() == Term.DEADLINE;
        if (moment && (Term.DATE.matches(own.text()) || Term.TIME_OF_DAY.matches(own.text()))) {
            return group.text();
        }
        if (repeats
                && group.term() == Term.NONE
                && !PARTS.contains(own.term())
                && (Term.SETUP_PART.matches(own.name()) || Term.RUN_PART.matches(own.name()))) {
            String part = Term.SETUP_PART.matches(own.name()) ? " setup" : " run";
            return group.name() + part + own.text().substring(own.name().length()) + measure;
        }
        if (PARTS.contains(own.term())
                && !PARTS.contains(group.term())
                && !group.term().namesRows()) {
            return group.name() + " " + own.text() + measure;
        }
        if (PARTS.contains(group.term())
                && own.term() == Term.NONE
                && (repeats || group.measure().isStated())) {
            String part = repeats || group.term() == Term.PER_UNIT ? " " + group.name() : "";
            return own.name()
                    + part
                    + (measure.isEmpty() ? own.text().substring(own.name().length()) : measure);
        }
        return null;
    }
}
