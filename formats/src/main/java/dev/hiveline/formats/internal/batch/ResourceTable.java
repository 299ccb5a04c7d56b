package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.region.LineHints;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.region.RegionKinds;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.role.RowRole;
import dev.hiveline.formats.internal.table.Instants;
import dev.hiveline.formats.internal.table.LoadHeaders;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads a table with a row per step, which gives what lies after it, or a row per resource, which names its step. */
final class ResourceTable {
    private final SideTable side;
    private final Table table;
    private final int steps;
    private final int resources;
    private final int also;
    private final int operators;
    private final int setters;
    private final Map<RowRole, Integer> facts = new EnumMap<>(RowRole.class);

    ResourceTable(Region region) {
        side = new SideTable(region);
        table = side.table();
        boolean transitions = table.find(Term.STEP) < 0 && table.find(Term.MACHINE) < 0;
        int step = side.take(header -> transitions
                ? Term.AFTER.matches(header) || Term.FROM.matches(header)
                : Term.STEP.matches(header) && !isNumbered(header));
        int centre =
                step >= 0 || table.columns(c -> table.term(c) == Term.MACHINE).size() < 2 ? -1 : coarser();
        int machine = side.take(Term.MACHINE);
        int named = machine >= 0 && step + centre > -2 ? machine : side.take(Term.LABEL);
        steps = step >= 0 ? step : centre >= 0 ? centre : machine >= 0 ? machine : named;
        resources = named == steps ? -1 : named;
        for (RowRole fact : RowRole.values()) {
            int column = side.take(header -> RowRole.of(Term.of(header)) == fact
                    || (fact == RowRole.COUNT && RegionKinds.isCount(header))
                    || (fact == RowRole.CAPACITY && LoadHeaders.isCapacity(header)));
            if (fact == RowRole.JOB || fact == RowRole.SETUP || fact == RowRole.UNIT) {
                side.giveBack(column);
            } else if (column >= 0) {
                facts.put(fact, column);
            }
        }
        also = side.take(Term.ALSO);
        operators = takeNames(Term.CREW);
        setters = takeNames(Term.SETTER);
    }

    /** Numbers or ticks under Operators say how many are needed, but not who is shared. */
    private int takeNames(Term term) {
        int column = side.take(term);
        if (column >= 0
                && table.profile(column)
                        .any(text ->
                                Cell.of(text, false).isValue() || Term.YES.matches(text) || Term.NO.matches(text))) {
            side.giveBack(column);
            return -1;
        }
        return column;
    }

    void declare(LineHints hints) {
        if (facts.containsKey(RowRole.CAPACITY)) {
            hints.declareOvens();
        }
        String step = "";
        for (Row row : table.rows()) {
            step = row.at(steps).isEmpty() ? step : row.text(steps);
            hints.declareStep(step);
            if (!row.at(resources).isEmpty()) {
                hints.declareResource(row.text(resources), step);
                for (String further :
                        table.at(row, also).isNothing() ? List.<String>of() : new Spellings().split(row.text(also))) {
                    hints.declareResource(row.text(resources), further);
                }
            }
        }
    }

