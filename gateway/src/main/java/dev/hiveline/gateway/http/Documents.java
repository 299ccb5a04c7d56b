package dev.hiveline.gateway.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hiveline.wire.Shape;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Adds the documents that the {@code .avsc} files describe to the routes that the compiler has described. */
final class Documents {
    /** What a route puts before a document's name to refer to it. */
    static final String PREFIX = "#/components/schemas/";

    private static final ObjectMapper JSON = new ObjectMapper();

    static final byte[] OPEN_API = openApi();

    private Documents() {}

    private static byte[] openApi() {
        try {
            var description = (ObjectNode) JSON.readTree(Bundled.read("/META-INF/swagger/", "hiveline.json"));
            ObjectNode schemas = description.withObject("/components/schemas");
            Shape.all().forEach((name, shape) -> schemas.set(name, definition(shape)));
            return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(description);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ObjectNode definition(Shape shape) {
        ObjectNode schema = JSON.createObjectNode();
        switch (shape.type()) {
            case "record" -> {
                schema.put("type", "object");
                shape.fields().values().forEach(field -> addProperty(field, schema));
            }
            case "array" -> schema.put("type", "array").set("items", use(shape.item()));
            case "map" -> schema.put("type", "object").set("additionalProperties", use(shape.item()));
            case "double" -> schema.put("type", "number").put("format", "double");
            case "int" -> schema.put("type", "integer").put("format", "int32");
            case "long" -> schema.put("type", "integer").put("format", "int64");
            case "boolean" -> schema.put("type", "boolean");
            default -> schema.put("type", "string");
        }
        shape.choices().forEach(choice -> schema.withArrayProperty("enum").add(choice));
        return shape.doc().isEmpty() ? schema : schema.put("description", shape.doc());
    }

    private static ObjectNode use(Shape shape) {
        return shape.name().isEmpty()
                ? definition(shape)
                : JSON.createObjectNode().put("$ref", PREFIX + shape.name());
    }

    private static void addProperty(Shape.Field field, ObjectNode record) {
        ObjectNode property = use(field.shape());
        if (field.optional()) {
            // OpenAPI 3.0 ignores whatever stands beside a $ref.
            if (property.has("$ref")) {
                property = JSON.createObjectNode()
                        .set("allOf", JSON.createArrayNode().add(property));
            }
            property.put("nullable", true);
        } else {
            record.withArrayProperty("required").add(field.name());
        }
        if (!field.doc().isEmpty() && !property.has("$ref")) {
            String date = field.date() == null
                    ? ""
                    : " With a clock, a request may give an ISO date and time in place of a number.";
            property.put("description", field.doc() + date);
        }
        record.withObjectProperty("properties").set(field.name(), property);
    }
}
