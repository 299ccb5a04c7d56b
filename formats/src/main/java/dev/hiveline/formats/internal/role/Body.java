package dev.hiveline.formats.internal.role;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Rule;
import dev.hiveline.formats.Ambiguity;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.RegionKinds;
import dev.hiveline.formats.internal.table.HeaderRow;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.LoadHeaders;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Sorts the rows under a header into data, rows about the line, and rows to leave out. */
public final class Body {
    private static final int MOST_LINE_ROWS = 12;
    private static final int FEW_PLACES = 9;

    private final Table table;
    private final Rows roles;
    private final boolean operationRows;
    private final List<Row> data = new ArrayList<>();
    private final List<Row> totals = new ArrayList<>();
    private final Map<RowRole, Row> aboutLine = new EnumMap<>(RowRole.class);

    public Body(Table table, Rows roles, boolean operationRows, Warnings warnings) {
        this.table = table;
        this.roles = roles;
        this.operationRows = operationRows;
        List<Row> rows = table.rows();
        int footer = footer(rows);
        for (int i = 0; i < rows.size(); i++) {
            RowRole told = roles.told(rows.get(i));
            if (told == null) {
                sort(i, i >= footer);
            } else {
                take(rows.get(i), told, "it was given this role");
            }
        }
        if (data.isEmpty()) {
            throw new InvalidInputException(
                    "jobs", "The batch is empty: the table has a header, but no jobs under it.");
        }
        new MarkedRows(table, roles).doubt(data);
        List<String> hidden =
                data.stream().filter(Row::hidden).map(table::rowName).toList();
        if (!hidden.isEmpty()) {
            warnings.add("Hidden or filtered in the sheet, but scheduled all the same: " + Words.list(hidden) + ".");
        }
    }

    /** The rows that should be jobs or operations. */
    public List<Row> data() {
        return data;
    }

    /** The rows that are labelled as totals or averages. */
    public List<Row> totals() {
        return totals;
    }

    /** The rows that say something about each machine. */
    public Map<RowRole, Row> aboutLine() {
        return aboutLine;
    }

    private void sort(int index, boolean inFooter) {
        Row row = table.rows().get(index);
        Term term = term(row);
        RowRole role = term == Term.MACHINE && row.values() > 0 && (operationRows || holdsFew(row))
                ? RowRole.COUNT
                : RowRole.of(term);
        if (isHeaderAgain(row)
                || table.all(c -> table.at(row, c).isNothing())
                || (row.label().startsWith("# ")
                        && row.values() == 0
                        && row.filled() < table.header().filled())) {
            roles.assign(row, RowRole.LEFT_OUT, "it is a comment, is blank or repeats the header");
        } else if (term == Term.UNIT ? row.values() == 0 : data.isEmpty() && HeaderRow.isUnits(row)) {
            take(row, RowRole.UNIT, "it holds units");
        } else if (role == RowRole.BLOCKING
                || role == RowRole.FREE_AT
                || role == RowRole.PREVIOUS_FAMILY
                || role == RowRole.SET_UP_FOR) {
            take(row, role, "its label says so");
        } else if (!operationRows
                && LoadHeaders.isCapacity(roles.label(row))
                && table.any(c -> amount(row, c).isValue())
                && !hasJobDetails(row)) {
            sortCapacity(row);
        } else if (role != RowRole.JOB && role != RowRole.UNIT && !operationRows) {
            sortByEvidence(index, role);
        } else if ((term == Term.NONE || term == Term.UNIT || term.isFigure())
                && !operationRows
                && countsMachines(index)) {
            take(row, RowRole.COUNT, "its label counts machines");
            if (counted(row).filter(Term.EQUIPMENT::matches).isEmpty()) {
                roles.doubt(
                        row,
                        RowRole.COUNT,
                        "its label could mean something other than machines",
                        RowRole.LEFT_OUT,
                        RowRole.JOB);
            }
        } else if (term == Term.NONE && !operationRows && between(index) != RowRole.JOB) {
            RowRole likely = between(index);
            take(row, likely, "its label and its cells say so");
            roles.doubt(row, likely, "its label could name a job", RowRole.JOB, RowRole.LEFT_OUT);
        } else if (term == Term.TOTAL) {
            totals.add(row);
        } else if (inFooter || isRemark(row, term)) {
            roles.leaveOut(row, "it has no durations");
        } else {
            data.add(row);
        }
    }

