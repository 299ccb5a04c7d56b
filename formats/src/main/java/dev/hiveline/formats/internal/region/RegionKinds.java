package dev.hiveline.formats.internal.region;

import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.Region.Kind;
import dev.hiveline.formats.internal.table.HeaderRow;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.LoadHeaders;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Vocabulary;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Moment;
import dev.hiveline.formats.internal.time.Week;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells what a table holds from its title, its header and its first row. */
public final class RegionKinds {
    private static final int MOST_COLUMNS = 24;

    private static final Pattern TITLE = Pattern.compile("set-?up|change-?over|rust|reglage|changement|cambio|omstel");
    private static final List<String> OPENING = List.of("Position", "Job", "Machine", "Start", "End");

    private RegionKinds() {}

    /** The kind of the table whose header, after any titles, begins these rows. */
    public static Kind of(String title, List<Row> rows) {
        List<Row> top = rows.subList(0, Math.min(rows.size(), HeaderRow.REACH));
        int at = Region.headerIn(top);
        Row header = top.get(at);
        Row first = at + 1 < top.size() ? top.get(at + 1) : header;
        if (isScheduleHeader(header)) {
            return Kind.PLAN;
        }
        List<String> names = header.texts()
                .limit(MOST_COLUMNS)
                .map(text -> Heading.of(text).name())
                .toList();
        return ofCrews(title, header, names).orElseGet(() -> ofOthers(title, header, first, names));
    }

    private static Kind ofOthers(String title, Row header, Row first, List<String> names) {
        Predicate<Term> has = term -> names.stream().anyMatch(term::matches);
        boolean namesJobs = has.test(Term.JOB) || has.test(Term.PRODUCT) || has.test(Term.ORDER_ID);
        int from = IntStream.range(0, names.size())
                .filter(c -> isFrom(names.get(c)))
                .findFirst()
                .orElse(-1);
        if (!namesJobs
                && from >= 0
                && names.stream().anyMatch(RegionKinds::isTo)
                && (Term.AGES_TABLE.matches(title) || has.test(Term.AGES_TABLE))) {
            return Kind.AGES;
        }
        if (Term.LOCKS_TABLE.matches(title)
                && header.values() == 0
                && (has.test(Term.MACHINE) || has.test(Term.STEP))
                && names.stream().map(Term::of).anyMatch(term -> term.namesJobs() || term.isId())) {
            return Kind.LOCKS;
        }
        if (namesJobs && (has.test(Term.MACHINE) || has.test(Term.STEP))) {
            if (Term.STARTED_TABLE.matches(title) && from >= 0) {
                return Kind.STARTED;
            }
            if (Term.PLAN_TABLE.matches(title)) {
                return Kind.INITIAL_PLAN;
            }
        }
        if (!namesJobs && from >= 0 && names.stream().anyMatch(RegionKinds::isTo)) {
            boolean dated = Moment.isDate(first.text(from));
            boolean weekly =
                    Vocabulary.mentions(title, Term.SHIFTS_TABLE) || has.test(Term.DAYS) || has.test(Term.SHIFTS_TABLE);
            if (Vocabulary.mentions(title, Term.CLOSED_TABLE) || has.test(Term.CLOSED_TABLE)) {
                return Kind.CLOSED;
            }
            if (weekly && !dated && (has.test(Term.DAYS) || !has.test(Term.DATE))) {
                return first.number() == header.number()
                                || Week.time(first.text(from)).isPresent()
                                || Term.SHIFTS_TABLE.matches(title)
                        ? Kind.SHIFTS
                        : Kind.JOBS;
            }
            if (dated) {
                return Kind.JOBS;
            }
        }
        if (!namesJobs && Term.CLOSED_TABLE.matches(title) && (has.test(Term.DATE) || from >= 0)) {
            return Kind.CLOSED;
        }
        if (!namesJobs && Vocabulary.mentions(title, Term.SHIFTS_TABLE) && givesHours(names, first)) {
            return Kind.SHIFTS;
        }
        if (!namesJobs
                && (Term.SETTINGS_TABLE.matches(title)
                        || (Term.SETTINGS_TABLE.matches(header.label()) && !has.test(Term.FROM)))) {
            return Kind.SETTINGS;
        }
        if (!namesJobs
                && header.values() == 0
                && (Term.FROM.matches(header.label()) || Term.AFTER.matches(header.label()))
                && names.stream()
                        .map(Term::of)
                        .anyMatch(term -> term == Term.PLACES || term == Term.MIN_WAIT || term == Term.MAX_WAIT)) {
            return Kind.RESOURCES;
        }
        if (isSetupHeader(header) && !has.test(Term.JOB) && !has.test(Term.LABEL)) {
            return Kind.SETUPS;
        }
        return !namesJobs && describesMachines(title, header, first, names) ? Kind.RESOURCES : Kind.JOBS;
    }

