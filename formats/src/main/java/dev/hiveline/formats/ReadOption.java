package dev.hiveline.formats;

import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.Optional;

/** Something that the caller can say about a file. Flags and query parameters share this one list. */
public enum ReadOption {
    ID("id", "id", "The run's name."),
    BLOCKING("blocking", "blocking", "One rule for all transitions, one per transition, or repeat:A,B,C."),
    TIME_LIMIT("timeLimitSeconds", "time-limit", "The longest search, in seconds."),
    SEED("seed", "seed", "The seed of the search."),
    ALGORITHM("algorithm", "algorithm", "How to search.", "bee-colony", "bee-colony-2015", "neh", "exact"),
    MAX_ITERATIONS("maxIterations", "max-iterations", "Stop after this many colony cycles."),
    NO_IMPROVEMENT("noImprovementSeconds", "no-improvement", "Stop after this many seconds without a better value."),
    TARGET("target", "target", "Stop at this value or below."),
    THREADS("threads", "threads", "How many threads may search."),
    WORKERS("workers", "workers", "How many slots of a fleet may search at once. All but one join only while idle."),
    OBJECTIVE("objective", "objective", "What to minimise.", "makespan", "flow-time", "tardiness", "late-jobs"),
    GOALS(
            "goals",
            "goals",
            "What to minimise, ranked, in place of an objective: 'tardiness, setup-time + 5*changes'. The terms are the"
                    + " objectives and setup-time, earliness, time-in-plant and changes."),
    MARGIN("margin", "margin", "How long before its due time a job may end without counting as early: 120, or 2h."),
    PINNED("pinned", "pinned", "The jobs that open the sequence, with commas between them."),
    INITIAL_SEQUENCE("initialSequence", "initial-sequence", "An order that the result is never worse than."),
    MACHINES_FREE_AT("machinesFreeAt", "machines-free-at", "When each machine is first free, one time per machine."),
    PREVIOUS_FAMILY("previousFamily", "previous-family", "The family that the line ran last."),
    AFTER("after", "after", "The finished run that this batch follows."),
    INSTANCE("instance", "instance", "Which instance of a benchmark file, by name or by number from 1."),
    SHEET("sheet", "sheet", "Which sheet of a workbook, by name or by number from 1."),
    LAYOUT("layout", "layout", "What one row of the table is.", "job-rows", "machine-rows", "operation-rows"),
    COLUMNS("columns", "columns", "The machine columns in line order, and any roles: Mix,Fill,due=Ship by."),
    IGNORE("ignore", "ignore", "Columns to leave out, with commas between them."),
    HEADER("header", "header", "Whether the table has a row of column names.", "yes", "no"),
    DECIMAL("decimal", "decimal", "The decimal mark, which settles 1,234 and 1.234.", "point", "comma"),
    CLOCK("clock", "clock", "What a duration such as 1:30 means.", "h:mm", "m:ss"),
    DATES("dates", "dates", "What a date such as 03/04/2026 means.", "day-first", "month-first"),
    ENCODING("encoding", "encoding", "The character encoding of a text file, such as windows-1250."),
    SEPARATOR("separator", "separator", "What stands between cells.", "comma", "semicolon", "tab", "pipe", "space"),
    START("start", "start", "When time 0 is, such as 2026-04-12T06:00 or 06:00."),
    UNIT("unit", "unit", "What a duration of 1 means.", "seconds", "minutes", "hours", "days"),
    ZONE("zone", "zone", "The time zone, such as Europe/Berlin, whose daylight saving then applies."),
    SHIFTS("shifts", "shifts", "Weekly open hours: 'Mon-Fri 06:00-14:00; Bottle: Sat 06:00-12:00'."),
    CLOSED("closed", "closed", "Stretches with no work: '2026-05-01; Bottle: 2026-05-04 08:00..12:00; 96..100'."),
    RESOURCES("resources", "resources", "The resources of a step: Ferment=2, or 'Ferment=Tank 1+Tank 2'."),
    PLACES("places", "places", "The buffer places after a step, such as Press=1; a number alone is for all."),
    MIN_WAIT("minWait", "min-wait", "The least wait after a step, such as Press=2; a number alone is for all."),
    MAX_WAIT("maxWait", "max-wait", "The longest wait after a step, such as Cook=30; a number alone is for all."),
    NEVER_PAUSES("neverPauses", "never-pauses", "Steps or resources whose work must fit in one open stretch."),
    OVERTAKING("overtaking", "overtaking", "Whether jobs may pass each other between steps.", "yes", "no"),
    ROLES("roles", "roles", "The roles of some columns, such as Crew=left-out,Weight=machine."),
    ROWS("rows", "rows", "The roles of some rows, by label or number, such as Buffer=job,#9=left-out."),
    RUN_TIME("runTime", "run-time", "What a run time covers when there is a quantity.", "per-unit", "total"),
    ZERO("zero", "zero", "What a duration of 0 in a table means.", "skip", "visit"),
    PROFILE("profile", "profile", "The answers that an earlier reading saved, as JSON."),
    LINE("line", "line", "The line that the run is for."),
    PRIORITY("priority", "priority", "How soon a fleet takes the run up.", "normal", "urgent"),
    REPLACES("replaces", "replaces", "The id of an earlier run, which is stopped if it is unfinished."),
    DRAFT("draft", "draft", "Make the run a trial, which never becomes its line's plan by itself.", "yes", "no"),
    REPLAN("replan", "replan", "The finished run to re-plan: its JSON result, or with --url its id."),
    NOW("now", "now", "Nothing new starts before this: a number, 10:00, Tue 10:00, a date and time, or now."),
    DOWN(
            "down",
            "down",
            "What is down, and until when: 'Tank 2=12:00', Fill=+2h or Fill=09:30..12:00. A crew's name means that one of it is away."),
    OVERRAN("overran", "overran", "Started work that takes longer, or ends later: Pale=+2, or Pale@Brew=14:00."),
    CANCEL("cancel", "cancel", "Jobs to take out, with commas between them."),
    ADD(
            "add",
            "add",
            "New jobs, each like another or by its durations: 'Rush=Pale due Fri 12:00' or 'Rush=6 70 3 family Ale deadline 90'."),
    UP("up", "up", "What is back before its time: 'Tank 2' now, or 'Tank 2=12:00'."),
    RESTART("restart", "restart", "Jobs whose work under way is lost, and begins again on any of its resources."),
    FREEZE("freeze", "freeze", "Lock what the old plan starts within this time from now, such as 8h."),
    STEADY("steady", "steady", "Rank few changes after lateness and before all other goals.", "yes", "no");

