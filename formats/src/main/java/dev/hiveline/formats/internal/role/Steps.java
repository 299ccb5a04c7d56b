package dev.hiveline.formats.internal.role;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.LineHints;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.Heading;
import dev.hiveline.formats.internal.table.Measure;
import dev.hiveline.formats.internal.table.StepNames;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Arranges the columns of a table with one row per job into the steps of the line. */
public final class Steps {
    private static final double LIKE_SPEED = 1.5;

    /**
     * One machine's columns.
     *
     * @param resource its name
     * @param run the column of its run times
     * @param setup the column of its setup times, or -1
     */
    public record Machine(String resource, int run, int setup) {}

    /**
     * A step.
     *
     * @param name its name
     * @param machines one, or the alternatives
     */
    public record Step(String name, List<Machine> machines) {
        public int column() {
            return machines.get(0).run();
        }
    }

    private final Table table;
    private final Columns columns;
    private final List<Integer> runs;
    private final List<Step> all = new ArrayList<>();

    public Steps(Table table, List<Row> rows, Columns columns, LineHints hints) {
        this.table = table;
        this.columns = columns;
        List<Integer> given = columns.all(Role.MACHINE, Role.ALTERNATIVE, Role.PER_UNIT, Role.RATE);
        runs = columns.listed().isEmpty() ? given.stream().sorted().toList() : given;
        PartialBatch.checkSize(0, hints.hasResources() ? 0 : runs.size());
        var groups = new ArrayList<List<Machine>>();
        var declared = new HashMap<String, List<Machine>>();
        for (Machine machine : machines()) {
            String step = hints.stepOf(machine.resource()).orElse(machine.resource());
            List<Machine> group = columns.role(machine.run()) == Role.ALTERNATIVE && !groups.isEmpty()
                    ? groups.get(groups.size() - 1)
                    : declared.computeIfAbsent(step, name -> new ArrayList<>());
            if (group.isEmpty()) {
                groups.add(group);
            }
            group.add(machine);
        }
        List<String> taken = groups.stream()
                .flatMap(List::stream)
                .map(Machine::resource)
                .collect(Collectors.toCollection(ArrayList::new));
        for (List<Machine> group : groups) {
            List<String> names = group.stream().map(Machine::resource).toList();
            String name = hints.stepOf(names.get(0))
                    .orElseGet(() -> names.size() == 1 ? names.get(0) : StepNames.ofAll(names, taken));
            taken.add(name);
            all.add(new Step(name, group));
        }
        doubtLikeMachines(rows, hints);
    }

    public List<Step> all() {
        return all;
    }

    /** The columns of run times. */
    public List<Integer> runs() {
        return runs;
    }

    /** The steps that a column of waits is for: the one that it names or follows, or else all. */
    public List<Step> waitedAfter(int column) {
        String subject = PartColumns.subject(table.heading(column));
        for (Step step : all) {
            if (step.name().equalsIgnoreCase(subject)
                    || step.machines().stream()
                            .anyMatch(machine -> PartColumns.isRunOf(subject, table.heading(machine.run())))) {
                return List.of(step);
            }
        }
        Optional<Step> before =
                all.stream().filter(step -> step.column() < column).max(Comparator.comparingInt(Step::column));
        if (before.isPresent() && !before.get().equals(all.get(all.size() - 1))) {
            return List.of(before.get());
        }
        if (all.size() > 2) {
            columns.doubt(
                    column,
                    "it names no machine, so it holds after each. Head it as in Max wait after "
                            + Words.brief(all.get(0).name()),
                    Role.LEFT_OUT);
        }
        return all;
    }

    private List<Machine> machines() {
        var byName = new LinkedHashMap<String, Machine>();
        Map<Integer, Integer> setups = setups();
        for (int column : runs) {
            Heading heading = table.heading(column);
            int setup = setups.getOrDefault(column, -1);
            String subject = setup < 0 ? "" : PartColumns.subject(table.heading(setup));
            boolean hasPart = columns.role(column) == Role.PER_UNIT
                    || heading.measure().basis() != Measure.Basis.WHOLE
                    || (!subject.isEmpty() && !Words.key(subject).equals(Words.key(heading.name())));
            String written = hasPart ? PartColumns.withoutRun(heading) : heading.name();
            String name = written.isEmpty() ? "M" + (byName.size() + 1) : written;
            Machine first = byName.putIfAbsent(name, new Machine(name, column, setup));
            if (first != null) {
                throw new InvalidInputException(
                        table.address(table.header(), column),
                        "Duplicate machine name %s: cells %s and %s both have it."
                                .formatted(
                                        quote(name),
                                        table.address(table.header(), first.run()),
                                        table.address(table.header(), column)));
            }
        }
        return List.copyOf(byName.values());
    }

    /** The setup column of each machine: the one that names it, or else the one beside it. */
    private Map<Integer, Integer> setups() {
        List<Integer> setups = columns.all(Role.SETUP).stream().sorted().toList();
        boolean leads = !setups.isEmpty() && runs.stream().allMatch(run -> run > setups.get(0));
        var byRun = new HashMap<Integer, Integer>();
        for (int setup : setups) {
            String subject = PartColumns.subject(table.heading(setup));
            Optional<Integer> run = runs.stream()
                    .filter(c -> PartColumns.isRunOf(subject, table.heading(c))
                            || PartColumns.areOfOneMachine(table.heading(setup), table.heading(c)))
                    .findFirst()
                    .or(() -> runs.stream()
                            .filter(c -> subject.isEmpty() || columns.isTold(setup))
                            .filter(c -> leads == c > setup)
                            .min(Comparator.comparingInt(c -> Math.abs(c - setup))));
            if (run.isEmpty() || byRun.putIfAbsent(run.get(), setup) != null) {
                columns.leaveOut(setup, "no machine is left that it could be the setup time of");
            }
        }
        return byRun;
    }

    /** Tank 1 and Tank 2 among Brew and Bottle are likelier to be a choice than a sequence. */
    private void doubtLikeMachines(List<Row> rows, LineHints hints) {
        if (StepNames.areAlike(all.stream().map(Step::name).toList())) {
            return;
        }
        for (int i = 1; i < all.size(); i++) {
            Step step = all.get(i);
            int before = all.get(i - 1).column();
            if (!hints.declares(step.name())
                    && StepNames.isNumbered(step.name())
                    && StepNames.isKnown(step.name())
                    && StepNames.areAlike(List.of(step.name(), all.get(i - 1).name()))
                    && rows.stream()
                            .allMatch(row -> areClose(
                                    row.at(before).roughly(),
                                    row.at(step.column()).roughly()))) {
                columns.doubt(
                        step.column(),
                        "it could be an alternative to "
                                + Words.brief(all.get(i - 1).name()),
                        Role.ALTERNATIVE);
            }
        }
    }

    private static boolean areClose(double one, double other) {
        return one == 0 || other == 0 || Math.max(one, other) <= LIKE_SPEED * Math.min(one, other);
    }
}
