package dev.hiveline.formats.internal.region;

import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Grid;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.Region.Kind;
import dev.hiveline.formats.internal.request.RowAnswers;
import dev.hiveline.formats.internal.table.HeaderRow;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Profile;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Splits the rows of a text file or a sheet into its tables. One begins where a title or a header follows data. */
public final class Regions {
    private static final int MOST = 250;
    private static final double OFF_SCALE = 3;

    private final @Nullable String sheet;
    private final Grid grid;
    private final List<Row> rows;
    private final RowAnswers answers;
    private final List<Region> found = new ArrayList<>();
    private final Set<Integer> joinedTitles = new HashSet<>();
    private final List<Row> sections = new ArrayList<>();
    private int start;
    private Kind kind;
    private String title;
    private @Nullable Row header;
    private boolean pastData;

    private Regions(@Nullable String sheet, Grid grid, RowAnswers answers) {
        this.sheet = sheet;
        this.grid = grid;
        this.answers = answers;
        rows = grid.rows();

        int first = Region.headerIn(rows);
        String name = Objects.requireNonNullElse(sheet, "");
        String above = first > 0 ? rows.get(first - 1).label() : name;
        title = RegionKinds.of(above, rows) == Kind.JOBS && !Term.ROUTINGS_TABLE.matches(above) && sheet != null
                ? name
                : above;
        kind = RegionKinds.of(title, rows);
    }

    public static List<Region> of(@Nullable String sheet, Grid grid, RowAnswers answers) {
        return grid.rows().isEmpty() ? List.of() : new Regions(sheet, grid, answers).split();
    }