    /** What an option is about. */
    public enum Topic {
        LINE,
        REPLANNING,
        SEARCH,
        READING
    }

    private final String key;
    private final String flag;
    private final String description;
    private final String choices;

    ReadOption(String key, String flag, String description, String... choices) {
        this.key = key;
        this.flag = flag;
        this.description = description;
        this.choices = String.join(" ", choices);
    }

    /** The name as a query parameter. */
    public String key() {
        return key;
    }

    /** The name on the command line, without its two hyphens. */
    public String flag() {
        return flag;
    }

    public String description() {
        return description;
    }

    /** The values that it takes; empty for free text. */
    public List<String> choices() {
        return choices.isEmpty() ? List.of() : List.of(choices.split(" "));
    }

    public Topic topic() {
        return switch (this) {
            case TIME_LIMIT, SEED, ALGORITHM, MAX_ITERATIONS, NO_IMPROVEMENT, TARGET, INITIAL_SEQUENCE -> Topic.SEARCH;
            case THREADS, WORKERS -> Topic.SEARCH;
            case ID, BLOCKING, LINE, PRIORITY, REPLACES, DRAFT, AFTER, PINNED, MACHINES_FREE_AT, PREVIOUS_FAMILY ->
                Topic.LINE;
            case OBJECTIVE, GOALS, MARGIN -> Topic.LINE;
            default -> compareTo(REPLAN) >= 0 ? Topic.REPLANNING : isIn(START, OVERTAKING) ? Topic.LINE : Topic.READING;
        };
    }

    /** Whether it holds for every file of one kind, and so belongs in a profile. */
    public boolean lasts() {
        return switch (this) {
            case BLOCKING, OBJECTIVE, GOALS, MARGIN, RUN_TIME, ZERO -> true;
            case IGNORE, START, CLOSED -> false;
            default -> isIn(SHEET, OVERTAKING);
        };
    }

    /** What stands between its items, if it adds up when it is given again. */
    public Optional<String> separator() {
        return switch (this) {
            case SHIFTS, CLOSED -> Optional.of(";");
            case ROLES, ROWS, RESOURCES, PLACES, MIN_WAIT, MAX_WAIT -> Optional.of(",");
            case DOWN, OVERRAN, CANCEL, ADD, UP, RESTART -> Optional.of(",");
            default -> Optional.empty();
        };
    }

    /** What stands for its value in a command's help. */
    public String placeholder() {
        return switch (this) {
            case TIME_LIMIT, NO_IMPROVEMENT -> "SECONDS";
            case SEED, MAX_ITERATIONS, THREADS, WORKERS -> "N";
            case BLOCKING -> "RULES";
            case PINNED, INITIAL_SEQUENCE, CANCEL, RESTART -> "JOBS";
            case GOALS -> "GOALS";
            case MARGIN, FREEZE -> "LENGTH";
            case MACHINES_FREE_AT -> "TIMES";
            case COLUMNS, IGNORE, NEVER_PAUSES -> "LIST";
            case START, NOW -> "TIME";
            case REPLAN -> "RESULT";
            case TARGET -> "VALUE";
            case SEPARATOR -> "CHAR";
            default -> separator().isPresent() ? "LIST" : choices.isEmpty() ? "NAME" : "CHOICE";
        };
    }

    private boolean isIn(ReadOption first, ReadOption last) {
        return compareTo(first) >= 0 && compareTo(last) <= 0;
    }

    /** The option with this key or flag, ignoring letter case and hyphens. */
    public static Optional<ReadOption> find(String name) {
        String wanted = Words.key(name);
        for (ReadOption option : values()) {
            if (option.key.equalsIgnoreCase(wanted)
                    || option.flag.replace("-", "").equals(wanted)) {
                return Optional.of(option);
            }
        }
        return Optional.empty();
    }
}
