package dev.hiveline.formats.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import dev.hiveline.formats.Text;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.FromModel;
import dev.hiveline.wire.Shape;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/** Writes a JSON document by its schema, with a line per top-level field and per object in an outer list. */
final class JsonOut {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private JsonOut() {}

    /** A list may be any {@link Iterable}. After a failure, what was written is left visibly cut short. */
    static void write(Shape shape, Object document, OutputStream out) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out).setPrettyPrinter(new Lines())) {
            value(shape, document, json);
        }
    }

    private static void value(Shape shape, Object value, JsonGenerator json) throws IOException {
        switch (shape.type()) {
            case "record" -> record(shape, FromModel.fields(value), json);
            case "array" -> {
                json.writeStartArray();
                for (Object item : (Iterable<?>) value) {
                    value(shape.item(), item, json);
                }
                json.writeEndArray();
            }
            case "map" -> {
                json.writeStartObject();
                for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
                    json.writeFieldName(entry.getKey().toString());
                    value(shape.item(), entry.getValue(), json);
                }
                json.writeEndObject();
            }
            case "double" -> json.writeNumber(Text.number(((Number) value).doubleValue()));
            case "int", "long" -> json.writeNumber(((Number) value).longValue());
            case "boolean" -> json.writeBoolean((Boolean) value);
            default -> json.writeString(FromModel.text(value));
        }
    }

    private static void record(Shape shape, Fields fields, JsonGenerator json) throws IOException {
        json.writeStartObject();
        for (Shape.Field field : shape.fields().values()) {
            Object value = FromModel.value(fields, field.name(), field.absent(), field.keepEmpty());
            if (value != null) {
                json.writeFieldName(field.name());
                value(field.shape(), value, json);
            }
        }
        json.writeEndObject();
    }

    private static final class Lines extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1;

        @Override
        public void writeStartObject(JsonGenerator json) throws IOException {
            JsonStreamContext parent = json.getOutputContext().getParent();
            boolean ownLine =
                    parent.inArray() && !parent.getParent().getParent().inArray();
            json.writeRaw(ownLine ? "\n    {" : "{");
        }

        @Override
        public void writeEndObject(JsonGenerator json, int entries) throws IOException {
            json.writeRaw(json.getOutputContext().getParent().inRoot() ? "\n}\n" : "}");
        }

        @Override
        public void beforeObjectEntries(JsonGenerator json) throws IOException {
            json.writeRaw(json.getOutputContext().getParent().inRoot() ? "\n  " : "");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
            json.writeRaw(json.getOutputContext().getParent().inRoot() ? ",\n  " : ", ");
        }

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(": ");
        }
    }
}
