package dev.hiveline.formats.internal.batch;

import dev.hiveline.engine.Job;
import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.role.Columns;
import dev.hiveline.formats.internal.table.Spellings;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Term;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.formats.internal.text.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A table beside the jobs whose columns are found by their headers, and which says which of them it did not use. */
final class SideTable {
    private final Region region;
    private final Table table;
    private final Set<Integer> used = new HashSet<>();

    SideTable(Region region) {
        this.region = region;
        table = region.plainTable();
    }

    Table table() {
        return table;
    }

    /** Takes the first unused column whose header passes the test; -1 if there is none. */
    int take(Predicate<String> header) {
        int column = table.first(
                c -> !used.contains(c) && header.test(table.heading(c).name()));
        used.add(column);
        table.checkCalculated(table.rows(), List.of(column));
        return column;
    }

    void giveBack(int column) {
        used.remove(column);
    }

    int take(Term term) {
        return take(term::matches);
    }

    /** Takes the column that says where: by its header, or else by naming something on the line. */
    int takePlaces(PartialBatch batch) {
        int column = take(header -> Stream.of(Term.ON, Term.MACHINE, Term.STEP, Term.RESOURCES_TABLE)
                .anyMatch(term -> term.matches(header)));
        var names = new Spellings(batch.places());
        Predicate<String> namesOne = text -> !Cell.of(text, false).isValue()
                && names.split(text).stream().anyMatch(name -> names.find(name).isPresent());
        int found = column >= 0
                ? column
                : table.first(c -> !used.contains(c) && table.profile(c).any(namesOne));
        used.add(found);
        return found;
    }

    /** The steps or resources that a cell lists, in the line's spelling; none stands for all. */
    static List<String> places(Spot spot, PartialBatch batch) {
        List<String> all = batch.places();
        var names = new Spellings(all);
        if (names.find(spot.text()).isEmpty()
                && (spot.isNothing() || spot.text().equals("*") || Term.EVERY_DAY.matches(spot.text()))) {
            return List.of();
        }
        return names.split(spot.text()).stream()
                .map(name -> names.find(name)
                        .orElseThrow(() -> spot.fault("is not on this line. " + Words.suggest(name, all))))
                .toList();
    }

    /** The families that a cell lists, in the jobs' spelling; none stands for all. */
    static List<String> families(Spot spot, PartialBatch batch) {
        var known = new Spellings(
                batch.jobs().stream().map(Job::family).filter(Objects::nonNull).toList());
        boolean all = known.find(spot.text()).isEmpty() && (spot.isNothing() || Term.EVERY_DAY.matches(spot.text()));
        return all
                ? List.of()
                : known.split(spot.text()).stream().map(known::of).toList();
    }

    /** Warns of the unused columns that hold anything, unless they are headed as notes. */
    void warnOfUnused(Warnings warnings) {
        List<String> others = table.columns().stream()
                .filter(c -> !used.contains(c))
                .filter(c -> table.profile(c).filled() > 0 && !table.title(c).startsWith(Columns.NOTE_PREFIX))
                .map(table::title)
                .toList();
        if (!others.isEmpty()) {
            warnings.add("In the table of %s, these columns were left out: %s."
                    .formatted(region.reported().kind(), Words.list(others)));
        }
    }
}
