package dev.hiveline.formats.internal.table;

import dev.hiveline.engine.LineClock.Unit;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.formats.internal.time.Amount;
import dev.hiveline.formats.internal.time.Units;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How one file writes its numbers and times, once its jobs have settled the unit.
 *
 * @param options which may settle the marks, the order of dates and the start
 * @param units what the numbers count
 * @param warnings where a reader of cells says what it assumed
 */
public record Notation(ReadOptions options, Units units, Warnings warnings) {
    /** Decides, from the machines' cells, what a bare number means and which unit the schedule is in. */
    public static Notation settle(Stream<Spot> spots, ReadOptions options, boolean shifts, Warnings warnings) {
        var stated = new EnumMap<Unit, Spot>(Unit.class);
        Spot bareCell = null;
        boolean clock = false;
        for (Iterator<Spot> all = spots.iterator(); all.hasNext(); ) {
            Spot spot = all.next();
            Amount amount = spot.cell().amount();
            if (amount == null || amount.roughly() == 0) {
                continue;
            }
            Unit written = amount.unit() == null ? spot.heading().unit() : amount.unit();
            clock |= amount.form() != Amount.Form.NUMBER;
            if (written != null) {
                stated.putIfAbsent(amount.form() == Amount.Form.NUMBER ? written : Unit.MINUTES, spot);
            } else if (bareCell == null) {
                bareCell = spot;
            }
        }
        Optional<Unit> told = Units.told(options);
        Optional<Unit> other =
                stated.keySet().stream().filter(each -> each != Unit.MINUTES).findFirst();
        if (bareCell != null && told.isEmpty() && other.isPresent()) {
            throw bareCell.ambiguity(
                    "has no unit, while %s is in %s."
                            .formatted(
                                    Objects.requireNonNull(stated.get(other.get()))
                                            .place(),
                                    other.get().label()),
                    ReadOption.UNIT);
        }
        Unit bare = told.orElse(stated.size() == 1 ? other.orElse(Unit.MINUTES) : Unit.MINUTES);
        // Programs rely on minutes from a start. A plant with shifts plans over days, and keeps the unit of its file.

        Unit unit = told.orElse(options.get(ReadOption.START).isPresent() && !shifts ? Unit.MINUTES : bare);

        if (clock && bareCell != null && told.isEmpty()) {
            warnings.add(bareCell.cited()
                    + " and other bare numbers were read as minutes, like the clock times beside them. "
                    + Words.settle(ReadOption.UNIT));
        } else if (told.isEmpty() && other.isPresent() && !stated.containsKey(unit)) {
            warnings.add("The schedule's times are in " + unit.label() + ". " + Words.settle(ReadOption.UNIT));
        }
        return new Notation(options, new Units(bare, unit, told.isPresent() || !stated.isEmpty()), warnings);
    }

    /** A reader that has looked these columns over, since one cell can show what the marks in another mean. */
    public Durations durations(Table table, List<Integer> columns) {
        return new Durations(new Numbers(table, columns, options), options, units);
    }

    /** A reader for the points in time in these columns. */
    public Instants instants(Table table, List<Integer> columns) {
        return instants(
                durations(table, columns), table.spots(table.rows(), columns).toList());
    }

    public Instants instants(Durations durations, List<Spot> moments) {
        return new Instants(durations, moments, options, warnings);
    }
}
