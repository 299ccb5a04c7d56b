package dev.hiveline.formats.internal.grid;

import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.internal.text.Words;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads an OpenDocument spreadsheet as a stream. Its runs of repeated cells and rows cost nothing while empty. */
final class Ods {
    private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static final String TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private static final int LONGEST_CELL = 32_767;
    private static final int MOST_REPEATS = 1 << 24;
    private static final int DEEPEST = 200;
    private static final Pattern ACTIVE = Pattern.compile("\"ActiveTable\"[^>]*+>([^<]*+)");
    private static final Pattern PADDED = Pattern.compile("0\\d+");

    private static final Pattern SUFFIX = Pattern.compile("[-\\d.,\\s\\u00a0]++(\\p{L}{1,12}+)\\.?");
    private static final NumberFormat PLAIN = new NumberFormat(0, "");
    private static final NumberFormat PERCENT = new NumberFormat(0, "0%");

    private static final NumberFormat HOURS_MINUTES = new NumberFormat(0, "[h]:mm");
    private static final NumberFormat ELAPSED = new NumberFormat(0, "[h]:mm:ss");

    private final XMLStreamReader xml;
    private final boolean typedAsMinutes;
    private final Grid.Builder grid = new Grid.Builder();
    private final Set<String> hiddenStyles = new HashSet<>();
    private final List<Book.Page> pages = new ArrayList<>();
    private int depth;
    private long cellCount;

    private Ods(XMLStreamReader xml, boolean typedAsMinutes) {
        this.xml = xml;
        this.typedAsMinutes = typedAsMinutes;
    }

    static Book read(Archive archive, boolean typedAsMinutes) throws IOException {
        var factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        List<Book.Page> pages = archive.read("content.xml", in -> {
            try {
                return new Ods(
                                factory.createXMLStreamReader(new InputStreamReader(in, StandardCharsets.UTF_8)),
                                typedAsMinutes)
                        .document();
            } catch (XMLStreamException fault) {
                throw new IOException(fault);
            }
        });
        if (pages.isEmpty()) {
            throw new InvalidInputException(
                    "",
                    "The file is an OpenDocument file, but not a spreadsheet. Save the table as .ods, .xlsx or CSV.");
        }
        Matcher active = ACTIVE.matcher(archive.head("settings.xml"));
        List<String> names = pages.stream().map(Book.Page::name).toList();
        return new Book("ods", pages, active.find() ? names.indexOf(active.group(1)) : -1);
    }

    private int next() throws XMLStreamException {
        int event = xml.next();
        depth += event == START_ELEMENT ? 1 : event == END_ELEMENT ? -1 : 0;
        if (depth > DEEPEST) {
            throw new XMLStreamException("nested too deeply");
        }
        return event;
    }

    private List<Book.Page> document() throws XMLStreamException {
        String style = "";
        boolean spreadsheet = false;
        while (xml.hasNext()) {
            String name = next() == START_ELEMENT ? xml.getLocalName() : "";
            spreadsheet |= name.equals("spreadsheet");
            if (name.equals("style")) {
                style = attribute(null, "name");
            } else if (name.equals("table-properties")
                    && attribute(TABLE, "display").equals("false")) {
                hiddenStyles.add(style);
            } else if (name.equals("table") && spreadsheet) {
                Words.atMost("", pages.size() + 1L, "sheets or more in the workbook", Book.MOST_SHEETS);
                pages.add(sheet());
            }
        }
        return pages;
    }

