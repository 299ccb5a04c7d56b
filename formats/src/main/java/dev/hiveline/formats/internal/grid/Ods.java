package dev.hiveline.formats.internal.grid;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.internal.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Reads an OpenDocument spreadsheet as a stream. Its runs of repeated cells and rows cost nothing while empty. */
final class Ods {
    private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static final String TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";

    private static final int MOST_REPEATS = 1 << 24;

    private static final Pattern ACTIVE = Pattern.compile("\"ActiveTable\"[^>]*+>([^<]*+)");
    private static final Pattern PADDED = Pattern.compile("0\\d+");

    private static final Pattern SUFFIX = Pattern.compile("[-\\d.,\\s\\u00a0]++(\\p{L}{1,12}+)\\.?");

    private static final NumberFormat PERCENT = new NumberFormat(0, "0%");

    private static final NumberFormat HOURS_MINUTES = new NumberFormat(0, "[h]:mm");
    private static final NumberFormat DATE = new NumberFormat(0, "yyyy-mm-dd");
    private static final NumberFormat DATE_TIME = new NumberFormat(0, "yyyy-mm-dd hh:mm");
    private static final NumberFormat ELAPSED = new NumberFormat(0, "[h]:mm:ss");

    private final Xml xml;
    private final boolean typedAsMinutes;
    private final Grid.Builder grid = new Grid.Builder();
    private final Set<String> hiddenStyles = new HashSet<>();
    private final List<Book.Page> pages = new ArrayList<>();
    private List<Book.Comment> comments = new ArrayList<>();
    private long characters;
    private long cellCount;

    private Ods(Xml xml, boolean typedAsMinutes) {
        this.xml = xml;
        this.typedAsMinutes = typedAsMinutes;
    }

    static Book read(Archive archive, boolean typedAsMinutes) throws IOException {
        List<Book.Page> pages = archive.read("content.xml", xml -> new Ods(xml, typedAsMinutes).document());
        if (pages.isEmpty()) {
            throw new InvalidInputException(
                    "",
                    "The file is an OpenDocument file, but not a spreadsheet. Save the table as .ods, .xlsx or CSV.");
        }
        Matcher active = ACTIVE.matcher(archive.head("settings.xml"));
        List<String> names = pages.stream().map(Book.Page::name).toList();
        return new Book("ods", pages, active.find() ? names.indexOf(active.group(1)) : -1);
    }

    private List<Book.Page> document() throws XMLStreamException {
        String style = "";
        boolean spreadsheet = false;
        while (xml.nextIn(0)) {
            String name = xml.name();
            spreadsheet |= name.equals("spreadsheet");
            if (name.equals("style")) {
                style = xml.attribute("name");
            } else if (name.equals("table-properties")
                    && xml.attribute(TABLE, "display").equals("false")) {
                hiddenStyles.add(style);
            } else if (name.equals("table") && spreadsheet) {
                Words.atMost("", pages.size() + 1L, "sheets or more in the workbook", Book.MOST_SHEETS);
                pages.add(sheet());
            }
        }
        return pages;
    }

    private Book.Page sheet() throws XMLStreamException {
        String name = xml.attribute(TABLE, "name");
        boolean hidden = hiddenStyles.contains(xml.attribute(TABLE, "style-name"));
        var hiddenColumns = new BitSet();
        var merges = new Merges();
        int column = 0;
        int number = 1;
        for (int level = xml.depth(); xml.nextIn(level); ) {
            String element = xml.name();
            if (element.equals("table-column")) {
                int end = Math.min(Grid.Builder.MOST_COLUMNS, column + count("number-columns-repeated"));
                hiddenColumns.set(column, end, isCollapsed());
                column = end;
            } else if (element.equals("table-row")) {
                int repeats = count("number-rows-repeated");
                boolean collapsed = isCollapsed();
                List<Cell> cells = row(number, merges);
                for (int i = 0; i < repeats && !cells.isEmpty(); i++) {
                    if (!grid.add(number + i, cells, Row.UNBOUNDED, collapsed)) {
                        break;
                    }
                }
                number = Math.addExact(number, repeats);
            } else if (element.equals("shapes")) {
                xml.skip();
            }
        }
        var whole = new Grid(merges.applyTo(grid.takeRows()), null, hiddenColumns);
        List<Book.Comment> own = comments;
        comments = new ArrayList<>();
        return new Book.Page(name, hidden, rows -> whole, () -> own);
    }

