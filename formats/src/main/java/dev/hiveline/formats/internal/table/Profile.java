package dev.hiveline.formats.internal.table;

import dev.hiveline.formats.internal.grid.Cell;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.time.Amount;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What the cells of one column are like.
 *
 * @param values the numbers and lengths of time
 * @param unknown how many cells stand in for a number
 * @param words how many hold other text
 * @param texts the different texts of all these
 */
public record Profile(List<Cell> values, int unknown, int words, Set<String> texts) {
    public static Profile of(Table table, List<Row> rows, int column) {
        var values = new ArrayList<Cell>();
        var texts = new HashSet<String>();
        int unknown = 0;
        int words = 0;
        for (Row row : rows) {
            Spot spot = table.at(row, column);
            if (spot.isNothing()) {
                continue;
            }
            texts.add(spot.text());
            if (spot.cell().isValue()) {
                values.add(spot.cell());
            } else if (spot.isUnknown()) {
                unknown++;
            } else {
                words++;
            }
        }
        return new Profile(values, unknown, words, texts);
    }

    public int distinct() {
        return texts.size();
    }

    public boolean any(Predicate<String> test) {
        return texts.stream().anyMatch(test);
    }

    public boolean all(Predicate<String> test) {
        return texts.stream().allMatch(test);
    }

    public int filled() {
        return values.size() + unknown + words;
    }

    /** Numeric enough that its text cells are mistakes to report, and no reason to drop the column. */
    public boolean isNumeric() {
        return filled() > 0 && 3 * (values.size() + unknown) >= filled();
    }

    public boolean hasWords() {
        return words > 0;
    }

    /** Whether the numbers look like labels: they count up, have leading zeros, or are long and all different. */
    public boolean looksLikeIds() {
        if (values.stream().anyMatch(cell -> cell.text().matches("0\\d\\d+"))) {
            return true;
        }
        int digits = values.isEmpty() ? 0 : values.get(0).text().length();
        boolean serial = digits >= 5
                && distinct() == filled()
                && values.stream().allMatch(cell -> cell.text().matches("\\d{" + digits + "}"));
        return values.size() > 2 && (serial || countsUp(values));
    }

    public double median() {
        double[] sizes = values.stream()
                .mapToDouble(Cell::roughly)
                .filter(value -> value > 0)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    }

    public boolean isMultipleOf(int step) {
        return values.stream().allMatch(cell -> cell.roughly() % step == 0);
    }

    /** Whether every number is written with a unit of time, or as a clock time. */
    public boolean statesUnits() {
        return values.stream().allMatch(Profile::statesUnit) && median() > 0;
    }

    private static boolean statesUnit(Cell cell) {
        Amount amount = cell.amount();
        return amount != null && (amount.unit() != null || amount.roughly() == 0);
    }

    static boolean countsUp(List<Cell> cells) {
        double first = cells.get(0).roughly();
        return first == Math.rint(first)
                && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).roughly() == first + i);
    }
}
