package dev.hiveline.formats.internal.table;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Rule;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides which columns of a table with one row per job are its names and its machines. Doubt is never silent. */
final class MachineColumns {
    private static final int OUT_OF_SCALE = 20;
    private static final Pattern SUSPECT = Pattern.compile(
            ".*\\b(set ?up|changeover|order|batch|lot|lead|start|end|finish|due|ready|weight|rate|speed|units|per|size|count|code|date|value|amount|cases|pallets|bottles|operators?|staff|workers)\\b.*");

    private final Table table;
    private final List<Row> rows;
    private final Columns columns;
    private final @Nullable Row rules;

    MachineColumns(Table table, List<Row> rows, Columns columns, @Nullable Row rules) {
        this.table = table;
        this.rows = rows;
        this.columns = columns;
        this.rules = rules;
    }

    void decide() {
        columns.listed().forEach(name -> columns.choose(name, Role.MACHINE));
        boolean chosen = columns.of(Role.MACHINE) >= 0;
        columns.open().stream().filter(c -> !chosen && hasRule(c)).forEach(c -> columns.assign(c, Role.MACHINE));
        JobDetails.findColumns(table, columns);
        findNames();
        for (int column : columns.open()) {
            if (chosen) {
                columns.ignore(column, "--columns does not name it");
            } else {
                classify(column);
            }
        }
        if (!chosen) {
            Totals.dropColumn(table, rows, columns, this::hasRule);
            doubt();
        }
    }

    /** The machines in line order: the caller's, or else from left to right. */
    List<Integer> line() {
        List<Integer> machines = columns.all(Role.MACHINE);
        return columns.listed().isEmpty() ? machines.stream().sorted().toList() : machines;
    }

    private boolean hasRule(int column) {
        return rules != null
                && term(column) != Term.TOTAL
                && !table.heading(column).text().isEmpty()
                && Rule.find(rules.at(column).text()).isPresent();
    }

    private Term term(int column) {
        return table.heading(column).term();
    }

    private void findNames() {
        int first = table.columns().get(0);
        IntPredicate unique = c -> columns.profile(c).distinct() == rows.size();
        IntPredicate words =
                c -> !columns.profile(c).isNumeric() && columns.profile(c).hasWords();
        IntPredicate label =
                c -> term(c) == Term.LABEL && (c == first || columns.profile(c).hasWords());
        IntPredicate id = c -> term(c) == Term.OTHER
                && Words.fold(table.title(c)).matches(".*(\\b(no|nr|id|code|ref)\\b|number|nummer|numero|nr$|id$|#).*");
        columns.offerByHeader(Role.JOB);
        columns.offer(
                Role.JOB, c -> c == first && (term(c) == Term.MACHINE || (term(c) == Term.STEP && words.test(c))));
        columns.offer(Role.JOB, label.and(unique).and(words));
        columns.offer(Role.JOB, label.and(unique));
        columns.offer(
                Role.JOB,
                c -> c == first
                        && columns.profile(c).hasWords()
                        && unique.test(c)
                        && (words.test(c) || !hasNumberedHeader(c)));
        columns.offer(
                Role.JOB,
                id.and(unique)
                        .and(c -> columns.profile(c).hasWords()
                                || !columns.open().stream()
                                        .anyMatch(other ->
                                                term(other) == Term.NONE && words.test(other) && unique.test(other))));
        columns.offer(Role.JOB, label);
        columns.offer(
                Role.JOB,
                words.and(c -> term(c) == Term.NONE
                        && (c == first
                                || (unique.test(c)
                                        && c <= first + 1
                                        && columns.profile(first).looksLikeIds()))));
        columns.offer(
                Role.JOB,
                c -> c == first
                        && table.heading(c).text().isEmpty()
                        && table.header().number() > 0);
        columns.offer(Role.JOB, id.and(unique));
        if (columns.of(Role.JOB) < 0
                && columns.open().contains(first)
                && columns.open().size() > 1
                && term(first) == Term.NONE
                && columns.profile(first).looksLikeIds()
                && !hasNumberedHeader(first)
                && (!table.heading(first).text().isEmpty() || rows.size() > 4)) {
            columns.assign(first, Role.JOB);
            columns.doubt(first, "it holds only numbers. If it is a machine, list the machines with --columns");
        }
    }

