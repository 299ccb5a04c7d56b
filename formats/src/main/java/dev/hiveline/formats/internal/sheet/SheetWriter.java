package dev.hiveline.formats.internal.sheet;

import dev.hiveline.engine.Limits;
import dev.hiveline.engine.Rule;
import dev.hiveline.formats.ReadOption;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Adds tables to an xlsx workbook. Text goes in string cells, so that none can be a formula. */
public final class SheetWriter {
    private static final int ROWS_PER_FLUSH = 1_000;
    private static final int ROWS_FOR_WIDTH = 200;
    private static final int WIDEST = 110;
    private static final int MENU_ROWS = 500;

    private SheetWriter() {}

    /** Drop-downs are offered for the choices that are fixed, and for the names of steps. */
    public static void add(Workbook workbook, List<Sheet> sheets) throws IOException {
        for (Sheet sheet : sheets) {
            Worksheet page = workbook.newWorksheet(sheet.name());
            page.freezePane(sheet.name().equals("Jobs") ? 1 : 0, 1);
            for (int c = 0; c < sheet.columns().size(); c++) {
                Sheet.Column column = sheet.columns().get(c);
                int widest = IntStream.range(0, Math.min(ROWS_FOR_WIDTH, sheet.rows()))
                        .map(row -> column.text(row).length())
                        .reduce(column.header().length(), Math::max);
                page.width(c, Math.min(WIDEST, Math.max(10, widest) + 3));
                page.value(0, c, escaped(column.header()));
                page.style(0, c).bold().fillColor("E5E7EB").set();
                addMenus(sheet, c, page);
            }
            for (int row = 0; row < sheet.rows(); row++) {
                for (int c = 0; c < sheet.columns().size(); c++) {
                    put(page, row + 1, c, sheet.columns().get(c).cells().at(row));
                }
                if (row % ROWS_PER_FLUSH == ROWS_PER_FLUSH - 1) {
                    page.flush();
                }
            }
            page.finish();
        }
    }

    private static void put(Worksheet page, int row, int column, @Nullable Object value) {
        if (value instanceof Number number) {
            page.value(row, column, number);
        } else if (value instanceof LocalDateTime moment) {
            page.value(
                    row,
                    column,
                    Duration.between(LocalDateTime.of(1899, 12, 30, 0, 0), moment)
                                    .toSeconds()
                            / 86_400.0);
            page.style(row, column)
                    .format(moment.getSecond() == 0 ? "yyyy-mm-dd hh:mm" : "yyyy-mm-dd hh:mm:ss")
                    .horizontalAlignment("left")
                    .set();
        } else if (value != null) {
            page.value(row, column, escaped(value.toString()));
            if (value.equals("-")) {
                page.style(row, column).horizontalAlignment("right").set();
            }
        }
    }

    private static void addMenus(Sheet sheet, int column, Worksheet page) {
        String header = sheet.columns().get(column).header();
        if (sheet.name().equals("Settings") && column == 1) {
            for (int row = 0; row < sheet.rows(); row++) {
                List<String> choices = ReadOption.find(sheet.columns().get(0).text(row))
                        .map(ReadOption::choices)
                        .orElse(List.of());
                if (!choices.isEmpty()) {
                    page.range(row + 1, 1, row + 1, 1)
                            .validateWithListByFormula(listed(choices))
                            .showErrorMessage(true);
                }
            }
            return;
        }
        String choices = switch (sheet.name() + " " + header) {
            case "Steps Blocking" ->
                listed(Arrays.stream(Rule.values()).map(Rule::alias).toList());
            case "Steps Never pauses", "Equipment Never pauses", "Equipment Mixes families" ->
                listed(List.of("yes", "no"));
            case "Crew shifts Crew", "Absences Crew", "Equipment Operator" -> "Crews!$A$2:$A$" + (Limits.CREWS + 1);
            case "Shifts Days", "Crew shifts Days" ->
                listed(List.of(
                        "Mon-Fri", "Mon-Sat", "Sat-Sun", "daily", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"));
            case "Equipment Step",
                    "Equipment Also",
                    "Crews Work",
                    "Crews Setups",
                    "Setups Machine",
                    "Shifts On",
                    "Closed On",
                    "Started Step",
                    "Ages From",
                    "Ages To" -> "Steps!$A$2:$A$" + (Limits.MACHINES + 1);
            case "Started Job", "Locks Job" -> "Jobs!$A$2:$A$" + (Limits.JOBS + 1);
            default -> "";
        };
        if (!choices.isEmpty()) {
            // A menu only suggests: a cell may also hold a resource, a list or another spelling.
            page.range(1, column, Math.max(MENU_ROWS, sheet.rows()), column)
                    .validateWithListByFormula(choices)
                    .showErrorMessage(false);
        }
    }

    private static String listed(List<String> choices) {
        return '"' + String.join(",", choices) + '"';
    }

    /** In a workbook, _x0041_ stands for A, which is also how a control character is written. */
    private static String escaped(String text) {
        return Pattern.compile("_(?=x\\p{XDigit}{4}_)|[\\x00-\\x08\\x0b-\\x1f\\ufffe\\uffff]")
                .matcher(text)
                .replaceAll(found -> "_x%04X_".formatted((int) found.group().charAt(0)));
    }
}
