package dev.hiveline.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each cell of a workbook counts: without it, or with another value, the batch differs or the reader says why not. */
class EveryCellTest {
    private static final int ROUNDS = Integer.getInteger("hiveline.cells.rounds", 3);

    @Test
    void noCellIsIgnoredInSilence() {
        var silent = new ArrayList<String>();
        for (int seed = 0; seed < ROUNDS; seed++) {
            Map<String, String[][]> sheets = workbook(new Random(seed));
            RunRequest original = read(sheets);
            for (var sheet : sheets.entrySet()) {
                String[][] rows = sheet.getValue();
                for (int r = 0; r < rows.length; r++) {
                    for (int c = 0; c < rows[r].length; c++) {
                        String cell = rows[r][c];
                        for (String other : cell.isEmpty() ? List.of("7") : List.of("", changed(cell))) {
                            rows[r][c] = other;
                            if (!isNoticed(sheets, original, sheet.getKey(), r, c, cell)) {
                                silent.add("seed %d: %s %c%d, %s to %s"
                                        .formatted(seed, sheet.getKey(), 'A' + c, r + 1, cell, other));
                            }
                        }
                        rows[r][c] = cell;
                    }
                }
            }
        }
        assertThat(silent).isEmpty();
    }

    /** A new warning must name the cell's sheet, row, column or text. A header may change if its column is read as before. */
    private static boolean isNoticed(
            Map<String, String[][]> sheets, RunRequest original, String sheet, int r, int c, String before) {
        RunRequest request;
        try {
            request = read(sheets);
        } catch (InvalidInputException refused) {
            return true;
        }
        String[][] rows = sheets.get(sheet);
        List<String> names = Stream.of(
                        sheet,
                        "row " + (r + 1),
                        "column " + (char) ('A' + c),
                        rows[0][c],
                        rows[r][0],
                        rows[r][c],
                        before)
                .filter(name -> !name.isEmpty())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        return !request.batch().equals(original.batch())
                || request.warnings().stream()
                        .filter(warning -> !original.warnings().contains(warning))
                        .anyMatch(warning -> names.stream().anyMatch(warning.toLowerCase(Locale.ROOT)::contains))
                || (r == 0 && readsEveryCellOf(sheets, rows, c, original));
    }

    private static boolean readsEveryCellOf(
            Map<String, String[][]> sheets, String[][] rows, int c, RunRequest original) {
        String cell = rows[rows.length - 1][c];
        rows[rows.length - 1][c] = changed(cell);
        try {
            return !read(sheets).batch().equals(original.batch());
        } catch (InvalidInputException refused) {
            return true;
        } finally {
            rows[rows.length - 1][c] = cell;
        }
    }

    private static String changed(String cell) {
        Matcher number = Pattern.compile("\\d(?=\\D*$)").matcher(cell);
        return number.find()
                ? number.replaceFirst(
                        digit -> digit.group().equals("9") ? "8" : String.valueOf(Integer.parseInt(digit.group()) + 1))
                : cell + "zq";
    }

    private static RunRequest read(Map<String, String[][]> sheets) {
        var workbook = new Workbooks();
        sheets.forEach((name, rows) -> workbook.sheet(
                name, Stream.of(rows).map(row -> String.join(";", row)).collect(Collectors.joining("~"))));
        return Requests.read(workbook.bytes(), ReadOptions.none()).request();
    }

    /** A plant with every table. Each # is a random number, and no cell says what would hold without it. */
    private static Map<String, String[][]> workbook(Random random) {
        List<String> steps = new ArrayList<>(List.of("Mix", "Cook", "Fill", "Wash", "Press", "Paint", "Weld"));
        Collections.shuffle(steps, random);
        String text = """
                Jobs~Job;Family;{0};{1};{2};Ready;Due;Must end by;Weight;Follows;Only on;Max wait after {0};Customer;Size~Ash;soft;#;#;#;#;-#;9000#;3;;Left;90#;North;#~Oak;hard;#;#;#;#;#;;2;Ash;Left=#, Right;;South;#~Elm;hard;#;-;#;;#;;;;;;;#
                Steps~Step;Blocking;Buffer places;Min wait;Max wait;Free at;Never pauses~{0};no-buffer;;;800#;#;yes~{1};;2;#;;;~{2};;;;;#;
                Equipment~Resource;Step;Free at;Previous family;Set up for;Capacity;Mixes families;Also;Operator~Left;{1};#;soft;;2#;yes;;~Belt;{2};;;;;;;Ann~Right;{1};;;hard;;;{2};
                Crews~Crew;Size;Work;Setups;Needs;Families~Fitters;#;Right;{0};2;soft
                Crew shifts~Crew;Days;From;To;Size~Ann;Mon-Fri;05:00;15:00;#
                Absences~Crew;From;To;Count~Fitters;#;40#;2
                Setups~Machine;From;To;Duration~{0};soft;hard;#~Left;hard;soft;#
                Shifts~On;Days;From;To~{2};Mon-Fri;06:00;14:00~Left;Sat;07:00;12:00
                Closed~On;From;To~Right;#;50#~{0};60#;70#
                Ages~From;To;Max age;Families~{0};{2};900#;soft
                Started~Job;Step;Start;End~Elm;{0};1;#
                Locks~Resource;Job~Left;Ash
                Settings~Setting;Value~Start;2027-03-01 06:10~Unit;hours~Zone;Europe/Paris~Goals;tardiness, earliness~Margin;#~Now;2""";
        for (int j = 0; j < 3; j++) {
            text = text.replace("{" + j + "}", steps.get(j));
        }
        var sheets = new LinkedHashMap<String, String[][]>();
        Pattern.compile("#")
                .matcher(text)
                .replaceAll(any -> String.valueOf(3 + random.nextInt(6)))
                .lines()
                .forEach(line -> {
                    String[] rows = line.split("~", -1);
                    sheets.put(
                            rows[0],
                            Stream.of(rows)
                                    .skip(1)
                                    .map(row -> row.split(";", -1))
                                    .toArray(String[][]::new));
                });
        return sheets;
    }
}