    private List<Cell> row(int number, Merges merges) throws XMLStreamException {
        var cells = new ArrayList<Cell>();
        long column = 0;
        for (int level = xml.depth(); xml.nextIn(level); ) {
            if (xml.name().endsWith("table-cell")) {
                int repeats = count("number-columns-repeated");
                int rows = count("number-rows-spanned");
                boolean covered = xml.name().startsWith("covered");
                int at = (int) Math.min(column, Grid.Builder.MOST_COLUMNS);
                Cell cell = cell(text -> comments.add(Book.Comment.at(number, at, text)));
                Grid.Builder.checkCells(comments.size());
                if (!cell.isEmpty() && !covered) {
                    if (column + repeats > Grid.Builder.MOST_COLUMNS) {
                        throw Words.tooMany("row " + number, "cells in row " + number, Grid.Builder.MOST_COLUMNS);
                    }
                    merges.add((int) column, number, number + rows - 1);
                    cells.addAll(Collections.nCopies((int) column - cells.size(), Cell.EMPTY));
                    cells.addAll(Collections.nCopies(repeats, cell));
                }
                column += repeats;
            }
        }
        cellCount += cells.size();
        Grid.Builder.checkCells(cellCount);
        return cells;
    }

    private Cell cell(Consumer<String> comment) throws XMLStreamException {
        boolean error = xml.attribute(
                        "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0", "value-type")
                .equals("error");
        String type = error ? "" : xml.attribute(OFFICE, "value-type");
        String value = xml.attribute(
                OFFICE,
                type.equals("date") || type.equals("time") || type.equals("boolean") ? type + "-value" : "value");
        String formula = xml.attribute(TABLE, "formula");
        String currency = xml.attribute(OFFICE, "currency");
        String shown = text(comment);
        return switch (type) {
            case "float" ->
                grid.cell(
                        PADDED.matcher(shown).matches() && Double.parseDouble(shown) == Double.parseDouble(value)
                                ? shown
                                : show(formatOf(shown), value),
                        true);
            case "percentage" -> grid.cell(show(PERCENT, value), true);
            case "currency" ->
                grid.cell(show(NumberFormat.PLAIN, value) + " " + (currency.isEmpty() ? "¤" : currency), true);
            case "date" -> grid.cell((shown.contains(":") ? DATE_TIME : DATE).showIso(value, false), true);
            case "time" -> {
                NumberFormat format = shown.indexOf(':') == shown.lastIndexOf(':') ? HOURS_MINUTES : ELAPSED;
                yield grid.cell(format.showIso(value, typedAsMinutes), true);
            }
            case "boolean" -> grid.cell(value, false);
            default -> {
                boolean unsaved = type.isEmpty() && shown.isEmpty() && !formula.isEmpty() && !formula.contains("\"\"");
                yield unsaved ? Cell.unsaved(formula.substring(formula.indexOf('=') + 1)) : grid.cell(shown, false);
            }
        };
    }

    /** A number that is shown with a word after it, such as 1.5 h, has that word in its format. */
    private static NumberFormat formatOf(String shown) {
        Matcher suffix = SUFFIX.matcher(shown);
        return suffix.matches() ? new NumberFormat(0, "General\"" + suffix.group(1) + "\"") : NumberFormat.PLAIN;
    }

    private static String show(NumberFormat format, String value) {
        return format.show(Double.parseDouble(value), NumberFormat.DAY_ZERO, false);
    }

    /** The paragraphs of a cell, without its comments and drawings. */
    private String text(Consumer<String> comment) throws XMLStreamException {
        var text = new StringBuilder();
        for (int level = xml.depth(); xml.nextIn(level, text); ) {
            String name = xml.name();
            if (xml.depth() == level + 1 && name.equals("annotation")) {
                comment.accept(text(nested -> {}));
            } else if (xml.depth() == level + 1 && !name.equals("p")) {
                xml.skip();
            } else if (name.equals("s")) {
                text.append(" ".repeat(Math.min(Xml.LONGEST_CELL, whole(xml.attribute("c")))));
            } else if (name.equals("tab")) {
                text.append('\t');
            } else if (name.equals("line-break") || (name.equals("p") && !text.isEmpty())) {
                text.append('\n');
            }
            Xml.checkLength(text);
        }
        characters += text.length();
        Grid.Builder.checkText(characters);
        return text.toString();
    }

    private boolean isCollapsed() {
        return List.of("collapse", "filter").contains(xml.attribute(TABLE, "visibility"));
    }

    private int count(String name) {
        return whole(xml.attribute(TABLE, name));
    }

    private static int whole(String text) {
        return text.isEmpty() ? 1 : (int) Math.max(1, Math.min(MOST_REPEATS, Long.parseLong(text)));
    }
}
