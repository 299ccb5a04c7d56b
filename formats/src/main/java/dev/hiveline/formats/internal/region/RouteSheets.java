package dev.hiveline.formats.internal.region;

import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Grid;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Units;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins a table of each job's machines to one of its times, into a table with a row per operation. */
public final class RouteSheets {
    private static final int DURATION = 3;

    /** One row of the joined table. */
    private record Line(List<Cell> cells, Spot machine, Spot time) {}

    private final RouteMatrix machines;
    private final RouteMatrix times;

    private RouteSheets(RouteMatrix machines, RouteMatrix times) {
        this.machines = machines;
        this.times = times;
    }

    /** The pair that these regions hold, if they have just two tables by operation and one plainly has the machines. */
    public static Optional<RouteSheets> of(List<Region> regions) {
        List<RouteMatrix> two = regions.stream()
                .flatMap(region -> RouteMatrix.in(region).stream())
                .toList();
        if (two.size() != 2) {
            return Optional.empty();
        }
        boolean first = namesMachines(two.get(0), two.get(1));
        return first == namesMachines(two.get(1), two.get(0))
                ? Optional.empty()
                : Optional.of(new RouteSheets(two.get(first ? 0 : 1), two.get(first ? 1 : 0)));
    }

    private static boolean namesMachines(RouteMatrix one, RouteMatrix other) {
        List<Spot> cells = one.cells(one.table().rows());
        if (cells.isEmpty() || !holdsNumbers(other.cells(other.table().rows())) || one.mentions(Term.CREW)) {
            return false;
        }
        boolean titled = one.mentions(Term.MACHINE, Term.RESOURCES_TABLE, Term.ROUTINGS_TABLE)
                || Term.STEP.matches(one.title())
                || Words.key(one.title()).equals("route");
        if (!holdsNumbers(cells)) {
            return titled
                    || cells.stream()
                            .map(Spot::text)
                            .distinct()
                            .allMatch(name -> StepNames.isKnown(name) || StepNames.isNumbered(name));
        }
        boolean timed = other.mentions(Term.DURATION, Term.RUN);
        boolean eachOnce = one.table().rows().stream().allMatch(row -> {
            List<Spot> own = one.cells(List.of(row));
            return own.stream().map(Spot::text).distinct().count() == own.size()
                    && own.stream()
                            .allMatch(spot -> spot.text().matches("\\d{1,3}")
                                    && spot.cell().roughly() <= one.operations().size());
        });
        return !one.mentions(Term.DURATION, Term.RUN) && (titled ? timed || eachOnce : timed && eachOnce);
    }

    private static boolean holdsNumbers(List<Spot> cells) {
        return 2 * cells.stream().filter(spot -> spot.cell().isValue()).count() > cells.size();
    }

    public Region machines() {
        return machines.region();
    }

    public Region times() {
        return times.region();
    }

    /** Job, Step, Machine and Duration, and then the other columns of both tables. */
    public Table table() {
        var jobs = new Spellings();
        Map<String, Row> routes = machines.region().within(() -> machines.byJob(jobs));
        Map<String, Row> lengths = times.region().within(() -> times.byJob(jobs));
        checkPartners(machines, routes, lengths, "times");
        checkPartners(times, lengths, routes, "machines");
        var numbers = new TreeSet<>(machines.operations().keySet());
        numbers.addAll(times.operations().keySet());
        PartialBatch.checkSize(routes.size(), numbers.size());
        Set<String> known =
                machines.cells(machines.table().rows()).stream().map(Spot::text).collect(Collectors.toSet());
        var lines = new ArrayList<Line>();
        routes.forEach((job, route) -> {
            Row length = Objects.requireNonNull(lengths.get(job));
            for (int number : numbers) {
                Spot machine = machines.at(route, number);
                Spot time = times.at(length, number);
                for (String name : choices(machine, time, known)) {
                    lines.add(new Line(
                            cells(List.of(job, Integer.toString(number), name), time.cell(), route, length),
                            machine,
                            time));
                }
            }
        });
        Row header = new Row(
                1,
                cells(
                        List.of("Job", "Step", "Machine"),
                        Cell.of("Duration" + unit(), false),
                        machines.table().header(),
                        times.table().header()),
                Row.UNBOUNDED,
                false);
        List<Row> rows = IntStream.range(0, lines.size())
                .mapToObj(i -> new Row(
                        i + 1,
                        lines.get(i).cells(),
                        Row.UNBOUNDED,
                        lines.get(i).time().row().hidden()))
                .toList();
        var table = new Table(header, new Grid(rows, times.table().separator(), new BitSet()));
        table.joinedFrom((row, column) -> origin(lines.get(Math.max(0, row.number() - 1)), column));
        return table;
    }

    private static void checkPartners(RouteMatrix matrix, Map<String, Row> own, Map<String, Row> others, String what) {
        matrix.region()
                .read(region -> own.forEach((job, row) -> {
                    if (!others.containsKey(job)) {
                        throw row.fault("has no row in the table of " + what + ".");
                    }
                }));
    }

    /** The machines that can do an operation: none where the route has ended, and several as in M1/M2. */
    private List<String> choices(Spot machine, Spot time, Set<String> known) {
        if (machine.isNothing() != time.isNothing()
                && (time.isNothing() || time.cell().roughly() != 0)) {
            (time.isNothing() ? machines : times).region().read(region -> {
                throw time.isNothing()
                        ? machine.fault("has no time in the table of times.")
                        : time.fault("has no machine in the table of machines.");
            });
        }
        if (machine.isNothing()) {
            return List.of();
        }
        List<String> parts =
                Stream.of(machine.text().split("[,;/|]", -1)).map(String::strip).toList();
        if (machine.cell().isValue() && !machine.text().matches("\\d+")) {
            machines.region().read(region -> {
                throw machine.fault("is not the number of a machine. Write a choice of machines as 1/2.");
            });
        }
        boolean several = parts.stream().anyMatch(known::contains) || StepNames.areAlike(parts);
        return (several ? parts : List.of(machine.text()))
                .stream().map(name -> name.matches("\\d+") ? "M" + name : name).toList();
    }

    private List<Cell> cells(List<String> opening, Cell time, Row route, Row length) {
        var cells = new ArrayList<Cell>();
        opening.forEach(text -> cells.add(Cell.of(text, false)));
        cells.add(time);
        machines.details().forEach(c -> cells.add(route.at(c)));
        times.details().forEach(c -> cells.add(length.at(c)));
        return cells;
    }

    private Spot origin(Line line, int column) {
        int detail = column - DURATION - 1;
        List<Integer> first = machines.details();
        if (detail < 0) {
            return column == DURATION ? line.time() : line.machine();
        }
        return detail < first.size()
                ? machines.table().at(line.machine().row(), first.get(detail))
                : times.table().at(line.time().row(), times.details().get(detail - first.size()));
    }

    /** As the headers of the times give it, or else their title. */
    private String unit() {
        Table table = times.table();
        List<Unit> units = Stream.concat(
                        times.operations().values().stream().map(table::heading),
                        times.labels().map(Heading::of))
                .map(Heading::unit)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (units.size() > 1) {
            throw table.header().fault("gives the times in several units. Use one, or write the unit in each cell.");
        }
        return units.isEmpty() ? "" : " (" + Units.symbol(units.get(0)) + ")";
    }
}
