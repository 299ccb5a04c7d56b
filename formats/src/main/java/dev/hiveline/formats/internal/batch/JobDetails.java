package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.Alternative;
import dev.hiveline.engine.Goal;
import dev.hiveline.engine.Job;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.request.ChosenGoals;
import dev.hiveline.formats.internal.role.Columns;
import dev.hiveline.formats.internal.role.DetailColumns;
import dev.hiveline.formats.internal.role.Role;
import dev.hiveline.formats.internal.table.Durations;
import dev.hiveline.formats.internal.table.Instants;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Moment;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a table says about a job apart from its work: its times, weight, family, predecessors and notes. */
final class JobDetails {
    private static final String WAIT = "a wait. Write a number or h:mm:ss.";

    private final Table table;

    private final Instants instants;
    private final Notes notes;
    private final Map<Role, Integer> used = new EnumMap<>(Role.class);
    private final Map<Integer, Integer> timeOfDay = new HashMap<>();
    private final Spellings families = new Spellings();
    private final List<String> lostWaits = new ArrayList<>();
    private final Set<String> overdue = new LinkedHashSet<>();
    private Spellings jobs = new Spellings();
    private Spellings steps = new Spellings();

    /** {@code work} are the columns of run and setup times. */
    JobDetails(Table table, List<Row> rows, Columns columns, List<Integer> work, Notation notation) {
        this.table = table;
        table.checkCalculated(
                rows, table.columns(c -> columns.role(c) != Role.LEFT_OUT && columns.role(c) != Role.DROPPED));
        Role.DETAILS.stream().filter(role -> columns.of(role) >= 0).forEach(role -> used.put(role, columns.of(role)));
        columns.all(Role.TIME_OF_DAY).forEach(c -> timeOfDay.put(DetailColumns.dateOf(table, columns, c), c));
        List<Integer> moments = columns.all(Role.READY, Role.DUE, Role.DEADLINE, Role.FREE_AT);
        List<Integer> others = columns.all(Role.WEIGHT, Role.SIZE, Role.QUANTITY, Role.MIN_WAIT, Role.MAX_WAIT);
        Durations durations = notation.durations(
                table, Stream.of(work, moments, others).flatMap(List::stream).toList());
        instants = notation.instants(durations, table.spots(rows, moments).toList());
        int due = columns.of(Role.DUE);
        boolean needed = ChosenGoals.have(notation.options(), Goal.Term::needsDueTimes);
        if (due >= 0 && !needed && table.spots(rows, List.of(due)).anyMatch(instants::lacksStart)) {
            used.remove(Role.DUE);
            Stream.of(due, timeOfDay.getOrDefault(due, due))
                    .forEach(c -> columns.assign(c, Role.LEFT_OUT, "it holds dates or times of day"));
            notation.warnings()
                    .add(Table.capital(table.columnName(due))
                            + " was left out: it holds dates or times of day, and the schedule has no start, such as 2026-04-12T06:00. "
                            + Words.settle(ReadOption.START));
        }
        notes = new Notes(table, columns, notation.warnings());
    }

    Instants instants() {
        return instants;
    }

    Durations durations() {
        return instants.durations();
    }

    String family(String name) {
        return families.of(name);
    }

    /** Tells the names of all jobs, as other jobs may follow them, and those of the steps. */
    void know(Collection<String> names, List<String> line) {
        steps = new Spellings(line);
        jobs = new Spellings(names);
    }

    /** Takes note of a wait after a step from which the job does not go on. */
    void loseWait(Job job, String step) {
        lostWaits.add(job.name() + " after " + step);
    }

    /** Once all jobs are read. */
    void warn(Warnings warnings) {
        durations().warnOfBlanks(warnings);
        if (!overdue.isEmpty()) {
            warnings.add("These jobs are due before the start, so they are overdue already: "
                    + Words.list(List.copyOf(overdue)) + ".");
        }
        if (!lostWaits.isEmpty()) {
            warnings.add("These waits were left out, as the job does not go on from that step: " + Words.list(lostWaits)
                    + ".");
        }
    }

