package dev.hiveline.formats.internal.grid;

import dev.hiveline.formats.internal.text.Words;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** A cursor over the elements of one part of a workbook. Names are taken without their namespace. */
final class Xml {
    static final int LONGEST_CELL = 32_767;
    private static final int DEEPEST = 200;

    interface Reader<T> {
        T read(Xml xml) throws XMLStreamException;
    }

    private final XMLStreamReader stream;
    private int depth;

    private Xml(XMLStreamReader stream) {
        this.stream = stream;
    }

    /** The bytes are decoded here, since the parser reports bad ones on standard error. */
    static <T> T read(InputStream part, Reader<T> reader) throws IOException {
        var in = new BufferedInputStream(part);
        in.mark(1);
        int first = in.read();
        in.reset();
        var text = new InputStreamReader(in, first >= 0xfe ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        if (first == 0xef && text.read() != '\ufeff') {
            throw new IOException("no XML");
        }
        var factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            return reader.read(new Xml(factory.createXMLStreamReader(text)));
        } catch (XMLStreamException fault) {
            throw new IOException(fault);
        }
    }

    /** How many elements are open. */
    int depth() {
        return depth;
    }

    /** Moves to the next element inside the one at this depth, or returns false at the end of that. */
    boolean nextIn(int level) throws XMLStreamException {
        return nextIn(level, null);
    }

    /** Likewise, and adds the characters on the way to the text, unless they lie directly in the outer element. */
    boolean nextIn(int level, @Nullable StringBuilder text) throws XMLStreamException {
        while (depth >= level && stream.hasNext()) {
            int event = stream.next();
            if (event == XMLStreamReader.START_ELEMENT) {
                if (++depth > DEEPEST) {
                    throw new XMLStreamException("nested too deeply");
                }
                return true;
            } else if (event == XMLStreamReader.END_ELEMENT) {
                depth--;
            } else if (text != null && stream.isCharacters() && depth > level) {
                checkLength(text.append(stream.getText()));
            }
        }
        return false;
    }

    /** The characters in the current element, which this leaves. */
    String text() throws XMLStreamException {
        String text = stream.getElementText();
        depth--;
        return text;
    }

    static void checkLength(CharSequence cell) {
        if (cell.length() > LONGEST_CELL) {
            throw Words.tooMany("", "characters in one cell", LONGEST_CELL);
        }
    }

    void skip() throws XMLStreamException {
        for (int level = depth; depth >= level && stream.hasNext(); ) {
            nextIn(level);
        }
    }

    String name() {
        return stream.getLocalName();
    }

    /** Empty if it is absent. */
    String attribute(String name) {
        return attribute(null, name);
    }

    String attribute(@Nullable String namespace, String name) {
        return Objects.requireNonNullElse(stream.getAttributeValue(namespace, name), "");
    }

    boolean isSet(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }
}