    void read(Notation notation, PartialBatch batch, LineFacts line, CrewTables crews) {
        Instants instants = notation.instants(table, table.columns());

        var names = new Spellings(batch.steps());
        var rowsOfStep = new HashMap<String, List<Row>>();
        var unknown = new LinkedHashSet<String>();
        var stepOf = new HashMap<String, String>();
        String written = "";
        for (Row row : table.rows()) {
            written = row.at(steps).isEmpty() ? written : row.text(steps);
            Optional<String> step = names.find(written);
            if (step.isEmpty()) {
                unknown.add(written);
                continue;
            }
            rowsOfStep.computeIfAbsent(step.get(), name -> new ArrayList<>()).add(row);
            String name = row.at(resources).isEmpty() ? step.get() : row.text(resources);
            if (facts.containsKey(RowRole.COUNT) && row.at(resources).isEmpty()) {
                line.ofStep(RowRole.COUNT, name, cell(row, RowRole.COUNT), instants.durations());
            } else if (cell(row, RowRole.COUNT).cell().roughly() > 1) {
                throw cell(row, RowRole.COUNT)
                        .fault("counts a single resource. Give each a row, or leave the resource's name out.");
            }
            String earlier = stepOf.putIfAbsent(Words.fold(name), step.get());
            if (earlier != null && !earlier.equals(step.get())) {
                batch.change(
                        BatchField.RESOURCES,
                        each -> each.name().equalsIgnoreCase(name) ? serving(each, step.get()) : each);
                notation.warnings()
                        .add(
                                "%s is listed for both %s and %s, so it was read as one resource. List further steps under Also to say so."
                                        .formatted(quote(name), quote(earlier), quote(step.get())));
            }
            addResource(row, name, step.get(), instants, line);
            addFurtherSteps(row, name, step.get(), names, line);
            facts.keySet().stream()
                    .filter(RowRole::isOfOven)
                    .forEach(fact -> line.ovens().fromColumn(fact, name, cell(row, fact)));
            crews.noteOperators(name, table.at(row, operators), table.at(row, setters));
            facts.keySet().stream()
                    .filter(RowRole::isYesOrNo)
                    .forEach(fact -> line.ofStep(fact, name, cell(row, fact), instants.durations()));
        }
        for (RowRole fact : facts.keySet()) {
            List<Spot> cells = batch.steps().stream()
                    .map(step -> ofStep(fact, rowsOfStep.getOrDefault(step, List.of())))
                    .toList();
            boolean perStep = fact.isBetweenMachines() || (fact == RowRole.FREE_AT && resources < 0);
            if (perStep && !cells.stream().allMatch(Spot::isNothing)) {
                line.read(fact, cells, true, instants);
            }
            Spot last = cells.get(cells.size() - 1);
            if (fact == RowRole.BLOCKING
                    && !last.isNothing()
                    && !Rule.find(last.text()).equals(Optional.of(Rule.WB))) {
                notation.warnings()
                        .add(last.cited() + " was left out: it is for the way to the next step, and this is the last.");
            }
        }
        if (!unknown.isEmpty()) {
            notation.warnings()
                    .add("No job visits " + Words.list(List.copyOf(unknown))
                            + ", so the rows about that were left out. The steps are " + Words.list(batch.steps())
                            + ".");
        }
        side.warnOfUnused(notation.warnings());
    }

    private void addResource(Row row, String name, String step, Instants instants, LineFacts line) {
        Spot free = cell(row, RowRole.FREE_AT);
        if (!row.at(resources).isEmpty()) {
            line.amend(step, name, table.at(row, resources), UnaryOperator.identity());
        }
        if (!free.isNothing() && resources >= 0) {
            line.amend(
                    step,
                    name,
                    free,
                    resource -> resource.withFreeAt(
                            line.agreed(RowRole.FREE_AT, resource.name(), instants.read(free, false), free)));
        }
        Stream.of(RowRole.PREVIOUS_FAMILY, RowRole.SET_UP_FOR)
                .forEach(fact -> line.family(fact, step, name, cell(row, fact)));
    }

    private void addFurtherSteps(Row row, String name, String step, Spellings known, LineFacts line) {
        Spot listed = table.at(row, also);
        for (String text : listed.isNothing() ? List.<String>of() : known.split(listed.text())) {
            String further = known.find(text)
                    .orElseThrow(() -> listed.fault("names " + quote(text) + ", which is not a step of this line."));
            line.amend(step, name, listed, resource -> serving(resource, further));
        }
    }

    private static Resource serving(Resource resource, String step) {
        return resource.steps().contains(step)
                ? resource
                : resource.withAlso(
                        Stream.concat(resource.also().stream(), Stream.of(step)).toList());
    }

    private Spot ofStep(RowRole fact, List<Row> rows) {
        return rows.stream()
                .map(row -> cell(row.unbounded(), fact))
                .filter(spot -> !spot.isNothing())
                .reduce((first, later) -> {
                    if (fact.isBetweenMachines() && !first.text().equalsIgnoreCase(later.text())) {
                        throw later.differsFrom(first, "step");
                    }
                    return first;
                })
                .orElse(cell(Row.NONE, fact));
    }

    private Spot cell(Row row, RowRole fact) {
        return table.at(row, facts.getOrDefault(fact, -1));
    }

    private boolean isNumbered(String header) {
        return table.any(c -> table.heading(c).name().equals(header)
                        && !table.rows().isEmpty()
                        && table.rows().stream().allMatch(row -> row.at(c).isValue()))
                && table.find(Term.MACHINE) >= 0;
    }

    /** Of two columns that name machines, such as Resource and Machine, the one with fewer names is the step. */
    private int coarser() {
        String header = table.columns().stream()
                .filter(c -> table.term(c) == Term.MACHINE)
                .min(Comparator.<Integer>comparingInt(c -> table.profile(c).distinct())
                        .thenComparing(c -> Words.key(table.title(c)).startsWith("res")))
                .map(c -> table.heading(c).name())
                .orElseThrow();
        return side.take(header::equals);
    }
}
