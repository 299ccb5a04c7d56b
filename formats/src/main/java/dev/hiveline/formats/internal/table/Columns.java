package dev.hiveline.formats.internal.table;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Source;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.request.Draft;
import dev.hiveline.formats.internal.request.NameList;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** The role of each column, starting from the caller's choices, with the reason for each that is left out. */
final class Columns {
    private final Table table;
    private final List<Row> rows;
    private final Map<Integer, Role> roles = new LinkedHashMap<>();
    private final Map<Integer, String> notes = new TreeMap<>();
    private final Set<Integer> ignored = new HashSet<>();
    private final Map<Integer, Profile> profiles = new HashMap<>();
    private final List<String> listed = new ArrayList<>();

    Columns(Table table, List<Row> rows, ReadOptions options) {
        this.table = table;
        this.rows = rows;
        List<String> titles = table.columns().stream().map(table::title).toList();
        for (String item : NameList.split(options.get(ReadOption.COLUMNS).orElse(""), titles)) {
            String[] pair = item.split("=", 2);
            Optional<Role> role = pair.length < 2 || titles.contains(item)
                    ? Optional.empty()
                    : Arrays.stream(Role.values())
                            .filter(each -> each.term() != Term.NONE && each.term() == Term.of(pair[0]))
                            .findFirst();
            role.ifPresentOrElse(found -> choose(pair[1], found), () -> listed.add(item));
        }
        for (String name : NameList.split(options.get(ReadOption.IGNORE).orElse(""), titles)) {
            ignore(find(ReadOption.IGNORE, name), "--ignore names it");
        }
    }

    /** The machines that the caller listed, in line order. */
    List<String> listed() {
        return listed;
    }

    void choose(String name, Role role) {
        if (roles.put(find(ReadOption.COLUMNS, name), role) != null) {
            throw new InvalidInputException("columns", "--columns names " + quote(name) + " twice.");
        }
    }

    void assign(int column, Role role) {
        roles.put(column, role);
    }

    void doubt(int column, String note) {
        notes.put(column, note);
    }

    void leaveOut(int column, String reason) {
        roles.put(column, Role.LEFT_OUT);
        notes.put(column, reason);
    }

    /** Leaves a column out at the caller's wish, which needs no warning. */
    void ignore(int column, String reason) {
        leaveOut(column, reason);
        ignored.add(column);
    }

    /** The columns that have no role yet. */
    List<Integer> open() {
        return table.columns().stream()
                .filter(column -> !roles.containsKey(column))
                .toList();
    }

    List<Integer> all(Role role) {
        return roles.keySet().stream()
                .filter(column -> roles.get(column) == role)
                .toList();
    }

    /** The column with this role, or -1. */
    int of(Role role) {
        return all(role).stream().findFirst().orElse(-1);
    }

    /** Gives the role, unless it is taken, to the first open column that passes the test. */
    void offer(Role role, IntPredicate test) {
        if (of(role) < 0) {
            open().stream().filter(test::test).findFirst().ifPresent(column -> assign(column, role));
        }
    }

    void offerByHeader(Role role) {
        offer(role, column -> table.heading(column).term() == role.term());
    }

    Profile profile(int column) {
        return profiles.computeIfAbsent(column, c -> Profile.of(table, rows, c));
    }

    void report(Draft draft) {
        draft.columns = table.columns().stream()
                .map(c -> new Source.Column(
                        reportedTitle(c), roles.getOrDefault(c, Role.LEFT_OUT).label(), notes.get(c)))
                .toList();
        notes.forEach((column, note) -> {
            Role role = roles.getOrDefault(column, Role.LEFT_OUT);
            String outcome = role == Role.LEFT_OUT
                    ? " was left out: "
                    : role == Role.MACHINE
                            ? " was read as a machine, but "
                            : " was read as the " + role.label() + " column, but ";
            if (!ignored.contains(column)) {
                draft.warnings.add(Table.capital(table.columnName(column)) + outcome + note + ".");
            }
        });
    }

    private String reportedTitle(int column) {
        String brief = Words.brief(table.title(column));
        return brief.length() < 60 ? table.title(column) : brief;
    }

    /** By header as written or as reported, then in any case or without its unit, then by letter. */
    private int find(ReadOption option, String typed) {
        String name = typed.strip();
        return Stream.<IntPredicate>of(
                        c -> table.title(c).equals(name) || reportedTitle(c).equals(name),
                        c -> table.title(c).equalsIgnoreCase(name)
                                || table.heading(c).name().equalsIgnoreCase(name),
                        c -> Table.letters(c).equals(name))
                .flatMap(test -> table.columns().stream().filter(test::test))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        option.key(),
                        "--%s names %s, but the table has no such column. It has %s."
                                .formatted(
                                        option.flag(),
                                        quote(name),
                                        Words.list(table.columns().stream()
                                                .map(table::title)
                                                .toList()))));
    }
}
