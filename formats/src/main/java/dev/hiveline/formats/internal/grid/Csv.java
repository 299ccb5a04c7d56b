package dev.hiveline.formats.internal.grid;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.text.Words;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits delimited text into cells. The separator is the one under which the most cells are numbers. */
public final class Csv {
    /** In order of preference: a comma is the likeliest to stand inside a cell. */
    private static final String SEPARATORS = "\t;|,";

    private static final List<String> NAMES = List.of("tab", "semicolon", "pipe", "comma");
    private static final Pattern DECLARATION =
            Pattern.compile("\"?sep=([\t;|,])\"?[;, ]*(?=[\r\n])", Pattern.CASE_INSENSITIVE);
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|(\\S++)");

    /** The name of a row, as in Machine 1: 4 9 3. */
    private static final Pattern LABEL =
            Pattern.compile("^\\h*+(\\p{L}[^:\"]{0,60}?)\\h*:(?:\\h++|(?<=\\D:))(?=[\\d-])");

    private static final int SAMPLE_LINES = 120;
    private static final int SAMPLE_LINE_LENGTH = 600;
    private static final int LONGEST_ROW = 1 << 20;

    private Csv() {}

    public static Grid read(String text, ReadOptions options) {
        return unfolded(split(text, options.get(ReadOption.SEPARATOR)));
    }

    /** Splits again a table that a spreadsheet set to another separator has crammed into its first column. */
    static Grid unfolded(Grid grid) {
        if (grid.rows().size() < 2
                || !grid.rows().stream().allMatch(row -> row.cells().size() == 1 && row.values() == 0)) {
            return grid;
        }
        var text = new StringBuilder();
        int line = 1;
        for (Row row : grid.rows()) {
            text.append("\n".repeat(Math.max(0, row.number() - line))).append(row.label());
            line = Math.max(line, row.number());
        }
        String joined = text.toString();
        return detect(joined)
                .filter(name -> !name.equals("space"))
                .map(name -> split(joined, Optional.of(name)))
                .orElse(grid);
    }

    private static Grid split(String file, Optional<String> chosen) {
        Matcher declaration = DECLARATION.matcher(file);
        boolean declared = declaration.lookingAt();
        String text = Comments.withoutLeading(declared ? file.substring(declaration.end()) : file);
        String name = chosen.or(() ->
                        declared ? Optional.of(NAMES.get(SEPARATORS.indexOf(declaration.group(1)))) : detect(text))
                .orElse("comma");
        return new Grid(rows(text, name, false), name, new BitSet());
    }

    private static Optional<String> detect(String text) {
        String sample = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("# "))
                .limit(SAMPLE_LINES)
                .map(line -> line.length() > SAMPLE_LINE_LENGTH
                        ? line.substring(0, SAMPLE_LINE_LENGTH).replace("\"", "")
                        : line)
                .collect(Collectors.joining("\n"));
        String best = null;
        double bestScore = 0;
        for (String name : NAMES) {
            double score = sample.indexOf(SEPARATORS.charAt(NAMES.indexOf(name))) < 0 ? 0 : score(sample, name);
            if (score > bestScore) {
                best = name;
                bestScore = score;
            }
        }
        return Optional.ofNullable(
                bestScore < 1 && score(sample, "space") >= 2 + sample.lines().count() / 2.0 ? "space" : best);
    }

    /** The number of values; the share of rows that are split at all breaks ties. */
    private static double score(String sample, String name) {
        List<Row> rows = rows(sample, name, true);
        List<Row> split = rows.stream().filter(row -> row.width() > 1).toList();
        return split.stream().mapToInt(Row::values).sum() + split.size() / (rows.size() + 1.0);
    }

    private static List<Row> rows(String text, String name, boolean cutShort) {
        var grid = new Grid.Builder();
        if (name.equals("space")) {
            int number = 0;
            for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
                List<Cell> cells = WORD.matcher(LABEL.matcher(Comments.withoutTrailing(lines.next()))
                                .replaceFirst("\"$1\" "))
                        .results()
                        .limit(LONGEST_ROW / 16)
                        .map(word -> grid.cell(word.group(word.group(1) == null ? 2 : 1), false))
                        .toList();
                grid.add(++number, cells, cells.size(), false);
            }
            return grid.rows();
        }
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(SEPARATORS.charAt(NAMES.indexOf(name)))
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .setLenientEof(cutShort)
                .get();
        var source = new RowLimit(text);
        int number = 0;
        try (CSVParser parser = format.parse(source)) {
            for (CSVRecord record : parser) {
                source.rowEnded();
                number++;
                if (record.size() > 1 || !record.get(0).isEmpty()) {
                    grid.add(
                            number,
                            record.stream().map(cell -> grid.cell(cell, false)).toList(),
                            record.size(),
                            false);
                }
            }
        } catch (IOException | UncheckedIOException unclosed) {
            throw new InvalidInputException(
                    "row " + (number + 1), "Row " + (number + 1) + " opens a quote (\") that is never closed.");
        }
        return grid.rows();
    }

    /** Stops the parser from collecting millions of cells as one row. */
    private static final class RowLimit extends StringReader {
        private long length;

        RowLimit(String text) {
            super(text);
        }

        void rowEnded() {
            length = 0;
        }

        @Override
        public int read(char[] buffer, int offset, int wanted) throws IOException {
            length += wanted;
            if (length > LONGEST_ROW) {
                throw Words.tooMany("", "characters in one row (is a quote left open?)", LONGEST_ROW);
            }
            return super.read(buffer, offset, wanted);
        }
    }
}
