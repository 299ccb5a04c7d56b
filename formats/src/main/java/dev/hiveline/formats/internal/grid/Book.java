package dev.hiveline.formats.internal.grid;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Signatures;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A workbook of any supported kind. A formula counts as the value that was saved with it.
 *
 * @param format the usual extension, without its dot
 * @param pages its sheets
 * @param active the position of the sheet that it was saved with on top, or -1
 */
public record Book(String format, List<Page> pages, int active) {
    static final int MOST_SHEETS = 250;

    /** One sheet. Its reader is told how many rows are wanted, and may give more. */
    record Page(String name, boolean hidden, IntFunction<Grid> reader, Supplier<List<Comment>> comments) {}

    /** What somebody has attached to the cell with this address, such as B7. */
    public record Comment(String cell, String text) {
        static Comment at(int row, int column, String text) {
            return new Comment(Table.letters(column) + row, text);
        }
    }

    /** Whether the bytes begin as a workbook does. */
    public static boolean isOne(byte[] file) {
        return Signatures.isZip(file) || Signatures.isCompound(file);
    }

    public static Book open(byte[] file, ReadOptions options) {
        boolean typedAsMinutes = options.get(ReadOption.CLOCK).equals(Optional.of("m:ss"));
        try {
            if (Signatures.isCompound(file)) {
                return Xls.read(file, typedAsMinutes);
            }
            var archive = new Archive(file);
            return archive.isOpenDocument() ? Ods.read(archive, typedAsMinutes) : Xlsx.read(archive, typedAsMinutes);
        } catch (IOException | RuntimeException fault) {
            throw damaged(fault);
        }
    }

    /** The libraries report a broken file by exceptions of every kind. */
    static InvalidInputException damaged(Exception cause) {
        if (cause instanceof InvalidInputException fault) {
            return fault;
        }
        var fault = new InvalidInputException(
                "",
                "The workbook is damaged or cut short. Open it in a spreadsheet and save it again as .xlsx or CSV.");
        fault.initCause(cause);
        return fault;
    }

    public List<String> sheetNames() {
        return pages.stream().map(Page::name).toList();
    }

    public boolean isHidden(int sheet) {
        return pages.get(sheet).hidden();
    }

    public List<Comment> comments(int sheet) {
        return pages.get(sheet).comments().get();
    }

    /** The sheet's first rows that are not empty. */
    public Grid read(int sheet, int mostRows) {
        Grid grid = pages.get(sheet).reader().apply(mostRows);
        return Csv.unfolded(grid.with(grid.rows().stream().limit(mostRows).toList()));
    }
}
