package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.BatchField;
import dev.hiveline.engine.Rule;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.role.RowRole;
import dev.hiveline.formats.internal.table.Instants;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.regex.Pattern;

/** Reads what a table says about each step of the line, whether as a row, a column or a table of its own. */
record LineFacts(Instants instants, Notation notation, PartialBatch batch) {
    private static final Pattern UNLIMITED = Pattern.compile("(?i)∞|inf(init[ey])?|unlimited|no limit|any");
    private static final String WAIT = "a wait. Write a number or h:mm:ss.";

    /**
     * Reads one cell per step.
     *
     * @param chosen whether the caller picked the machines, so that the last may well have a rule
     */
    void read(RowRole fact, List<Spot> cells, boolean chosen) {
        if (fact == RowRole.BLOCKING) {
            BlockingCells.read(cells, chosen, notation, batch);
        } else if (fact == RowRole.FREE_AT) {
            batch.builder()
                    .machinesFreeAt(cells.stream()
                            .map(spot -> spot.isNothing() ? 0 : instants.read(spot, false))
                            .toList());
        } else if (fact.isBetweenMachines()) {
            between(fact, cells);
        } else {
            for (int j = 0; j < cells.size(); j++) {
                ofStep(fact, batch.steps().get(j), cells.get(j));
            }
        }
    }

    /** Reads a count, or whether work never pauses. */
    void ofStep(RowRole fact, String name, Spot spot) {
        if (spot.isNothing()) {
            return;
        }
        if (fact == RowRole.COUNT) {
            int count = whole(spot, 1, "a number of machines");
            int named = batch.resourcesOf(name).size();
            if (named == 0) {
                batch.setCount(name, count);
            } else if (named != count && count != 1) {
                throw spot.fault(
                        "disagrees with the " + Words.count(named, "resource") + " named for " + quote(name) + ".");
            }
        } else if (Term.YES.matches(spot.text())) {
            batch.add(BatchField.NEVER_PAUSES, List.of(name));
        } else if (!Term.NO.matches(spot.text())) {
            throw spot.fault("is neither yes nor no.");
        }
    }

    private void between(RowRole fact, List<Spot> cells) {
        Spot last = cells.get(cells.size() - 1);
        boolean atEnd = last.cell().roughly() > 0;
        boolean before = atEnd
                && cells.size() > 1
                && cells.subList(1, cells.size()).stream().noneMatch(Spot::isNothing)
                && cells.get(0).isNothing();
        if (atEnd) {
            notation.warnings()
                    .add(last.cited()
                            + (before
                                    ? " is under the last machine and the first has none, so each was read as before its machine."
                                    : " was left out: it is for the way to the next machine, and this is the last."));
        }
        for (int j = 0; j + 1 < cells.size(); j++) {
            Spot spot = cells.get(before ? j + 1 : j);
            String step = batch.steps().get(j);
            if (spot.isNothing() || UNLIMITED.matcher(spot.text()).matches()) {
                continue;
            }
            if (fact == RowRole.PLACES) {
                int places = whole(spot, 0, "a number of buffer places");
                if (places > 0 || rule(j) == Rule.WB) {
                    batch.amend(step, places, null, null);
                }
            } else if (fact == RowRole.MAX_WAIT) {
                batch.amend(step, null, null, instants.durations().length(spot, WAIT));
            } else if (instants.durations().length(spot, WAIT) > 0) {
                batch.amend(step, null, instants.durations().length(spot, WAIT), null);
            }
        }
    }

    private Rule rule(int step) {
        List<Rule> rules = notation.options()
                .get(ReadOption.BLOCKING)
                .map(text -> Rule.parseLine(text, batch.steps().size()))
                .orElse(batch.builder().get(BatchField.BLOCKING));
        return step < rules.size() ? rules.get(step) : Rule.WB;
    }

    private int whole(Spot spot, int least, String what) {
        String expected = what + ". Write a whole number from " + least + ".";
        double value = instants.durations().numbers().plain(spot, expected);
        if (value != Math.rint(value) || value < least) {
            throw spot.fault("is not " + expected);
        }
        return (int) value;
    }
}