    private Book.Page sheet() throws XMLStreamException {
        String name = attribute(TABLE, "name");
        boolean hidden = hiddenStyles.contains(attribute(TABLE, "style-name"));
        var hiddenColumns = new BitSet();
        var merges = new Merges();
        int column = 0;
        int number = 1;
        for (int level = depth; depth >= level; ) {
            String element = next() == START_ELEMENT ? xml.getLocalName() : "";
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
                skip();
            }
        }
        var whole = new Grid(merges.applyTo(grid.takeRows()), null, hiddenColumns);
        return new Book.Page(name, hidden, rows -> whole);
    }

    private List<Cell> row(int number, Merges merges) throws XMLStreamException {
        var cells = new ArrayList<Cell>();
        long column = 0;
        for (int level = depth; depth >= level; ) {
            if (next() == START_ELEMENT && xml.getLocalName().endsWith("table-cell")) {
                int repeats = count("number-columns-repeated");
                int rows = count("number-rows-spanned");
                boolean covered = xml.getLocalName().startsWith("covered");
                Cell cell = cell();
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

    private Cell cell() throws XMLStreamException {
        boolean error = attribute("urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0", "value-type")
                .equals("error");
        String type = error ? "" : attribute(OFFICE, "value-type");
        String value = attribute(
                OFFICE,
                type.equals("date") || type.equals("time") || type.equals("boolean") ? type + "-value" : "value");
        String formula = attribute(TABLE, "formula");
        String currency = attribute(OFFICE, "currency");
        String shown = text();
        return switch (type) {
            case "float" -> grid.cell(PADDED.matcher(shown).matches() ? shown : show(formatOf(shown), value), true);
            case "percentage" -> grid.cell(show(PERCENT, value), true);
            case "currency" -> grid.cell(show(PLAIN, value) + " " + (currency.isEmpty() ? "¤" : currency), true);
            case "date" ->
                grid.cell(
                        shown.contains(":")
                                ? value.replace('T', ' ')
                                : value.replace("T00:00:00", "").replace('T', ' '),
                        true);
            case "time" -> {
                NumberFormat format = shown.indexOf(':') == shown.lastIndexOf(':') ? HOURS_MINUTES : ELAPSED;
                double days = Duration.parse(value).toMillis() / 86_400e3;
                yield grid.cell(format.show(days, NumberFormat.DAY_ZERO, typedAsMinutes), true);
            }
            case "boolean" -> grid.cell(value, false);
            default -> {
                boolean unsaved = type.isEmpty() && shown.isEmpty() && !formula.isEmpty() && !formula.contains("\"\"");
                yield grid.cell(unsaved ? "=" + formula.substring(formula.indexOf('=') + 1) : shown, false);
            }
        };
    }

    /** A number that is shown with a word after it, such as 1.5 h, has that word in its format. */
    private static NumberFormat formatOf(String shown) {
        Matcher suffix = SUFFIX.matcher(shown);
        return suffix.matches() ? new NumberFormat(0, "General\"" + suffix.group(1) + "\"") : PLAIN;
    }

    private static String show(NumberFormat format, String value) {
        return format.show(Double.parseDouble(value), NumberFormat.DAY_ZERO, false);
    }

    /** The paragraphs of a cell, without its comments and drawings. */
    private String text() throws XMLStreamException {
        var text = new StringBuilder();
        for (int level = depth; depth >= level; ) {
            int event = next();
            if (event == CHARACTERS && depth > level) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            } else if (event == START_ELEMENT) {
                String name = xml.getLocalName();
                if (depth == level + 1 && !name.equals("p")) {
                    skip();
                } else if (name.equals("s")) {
                    text.append(" ".repeat(Math.min(LONGEST_CELL, whole(attribute(null, "c")))));
                } else if (name.equals("tab")) {
                    text.append('\t');
                } else if (name.equals("line-break") || (name.equals("p") && !text.isEmpty())) {
                    text.append('\n');
                }
            }
            if (text.length() > LONGEST_CELL) {
                throw Words.tooMany("", "characters in one cell", LONGEST_CELL);
            }
        }
        grid.countText(text.length());
        return text.toString();
    }

    private void skip() throws XMLStreamException {
        for (int level = depth; depth >= level; ) {
            next();
        }
    }

    private boolean isCollapsed() {
        return List.of("collapse", "filter").contains(attribute(TABLE, "visibility"));
    }

    private int count(String name) {
        return whole(attribute(TABLE, name));
    }

    private static int whole(String text) {
        return text.isEmpty() ? 1 : (int) Math.max(1, Math.min(MOST_REPEATS, Long.parseLong(text)));
    }

    private String attribute(@Nullable String namespace, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(namespace, name), "");
    }
}