    /** A roster or a list of staff has such a title too, so the header must say what a crew does, or how many there are. */
    private static Optional<Kind> ofCrews(String title, Row header, List<String> names) {
        Predicate<Term> has = term -> names.stream().anyMatch(term::matches);
        if (header.values() > 0
                || Stream.of(Term.JOB, Term.PRODUCT, Term.ORDER_ID).anyMatch(has)) {
            return Optional.empty();
        }
        boolean hasFrom = names.stream().anyMatch(RegionKinds::isFrom);
        boolean opensWithCrew =
                names.stream().filter(name -> !name.isEmpty()).limit(1).anyMatch(Term.CREW::matches);
        boolean namesCrews = has.test(Term.CREW) || has.test(Term.LABEL);
        boolean serves = has.test(Term.CREW_WORK) || has.test(Term.SETUP);
        if (Term.ABSENCES_TABLE.matches(title) && namesCrews && (hasFrom || has.test(Term.DATE))) {
            return Optional.of(Kind.ABSENCES);
        }
        return (Term.CREWS_TABLE.matches(title) && namesCrews && (serves || has.test(Term.CREW_SIZE)))
                        || (opensWithCrew && serves && has.test(Term.CREW_SIZE))
                ? Optional.of(Kind.CREWS)
                : Optional.empty();
    }

    public static boolean isFrom(String header) {
        return Term.FROM.matches(header) || Term.START.matches(header) || isPartOf(header, Term.FROM, Term.START);
    }

    public static boolean isTo(String header) {
        return Term.TO.matches(header) || Term.END.matches(header) || isPartOf(header, Term.TO, Term.END);
    }

    /** As From date and From time are of From. */
    private static boolean isPartOf(String header, Term end, Term synonym) {
        return Vocabulary.split(header, Set.of(Term.DATE, Term.TIME_OF_DAY))
                .filter(split -> end.matches(split.rest()) || synonym.matches(split.rest()))
                .isPresent();
    }

    /** As 06:00-14:00, beside some days or under one. */
    private static boolean givesHours(List<String> names, Row first) {
        return names.stream().anyMatch(name -> Term.DAYS.matches(name) || Week.day(name) != null)
                && first.texts()
                        .limit(MOST_COLUMNS)
                        .anyMatch(text -> !Week.hours(text).isEmpty());
    }

    /** It names machines and says something about them, and has no column that could be a job. */
    private static boolean describesMachines(String title, Row header, Row first, List<String> names) {
        List<Term> terms = names.stream().map(Term::of).toList();
        long naming = terms.stream()
                .filter(term -> term == Term.MACHINE || term == Term.STEP)
                .count();
        boolean titled = Term.RESOURCES_TABLE.matches(title);
        boolean facts = terms.stream().anyMatch(term -> term.describesLine() && term != Term.UNIT)
                || ((titled || header.filled() == 2) && names.stream().skip(1).anyMatch(RegionKinds::isCount));
        boolean unknownNumbers = IntStream.range(0, terms.size())
                .anyMatch(c -> terms.get(c) == Term.NONE && first.at(c).isValue());
        boolean shop = titled
                && !unknownNumbers
                && names.stream()
                        .anyMatch(name ->
                                LoadHeaders.isCapacity(name) || Term.CREW.matches(name) || Term.ALSO.matches(name));
        return header.values() == 0
                && (naming > 0 || (titled && terms.contains(Term.LABEL)))
                && terms.stream().noneMatch(term -> term.isWork() && !(titled && term == Term.RATE))
                && (facts || shop || naming > 1 || (titled && naming > 0 && terms.contains(Term.LABEL)))
                && (titled || (!unknownNumbers && !terms.contains(Term.LABEL)));
    }

    public static boolean isSetupTitle(String text) {
        return TITLE.matcher(Words.fold(Words.brief(text))).find() || Vocabulary.mentions(text, Term.SETUP);
    }

    /** Whether the row is the header of a list, or of a matrix with From/To in its corner. */
    public static boolean isSetupHeader(Row row) {
        if (row.filled() < 3 || row.values() > 0) {
            return Words.key(row.label()).equals("fromto") && row.filled() > 1;
        }
        List<Term> terms = row.texts().limit(8).map(Term::of).toList();
        return Words.key(row.label()).equals("fromto")
                || (terms.contains(Term.FROM) && (terms.contains(Term.TO) || terms.contains(Term.MACHINE)));
    }

    static boolean isScheduleHeader(Row row) {
        List<Integer> opening = openingColumns(row);
        return opening.equals(IntStream.range(0, OPENING.size()).boxed().toList())
                || (opening.size() == OPENING.size() && row.texts().anyMatch("Freed at"::equalsIgnoreCase));
    }

    /** Where a schedule has the columns that it was written to begin with, as far as it has them. */
    public static List<Integer> openingColumns(Row header) {
        return OPENING.stream()
                .flatMap(name -> IntStream.range(0, header.cells().size())
                        .filter(c -> header.text(c).equalsIgnoreCase(name))
                        .limit(1)
                        .boxed())
                .toList();
    }

    /** In a table of machines, a quantity is how many there are. */
    public static boolean isCount(String header) {
        return Term.COUNT.matches(header)
                || (Term.QUANTITY.matches(header) && !LoadHeaders.isCapacity(header))
                || Words.key(header).matches("count|number|machines|units");
    }
}
