package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Resource;
import dev.hiveline.engine.Rule;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.role.RowRole;
import dev.hiveline.formats.internal.table.Durations;
import dev.hiveline.formats.internal.table.Instants;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads what the tables of a file say about each step of the line, whether as a row, a column or a table of its own.
 * They may say a thing twice, but not disagree.
 */
final class LineFacts {
    private static final Pattern UNLIMITED = Pattern.compile("(?i)∞|inf(init[ey])?|unlimited|no limit|any");
    private static final String WAIT = "a wait. Write a number or h:mm:ss.";

    private record Stated(Object value, Spot spot) {}

    private final @Nullable String blocking;
    private final PartialBatch batch;
    private final FamilyCells families;
    private final Warnings warnings;
    private final OvenCells ovens;
    private final Map<List<Object>, Stated> stated = new HashMap<>();

    /** {@code blocking} are the caller's own rules, which replace those of the file. */
    LineFacts(@Nullable String blocking, PartialBatch batch, FamilyCells families, Warnings warnings) {
        this.families = families;
        this.blocking = blocking;
        this.batch = batch;
        this.warnings = warnings;
        ovens = new OvenCells(batch);
    }

    OvenCells ovens() {
        return ovens;
    }

    /**
     * Reads one cell per step.
     *
     * @param chosen whether the caller picked the machines, so that the last may well have a rule
     */
    void read(RowRole fact, List<Spot> cells, boolean chosen, Instants instants) {
        if (fact == RowRole.BLOCKING) {
            rules(cells, chosen);
        } else if (fact == RowRole.FREE_AT) {
            List<Double> earlier = batch.builder().get(BatchField.MACHINES_FREE_AT);
            IntFunction<Double> time = j -> cells.get(j).isNothing()
                    ? earlier.isEmpty() ? 0 : earlier.get(j)
                    : agreed(fact, batch.steps().get(j), instants.read(cells.get(j), false), cells.get(j));
            batch.builder()
                    .machinesFreeAt(
                            IntStream.range(0, cells.size()).mapToObj(time).toList());
        } else if (fact.isBetweenMachines()) {
            between(fact, cells, instants.durations());
        } else {
            for (int j = 0; j < cells.size(); j++) {
                ofStep(fact, batch.steps().get(j), cells.get(j), instants.durations());
            }
        }
    }

    /** Reads a count, or whether work never pauses. */
    void ofStep(RowRole fact, String name, Spot spot, Durations durations) {
        if (spot.isNothing()) {
            return;
        }
        if (fact == RowRole.COUNT) {
            count(name, whole(spot, 1, "a number of machines", durations), spot);
        } else if (agreed(fact, name, spot.isYes(), spot)) {
            batch.remove(BatchField.NEVER_PAUSES, name::equals);
            batch.add(BatchField.NEVER_PAUSES, List.of(name));
        }
    }

    /** Numbers the step's resources, unless they have names by now. */
    void count(String step, int count, Spot spot) {
        List<String> named = batch.resourcesOf(step);
        if (agreed(RowRole.COUNT, step, count, spot) != named.size() && !named.isEmpty()) {
            throw spot.fault("disagrees with the " + Words.count(named.size(), "resource") + " named for " + quote(step)
                    + ": " + Words.list(named) + ".");
        }
        if (named.isEmpty()) {
            batch.setCount(step, count);
        }
    }

    /** Takes note of a cell that gives the family that the whole line ran last. */
    void lineFamily(Spot spot) {
        families.note(spot);
    }

    /** Reads the family that a resource ran last or is set up for. A step stands for all its resources. */
    void family(RowRole fact, String step, String place, Spot spot) {
        if (!spot.cell().isEmpty()
                && !(spot.isNothing() && Words.key(spot.text()).length() <= 2)) {
            families.note(spot);
            amend(step, place, spot, resource -> {
                agreed(fact, resource.name(), Words.fold(spot.text()), spot);
                return fact == RowRole.SET_UP_FOR
                        ? resource.withSetUpFor(spot.text())
                        : resource.withPreviousFamily(spot.text());
            });
        }
    }

