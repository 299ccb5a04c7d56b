package dev.hiveline.formats.internal.json;

import dev.hiveline.formats.Decisions;
import dev.hiveline.formats.Reading;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.Shape;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** Writes a request with the account of how it was read, and a profile. */
public final class ReadingWriter {
    private static final Shape TEXT = new Shape("string", "", "", null, Map.of(), List.of());

    private ReadingWriter() {}

    public static void write(Reading reading, OutputStream out) throws IOException {
        Decisions decisions = reading.source().decisions();
        List<Fields> questions = decisions.questions().stream()
                .map(question ->
                        Fields.of(question).with("option", question.option().key()))
                .toList();
        Fields preview = Fields.of(reading.request())
                .with("request", RequestWriter.fields(reading.request()))
                .with("read", Fields.of(reading.source(), decisions, reading).with("questions", questions));
        JsonOut.write(Shape.named("Preview"), preview, out);
    }

    /** A JSON object of texts, one to a line. */
    public static String profile(Map<String, String> answers) {
        var text = new ByteArrayOutputStream();
        try {
            JsonOut.write(new Shape("map", "", "", TEXT, Map.of(), List.of()), answers, text);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString(StandardCharsets.UTF_8);
    }
}
