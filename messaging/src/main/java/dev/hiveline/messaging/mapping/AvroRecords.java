package dev.hiveline.messaging.mapping;

import dev.hiveline.messaging.serde.GeneratedClasses;
import dev.hiveline.wire.Fields;
import dev.hiveline.wire.FromModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/** Fills Avro records from {@link Fields} and shows them as such, by their schemas. */
final class AvroRecords {
    private static final String ABSENT = "absent";

    static {
        GeneratedClasses.trust();
    }

    private AvroRecords() {}

    /** An optional field is null where it is empty or has its {@code absent} value. A list that is not, is empty. */
    static <T extends GenericRecord> T fill(T message, Fields fields) {
        for (Schema.Field field : message.getSchema().getFields()) {
            put(message, field, fields, field.getObjectProp(ABSENT), field.propsContainsKey("keepEmpty"));
        }
        return message;
    }

    static void put(
            GenericRecord message, Schema.Field field, Fields fields, @Nullable Object absent, boolean keepEmpty) {
        Object value = FromModel.value(fields, field.name(), absent, keepEmpty);
        Object nothing = field.schema().getType() == Schema.Type.ARRAY ? List.of() : null;
        message.put(field.pos(), value == null ? nothing : write(field.schema(), value));
    }

    static Fields fields(GenericRecord message) {
        return name -> {
            Schema.Field field = message.getSchema().getField(name);
            if (field == null) {
                return null;
            }
            Object value = message.get(field.pos());
            return value == null ? field.getObjectProp(ABSENT) : read(value);
        };
    }

    private static Object write(Schema schema, Object value) {
        return switch (schema.getType()) {
            case UNION -> write(schema.getTypes().get(1), value);
            case RECORD -> fill((GenericRecord) SpecificData.get().newRecord(null, schema), FromModel.fields(value));
            case ARRAY -> {
                var items = new ArrayList<Object>((List<?>) value);
                items.replaceAll(item -> write(schema.getElementType(), item));
                yield items;
            }
            case MAP -> new LinkedHashMap<>((Map<?, ?>) value);
            case ENUM -> SpecificData.get().createEnum(FromModel.text(value), schema);
            case STRING -> FromModel.text(value);
            default -> value;
        };
    }

    private static Object read(Object value) {
        if (value instanceof GenericRecord record) {
            return fields(record);
        }
        if (value instanceof List<?> items && !items.isEmpty() && items.get(0) instanceof GenericRecord) {
            return items.stream().map(AvroRecords::read).toList();
        }
        return value;
    }
}
