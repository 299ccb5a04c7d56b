package dev.hiveline.formats.internal.role;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.Decisions;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Source;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.request.Answer;
import dev.hiveline.formats.internal.request.NameList;
import dev.hiveline.formats.internal.table.Profile;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The role of each column, starting from the caller's choices, with the reason for it and any doubt. */
public final class Columns {
    public static final String BY_HEADER = "its header says so";

    /** How Hiveline heads a note when it writes one, so that it reads back as a note whatever its name. */
    public static final String NOTE_PREFIX = "Note: ";

    private record Doubt(String cause, List<String> others) {
        Doubt(String cause, Role... others) {
            this(cause, Stream.of(others).map(Role::label).toList());
        }
    }

    private final Table table;
    private final List<Row> rows;
    private final List<Role> allowed;
    private final Map<Integer, Role> roles = new LinkedHashMap<>();
    private final Map<Integer, String> reasons = new HashMap<>();
    private final Map<Integer, Doubt> doubts = new TreeMap<>();
    private final Map<Integer, String> toldSteps = new HashMap<>();
    private final Set<Integer> told = new HashSet<>();
    private final Map<Integer, Profile> profiles = new HashMap<>();
    private final List<String> listed = new ArrayList<>();

    public Columns(Table table, List<Row> rows, boolean operationRows, ReadOptions options) {
        this.table = table;
        this.rows = rows;
        allowed = Role.in(operationRows);
        List<String> titles = table.titles();
        for (String item : NameList.split(options.get(ReadOption.COLUMNS).orElse(""), titles)) {
            String[] pair = item.split("=", 2);
            Optional<Role> role = pair.length < 2 || titles.contains(item) ? Optional.empty() : Role.find(pair[0]);
            role.ifPresentOrElse(found -> choose(pair[1], found), () -> listed.add(item));
        }
        if (!operationRows) {
            listed.forEach(name -> choose(name, Role.MACHINE));
        }
        for (Answer answer : Answer.all(options, ReadOption.ROLES)) {
            int column = answer.saved()
                    ? find(answer.key())
                            .filter(c -> !isAnotherAtThatLetter(c, answer.key()))
                            .orElse(-1)
                    : find(ReadOption.ROLES, answer.key());
            if (column >= 0
                    && !(answer.saved()
                            && told.contains(column)
                            && options.get(ReadOption.COLUMNS).isPresent())) {
                toldSteps.put(column, answer.role().replaceFirst("^[^:]*:?", "").strip());
                tell(column, role(answer), answer.saved() ? "the profile says so" : "it was given this role");
            }
        }
        for (String name : NameList.split(options.get(ReadOption.IGNORE).orElse(""), titles)) {
            tell(find(ReadOption.IGNORE, name), Role.LEFT_OUT, "it was to be ignored");
        }
        open(c -> table.title(c).startsWith(NOTE_PREFIX)).forEach(c -> tell(c, Role.LEFT_OUT, BY_HEADER));
        checkSingles(operationRows);
    }

    public boolean areOfOperations() {
        return allowed.contains(Role.STEP);
    }

    /** The machines that the caller listed, in line order. */
    public List<String> listed() {
        return listed;
    }

    public void assign(int column, Role role, String reason) {
        roles.put(column, role);
        reasons.put(column, reason);
        doubts.remove(column);
    }

    /** Gives a role at the caller's wish, which leaves no doubt. */
    void tell(int column, Role role, String reason) {
        assign(column, role, reason);
        told.add(column);
    }

    public boolean isTold(int column) {
        return told.contains(column);
    }

    /** Keeps the column's role, and asks whether it has one of the others. */
    void doubt(int column, String cause, Role... others) {
        if (!isTold(column)) {
            doubts.put(column, new Doubt(cause, others));
        }
    }

    /** Makes the column a note, and asks whether it has one of the other roles. */
    public void leaveOut(int column, String cause, Role... others) {
        assign(column, Role.LEFT_OUT, cause);
        doubts.put(column, new Doubt(cause, others));
    }

    /** The step that the caller gave with a column's role, as in resource:Bake; else empty. */
    public String toldStep(int column) {
        return toldSteps.getOrDefault(column, "");
    }

    /** The answers that make the column name the resources of each of these steps. */
    public List<String> resourceAnswers(int column, List<String> steps) {
        return steps.stream()
                .map(step -> Answer.item(key(column), Role.RESOURCE.label() + ":" + step))
                .toList();
    }

    /** Keeps the column as a note, and asks whether it names the resources of one of these steps. */
    public void doubtResource(int column, List<String> steps) {
        List<String> others =
                steps.stream().map(step -> Role.RESOURCE.label() + ":" + step).toList();
        doubts.put(column, new Doubt("it holds text, which could say where each job must run", others));
    }

    /** Leaves out a column that says nothing about a job, and so is no note, with a warning. */
    void drop(int column, String cause) {
        assign(column, Role.DROPPED, cause);
        doubt(column, cause, Role.MACHINE);
    }

    public Role role(int column) {
        return roles.getOrDefault(column, Role.LEFT_OUT);
    }

    /** The columns that have no role yet. */
    public List<Integer> open() {
        return table.columns(column -> !roles.containsKey(column));
    }

    /** The columns that have no role yet and pass the test. */
    List<Integer> open(IntPredicate test) {
        return table.columns(column -> !roles.containsKey(column) && test.test(column));
    }

