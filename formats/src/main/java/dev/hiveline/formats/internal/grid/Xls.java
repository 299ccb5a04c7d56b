package dev.hiveline.formats.internal.grid;

import dev.hiveline.formats.internal.text.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.ColumnInfoRecord;
import org.apache.poi.hssf.record.CommonObjectDataSubRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.NoteRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.ObjRecord;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.record.TextObjectRecord;
import org.apache.poi.hssf.record.WindowOneRecord;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** Reads an Excel 97-2003 workbook as a stream of records, which takes far less memory than the library's model. */
final class Xls {
    private static final int COLUMNS = 256;

    private final boolean typedAsMinutes;
    private final Grid.Builder grid = new Grid.Builder();
    private final List<BoundSheetRecord> sheets = new ArrayList<>();
    private final List<Book.Page> pages = new ArrayList<>();
    private final List<Integer> formatOfStyle = new ArrayList<>();
    private final Map<Integer, String> codes = new HashMap<>();
    private final Map<Integer, NumberFormat> formats = new HashMap<>();
    private final TreeMap<Integer, List<Cell>> rows = new TreeMap<>();
    private final BitSet hiddenRows = new BitSet();
    private BitSet hiddenColumns = new BitSet();
    private Merges merges = new Merges();
    private SSTRecord strings = new SSTRecord();
    private LocalDate dayZero = NumberFormat.DAY_ZERO;
    private @Nullable FormulaRecord awaitingText;
    private final Map<Integer, String> shapeTexts = new HashMap<>();
    private final List<NoteRecord> notes = new ArrayList<>();
    private int shape;
    private long cells;
    private int active = -1;
    private int depth;
    private boolean pastGlobals;

    private Xls(boolean typedAsMinutes) {
        this.typedAsMinutes = typedAsMinutes;
    }

    static Book read(byte[] file, boolean typedAsMinutes) throws IOException {
        var reader = new Xls(typedAsMinutes);
        try (var container = new POIFSFileSystem(new ByteArrayInputStream(file));
                InputStream in = container.createDocumentInputStream(streamName(container.getRoot()))) {
            var records = new RecordFactoryInputStream(in, false);
            for (Object next = records.nextRecord(); next != null; next = records.nextRecord()) {
                reader.take(next);
            }
        } catch (EncryptedDocumentException locked) {
            throw Words.foreign("a workbook with a password");
        } catch (OldExcelFormatException old) {
            throw Words.foreign("a workbook from before Excel 97");
        }
        if (reader.pages.size() < reader.sheets.size()) {
            throw new IOException("a sheet does not end");
        }
        return new Book("xls", reader.pages, reader.active);
    }

    private static String streamName(DirectoryNode root) {
        if (root.hasEntryCaseInsensitive("Workbook")) {
            return "Workbook";
        }
        if (root.hasEntryCaseInsensitive("EncryptedPackage")) {
            throw Words.foreign("a workbook with a password");
        }
        throw Words.foreign(
                root.hasEntryCaseInsensitive("Book")
                        ? "a workbook from before Excel 97"
                        : "an Office document, but not a workbook");
    }

    /** A chart inside a sheet opens a part of its own, whose numbers are no cells. */
    private void take(Object item) {
        if (item instanceof BOFRecord) {
            depth++;
        } else if (item instanceof EOFRecord) {
            if (--depth == 0) {
                endPart();
            }
        } else if (!pastGlobals) {
            global(item);
        } else if (depth == 1) {
            inSheet(item);
        }
    }

    private void global(Object item) {
        if (item instanceof BoundSheetRecord sheet) {
            sheets.add(sheet);
            Words.atMost("", sheets.size(), "sheets or more in the workbook", Book.MOST_SHEETS);
        } else if (item instanceof SSTRecord table) {
            strings = table;
        } else if (item instanceof ExtendedFormatRecord style) {
            formatOfStyle.add((int) style.getFormatIndex());
        } else if (item instanceof FormatRecord format) {
            codes.put(format.getIndexCode(), format.getFormatString());
        } else if (item instanceof DateWindow1904Record window && window.getWindowing() == 1) {
            dayZero = NumberFormat.DAY_ZERO_1904;
        } else if (item instanceof WindowOneRecord window) {
            active = window.getActiveSheetIndex();
        }
    }

