package dev.hiveline.messaging.serde;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;

/** Finds the fields of a writer's schema that a reader would skip. */
final class UnknownFields {
    private final List<String> paths = new ArrayList<>();
    private final Set<String> open = new HashSet<>();

    private UnknownFields() {}

    static List<String> between(Schema writer, Schema reader) {
        var search = new UnknownFields();
        search.compare(Schema.applyAliases(writer, reader), reader, "");
        return search.paths.stream().distinct().toList();
    }

    private void compare(Schema writer, Schema reader, String path) {
        if (writer.isUnion()) {
            writer.getTypes().forEach(branch -> compare(branch, reader, path));
        } else if (reader.isUnion()) {
            reader.getTypes().forEach(branch -> compare(writer, branch, path));
        } else if (writer.getType() == reader.getType()) {
            switch (writer.getType()) {
                case ARRAY -> compare(writer.getElementType(), reader.getElementType(), path);
                case MAP -> compare(writer.getValueType(), reader.getValueType(), path);
                case RECORD -> compareFields(writer, reader, path);
                default -> {}
            }
        }
    }

    private void compareFields(Schema writer, Schema reader, String path) {
        if (!open.add(reader.getFullName())) {
            return;
        }
        for (Schema.Field field : writer.getFields()) {
            Schema.Field known = reader.getField(field.name());
            if (known == null) {
                paths.add(path + field.name());
            } else {
                compare(field.schema(), known.schema(), path + field.name() + ".");
            }
        }
        open.remove(reader.getFullName());
    }
}