    /** Gives the role to the first open column that passes the test. */
    void assignFirst(Role role, String reason, IntPredicate test) {
        open().stream().filter(test::test).findFirst().ifPresent(column -> assign(column, role, reason));
    }

    /** The columns with any of these roles, in the order in which they got them. */
    public List<Integer> all(Role... wanted) {
        List<Role> any = List.of(wanted);
        return roles.keySet().stream()
                .filter(column -> any.contains(roles.get(column)))
                .toList();
    }

    /** The column with this role, or -1. */
    public int of(Role role) {
        for (var column : roles.entrySet()) {
            if (column.getValue() == role) {
                return column.getKey();
            }
        }
        return -1;
    }

    /** Gives the role, unless it is taken, to the first open column that passes the test. */
    void offer(Role role, String reason, IntPredicate test) {
        if (of(role) < 0) {
            assignFirst(role, reason, test);
        }
    }

    void offerByHeader(Role role) {
        offer(role, BY_HEADER, column -> table.term(column) == role.term());
    }

    public Profile profile(int column) {
        return profiles.computeIfAbsent(column, c -> Profile.of(table, rows, c));
    }

    /** The option's item that gives the column this role. */
    public String answer(int column, Role role) {
        return Answer.item(key(column), role.label());
    }

    /** What became of each column. */
    public List<Source.Column> reported() {
        return table.columns().stream().map(this::reported).toList();
    }

    public List<Decisions.Choice> choices() {
        return allowed.stream().map(Role::choice).toList();
    }

    /** For a column that the caller gave by its letter, the name that holds in tomorrow's file. */
    public Optional<String> lastingKey(String letter) {
        return find(letter)
                .filter(c -> Table.letters(c).equals(letter) && told.contains(c))
                .map(this::key);
    }

    public void askAboutDoubts(Warnings warnings) {
        doubts.forEach((column, doubt) -> {
            Role role = role(column);
            String outcome = switch (role) {
                case LEFT_OUT, DROPPED -> " was left out: ";
                case MACHINE -> " was read as a machine, but ";
                default -> " was read as the " + role.label() + " column, but ";
            };
            warnings.ask(
                    Table.capital(table.columnName(column)) + outcome + doubt.cause() + ".",
                    ReadOption.ROLES,
                    Stream.concat(Stream.of(role.label()), doubt.others().stream())
                            .map(each -> Answer.item(key(column), each))
                            .toList());
        });
    }

    private Source.Column reported(int column) {
        Role role = role(column);
        String reason = reasons.getOrDefault(column, "");
        Doubt doubt = doubts.get(column);
        boolean out = role == Role.LEFT_OUT || role == Role.DROPPED;
        Role shown = role == Role.DROPPED && !isTold(column) ? Role.LEFT_OUT : role;
        return new Source.Column(
                reportedTitle(column),
                shown.label(),
                doubt != null ? doubt.cause() : out ? reason : null,
                key(column),
                reason,
                doubt != null);
    }

    /** A saved letter was for a column that no header told apart, and the columns may have moved since. */
    private boolean isAnotherAtThatLetter(int column, String saved) {
        return Table.letters(column).equals(saved) && !key(column).equals(saved);
    }

    private void choose(String name, Role role) {
        int column = find(ReadOption.COLUMNS, name);
        if (roles.containsKey(column)) {
            throw Words.fault(ReadOption.COLUMNS, "names %s twice.", quote(name));
        }
        tell(column, role, "the list of columns says so");
    }

    private Role role(Answer answer) {
        return Role.find(answer.role().replaceFirst(":.*", ""))
                .filter(allowed::contains)
                .orElseThrow(() -> Words.fault(
                        ReadOption.ROLES,
                        "gives %s the role %s, which a column of this table cannot have. Use one of %s.",
                        quote(answer.key()),
                        quote(answer.role()),
                        allowed.stream().map(Role::label).collect(Collectors.joining(", "))));
    }

    private void checkSingles(boolean operationRows) {
        var singles = new ArrayList<>(Role.DETAILS);
        singles.addAll(operationRows ? List.of(Role.JOB, Role.MACHINE, Role.STEP, Role.SETUP) : List.of(Role.JOB));
        for (Role role : singles) {
            if (all(role).size() > 1) {
                String all = Words.list(all(role).stream().map(table::title).toList());
                throw new InvalidInputException(
                        "roles", "Only one column can be the " + role.label() + " column, but " + all + " are.");
            }
        }
    }

    /** The header, unless that would find another column. */
    private String key(int column) {
        String title = reportedTitle(column);
        return find(title).orElse(-1) == column ? title : Table.letters(column);
    }

    private String reportedTitle(int column) {
        String brief = Words.brief(table.title(column));
        return brief.length() < 60 ? table.title(column) : brief;
    }

    private int find(ReadOption option, String typed) {
        return find(typed)
                .orElseThrow(() -> Words.fault(
                        option,
                        "names %s, but the table has no such column. It has %s.",
                        quote(typed.strip()),
                        Words.list(table.titles())));
    }

    /** By header as written or as reported, then in any case or without its unit, then by letter. */
    private Optional<Integer> find(String typed) {
        String name = typed.strip();
        return Stream.<IntPredicate>of(
                        c -> table.title(c).equals(name)
                                || (name.endsWith("...") && reportedTitle(c).equals(name)),
                        c -> table.title(c).equalsIgnoreCase(name)
                                || table.heading(c).name().equalsIgnoreCase(name),
                        c -> Table.letters(c).equals(name))
                .flatMap(test -> table.columns().stream().filter(test::test))
                .findFirst();
    }
}
