package dev.hiveline.formats;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a file was read.
 *
 * @param format {@code json}, {@code csv}, {@code xlsx}, {@code xls}, {@code ods}, {@code benchmark}, or {@code built-in} for a Taillard name
 * @param layout a choice of {@link ReadOption#LAYOUT}; absent for JSON
 * @param encoding of a text file
 * @param separator of a CSV file, as a choice of {@link ReadOption#SEPARATOR}
 * @param sheet the sheet that holds the jobs
 * @param sheets all sheets of a workbook
 * @param instance the benchmark instance that was read
 * @param instances all instances in a benchmark file
 * @param columns what became of each column of a table (of each row, when a row is a machine)
 * @param decisions what became of the rest, and what is in doubt
 */
public record Source(
        String format,
        @Nullable String layout,
        @Nullable String encoding,
        @Nullable String separator,
        @Nullable String sheet,
        List<String> sheets,
        @Nullable String instance,
        List<String> instances,
        List<Column> columns,
        Decisions decisions) {

    /**
     * What became of one column.
     *
     * @param name its header
     * @param role one of {@link Decisions#columnRoles()}
     * @param note why it was left out, or what is doubtful about it
     * @param key what {@link ReadOption#ROLES} calls it
     * @param reason why it has this role
     * @param doubtful whether a question is open about it
     */
    public record Column(String name, String role, @Nullable String note, String key, String reason, boolean doubtful) {
        public Column(String name, String role, @Nullable String note) {
            this(name, role, note, name, note == null ? "" : note, false);
        }
    }

    public Source {
        sheets = List.copyOf(sheets);
        instances = List.copyOf(instances);
        columns = List.copyOf(columns);
    }

    public Source(
            String format,
            @Nullable String layout,
            @Nullable String encoding,
            @Nullable String separator,
            @Nullable String sheet,
            List<String> sheets,
            @Nullable String instance,
            List<String> instances,
            List<Column> columns) {
        this(format, layout, encoding, separator, sheet, sheets, instance, instances, columns, Decisions.NONE);
    }

    /** With what is known only once all options have been applied. */
    Source with(List<Decisions.Question> questions, Map<String, String> profile) {
        Decisions own = decisions;
        var all = new Decisions(
                own.regions(),
                own.rows(),
                own.moreRows(),
                own.columnRoles(),
                own.rowRoles(),
                questions,
                own.signature(),
                own.unit(),
                profile);
        return new Source(format, layout, encoding, separator, sheet, sheets, instance, instances, columns, all);
    }
}
