package dev.hiveline.formats.internal.json;

import static dev.hiveline.formats.internal.text.Words.quote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.Text;
import dev.hiveline.formats.internal.text.Words;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.Shape;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a JSON document by its schema. Each method reads the current value, and a fault names its path. */
final class JsonIn {
    private static final int DEEPEST = 32;
    private static final int MOST_NOTES = 20_000;
    private static final int MOST_SHARED_TEXTS = 20_000;
    private static final Pattern DATE = Pattern.compile("\\s*\\d{4}-\\d");
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
            .build();

    /** Gives the number for a date that stands in its place. */
    interface DateReader {
        double time(String path, String text, Shape.DateRule rule);
    }

    private interface Content<T> {
        T read() throws IOException;
    }

    private final JsonParser parser;
    private final @Nullable DateReader dates;
    private final boolean isRequest;
    /** One copy of each name, however often it is repeated. */
    private final Map<String, String> texts = new HashMap<>();

    private JsonIn(JsonParser parser, @Nullable DateReader dates, boolean isRequest) {
        this.parser = parser;
        this.dates = dates;
        this.isRequest = isRequest;
    }

    /** Reads what people write: it may have dates, and an unknown field is a fault. */
    static Fields request(String json, Shape shape, DateReader dates) {
        try {
            var in = new JsonIn(FACTORY.createParser(json), dates, true);
            return in.document(() -> fields(shape, in.record(shape)));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Reads one object or a list of them, in which an unknown field is a fault. */
    static List<Fields> oneOrMore(String json, Shape shape, int most) {
        try {
            var in = new JsonIn(FACTORY.createParser(json), null, true);
            return in.document(() -> in.oneOrMore(shape, most));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Reads what a later version may have written, so an unknown field is skipped. */
    static Fields result(InputStream json) throws IOException {
        Shape shape = Shape.named("Result");
        var in = new JsonIn(FACTORY.createParser(json), null, false);
        return in.document(() -> fields(shape, in.record(shape)));
    }

    /** The names of the document's own fields; none if it is malformed. */
    static Set<String> fieldNames(String json) {
        var names = new HashSet<String>();
        try (JsonParser parser = FACTORY.createParser(json)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                names.add(name);
                parser.nextToken();
                parser.skipChildren();
            }
            return names;
        } catch (IOException malformed) {
            return Set.of();
        }
    }

    private List<Fields> oneOrMore(Shape shape, int most) throws IOException {
        if (!parser.hasToken(JsonToken.START_ARRAY)) {
            return List.of(fields(shape, record(shape)));
        }
        var all = new ArrayList<Fields>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (all.size() == most) {
                throw Words.tooMany("", "items in one list", most);
            }
            all.add(fields(shape, record(shape)));
        }
        return all;
    }

    /** Reads the one value that the input must hold. Any of its own fields may be missing, and is then null. */
    private <T> T document(Content<T> content) throws IOException {
        try (parser) {
            parser.nextToken();
            T value = content.read();
            if (parser.nextToken() != null) {
                throw malformed(parser.currentTokenLocation(), "more follows the closing brace");
            }
            return value;
        } catch (JsonProcessingException fault) {
            String cause = fault.getOriginalMessage()
                    .replaceAll(
                            "(?s) \\((start marker|for \\w+ starting|not recognized as).*|: enable `.*|, from `[^`]*`",
                            "");
            throw malformed(fault.getLocation() == null ? parser.currentLocation() : fault.getLocation(), cause);
        }
    }

    private Object value(Shape shape, Shape.Field field) throws IOException {
        return switch (shape.type()) {
            case "record" -> fields(shape, complete(shape, record(shape)));
            case "array" -> list(shape.item(), field);
            case "map" -> notes();
            case "double" -> numberOrDate(field.date());
            case "long" -> whole();
            case "int" -> integer();
            case "boolean" -> flag();
            default -> field.date() != null && parser.currentToken().isNumeric() ? number() : text(shape);
        };
    }

    private @Nullable Object[] record(Shape shape) throws IOException {
        var values = new Object[shape.fields().size()];
        expect(parser.hasToken(JsonToken.START_OBJECT), "an object in braces");
        while (parser.nextValue() != JsonToken.END_OBJECT) {
            Shape.Field field = shape.fields().get(parser.currentName());
            if (field == null) {
                unknownField(shape);
            } else if (field.name().equals("blocking") && parser.hasToken(JsonToken.VALUE_STRING) && isRequest) {
                // The one list that may be written as its option is, such as repeat:Wb,RSb.
                values[field.index()] = parser.getText();
            } else if (!parser.hasToken(JsonToken.VALUE_NULL)) {
                values[field.index()] = value(field.shape(), field);
            }
        }
        return values;
    }

    private @Nullable Object[] complete(Shape shape, @Nullable Object[] values) {
        for (Shape.Field field : shape.fields().values()) {
            if (values[field.index()] == null) {
                if (!field.optional() && !isReplacedByRoute(shape, field, values)) {
                    throw Fields.missing(path() + "." + field.name());
                }
                values[field.index()] = field.absent();
            }
        }
        return values;
    }

    /** Avro requires a job's durations, and JSON may give its route instead. */
    private static boolean isReplacedByRoute(Shape shape, Shape.Field field, @Nullable Object[] values) {
        return field.name().equals("durations") && fields(shape, values).get(JobRoutes.FIELD) != null;
    }

    private static Fields fields(Shape shape, @Nullable Object[] values) {
        return name -> {
            Shape.Field field = shape.fields().get(name);
            return field == null ? null : values[field.index()];
        };
    }

    private void unknownField(Shape shape) throws IOException {
        if (isRequest) {
            String name = parser.currentName();
            String path = Words.brief(path());
            String where = path.equals(name) ? "" : " at " + path;
            String nearest = Words.suggest(name, List.copyOf(shape.fields().keySet()));
            throw new InvalidInputException(path, "Unknown field " + quote(name) + where + ". " + nearest);
        }
        parser.skipChildren();
    }

    private String text(Shape shape) throws IOException {
        expect(parser.hasToken(JsonToken.VALUE_STRING), "text in quotes");
        String text = parser.getText();
        if (shape.type().equals("enum") && !shape.choices().contains(text)) {
            throw new InvalidInputException(path(), "Unknown " + path() + " " + quote(text) + ".");
        }
        return texts.size() < MOST_SHARED_TEXTS ? texts.computeIfAbsent(text, first -> first) : text;
    }

    private double numberOrDate(Shape.@Nullable DateRule rule) throws IOException {
        if (dates == null
                || rule == null
                || !parser.hasToken(JsonToken.VALUE_STRING)
                || !DATE.matcher(parser.getText()).lookingAt()) {
            return number();
        }
        return dates.time(path(), parser.getText(), rule);
    }

    private double number() throws IOException {
        expect(parser.currentToken().isNumeric(), "a number");
        double value = parser.getDoubleValue();
        expect(Double.isFinite(value), "a number of ordinary size");
        return value;
    }

    private long whole() throws IOException {
        double value = number();
        expect(value == Math.rint(value) && Math.abs(value) <= 0x1p63, "a whole number of at most 64 bits");
        return parser.hasToken(JsonToken.VALUE_NUMBER_INT) ? parser.getLongValue() : (long) value;
    }

    private int integer() throws IOException {
        double value = number();
        expect(value == (int) value, "a whole number of at most 32 bits");
        return (int) value;
    }

    private boolean flag() throws IOException {
        expect(parser.currentToken().isBoolean(), "true or false");
        return parser.getBooleanValue();
    }

    /** Text by name, in the order given. A number or a truth value is kept as it was written. */
    private Map<String, String> notes() throws IOException {
        var notes = new LinkedHashMap<String, String>();
        expect(parser.hasToken(JsonToken.START_OBJECT), "an object in braces");
        while (parser.nextValue() != JsonToken.END_OBJECT) {
            expect(parser.currentToken().isScalarValue(), "text in quotes");
            if (notes.size() == MOST_NOTES) {
                throw Words.tooMany(Words.brief(path()), "notes on one job", MOST_NOTES);
            }
            if (!parser.hasToken(JsonToken.VALUE_NULL)) {
                notes.put(parser.currentName(), parser.getText());
            }
        }
        return notes;
    }

    private List<Object> list(Shape item, Shape.Field field) throws IOException {
        expect(parser.hasToken(JsonToken.START_ARRAY), "a list in square brackets");
        var items = new ArrayList<Object>();
        int count = 0;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (++count > field.maxItems()) {
                parser.skipChildren();
            } else {
                items.add(value(item, field));
            }
        }
        if (count > field.maxItems()) {
            String what = path().matches("jobs|machines|resources|shifts") ? path() : "items in " + path();
            Words.atMost(path(), count, what, field.maxItems());
        }
        return items;
    }

    private String path() {
        return parser.getParsingContext()
                .pathAsPointer()
                .toString()
                .replaceAll("/(\\d+)(?=/|$)", "[$1]")
                .replaceFirst("^/", "")
                .replace('/', '.');
    }

    private void expect(boolean holds, String kind) throws IOException {
        if (holds) {
            return;
        }
        JsonToken token = parser.currentToken();
        String found = token == null
                ? "empty"
                : switch (token) {
                    case START_ARRAY -> "a list";
                    case START_OBJECT -> "an object";
                    case VALUE_STRING -> "the text " + quote(parser.getText());
                    default -> Words.brief(parser.getText());
                };
        String path = path();
        throw new InvalidInputException(
                path, (path.isEmpty() ? "The JSON" : path) + " is " + found + ". It must be " + kind + ".");
    }

    private static InvalidInputException malformed(JsonLocation at, String cause) {
        String shown = Text.safe(cause.substring(0, Math.min(cause.length(), 200)));
        return new InvalidInputException(
                "",
                "The JSON is malformed at line " + at.getLineNr() + ", column " + at.getColumnNr() + ": " + shown
                        + ".");
    }
}
