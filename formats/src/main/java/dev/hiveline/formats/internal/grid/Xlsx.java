package dev.hiveline.formats.internal.grid;

import dev.hiveline.formats.internal.text.Words;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Reads the parts of an xlsx workbook, transitional or strict, that all its sheets share. */
final class Xlsx {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final int MOST_STYLES = 1 << 16;

    private final Archive archive;
    private final boolean typedAsMinutes;
    private final Map<String, String> targets = new HashMap<>();
    private final List<String> strings = new ArrayList<>();
    private final List<NumberFormat> styles = new ArrayList<>();
    private LocalDate dayZero = NumberFormat.DAY_ZERO;
    private boolean savedBySpreadsheet;

    private Xlsx(Archive archive, boolean typedAsMinutes) {
        this.archive = archive;
        this.typedAsMinutes = typedAsMinutes;
    }

    static Book read(Archive archive, boolean typedAsMinutes) throws IOException {
        var reader = new Xlsx(archive, typedAsMinutes);
        String workbook = archive.workbook().orElseThrow();
        archive.read(workbook + ".rels", xml -> links(xml, reader.targets));
        String strings = reader.targets.getOrDefault("sharedStrings", "sharedStrings.xml");
        String styles = reader.targets.getOrDefault("styles", "styles.xml");
        if (archive.has(strings)) {
            archive.read(strings, reader::strings);
        }
        if (archive.has(styles)) {
            archive.read(styles, reader::styles);
        }
        return archive.read(workbook, reader::book);
    }

    String string(int index) {
        return strings.get(index);
    }

    /** The text that a number has in this style. */
    String show(double number, int style) {
        return format(style).show(number, dayZero, typedAsMinutes);
    }

    /** Likewise for a date, a time of day or a length of time in the form of ISO 8601. */
    String showIso(String text, int style) {
        return format(style).showIso(text, typedAsMinutes);
    }

    /** Whether a program that calculates formulas has saved it. Others leave no version, or ask for a calculation. */
    boolean isCalculated() {
        return savedBySpreadsheet;
    }

    /** The runs of a text, without the readings that Japanese has above it. */
    static String richText(Xml xml) throws XMLStreamException {
        var text = new StringBuilder();
        for (int level = xml.depth(); xml.nextIn(level); ) {
            if (xml.name().equals("rPh")) {
                xml.skip();
            } else if (xml.name().equals("t")) {
                text.append(xml.text());
            }
        }
        return unescaped(text.toString());
    }

    static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    private NumberFormat format(int style) {
        return style < styles.size() ? styles.get(style) : NumberFormat.PLAIN;
    }

    /** Each part by the id of its link, and by its kind. */
    private static Map<String, String> links(Xml xml, Map<String, String> targets) throws XMLStreamException {
        while (xml.nextIn(0)) {
            String type = xml.attribute("Type");
            targets.put(xml.attribute("Id"), xml.attribute("Target"));
            targets.putIfAbsent(type.substring(type.lastIndexOf('/') + 1), xml.attribute("Target"));
        }
        return targets;
    }

    private List<String> strings(Xml xml) throws XMLStreamException {
        while (xml.nextIn(0)) {
            if (xml.name().equals("si")) {
                strings.add(richText(xml));
                Grid.Builder.checkCells(strings.size());
            }
        }
        return strings;
    }

    private List<NumberFormat> styles(Xml xml) throws XMLStreamException {
        var formats = new HashMap<Integer, NumberFormat>();
        String list = "";
        while (xml.nextIn(0) && styles.size() < MOST_STYLES && formats.size() < MOST_STYLES) {
            list = xml.depth() == 2 ? xml.name() : list;
            if (list.equals("numFmts") && xml.name().equals("numFmt")) {
                int id = whole(xml.attribute("numFmtId"));
                formats.put(id, new NumberFormat(id, xml.attribute("formatCode")));
            } else if (list.equals("cellXfs") && xml.name().equals("xf")) {
                styles.add(formats.computeIfAbsent(whole(xml.attribute("numFmtId")), id -> new NumberFormat(id, "")));
            }
        }
        return styles;
    }

    private Book book(Xml xml) throws XMLStreamException {
        var pages = new ArrayList<Book.Page>();
        int active = 0;
        while (xml.nextIn(0)) {
            switch (xml.name()) {
                case "fileVersion" -> savedBySpreadsheet = true;
                case "calcPr" -> savedBySpreadsheet &= !xml.isSet("fullCalcOnLoad");
                case "workbookPr" -> dayZero = xml.isSet("date1904") ? NumberFormat.DAY_ZERO_1904 : dayZero;
                case "workbookView" -> active = whole(xml.attribute("activeTab"));
                case "sheet" -> {
                    String part = Objects.requireNonNull(targets.get(xml.attribute("id")));
                    boolean hidden = !List.of("", "visible").contains(xml.attribute("state"));
                    pages.add(new Book.Page(
                            xml.attribute("name"), hidden, rows -> sheet(part, rows), () -> comments(part)));
                    Words.atMost("", pages.size(), "sheets or more in the workbook", Book.MOST_SHEETS);
                }
                default -> {
                    // The rest says nothing about cells.
                }
            }
        }
        return new Book("xlsx", pages, active);
    }

    private Grid sheet(String part, int mostRows) {
        try {
            Grid grid = archive.read(part, xml -> new XlsxSheet(this, xml).read(mostRows));
            return grid.with(archive.merges(part).applyTo(grid.rows()));
        } catch (IOException | RuntimeException fault) {
            throw Book.damaged(fault);
        }
    }

    /** A thread of comments has a plain one too, for older programs. */
    private List<Book.Comment> comments(String sheet) {
        String links = sheet.substring(sheet.lastIndexOf('/') + 1) + ".rels";
        try {
            String part = archive.has(links)
                    ? archive.read(links, xml -> links(xml, new HashMap<>())).get("comments")
                    : null;
            return part == null || !archive.has(part) ? List.of() : archive.read(part, Xlsx::comments);
        } catch (IOException | RuntimeException fault) {
            throw Book.damaged(fault);
        }
    }

    private static List<Book.Comment> comments(Xml xml) throws XMLStreamException {
        var comments = new ArrayList<Book.Comment>();
        while (xml.nextIn(0)) {
            if (xml.name().equals("comment")) {
                String cell = xml.attribute("ref");
                comments.add(new Book.Comment(
                        cell, richText(xml).replaceFirst("(?s)^\\[Threaded comment].*?\\nComment:", "")));
                Grid.Builder.checkCells(comments.size());
            }
        }
        return comments;
    }

    /** 0 if it is absent. */
    static int whole(String attribute) {
        return attribute.isEmpty() ? 0 : Integer.parseUnsignedInt(attribute);
    }
}