    private List<Region> split() {
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (pastData && row.values() == 0 && kind != Kind.PLAN) {
                openIfTable(i);
            }
            if (header == null && row.filled() > 1 && (isHeaderLike(row) || kind != Kind.JOBS)) {
                header = row;
            } else if (row.filled() > 1 && (row.values() > 0 || kind != Kind.JOBS)) {
                pastData |= header != null || i > start + 1;
            }
            pastData |= kind != Kind.JOBS && kind != Kind.SETUPS && (header != null || i > start);
        }
        close(rows.size());
        return found;
    }

    private void openIfTable(int at) {
        Row row = rows.get(at);
        boolean gap = row.number() > rows.get(at - 1).number() + 1;
        boolean titled = row.filled() == 1 && at + 1 < rows.size();
        Row head = titled ? rows.get(at + 1) : row;
        boolean namesMachinesAgain = kind == Kind.JOBS && header != null && headsSameMachines(row, header);
        if (!gap && !titled && !RegionKinds.isSetupHeader(row) && !namesMachinesAgain) {
            return;
        }
        String above = titled ? row.label() : "";
        List<Row> rest = rows.subList(at, rows.size());
        Kind next = isHeaderLike(head) || (titled && Term.SETTINGS_TABLE.matches(above))
                ? RegionKinds.of(above, rest)
                : Kind.JOBS;
        if (titled
                && gap
                && RegionKinds.isSetupTitle(above)
                && at + 2 < rows.size()
                && head.values() == 0
                && next == Kind.JOBS
                && !Term.of(head.label()).namesJobs()) {
            next = Kind.SETUPS;
        }
        if (next != Kind.JOBS) {
            if ((next != Kind.SETUPS || kind != Kind.SETUPS) && (gap || kind == Kind.JOBS)) {
                open(at, next, above);
            }
        } else if (kind != Kind.JOBS && kind != Kind.LEFT_OUT) {
            boolean plainlyJobs = isHeaderLike(head)
                    && (Term.of(head.label()).namesJobs()
                            || Term.of(head.label()).isId());
            if (gap && (plainlyJobs || (titled && kind != Kind.SETUPS && isHeaderLike(head)) || isStray(above))) {
                open(at, Kind.JOBS, above);
            }
        } else if (isHeaderLike(head) && header != null && head.repeats(header)) {
            continueOrOpen(at, titled ? at + 2 : at + 1, above);
        } else if ((gap || (header != null && headsSameMachines(head, header)))
                && isHeaderLike(head)
                && headsNumbers(titled ? at + 1 : at)) {
            open(at, Kind.JOBS, above);
        } else if (gap && titled && head.values() > 0 && isStray(above)) {
            if (answer(at).orElse(false)) {
                joinedTitles.add(row.number());
            } else {
                open(at, Kind.LEFT_OUT, above);
            }
        }
    }

    /** Under the same header again there may be more jobs, as on a second page, or something else about the machines. */
    private void continueOrOpen(int at, int body, String above) {
        int end = body;
        while (end < rows.size()
                && (end == body || rows.get(end).number() == rows.get(end - 1).number() + 1)) {
            end++;
        }
        List<Row> before = rows.subList(Math.max(start, at - HeaderRow.REACH), at);
        List<Row> after = rows.subList(body, Math.min(end, body + HeaderRow.REACH));
        Set<String> names = before.stream().map(Row::label).collect(Collectors.toSet());
        boolean perOperation =
                Objects.requireNonNull(header).texts().skip(1).anyMatch(text -> Term.of(text) == Term.MACHINE);
        boolean repeats = !perOperation
                && Term.of(header.label()) != Term.PRODUCT
                && 2 * after.stream().filter(row -> names.contains(row.label())).count() > after.size();
        double ratio = median(after) / median(before);
        int usual = before.stream()
                .filter(row -> row.values() > 0)
                .mapToInt(Row::filled)
                .sorted()
                .skip(before.size() / 4)
                .findFirst()
                .orElse(0);
        boolean emptier = !above.isEmpty() && after.size() > 1 && after.stream().allMatch(row -> row.filled() < usual);
        boolean other = kind == Kind.LEFT_OUT
                || isStray(above)
                || repeats
                || emptier
                || ratio > OFF_SCALE
                || ratio < 1 / OFF_SCALE;
        Optional<Boolean> told = answer(at);
        if (!after.isEmpty() && !told.orElse(!other)) {
            open(at, Kind.LEFT_OUT, above);
        } else if (kind == Kind.LEFT_OUT) {
            open(at, Kind.JOBS, above);
        } else if (!above.isEmpty() && !after.isEmpty()) {
            joinedTitles.add(rows.get(at).number());
            if (told.isEmpty()) {
                sections.add(rows.get(at));
            }
        } else if (told.isEmpty()
                && !after.isEmpty()
                && rows.get(at).number() > rows.get(at - 1).number() + 1) {
            sections.add(rows.get(at));
        }
    }

    /** Whether the caller says that the table at this row holds jobs. */
    private Optional<Boolean> answer(int at) {
        return answers.role(Region.key(rows.get(at)), "#" + rows.get(at).number())
                .map("job"::equalsIgnoreCase);
    }

    private void open(int at, Kind next, String above) {
        close(at);
        start = at;
        kind = next;
        title = above;
        header = null;
        pastData = false;
    }

    private void close(int end) {
        if (found.size() == MOST) {
            throw Words.tooMany("", "tables in one sheet", MOST);
        }
        String reason = switch (kind) {
            case JOBS -> "it looks most like a table of jobs";
            case LEFT_OUT -> "its title, its names or its numbers are unlike those of the jobs above it";
            default -> "its title or its header says so";
        };
        List<Row> own = rows.subList(start, end).stream()
                .filter(row -> !joinedTitles.contains(row.number()))
                .toList();
        found.add(new Region(sheet, title, grid.with(own), kind, reason, List.copyOf(sections)));
        sections.clear();
    }

    /** Whether a word of this row stands over a number in one of the next. */
    private boolean headsNumbers(int at) {
        Row head = rows.get(at);
        return rows.subList(at + 1, Math.min(rows.size(), at + 4)).stream()
                .anyMatch(row -> IntStream.range(0, head.cells().size())
                        .anyMatch(c -> !head.at(c).isEmpty() && row.at(c).isValue()));
    }

    private static boolean isStray(String title) {
        return !title.isEmpty()
                && title.chars().noneMatch(Character::isDigit)
                && (Heading.of(title).term() == Term.OTHER
                        || Term.SHIFTS_TABLE.matches(title)
                        || Term.CLOSED_TABLE.matches(title));
    }

    private static boolean isHeaderLike(Row row) {
        return row.values() == 0
                && row.count(cell -> !Spot.isPlaceholder(cell)) > 1
                && !Term.of(row.label()).describesLine();
    }

    /** The same header under another corner, such as Team for Job. */
    private static boolean headsSameMachines(Row row, Row other) {
        return row.values() == 0
                && row.filled() > 2
                && !row.at(0).isEmpty()
                && !row.repeats(other)
                && row.repeats(other, 1);
    }

    private static double median(List<Row> rows) {
        List<Cell> values = rows.stream()
                .flatMap(row -> row.cells().stream().skip(row.first() + 1L))
                .filter(Cell::isValue)
                .toList();
        return values.isEmpty() ? Double.NaN : new Profile(values, 0, 0, Set.of()).median();
    }
}
