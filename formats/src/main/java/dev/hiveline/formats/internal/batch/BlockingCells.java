package dev.hiveline.formats.internal.batch;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Rule;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.Notation;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Reads the blocking rule that a table gives for each machine: the rule between it and the next. */
final class BlockingCells {
    private BlockingCells() {}

    /**
     * Sets the batch's rules from one cell per machine, unless the caller gave rules.
     *
     * @param chosen whether the caller picked the machines, so that the last may well have a rule
     */
    static void read(List<Spot> cells, boolean chosen, Notation notation, PartialBatch batch) {
        if (notation.options().get(ReadOption.BLOCKING).isPresent()) {
            return;
        }
        var rules = new ArrayList<Rule>();
        var blank = new ArrayList<String>();
        for (Spot spot : cells.subList(0, cells.size() - 1)) {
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
            if (spot.cell().isEmpty()) {
                blank.add(batch.steps().get(rules.size()));
            }
            rules.add(rule(spot));
        }
        Spot last = cells.get(cells.size() - 1);
        if (!chosen && rule(last) != Rule.WB) {
            throw last.fault(
                    "is a rule for the last machine, which has no next one. A rule stands with the machine that the job leaves.");
        }
        if (!blank.isEmpty()) {
            notation.warnings()
                    .add("No blocking rule is given after " + Words.list(blank) + ", so Wb (a buffer) was used.");
        }

        batch.builder().blocking(rules);
    }

    private static Rule rule(Spot spot) {
        if (spot.isNothing()) {
            return Rule.WB;
        }
        return Rule.find(spot.text())
                .orElseThrow(() -> spot.fault("is not a blocking rule. Use one of "
                        + Arrays.stream(Rule.values())
                                .map(rule -> rule.label() + " (" + rule.alias() + ")")
                                .collect(Collectors.joining(", "))
                        + "."));
    }
}
