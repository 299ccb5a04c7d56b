package dev.hiveline.formats.internal.role;

import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** Finds the column that names the jobs in a table with one row per job, from the plainest sign to the weakest. */
final class NameColumn {
    private static final Pattern ID = Pattern.compile(".*(\\b(no|nr|id|code|ref)\\b|number|nummer|numero|nr$|id$|#).*");

    private NameColumn() {}

    static void find(Table table, List<Row> rows, Columns columns) {
        int first = table.columns().get(0);

        IntPredicate unknown = c -> table.term(c) == Term.NONE;
        IntPredicate unique = c -> columns.profile(c).distinct() == rows.size();
        IntPredicate words =
                c -> !columns.profile(c).isNumeric() && columns.profile(c).hasWords();
        IntPredicate label = c ->
                table.term(c).isLabel() && (c == first || columns.profile(c).hasWords());
        IntPredicate id = c -> table.term(c).isId()
                || (table.term(c) == Term.OTHER
                        && ID.matcher(Words.fold(table.title(c))).matches());
        IntPredicate numberedHeader = c -> table.heading(c).name().matches("\\D*\\d+");
        boolean otherNames = columns.open().stream().anyMatch(unknown.and(words).and(unique)::test);
        String different = "it is different in every row";
        columns.offerByHeader(Role.JOB);
        columns.offer(
                Role.JOB,
                "it is the corner of the table",
                c -> c == first && (table.term(c) == Term.MACHINE || (table.term(c) == Term.STEP && words.test(c))));
        columns.offer(Role.JOB, Columns.BY_HEADER, label.and(unique).and(words));
        columns.offer(Role.JOB, Columns.BY_HEADER, label.and(unique));
        columns.offer(
                Role.JOB,
                "it comes first, and " + different,
                unique.and(c -> c == first && columns.profile(c).hasWords()).and(words.or(numberedHeader.negate())));
        columns.offer(
                Role.JOB, different, id.and(unique).and(c -> columns.profile(c).hasWords() || !otherNames));
        columns.offer(Role.JOB, Columns.BY_HEADER, label);
        columns.offer(
                Role.JOB,
                "it is the first column of text",
                words.and(unknown)
                        .and(c -> c == first
                                || (unique.test(c)
                                        && c <= first + 1
                                        && columns.profile(first).looksLikeIds())));
        columns.offer(
                Role.JOB,
                "it is the corner of the table",
                c -> c == first
                        && table.heading(c).text().isEmpty()
                        && table.header().number() > 0);
        columns.offer(Role.JOB, different, id.and(unique));
        columns.offer(Role.JOB, Columns.BY_HEADER, c -> table.term(c) == Term.PRODUCT_ID);
        if (columns.of(Role.JOB) < 0
                && columns.open().contains(first)
                && columns.open().size() > 1
                && unknown.test(first)
                && columns.profile(first).looksLikeIds()
                && !numberedHeader.test(first)
                && (!table.heading(first).text().isEmpty() || rows.size() > 4)) {
            columns.assign(first, Role.JOB, "it comes first, and its numbers look like labels");
            columns.doubt(first, "it holds only numbers", Role.MACHINE);
        }
    }
}
