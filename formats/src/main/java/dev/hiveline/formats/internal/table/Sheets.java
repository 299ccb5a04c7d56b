package dev.hiveline.formats.internal.table;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.grid.Row;
import dev.hiveline.formats.internal.grid.Xlsx;
import dev.hiveline.formats.internal.request.NameList;
import dev.hiveline.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Picks the sheets of a workbook that hold the jobs and the setups, from their names and first rows. */
final class Sheets {
    private static final Pattern JOB_SHEET = Pattern.compile("jobs|batch|orders|auftrage");

    private final Xlsx workbook;
    private final List<String> names;
    private final List<Integer> setups = new ArrayList<>();
    private final List<Integer> filled = new ArrayList<>();
    private final Map<Integer, Integer> ranks = new LinkedHashMap<>();

    Sheets(Xlsx workbook) {
        this.workbook = workbook;
        names = workbook.sheetNames();
        for (int i = 0; i < names.size(); i++) {
            List<Row> rows = workbook.read(i, HeaderRow.REACH).rows();
            var header = new HeaderRow(rows);
            if (rows.isEmpty()) {
                continue;
            }
            filled.add(i);
            boolean headedAsSetups = rows.stream()
                    .filter(row -> row.filled() > 1)
                    .findFirst()
                    .map(SetupTables::isHeader)
                    .orElse(false);
            if (headedAsSetups || (SetupTables.isTitle(names.get(i)) && header.hasValues() && names.size() > 1)) {
                setups.add(i);
            } else {
                ranks.put(
                        i, (workbook.isHidden(i) ? 0 : 2) + (header.hasValues() ? 4 : 0) + (header.isNamed() ? 1 : 0));
            }
        }
    }

    /** The caller's choice; else the best-looking table, and among equals one named Jobs, the one on top, or the first. */
    int jobs(ReadOptions options, List<String> warnings) {
        Optional<String> told = options.get(ReadOption.SHEET);
        if (told.isPresent()) {
            return NameList.indexOf(ReadOption.SHEET, told.get(), names);
        }
        if (filled.isEmpty()) {
            throw new InvalidInputException("jobs", "The workbook is empty: it has no jobs.");
        }
        int best = ranks.values().stream().reduce(0, Math::max);
        int chosen = ranks.keySet().stream()
                .filter(i -> ranks.getOrDefault(i, 0) == best)
                .min(Comparator.comparingInt(
                        i -> JOB_SHEET.matcher(Words.key(names.get(i))).matches() ? 0 : workbook.isActive(i) ? 1 : 2))
                .orElse(filled.get(0));
        List<String> others = ranks.keySet().stream()
                .filter(i -> i != chosen && ranks.getOrDefault(i, 0) >= 4)
                .map(names::get)
                .toList();
        if (!others.isEmpty()) {
            warnings.add("The jobs were read from sheet %s, not from %s. Choose another with --sheet."
                    .formatted(quote(names.get(chosen)), Words.list(others)));
        }
        return chosen;
    }

    List<Integer> setups() {
        return setups;
    }

    List<Integer> filled() {
        return filled;
    }
}