    /** A label such as Buffer or Transport can name a job too, so its place and its cells must agree with it. */
    private void sortByEvidence(int index, RowRole role) {
        Row row = table.rows().get(index);
        String label = Heading.of(roles.label(row)).name();
        boolean phrase = Vocabulary.words(label).size() > 1 || label.length() > 10 || label.charAt(0) > 0x2fff;
        boolean whole = (role != RowRole.COUNT && role != RowRole.PLACES) || holdsFew(row);
        int last = lastMachine();
        boolean endsEarly =
                role.isBetweenMachines() && last >= 0 && row.at(last).roughly() == 0;
        if (role != RowRole.SETUP && (phrase || row.values() == 0)) {
            take(row, role, "its label says so");
        } else if (!isAtEdge(index) || hasJobDetails(row) || (!whole && !endsEarly)) {
            data.add(row);
            roles.doubt(row, RowRole.JOB, "its label suggests otherwise", role, RowRole.LEFT_OUT);
        } else {
            take(row, role, "its label, its place and its cells say so");
            if (role == RowRole.SETUP) {
                roles.doubt(row, role, "that adds it to every job, whatever ran before", RowRole.LEFT_OUT, RowRole.JOB);
            } else if (role.isBetweenMachines() && !endsEarly) {
                roles.doubt(row, role, "like a job it has a number under the last machine", RowRole.JOB);
            }
        }
    }

    /** A capacity may as well be hours or pieces a day, so the jobs' sizes or its own cells must speak for loads. */
    private void sortCapacity(Row row) {
        boolean sized = table.any(c -> LoadHeaders.isSize(table.title(c))
                && (table.profile(c).filled() == 0
                        || table.rows().stream().anyMatch(job -> amount(job, c).isValue())));
        boolean someSingle = table.any(c -> c > row.first()
                && table.term(c) == Term.NONE
                && table.profile(c).isNumeric()
                && amount(row, c).roughly() <= 1);
        boolean counts = table.all(c -> amount(row, c).isValue() == row.at(c).isValue())
                && LoadHeaders.unit(roles.label(row)).isEmpty();
        if (sized || (counts && LoadHeaders.isLoadSize(roles.label(row)) && (someSingle || holdsFew(row)))) {
            take(row, RowRole.CAPACITY, "its label says so");
        } else if (counts && someSingle) {
            take(row, RowRole.CAPACITY, "its label and its cells say so");
            roles.doubt(
                    row,
                    RowRole.CAPACITY,
                    "it could count machines, and not the jobs in one load",
                    RowRole.COUNT,
                    RowRole.LEFT_OUT);
        } else {
            roles.doubt(
                    row,
                    RowRole.LEFT_OUT,
                    "no column gives the jobs a Size" + (counts ? ", and it would make every machine an oven" : ""),
                    RowRole.CAPACITY,
                    RowRole.COUNT,
                    RowRole.JOB);
        }
    }

    private Cell amount(Row row, int column) {
        return table.at(row, column).withoutSuffix().cell();
    }

    /** Such as Ovens or Number of ovens, but not Number of operators. */
    private boolean countsMachines(int index) {
        Row row = table.rows().get(index);
        return (index < MOST_LINE_ROWS || table.rows().size() - index <= MOST_LINE_ROWS)
                && row.values() > 0
                && holdsFew(row)
                && !aboutLine.containsKey(RowRole.COUNT)
                && (counted(row).filter(Body::namesMachines).isPresent()
                        || ((Term.EQUIPMENT.matches(roles.label(row)) || RegionKinds.isCount(roles.label(row)))
                                && isAtEdge(index)
                                && !hasJobDetails(row)
                                && row.cells().stream().anyMatch(cell -> cell.roughly() == 1)));
    }

    /** The role of a first row such as Transport to next, with nothing under the last machine; else a job's. */
    private RowRole between(int index) {
        Row row = table.rows().get(index);
        if (!data.isEmpty() || row.values() == 0 || !row.at(lastMachine()).isEmpty() || hasJobDetails(row)) {
            return RowRole.JOB;
        }
        return Vocabulary.split(roles.label(row), Set.of(Term.PLACES, Term.MIN_WAIT, Term.MAX_WAIT))
                .filter(split ->
                        Vocabulary.mentions(split.rest(), Term.TO) || Vocabulary.mentions(split.rest(), Term.AFTER))
                .map(split -> RowRole.of(split.term()))
                .filter(role -> !aboutLine.containsKey(role))
                .orElse(RowRole.JOB);
    }

    private Optional<String> counted(Row row) {
        return Vocabulary.split(roles.label(row), Set.of(Term.NUMBER_OF)).map(Vocabulary.Split::rest);
    }