    private boolean hasNumberedHeader(int column) {
        return table.heading(column).name().matches("\\D*\\d+");
    }

    private void classify(int column) {
        Profile profile = columns.profile(column);
        Term term = term(column);
        if (term == Term.TOTAL) {
            columns.leaveOut(column, "it is a totals column");
        } else if (profile.filled() == 0) {
            columns.leaveOut(column, "it is empty");
        } else if (!profile.isNumeric()) {
            columns.leaveOut(column, "it holds text");
        } else if (table.heading(column).text().isEmpty() && table.header().number() > 0) {
            unnamed(column, profile);
        } else if (term == Term.OTHER
                || term == Term.UNIT
                || term == Term.JOB
                || ((term == Term.LABEL || term == Term.STEP) && profile.looksLikeIds())) {
            boolean priority = Words.key(table.title(column)).startsWith("prio");
            columns.leaveOut(
                    column,
                    "by its header it is not a machine. "
                            + (priority
                                    ? "If a larger number matters more, use it with --columns "
                                            + quote("weight=" + table.title(column))
                                    : "If it is one, list the machines with --columns"));
        } else {
            columns.assign(column, Role.MACHINE);
        }
    }

    private void unnamed(int column, Profile profile) {
        boolean sums = Totals.isSum(rows, column, columns.all(Role.MACHINE));
        boolean aside = table.separator() == null && 2 * profile.filled() < rows.size();
        if (sums || aside || profile.looksLikeIds()) {
            columns.leaveOut(column, sums ? "it is a totals column" : "it has no header");
            return;
        }
        Row row = rows.stream()
                .filter(each -> !each.at(column).isEmpty())
                .findFirst()
                .orElseThrow();
        throw table.at(row, column)
                .ambiguity(
                        "stands in a column with no header. Name the machine, or check that the row's cells have not slipped.",
                        ReadOption.IGNORE,
                        List.of(table.title(column)));
    }

    private void doubt() {
        List<Integer> machines = columns.all(Role.MACHINE);
        double[] sizes = machines.stream()
                .mapToDouble(c -> columns.profile(c).typical())
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        boolean stated = machines.stream().anyMatch(c -> table.heading(c).unit() != null);
        for (int column : machines) {
            Heading heading = table.heading(column);
            Profile profile = columns.profile(column);
            String doubt = null;
            if (table.isHidden(column)) {
                doubt = "it is hidden";
            } else if (hasRule(column)) {
                continue;
            } else if ((term(column) != Term.NONE
                            && term(column) != Term.TO
                            && term(column) != Term.FROM
                            && machines.size() > 1)
                    || SUSPECT.matcher(Words.fold(Words.brief(heading.name()))).matches()) {
                doubt = "its header suggests otherwise";
            } else if (heading.unit() != null) {
                continue;
            } else if (profile.values().size() > 3
                    && profile.looksLikeIds()
                    && machines.stream().anyMatch(c -> !columns.profile(c).looksLikeIds())) {
                doubt = "its numbers look like serial numbers";
            } else if (sizes.length > 1 && profile.typical() > OUT_OF_SCALE * sizes[(sizes.length - 1) / 2]) {
                doubt = "its numbers are far larger than the other machines'";
            } else if (stated) {
                doubt = "unlike other machines it states no unit";
            } else if (rules != null
                    && machines.stream()
                            .filter(c -> c < column && !hasRule(c))
                            .findAny()
                            .isPresent()) {
                doubt = "the blocking rules end before it";
            }
            if (doubt != null) {
                columns.doubt(column, doubt + ". If it is not one, leave it out with --ignore");
            }
        }
    }
}
