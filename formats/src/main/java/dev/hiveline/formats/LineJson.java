package dev.hiveline.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.formats.internal.json.LineDocuments;
import dev.hiveline.formats.internal.request.Draft;
import dev.hiveline.formats.internal.text.Warnings;
import dev.hiveline.live.Definition;
import dev.hiveline.live.Event;
import dev.hiveline.live.LiveOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.function.UnaryOperator;

/** The JSON of live lines: definitions and events. Faults in what is read are {@link InvalidInputException}s. */
public final class LineJson {
    /** The longest list of events in one document. */
    public static final int MOST_EVENTS = 10_000;

    private interface Writing {
        void to(OutputStream out) throws IOException;
    }

    private LineJson() {}

    /** Reads any file that {@link Requests#read} does. It needs a clock; in JSON it may have {@code live}, and no jobs. */
    public static Definition definition(byte[] file, ReadOptions options, UnaryOperator<String> wording) {
        var draft = new Draft(new Warnings(wording));
        draft.live = LiveOptions.DEFAULTS;
        RunRequest request = Requests.read(file, options, draft).request();
        return new Definition(request, requireNonNull(draft.live));
    }

    /** Reads the text of a {@code define} event. */
    public static Definition definition(String json) {
        return definition(json.getBytes(UTF_8), ReadOptions.none(), UnaryOperator.identity());
    }

    public static String text(Definition definition) {
        return text(out -> LineDocuments.write(definition, out));
    }

    /** Reads one event or a list of them. */
    public static List<Event> events(byte[] json) {
        return LineDocuments.events(utf8(json), MOST_EVENTS);
    }

    public static String text(Event event) {
        return text(out -> LineDocuments.write("LineEvent", event, out));
    }

    private static String utf8(byte[] json) {
        try {
            String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(json)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            throw new InvalidInputException("", "The JSON is not in UTF-8.");
        }
    }

    private static String text(Writing writing) {
        var out = new ByteArrayOutputStream();
        try {
            writing.to(out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return out.toString(UTF_8);
    }
}
