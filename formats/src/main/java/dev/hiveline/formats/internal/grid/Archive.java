package dev.hiveline.formats.internal.grid;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A workbook's zip file, measured by really unpacking it, since the sizes that it declares may be false. */
final class Archive {
    static final int MOST_MEBIBYTES = 64;
    private static final int MOST_PARTS = 1_000;
    private static final int HEAD = 1 << 15;
    private static final Pattern MERGE = Pattern.compile("mergeCell\\s++ref=[\"']([A-Z\\d:]{5,21}+)[\"']");
    private static final int LONGEST_TAG = 64;
    private static final Map<String, String> OTHER_KINDS = Map.of(
            "encrypted-package",
            "a workbook with a password",
            "workbook.bin",
            "a binary Excel workbook (.xlsb)",
            "Document.iwa",
            "a Numbers document",
            "document.xml",
            "a Word document");

    private final byte[] file;
    private final List<String> paths = new ArrayList<>();
    private int mergeCount;
    private final Map<String, Merges> merges = new HashMap<>();

    /** How each part begins, by its file name. */
    private final Map<String, String> heads = new HashMap<>();

    Archive(byte[] file) throws IOException {
        this.file = file;
        try (ZipFile zip = open()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            if (parts.size() > MOST_PARTS) {
                throw Words.tooMany("", "parts in the workbook", MOST_PARTS);
            }
            long room = (long) MOST_MEBIBYTES << 20;
            for (ZipArchiveEntry part : parts) {
                paths.add(part.getName());
                room -= unpack(zip, part, room);
            }
        }
        if (workbook().isEmpty() && !isOpenDocument()) {
            throw Words.foreign(otherKind());
        }
    }

    boolean isOpenDocument() {
        return workbook().isEmpty() && heads.containsKey("content.xml");
    }

    /** How the part with this file name begins. */
    String head(String part) {
        return new String(heads.getOrDefault(part, "").getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }

    /** The file name of the part that lists the sheets of an xlsx workbook. */
    Optional<String> workbook() {
        return heads.keySet().stream()
                .filter(name -> name.matches("(?i)workbook\\d*\\.xml"))
                .findFirst();
    }

    boolean has(String part) {
        return path(part).isPresent();
    }

    <T> T read(String part, Xml.Reader<T> reader) throws IOException {
        try (ZipFile zip = open();
                InputStream in = zip.getInputStream(zip.getEntry(path(part).orElseThrow()))) {
            return Xml.read(in, reader);
        }
    }

    /** A sheet lists these after its rows, of which often only the first are read. */
    Merges merges(String part) {
        return merges.getOrDefault(fileName(part), new Merges());
    }

    /** The shortest path that ends as a link to the part does. */
    private Optional<String> path(String part) {
        String end = "/" + part.replaceFirst("^[./]+", "").toLowerCase(Locale.ROOT);
        return paths.stream()
                .filter(path -> ("/" + path).toLowerCase(Locale.ROOT).endsWith(end))
                .min(Comparator.comparingInt(String::length));
    }

    private ZipFile open() throws IOException {
        return ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(file))
                .get();
    }

    /** Notes the merged cells in a piece of a part, and returns its end, where a tag may be cut in two. */
    private String findMerges(String part, String piece) {
        int end = 0;
        if (piece.contains("mergeCell")) {
            for (Matcher merge = MERGE.matcher(piece); merge.find(); end = merge.end()) {
                Words.atMost("", ++mergeCount, "merged cells or more in the workbook", Merges.MOST);
                merges.computeIfAbsent(part, name -> new Merges()).add(merge.group(1));
            }
        }
        return piece.substring(Math.max(end, piece.length() - LONGEST_TAG));
    }

    private long unpack(ZipFile zip, ZipArchiveEntry part, long room) throws IOException {
        if (part.getMethod() != ZipEntry.STORED && part.getMethod() != ZipEntry.DEFLATED) {
            throw new IOException("unusual compression");
        }
        byte[] buffer = new byte[HEAD];
        long size = 0;
        String name = fileName(part.getName());
        String rest = "";
        try (InputStream in = zip.getInputStream(part)) {
            for (int read = in.readNBytes(buffer, 0, HEAD); read > 0; read = in.readNBytes(buffer, 0, HEAD)) {
                String piece = new String(buffer, 0, read, StandardCharsets.ISO_8859_1);
                if (size == 0) {
                    heads.put(name, piece);
                }
                rest = findMerges(name, rest + piece);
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

    private String otherKind() {
        return OTHER_KINDS.keySet().stream()
                .filter(heads::containsKey)
                .findFirst()
                .map(OTHER_KINDS::get)
                .orElse("a zip archive, but not a workbook");
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