    /** Changes the resource with this name, which it adds if it is new, or all those of the step with this name. */
    void amend(String step, String place, Spot spot, UnaryOperator<Resource> change) {
        List<String> all = place.equals(step) ? batch.resourcesOf(step) : List.of();
        for (String name : all.isEmpty() || all.contains(place) ? List.of(place) : all) {
            Resource resource = batch.resources().stream()
                    .filter(known -> known.name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElse(Resource.of(name, step));
            if (!resource.steps().contains(step)) {
                throw spot.fault("is about a resource of " + quote(resource.machine())
                        + ". List its further steps under Also in the table Equipment.");
            }
            batch.put(change.apply(resource));
        }
    }

    <T> T agreed(RowRole fact, String place, T value, Spot spot) {
        Stated first = stated.putIfAbsent(List.of(fact, place), new Stated(value, spot));
        if (first != null && !first.value().equals(value)) {
            throw spot.fault("disagrees with what the file says of " + quote(place) + " elsewhere. "
                    + first.spot().cited() + " says otherwise.");
        }
        return value;
    }

    private void rules(List<Spot> cells, boolean chosen) {
        if (blocking != null) {
            return;
        }
        var rules = new ArrayList<Rule>();
        var blank = new ArrayList<String>();
        for (Spot spot : cells.subList(0, cells.size() - 1)) {
            String step = batch.steps().get(rules.size());
            if (spot.column() >= spot.row().width()) {
                throw new InvalidInputException(
                        "blocking",
                        "Row %d has %s, but %d machines need %d: one under every machine but the last."
                                .formatted(
                                        spot.row().number(),
                                        Words.count(rules.size(), "blocking rule"),
                                        cells.size(),
                                        cells.size() - 1));
            }
            boolean open = spot.isNothing() && !stated.containsKey(List.of(RowRole.BLOCKING, step));
            if (open && batch.centres().isLaterVisit(step)) {
                rules.add(rules.get(batch.steps().indexOf(batch.centres().of(step))));
                continue;
            }
            if (open && spot.cell().isEmpty()) {
                blank.add(step);
            }
            rules.add(spot.isNothing() ? rule(rules.size()) : agreed(RowRole.BLOCKING, step, rule(spot), spot));
        }
        Spot last = cells.get(cells.size() - 1);
        if (!last.isNothing() && !chosen && rule(last) != Rule.WB) {
            throw last.fault(
                    "is a rule for the last machine, which has no next one. A rule stands with the machine that the job leaves.");
        }
        if (!blank.isEmpty()) {
            warnings.add("No blocking rule is given after " + Words.list(blank) + ", so Wb (a buffer) was used.");
        }
        batch.builder().blocking(rules);
    }

    private static Rule rule(Spot spot) {
        String known = Arrays.stream(Rule.values())
                .map(rule -> rule.label() + " (" + rule.alias() + ")")
                .collect(Collectors.joining(", "));
        return Rule.find(spot.text())
                .orElseThrow(() -> spot.fault("is not a blocking rule. Use one of " + known + "."));
    }

    private void between(RowRole fact, List<Spot> cells, Durations durations) {
        Spot last = cells.get(cells.size() - 1);
        boolean atEnd = last.cell().roughly() > 0;
        boolean before = atEnd
                && cells.size() > 1
                && cells.subList(1, cells.size()).stream().noneMatch(Spot::isNothing)
                && cells.get(0).isNothing();
        if (atEnd) {
            warnings.add(last.cited()
                    + (before
                            ? " is under the last machine and the first has none, so each was read as before its machine."
                            : " was left out: it is for the way to the next machine, and this is the last."));
        }
        for (int j = 0; j + 1 < cells.size(); j++) {
            Spot spot = cells.get(before ? j + 1 : j);
            String step = batch.steps().get(j);
            if (spot.isNothing()) {
                continue;
            }
            if (UNLIMITED.matcher(spot.text()).matches()) {
                agreed(fact, step, "unlimited", spot);
            } else if (fact == RowRole.PLACES) {
                int places = agreed(fact, step, whole(spot, 0, "a number of buffer places", durations), spot);
                if (places > 0 || rule(j) == Rule.WB) {
                    batch.amend(step, places, null, null);
                }
            } else {
                double wait = agreed(fact, step, durations.length(spot, WAIT), spot);
                if (fact == RowRole.MAX_WAIT) {
                    batch.amend(step, null, null, wait);
                } else if (wait > 0) {
                    batch.amend(step, null, wait, null);
                }
            }
        }
    }

    private Rule rule(int step) {
        List<Rule> rules = blocking == null
                ? batch.builder().get(BatchField.BLOCKING)
                : Rule.parseLine(blocking, batch.steps().size());
        return step < rules.size() ? rules.get(step) : Rule.WB;
    }

    static int whole(Spot spot, int least, String what, Durations durations) {
        String expected = what + ". Write a whole number from " + least + ".";
        double value = durations.numbers().plain(spot, expected);
        if (value != Math.rint(value) || value < least) {
            throw spot.fault("is not " + expected);
        }
        return (int) value;
    }
}
