package dev.hiveline.formats.internal.table;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Job;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.request.Draft;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a batch from CSV text. */
public final class Tables {
    private Tables() {}

    public static void readText(String text, ReadOptions options, Draft draft) {
        try (CSVParser parser = CSVParser.parse(text, CSVFormat.DEFAULT)) {
            List<CSVRecord> rows = parser.getRecords();
            int width = rows.get(0).size();
            draft.machines = rows.get(0).toList().subList(1, width);
            draft.jobs = new ArrayList<>();
            for (CSVRecord row : rows.subList(1, rows.size())) {
                if (row.get(0).equalsIgnoreCase("blocking")) {
                    draft.blocking = String.join(",", row.toList().subList(1, width - 1));
                } else {
                    draft.jobs.add(Job.of(
                            row.get(0),
                            row.stream()
                                    .skip(1)
                                    .mapToDouble(Double::parseDouble)
                                    .toArray()));
                }
            }
            draft.format = "csv";
            draft.separator = "comma";
            draft.layout = "job-rows";
        } catch (IOException | NumberFormatException fault) {
            throw new InvalidInputException("", "The CSV file cannot be read: " + fault.getMessage());
        }
    }

    public static void readWorkbook(byte[] file, ReadOptions options, Draft draft) {
        throw new InvalidInputException("", "Save the workbook as CSV.");
    }

    public static void readSetups(byte[] file, ReadOptions options, Draft draft) {
        throw new InvalidInputException("", "Give the setups in a JSON request.");
    }
}