    private static boolean namesMachines(String plural) {
        return Term.EQUIPMENT.matches(plural)
                || Term.MACHINE.matches(plural)
                || StepNames.isKnown(plural.replaceFirst("e?s$", ""))
                || StepNames.isKnown(plural.replaceFirst("s$", ""));
    }

    static boolean holdsFew(Row row) {
        return row.cells().stream()
                .allMatch(cell -> cell.roughly() == Math.rint(cell.roughly()) && cell.roughly() <= FEW_PLACES);
    }

    private int lastMachine() {
        return table.columns().stream()
                .filter(c -> table.term(c) == Term.NONE
                        && !table.heading(c).text().isEmpty()
                        && table.rows().stream()
                                .limit(HeaderRow.REACH)
                                .anyMatch(row -> row.at(c).isValue()))
                .reduce(-1, Math::max);
    }

    /** Whether only rows that are no plain jobs lie between this one and the top or the bottom. */
    private boolean isAtEdge(int index) {
        List<Row> rows = table.rows();
        Predicate<Row> noJob = row -> row.values() == 0 || (term(row) != Term.NONE && term(row) != Term.TO);
        return (index <= MOST_LINE_ROWS && rows.subList(0, index).stream().allMatch(noJob))
                || (rows.size() - index <= MOST_LINE_ROWS
                        && rows.subList(index + 1, rows.size()).stream().allMatch(noJob));
    }

    private boolean hasJobDetails(Row row) {
        return Stream.of(Term.FAMILY, Term.DUE, Term.DEADLINE, Term.READY, Term.QUANTITY)
                .anyMatch(term -> !row.at(table.find(term)).isEmpty());
    }

    private void take(Row row, RowRole role, String reason) {
        roles.assign(row, role, reason);
        if (role == RowRole.JOB) {
            data.add(row);
        } else if (role == RowRole.UNIT) {
            table.takeUnits(c -> row.text(c));
        } else if (role != RowRole.LEFT_OUT) {
            Row earlier = aboutLine.put(role, row);
            if (earlier != null) {
                throw Ambiguity.fault(
                        table.address(row, row.first()),
                        table.at(row, row.first()).cited() + " is given twice; " + table.rowName(earlier)
                                + " has it too.",
                        ReadOption.ROWS,
                        List.of("#" + earlier.number() + "=left-out", "#" + row.number() + "=left-out"));
            }
        }
    }

    private Term term(Row row) {
        String label = roles.label(row);
        Term term = Term.of(label);
        if (term == Term.NONE
                && row.cells().size() > 1
                && "])）".indexOf(label.isEmpty() ? ' ' : label.charAt(label.length() - 1)) >= 0) {
            term = Term.of(Heading.of(label).name());
        }
        if (row.values() == 0 && row.filled() > 1 && holdsOnlyRules(row)) {
            return Term.BLOCKING;
        }
        boolean available = term == Term.READY && Words.key(label).matches("available(at|from)");
        boolean namedLikeRules =
                term == Term.BLOCKING && row.values() > 0 && !Words.key(label).startsWith("block");
        return available ? Term.FREE_AT : namedLikeRules ? Term.NONE : term;
    }

    private static boolean holdsOnlyRules(Row row) {
        return row.cells().stream()
                .skip(row.first() + 1L)
                .allMatch(cell -> cell.isEmpty()
                        || (cell.text().length() < 20 && Rule.find(cell.text()).isPresent()));
    }

    /** A note or a heading, or what was a column of text before the table was turned. */
    private boolean isRemark(Row row, Term term) {
        if (row.values() > 0 || table.columns().size() == 1) {
            return false;
        }
        if (row.filled() == 1) {
            boolean cutShort = row.width() == 1
                    && !row.label().contains(" ")
                    && !data.isEmpty()
                    && data.get(data.size() - 1).number() + 1 == row.number();
            table.checkLength(row, cutShort ? 1 : -1);
            return true;
        }
        return (table.isTurned() || term.isFigure())
                && !table.any(c -> table.at(row, c).isUnknown());
    }

    private boolean isHeaderAgain(Row row) {
        Row header = table.header();
        return header.filled() > 1 && row.repeats(header);
    }

    /** Where closing remarks begin: short rows without numbers, after an empty row. */
    private int footer(List<Row> rows) {
        int footer = rows.size();
        for (int i = rows.size() - 1;
                i > 0
                        && rows.get(i).values() == 0
                        && rows.get(i).filled() < Math.max(3, table.header().filled());
                i--) {
            if (rows.get(i).number() > rows.get(i - 1).number() + 1) {
                footer = i;
            }
        }
        return footer;
    }
}
