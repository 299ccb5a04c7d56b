package dev.hiveline.formats.internal.grid;

import dev.hiveline.formats.internal.text.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An xlsx workbook in memory, whose sheets are read on demand. */
final class Xlsx {
    private static final long MOST_CELLS_VISITED = 20_000_000;
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final Archive archive;
    private final ReadableWorkbook workbook;

    private final boolean typedAsMinutes;
    private final Map<Integer, NumberFormat> formats = new HashMap<>();
    private long visited;

    Xlsx(byte[] file, Archive archive, boolean typedAsMinutes) throws IOException {
        this.archive = archive;
        this.typedAsMinutes = typedAsMinutes;
        workbook = new ReadableWorkbook(new ByteArrayInputStream(file), new ReadingOptions(true, true));
    }

    Book book() {
        List<Book.Page> pages = workbook.getSheets()
                .map(sheet -> new Book.Page(
                        String.valueOf(sheet.getName()),
                        sheet.getVisibility() != SheetVisibility.VISIBLE,
                        rows -> read(sheet, rows)))
                .toList();
        if (pages.size() > Book.MOST_SHEETS) {
            throw Words.tooMany("", "sheets in the workbook", Book.MOST_SHEETS);
        }
        return new Book(
                "xlsx", pages, workbook.getActiveSheet().map(Sheet::getIndex).orElse(-1));
    }

    private Grid read(Sheet sheet, int mostRows) {
        var grid = new Grid.Builder();
        try (var stream = sheet.openStream()) {
            int number = 0;
            for (var rows = stream.iterator(); grid.rows().size() < mostRows && rows.hasNext(); ) {
                var row = rows.next();
                visited += row.getCellCount() + 1;
                if (visited > MOST_CELLS_VISITED || row.getRowNum() > 1 << 20) {
                    throw Words.tooMany("", "cells in the workbook, empty ones included", MOST_CELLS_VISITED);
                }
                number = Math.max(number + 1, row.getRowNum());
                grid.add(number, row.stream().map(cell -> cell(cell, grid)).toList(), Row.UNBOUNDED, row.isHidden());
            }
            return new Grid(
                    archive.merges(sheet.getId()).applyTo(grid.rows()), null, archive.hiddenColumns(sheet.getId()));
        } catch (IOException | RuntimeException fault) {
            throw Book.damaged(fault);
        }
    }

    private Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell, Grid.Builder grid) {
        if (cell == null) {
            return Cell.EMPTY;
        }
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            NumberFormat format = formats.computeIfAbsent(
                    Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                    id -> new NumberFormat(id, Objects.requireNonNullElse(cell.getDataFormatString(), "")));
            LocalDate dayZero = workbook.isDate1904() ? NumberFormat.DAY_ZERO_1904 : NumberFormat.DAY_ZERO;
            return grid.cell(format.show(Double.parseDouble(number.toString()), dayZero, typedAsMinutes), true);
        }
        if (value == null) {
            String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
            // The library gives no value both for a formula that was never calculated and for one that yields "".
            boolean unsaved = raw.isEmpty()
                    && cell.getFormula() != null
                    && !cell.getFormula().contains("\"\"");
            return grid.cell(
                    unsaved
                            ? "=" + cell.getFormula()
                            : raw.isEmpty() && cell.getType() == CellType.ERROR ? "#ERROR" : raw,
                    false);
        }
        String text = ESCAPE.matcher(value.toString())
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
        return grid.cell(text, false);
    }
}