    /** The sum of the waits that a row gives in these columns; null if they are empty. */
    @Nullable
    Double wait(Row row, List<Integer> waits) {
        return waits.stream()
                .map(c -> table.at(row, c))
                .filter(spot -> !spot.isNothing())
                .map(spot -> durations().length(spot, WAIT))
                .reduce(Double::sum)
                .orElse(null);
    }

    /** The job with the details that its rows give. They may repeat a detail or leave it empty, but not disagree. */
    Job describe(Job job, Collection<Row> rows) {
        Job described = job;
        for (var column : used.entrySet()) {
            Role role = column.getKey();
            Spot first = null;
            for (Row row : rows) {
                Spot spot = withTimeOfDay(table.at(row, column.getValue()));
                if (spot.isNothing()
                        && (role != Role.FAMILY || Words.key(spot.text()).length() <= 2)) {
                    continue;
                }
                if (first == null) {
                    first = spot;
                    described = with(described, role, spot);
                } else if (!first.text().equalsIgnoreCase(spot.text())) {
                    Job other = with(described, role, spot);
                    if (role != Role.FOLLOWS && role != Role.ONLY_ON && !other.equals(described)) {
                        throw spot.differsFrom(first, "job");
                    }
                    described = other;
                }
            }
        }
        return described.withNotes(notes.of(rows));
    }

    private Spot withTimeOfDay(Spot date) {
        Cell time = date.row().at(timeOfDay.getOrDefault(date.column(), -1));
        if (time.isEmpty() || date.isNothing()) {
            return date.isNothing() && !time.isEmpty() ? date.holding(time) : date;
        }
        return date.holding(Cell.of(Moment.joined(date.text(), time.text()), false));
    }

    private Job with(Job job, Role role, Spot spot) {
        return switch (role) {
            case READY -> job.withReadyAt(instants.read(instants.dated(spot), false));
            case DUE -> withDue(job, spot);
            case DEADLINE -> job.withDeadline(instants.read(instants.dated(spot), true));
            case WEIGHT ->
                job.withWeight(durations()
                        .numbers()
                        .plain(
                                spot.withoutSuffix(),
                                "a weight. Write a number, or leave the column out. "
                                        + Words.settle(ReadOption.IGNORE)));
            case SIZE -> job.withSize(durations().numbers().plain(spot.withoutSuffix(), "a size. Write a number."));
            case FOLLOWS ->
                job.withFollows(Stream.concat(job.follows().stream(), follows(spot))
                        .distinct()
                        .toList());
            case ONLY_ON ->
                job.withOn(Stream.concat(job.on().stream(), alternatives(spot))
                        .distinct()
                        .toList());
            default -> job.withFamily(families.of(spot.text()));
        };
    }

    /** A date before the start may be a slip, which a negative number is not. */
    private Job withDue(Job job, Spot spot) {
        double due = instants.readDue(instants.dated(spot));
        if (due < 0 && spot.cell().roughly() >= 0) {
            overdue.add(job.name());
        }
        return job.withDueAt(due);
    }

    private Stream<String> follows(Spot spot) {
        return jobs.split(spot.text()).stream()
                .filter(name -> !name.equals("0") || jobs.find(name).isPresent())
                .map(name -> jobs.find(name)
                        .orElseThrow(
                                () -> spot.fault("names " + quote(name) + ", which is not one job of this batch.")));
    }

    /** Such as Tank 1, Tank 2=44, or Washer@Rinse for one step of a resource that has several. */
    private Stream<Alternative> alternatives(Spot spot) {
        return new Spellings().split(spot.text()).stream().map(item -> {
            int mark = item.lastIndexOf('=');
            Cell time = Cell.of(item.substring(mark + 1), true);
            return mark > 0 && time.isValue()
                    ? alternative(
                            item.substring(0, mark).strip(), durations().length(spot.holding(time), "a duration."))
                    : alternative(item, null);
        });
    }

    private Alternative alternative(String place, @Nullable Double duration) {
        for (int at = place.indexOf('@'); at > 0; at = place.indexOf('@', at + 1)) {
            Optional<String> step = steps.find(place.substring(at + 1).strip());
            if (step.isPresent()) {
                return new Alternative(place.substring(0, at).strip(), duration, step.get());
            }
        }
        return new Alternative(place, duration);
    }
}