    private void inSheet(Object item) {
        if (item instanceof NumberRecord number) {
            put(number, number(number, number.getValue()));
        } else if (item instanceof LabelSSTRecord label) {
            put(label, grid.cell(strings.getString(label.getSSTIndex()).getString(), false));
        } else if (item instanceof LabelRecord label) {
            put(label, grid.cell(label.getValue(), false));
        } else if (item instanceof BoolErrRecord value) {
            put(value, grid.cell(value.isError() ? error(value.getErrorValue()) : "" + value.getBooleanValue(), false));
        } else if (item instanceof FormulaRecord formula) {
            formula(formula);
        } else if (item instanceof StringRecord text && awaitingText != null) {
            put(awaitingText, grid.cell(text.getString(), false));
            awaitingText = null;
        } else if (item instanceof RowRecord row) {
            hiddenRows.set(row.getRowNumber(), row.getZeroHeight());
        } else if (item instanceof ColumnInfoRecord span && span.getHidden()) {
            hiddenColumns.set(span.getFirstColumn(), Math.max(span.getFirstColumn(), span.getLastColumn()) + 1);
        } else if (item instanceof MergeCellsRecord merged) {
            for (int i = 0; i < merged.getNumAreas(); i++) {
                CellRangeAddress area = merged.getAreaAt(i);
                merges.add(area.getFirstColumn(), area.getFirstRow() + 1, area.getLastRow() + 1);
            }
        } else {
            comment(item);
        }
    }

    /** A comment is a shape, the text that follows it, and a note that ties the shape to a cell. */
    private void comment(Object item) {
        if (item instanceof ObjRecord object
                && !object.getSubRecords().isEmpty()
                && object.getSubRecords().get(0) instanceof CommonObjectDataSubRecord common) {
            shape = common.getObjectId();
        } else if (item instanceof TextObjectRecord text) {
            shapeTexts.put(shape, text.getStr().getString());
        } else if (item instanceof NoteRecord note) {
            notes.add(note);
        }
    }

    private void formula(FormulaRecord formula) {
        switch (formula.getCachedResultTypeEnum()) {
            case NUMERIC -> put(formula, number(formula, formula.getValue()));
            case ERROR -> put(formula, grid.cell(error(formula.getCachedErrorValue()), false));
            case BOOLEAN -> put(formula, grid.cell("" + formula.getCachedBooleanValue(), false));
            default -> awaitingText = formula;
        }
    }

    private static String error(int code) {
        return FormulaError.isValidCode(code) ? FormulaError.forInt(code).getString() : "#ERROR";
    }

    private Cell number(CellValueRecordInterface place, double value) {
        int style = place.getXFIndex();
        NumberFormat format = formats.computeIfAbsent(
                style >= 0 && style < formatOfStyle.size() ? formatOfStyle.get(style) : 0,
                id -> new NumberFormat(id, codes.getOrDefault(id, "")));
        return grid.cell(format.show(value, dayZero, typedAsMinutes), true);
    }

    private void put(CellValueRecordInterface place, Cell cell) {
        int column = Objects.checkIndex(place.getColumn(), COLUMNS);
        List<Cell> row = rows.computeIfAbsent(place.getRow(), number -> new ArrayList<>());
        while (row.size() <= column) {
            row.add(Cell.EMPTY);
            Grid.Builder.checkCells(++cells);
        }
        row.set(column, cell);
    }

    private void endPart() {
        if (pastGlobals && pages.size() < sheets.size()) {
            BoundSheetRecord sheet = BoundSheetRecord.orderByBofPosition(sheets)[pages.size()];
            rows.forEach((index, row) -> grid.add(index + 1, row, Row.UNBOUNDED, hiddenRows.get(index)));
            var whole = new Grid(merges.applyTo(grid.takeRows()), null, hiddenColumns);
            List<Book.Comment> comments = notes.stream()
                    .map(note -> Book.Comment.at(
                            note.getRow() + 1, note.getColumn(), shapeTexts.getOrDefault(note.getShapeId(), "")))
                    .toList();
            pages.add(new Book.Page(
                    sheet.getSheetname(), sheet.isHidden() || sheet.isVeryHidden(), wanted -> whole, () -> comments));
        }
        pastGlobals = true;
        rows.clear();
        notes.clear();
        shapeTexts.clear();
        hiddenRows.clear();
        hiddenColumns = new BitSet();
        merges = new Merges();
    }
}
