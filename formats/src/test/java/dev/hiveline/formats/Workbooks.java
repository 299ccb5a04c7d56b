package dev.hiveline.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds xlsx files from XML, independently of the library that reads them. */
final class Workbooks {
    static final int DATE_TIME = 1;
    static final int HOURS_MINUTES = 2;
    static final int ELAPSED = 3;
    static final int THREE_DIGITS = 4;
    static final int DATE = 5;
    static final int ESCAPED_HOURS = 6;
    static final int DAYS_AND_HOURS = 7;

    private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static final String LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private final Map<String, String> parts = new LinkedHashMap<>();
    private final StringBuilder sheets = new StringBuilder();
    private final StringBuilder links = new StringBuilder();

    /** Cells are split at semicolons. A cell is a number, text, or the XML that follows its address. */
    Workbooks sheet(String name, String table) {
        return sheet(name, "", "", table);
    }

    Workbooks sheet(String name, String attributes, String beforeRows, String table) {
        int number = parts.size() + 1;
        var xml = new StringBuilder("<worksheet xmlns=\"" + MAIN + "\">" + beforeRows + "<sheetData>");
        String[] rows = table.split("~");
        for (int r = 0; r < rows.length; r++) {
            xml.append("<row r=\"").append(r + 1).append(rows[r].startsWith("!") ? "\" hidden=\"1\">" : "\">");
            String[] cells = rows[r].replaceFirst("^!", "").split(";");
            for (int c = 0; c < cells.length; c++) {
                xml.append(
                        cells[c].isEmpty()
                                ? ""
                                : "<c r=\"" + (char) ('A' + c) + (r + 1) + "\"" + content(cells[c]) + "</c>");
            }
            xml.append("</row>");
        }
        parts.put("xl/worksheets/sheet" + number + ".xml", xml + "</sheetData></worksheet>");
        sheets.append(
                "<sheet name=\"%s\" sheetId=\"%d\" r:id=\"rId%d\" %s/>".formatted(name, number, number, attributes));
        links.append("<Relationship Id=\"rId%d\" Type=\"%s/worksheet\" Target=\"worksheets/sheet%d.xml\"/>"
                .formatted(number, LINKS, number));
        return this;
    }

    static String styled(int style, double value) {
        return " s=\"" + style + "\"><v>" + value + "</v>";
    }

    Map<String, String> parts() {
        var all = new LinkedHashMap<>(parts);
        all.put(
                "[Content_Types].xml",
                "<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\">"
                        + "<Override PartName=\"/xl/workbook.xml\" ContentType=\"" + TYPE + "sheet.main+xml\"/>"
                        + "<Override PartName=\"/xl/styles.xml\" ContentType=\"" + TYPE + "styles+xml\"/></Types>");
        all.put(
                "xl/workbook.xml",
                "<workbook xmlns=\"" + MAIN + "\" xmlns:r=\"" + LINKS + "\"><sheets>" + sheets
                        + "</sheets></workbook>");
        all.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">" + links
                        + "</Relationships>");
        all.put(
                "xl/styles.xml",
                "<styleSheet xmlns=\"" + MAIN
                        + "\"><numFmts><numFmt numFmtId=\"164\" formatCode=\"000\"/>"
                        + "<numFmt numFmtId=\"165\" formatCode=\"0.00\\ \\h\\r\\s\"/>"
                        + "<numFmt numFmtId=\"166\" formatCode=\"dd&quot; days &quot;hh:mm\"/></numFmts><cellXfs>"
                        + IntStream.of(0, 22, 20, 46, 164, 14, 165, 166)
                                .mapToObj(id -> "<xf numFmtId=\"" + id + "\"/>")
                                .collect(Collectors.joining())
                        + "</cellXfs></styleSheet>");
        return all;
    }

    byte[] bytes() {
        return zip(parts());
    }

    static byte[] zip(Map<String, String> parts) {
        var file = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(file)) {
            for (var part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return file.toByteArray();
    }

    private static String content(String cell) {
        if (cell.endsWith(">")) {
            return cell;
        }
        return cell.matches("(0|[1-9]\\d*)(\\.\\d+)?")
                ? "><v>" + cell + "</v>"
                : " t=\"inlineStr\"><is><t>" + cell + "</t></is>";
    }
}
