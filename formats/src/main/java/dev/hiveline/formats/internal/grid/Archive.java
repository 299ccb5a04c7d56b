package dev.hiveline.formats.internal.grid;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A workbook's zip file, measured by really unpacking it, since the sizes that it declares may be false. */
final class Archive {
    static final int MOST_MEBIBYTES = 64;
    private static final int MOST_PARTS = 1_000;
    private static final int HEAD = 1 << 15;
    private static final Pattern TAG = Pattern.compile("<(?:\\w++:)?(col|Relationship)\\s([^<>]*+)>");
    private static final Pattern ATTRIBUTE = Pattern.compile("\\b(\\w++)=[\"']([^\"']*+)");

    /** How each part begins, by its file name. */
    private final Map<String, String> heads = new HashMap<>();

    Archive(byte[] file) throws IOException {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(file))
                .get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            if (parts.size() > MOST_PARTS) {
                throw Words.tooMany("", "parts in the workbook", MOST_PARTS);
            }
            long room = (long) MOST_MEBIBYTES << 20;
            for (ZipArchiveEntry part : parts) {
                room -= unpack(zip, part, room);
            }
        }
        refuseOtherKinds();
    }

    /** The workbook library does not report hidden columns, which a sheet lists before its rows. */
    BitSet hiddenColumns(String sheetId) {
        var hidden = new BitSet();
        for (Map<String, String> link : tags("workbook.xml.rels", "Relationship")) {
            if (sheetId.equals(link.get("Id"))) {
                for (Map<String, String> span : tags(fileName(link.getOrDefault("Target", "")), "col")) {
                    String range = span.get("hidden") + " " + span.get("min") + " " + span.get("max");
                    if (range.matches("(1|true) [1-9]\\d{0,4} \\d{1,5}")) {
                        int from = Integer.parseInt(span.getOrDefault("min", "")) - 1;
                        hidden.set(from, Math.max(from, Integer.parseInt(span.getOrDefault("max", ""))));
                    }
                }
            }
        }
        return hidden;
    }

    private long unpack(ZipFile zip, ZipArchiveEntry part, long room) throws IOException {
        if (part.getMethod() != ZipEntry.STORED && part.getMethod() != ZipEntry.DEFLATED) {
            throw new IOException("unusual compression");
        }
        byte[] buffer = new byte[HEAD];
        long size = 0;
        try (InputStream in = zip.getInputStream(part)) {
            for (int read = in.readNBytes(buffer, 0, HEAD); read > 0; read = in.readNBytes(buffer, 0, HEAD)) {
                if (size == 0) {
                    heads.put(fileName(part.getName()), new String(buffer, 0, read, StandardCharsets.ISO_8859_1));
                }
                size += read;
                if (size > room || part.getSize() > room) {
                    throw InvalidInputException.limit(
                            "",
                            "The workbook unpacks to more than the limit of " + MOST_MEBIBYTES
                                    + " MiB. Save the sheet with the jobs on its own.");
                }
            }
        }
        return size;
    }

    private void refuseOtherKinds() {
        if (heads.keySet().stream().anyMatch(name -> name.matches("workbook\\d*\\.xml"))) {
            return;
        }
        String kind = heads.containsKey("content.xml")
                ? "an OpenDocument file (.ods)"
                : heads.containsKey("workbook.bin")
                        ? "a binary Excel workbook (.xlsb)"
                        : heads.containsKey("Document.iwa")
                                ? "a Numbers document"
                                : heads.containsKey("document.xml")
                                        ? "a Word document"
                                        : "a zip archive, but not a workbook";
        throw new InvalidInputException("", "The file is " + kind + ". Save the table as .xlsx or CSV.");
    }

    private List<Map<String, String>> tags(String part, String name) {
        return TAG.matcher(heads.getOrDefault(part, ""))
                .results()
                .filter(tag -> tag.group(1).equals(name))
                .map(tag -> ATTRIBUTE
                        .matcher(tag.group(2))
                        .results()
                        .collect(Collectors.toMap(
                                pair -> pair.group(1), pair -> pair.group(2), (first, second) -> first)))
                .toList();
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
