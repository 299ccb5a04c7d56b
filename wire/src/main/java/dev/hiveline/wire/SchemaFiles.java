package dev.hiveline.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.hiveline.engine.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the schemas of the JSON documents. Avro's own parser takes longer to load than a small batch takes to solve. */
final class SchemaFiles {
    static final Map<String, Shape> SHAPES =
            read(Map.of(), "/avro/request.avsc", "/json/result.avsc", "/json/analysis.avsc", "/json/preview.avsc");

    private final Map<String, Shape> named = new TreeMap<>();

    private final Map<String, Shape> byAvroName = new HashMap<>();

    private SchemaFiles() {}

    /** The files may refer to the known shapes, which the result includes. */
    static Map<String, Shape> read(Map<String, Shape> known, String... files) {
        var reader = new SchemaFiles();
        reader.named.putAll(known);
        var factory = new JsonFactory();
        for (String file : files) {
            try (JsonParser json = factory.createParser(SchemaFiles.class.getResourceAsStream(file))) {
                json.nextToken();
                Object root = Objects.requireNonNull(tree(json));
                for (Object type : root instanceof List<?> several ? several : List.of(root)) {
                    reader.shape(type, List.of());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(file, e);
            }
        }
        return Collections.unmodifiableMap(reader.named);
    }

    private Shape shape(@Nullable Object type, List<String> choices) {
        if (type instanceof List<?> nullOrValue) {
            return shape(nullOrValue.get(1), choices);
        }
        if (type instanceof String name) {
            return named.getOrDefault(
                    name, byAvroName.getOrDefault(name, new Shape(name, "", "", null, Map.of(), choices)));
        }
        Fields node = (Fields) Objects.requireNonNull(type);
        String kind = node.required("type", String.class);
        if (node.get("name") == null) {
            Shape items = shape(node.get(kind.equals("map") ? "values" : "items"), choices);
            return new Shape(kind, "", "", items, Map.of(), List.of());
        }
        String name = node.required(node.get("jsonName") == null ? "name" : "jsonName", String.class);
        var shape = new Shape(kind, name, doc(node), null, fields(node), node.list("symbols", String.class));
        named.put(name, shape);
        byAvroName.put(node.required("name", String.class), shape);
        return shape;
    }

    private Map<String, Shape.Field> fields(Fields record) {
        var nodes = new ArrayList<>(record.list("fields", Fields.class));
        nodes.addAll(record.list("jsonFields", Fields.class));
        nodes.removeIf(node -> node.get("avroOnly") != null);
        List<String> order = record.list("jsonOrder", String.class);
        nodes.sort(Comparator.comparingInt(node -> {
            int place = order.indexOf(node.required("name", String.class));
            return place < 0 ? order.size() : place;
        }));
        var fields = new LinkedHashMap<String, Shape.Field>();
        for (Fields node : nodes) {
            boolean optional = node.get("type") instanceof List;
            var field = new Shape.Field(
                    node.required("name", String.class),
                    shape(node.get("type"), node.list("choices", String.class)),
                    optional,
                    fields.size(),
                    doc(node),
                    node.get("absent"),
                    !optional || node.get("keepEmpty") != null,
                    Objects.requireNonNullElse(node.optional("maxItems", Integer.class), Limits.JOBS),
                    node.optional("date", Shape.DateRule.class));
            fields.put(field.name(), field);
        }
        return Collections.unmodifiableMap(fields);
    }

    private static String doc(Fields node) {
        return Objects.toString(node.get("doc"), "");
    }

    private static @Nullable Object tree(JsonParser json) throws IOException {
        if (json.isExpectedStartArrayToken()) {
            var items = new ArrayList<@Nullable Object>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(tree(json));
            }
            return items;
        }
        if (json.isExpectedStartObjectToken()) {
            var values = new HashMap<String, @Nullable Object>();
            while (json.nextValue() != JsonToken.END_OBJECT) {
                values.put(json.currentName(), tree(json));
            }
            return (Fields) values::get;
        }
        return switch (json.currentToken()) {
            case VALUE_NULL -> null;
            case VALUE_STRING -> json.getText();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            default -> json.getNumberValue();
        };
    }
}
