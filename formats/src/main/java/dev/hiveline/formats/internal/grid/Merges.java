package dev.hiveline.formats.internal.grid;

import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The merged cells of a sheet. A cell that is merged down over several rows holds for each of them. */
final class Merges {
    static final int MOST = 200_000;
    private static final int MOST_CELLS = 2_000_000;
    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");

    private record Span(int column, int firstRow, int lastRow) {}

    private final List<Span> spans = new ArrayList<>();

    /** Rows count from 1 and columns from 0. */
    void add(int column, int firstRow, int lastRow) {
        if (spans.size() == MOST) {
            throw Words.tooMany("", "merged cells in a sheet", MOST);
        }
        if (lastRow > firstRow) {
            spans.add(new Span(column, firstRow, lastRow));
        }
    }

    /** Adds a range such as B2:B5. */
    void add(String range) {
        Matcher parts = RANGE.matcher(range);
        if (parts.matches()) {
            add(column(range), Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)));
        }
    }

    /** The column of an address such as AB12. */
    static int column(String address) {
        return address.chars()
                        .takeWhile(Character::isLetter)
                        .limit(4)
                        .reduce(0, (sum, letter) -> 26 * sum + Character.toUpperCase(letter) - 'A' + 1)
                - 1;
    }

    List<Row> applyTo(List<Row> rows) {
        if (spans.isEmpty()) {
            return rows;
        }
        int[] numbers = rows.stream().mapToInt(Row::number).toArray();
        var changed = new HashMap<Integer, List<Cell>>();
        long work = 0;
        long characters = 0;
        for (Span span : spans) {
            int top = Arrays.binarySearch(numbers, span.firstRow());
            Cell cell = top < 0 ? Cell.EMPTY : rows.get(top).at(span.column());
            for (int i = top + 1; !cell.isEmpty() && i < numbers.length && numbers[i] <= span.lastRow(); i++) {
                List<Cell> cells = changed.computeIfAbsent(
                        i, at -> new ArrayList<>(rows.get(at).cells()));
                work += Math.max(1, span.column() + 1 - cells.size());
                characters += cell.text().length();
                Grid.Builder.checkText(characters);
                if (work > MOST_CELLS) {
                    throw Words.tooMany("", "cells under merged cells", MOST_CELLS);
                }
                while (cells.size() <= span.column()) {
                    cells.add(Cell.EMPTY);
                }
                cells.set(span.column(), cell);
            }
        }
        var filled = new ArrayList<>(rows);
        changed.forEach((i, cells) -> filled.set(i, rows.get(i).with(cells)));
        return filled;
    }
}
