package dev.hiveline.formats.internal.text;

import static dev.hiveline.formats.internal.text.Words.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A text file's characters.
 *
 * @param text without byte-order marks or end-of-file padding
 * @param encoding the name of the encoding
 */
public record Decoded(String text, String encoding) {
    private static final int SAMPLE = 400;

    /** Goes by a byte-order mark, then the option, then the bytes. Only a legacy code page is a guess, and it warns. */
    public static Decoded of(byte[] file, ReadOptions options, Warnings warnings) {
        Signatures.refuseForeign(file);
        Charset charset = marked(file)
                .or(() -> options.get(ReadOption.ENCODING).map(Decoded::named))
                .or(() -> wide(file))
                .orElse(null);
        String text = strictly(file, charset == null ? UTF_8 : charset);
        if (text == null && charset != null && !charset.equals(UTF_8)) {
            throw new InvalidInputException("encoding", "The file is not valid " + charset.name() + " text.");
        }
        if (text == null) {
            text = mostlyUtf8(file, charset != null, warnings);
        }
        if (text == null) {
            charset = CodePages.likeliest(file);
            text = new String(file, charset);
            warnings.add("The file is not UTF-8 and was read as %s. Names such as %s may look wrong. %s"
                    .formatted(charset.name(), quote(CodePages.example(text)), Words.settle(ReadOption.ENCODING)));
        }
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == 0x1a || text.charAt(end - 1) == 0)) {
            end--;
        }
        text = unfenced(text.substring(0, end).replace("\ufeff", ""));
        Signatures.refuseForeign(text);
        if (text.isBlank()) {
            throw new InvalidInputException("jobs", "The file is empty: it has no jobs.");
        }
        return new Decoded(text, (charset == null ? UTF_8 : charset).name());
    }

    /** UTF-8 with a few stray bytes, which are read as the code page that they most often come from. */
    private static @Nullable String mostlyUtf8(byte[] file, boolean declared, Warnings warnings) {
        var decoder = UTF_8.newDecoder();
        var in = ByteBuffer.wrap(file);
        var out = CharBuffer.allocate(file.length);
        String western = new String(file, Charset.forName("windows-1252"));
        int stray = 0;
        int first = 0;
        while (decoder.decode(in, out, true).isError()) {
            first = stray++ == 0 ? out.position() : first;
            out.put(western.charAt(in.position()));
            in.get();
        }
        String text = out.flip().toString();
        if (!declared && text.chars().filter(c -> c > 127).count() < (stray == 1 ? 2 : 3L * stray)) {
            return null;
        }
        warnings.add("The file is UTF-8 apart from %s, the first in line %d. Check the names there."
                .formatted(
                        Words.count(stray, "stray byte"),
                        text.substring(0, first + 1).lines().count()));
        return text;
    }

    /** Blanks the lines that fence a table or request copied from a chat or a wiki. */
    private static String unfenced(String text) {
        return text.startsWith("```") ? text.replaceAll("(?m)^```\\w*+ *+$", "") : text;
    }

    private static Optional<Charset> marked(byte[] file) {
        String head = Signatures.head(file);
        if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        return head.startsWith("\357\273\277") ? Optional.of(UTF_8) : Optional.empty();
    }

    /** UTF-16 without a mark: digits and separators make every other byte zero. */
    private static Optional<Charset> wide(byte[] file) {
        int[] zeros = new int[2];
        int length = Math.min(file.length, SAMPLE);
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += file[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) <= length / 6 || Math.min(zeros[0], zeros[1]) > length / 20) {
            return Optional.empty();
        }
        return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }

    private static Charset named(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException unknown) {
            throw new InvalidInputException(
                    "encoding", "Unknown encoding " + quote(name) + ". Use a name such as UTF-8 or windows-1252.");
        }
    }

    private static @Nullable String strictly(byte[] file, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(file)).toString();
        } catch (CharacterCodingException otherEncoding) {
            return null;
        }
    }
}
