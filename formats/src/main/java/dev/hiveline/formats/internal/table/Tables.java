package dev.hiveline.formats.internal.table;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Csv;
import dev.hiveline.formats.internal.grid.Grid;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.grid.Xlsx;
import dev.hiveline.formats.internal.request.Draft;
import dev.hiveline.formats.internal.text.Decoded;
import dev.hiveline.formats.internal.text.Signatures;
import dev.hiveline.formats.internal.text.Words;
import java.util.List;
import java.util.function.Supplier;

/** Reads a batch, or its setups, from delimited text or a workbook. */
public final class Tables {
    private Tables() {}

    public static void readText(String text, ReadOptions options, Draft draft) {
        Grid grid = Csv.read(text, options);
        draft.format = "csv";
        draft.separator = grid.separator();
        Grid below = readJobs(grid, options, draft);
        if (!below.rows().isEmpty() && !draft.setupsElsewhere) {
            var setups = new Setups(draft);
            new SetupTables(below, setups, options, draft).read("");
            setups.finish();
        }
    }

    public static void readWorkbook(byte[] file, ReadOptions options, Draft draft) {
        var workbook = new Xlsx(file, options);
        var sheets = new Sheets(workbook);
        int jobs = sheets.jobs(options, draft.warnings);
        String name = workbook.sheetNames().get(jobs);
        draft.format = "xlsx";
        draft.sheets = workbook.sheetNames();
        draft.sheet = name;
        Grid below = inSheet(name, () -> readJobs(workbook.read(jobs, Integer.MAX_VALUE), options, draft));
        List<Integer> others =
                sheets.setups().stream().filter(sheet -> sheet != jobs).toList();
        if ((!below.rows().isEmpty() || !others.isEmpty()) && !draft.setupsElsewhere) {
            var setups = new Setups(draft);
            new SetupTables(below, setups, options, draft).read("");
            readSetupSheets(workbook, others, setups, options, draft);
            setups.finish();
        }
    }

    /** Reads a second file that holds the setups of a batch in any format. */
    public static void readSetups(byte[] file, ReadOptions options, Draft draft) {
        if (draft.machines.isEmpty() || draft.jobs.isEmpty()) {
            return;
        }
        var setups = new Setups(draft);
        if (Signatures.isZip(file)) {
            var workbook = new Xlsx(file, options);
            var sheets = new Sheets(workbook);
            readSetupSheets(
                    workbook, sheets.setups().isEmpty() ? sheets.filled() : sheets.setups(), setups, options, draft);
        } else {
            String text = Decoded.of(file, options, draft.warnings).text();
            if (Signatures.isJson(text)) {
                throw new InvalidInputException(
                        "setups", "It must be CSV or xlsx. JSON setups belong in the request's setups field.");
            }
            new SetupTables(Csv.read(text, ReadOptions.none()), setups, options, draft).read("");
        }
        setups.finish();
    }

    private static void readSetupSheets(
            Xlsx workbook, List<Integer> sheets, Setups setups, ReadOptions options, Draft draft) {
        for (int sheet : sheets) {
            String name = workbook.sheetNames().get(sheet);
            if (workbook.isHidden(sheet)) {
                draft.warnings.add("Setups were read from the hidden sheet " + quote(name) + ".");
            }
            inSheet(name, () -> {
                new SetupTables(workbook.read(sheet, Integer.MAX_VALUE), setups, options, draft).read(name);
                return setups;
            });
        }
    }

    /** Reads the jobs, and returns the rows of any setups below them. */
    private static Grid readJobs(Grid grid, ReadOptions options, Draft draft) {
        List<Row> all = grid.rows();
        if (all.isEmpty()) {
            throw new InvalidInputException("jobs", "The batch is empty: the table has no jobs.");
        }
        int end = setupsStart(all);
        Table table = new HeaderRow(all.subList(0, end)).table(grid, options, draft.warnings);
        if (SetupTables.isHeader(table.header()) && table.find(Term.JOB) < 0 && table.find(Term.LABEL) < 0) {
            throw new InvalidInputException(
                    "jobs", "This is a table of setups, and it has no jobs. Give it beside the jobs, with --setups.");
        }
        String layout = Layouts.of(table, options, draft.warnings);
        draft.layout = layout;
        if (layout.equals(Layouts.OPERATIONS)) {
            OperationRows.read(table, options, draft);
        } else {
            JobRows.read(layout.equals(Layouts.MACHINES) ? table.turned() : table, options, draft);
        }
        return grid.with(all.subList(end, all.size()));
    }

    /** Setups below the jobs open with their header, or with a title such as Setups after an empty row. */
    private static int setupsStart(List<Row> rows) {
        boolean pastData = false;
        for (int i = 1; i < rows.size(); i++) {
            Row row = rows.get(i);
            pastData |= rows.get(i - 1).values() > 0 && rows.get(i - 1).filled() > 1 && i > 1;
            if (pastData && row.values() == 0) {
                boolean titled = row.filled() == 1
                        && row.number() > rows.get(i - 1).number() + 1
                        && SetupTables.isTitle(row.label())
                        && i + 2 < rows.size()
                        && rows.get(i + 1).values() == 0;
                if (titled || SetupTables.isHeader(row)) {
                    return titled || rows.get(i - 1).filled() > 1 ? i : i - 1;
                }
            }
        }
        return rows.size();
    }

    private static <T> T inSheet(String name, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidInputException fault) {
            throw Words.within("Sheet " + quote(name), fault);
        }
    }
}
