package dev.hiveline.wire;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The documents of live lines. They are read apart from the others, since most commands need none of them. */
final class LineShapes {
    static final Map<String, Shape> WITH_ALL_OTHERS = read();

    private LineShapes() {}

    /** A definition is a request with a few fields more, so its file lists only those. */
    private static Map<String, Shape> read() {
        var all = new TreeMap<>(SchemaFiles.read(
                SchemaFiles.SHAPES,
                "/avro/line-event.avsc",
                "/avro/line-status.avsc",
                "/avro/line-history.avsc",
                "/json/line.avsc"));
        Shape job = extend(all, "Job", "DefinedJob", "durations", durations -> durations);
        extend(all, "Request", "LineDefinition", "jobs", jobs -> new Shape("array", "", "", job, Map.of(), List.of()));
        return Collections.unmodifiableMap(all);
    }

    /** Puts the fields of one record before those of another. One of them becomes optional, and may change its type. */
    private static Shape extend(
            Map<String, Shape> all, String base, String name, String optional, UnaryOperator<Shape> type) {
        Shape own = requireNonNull(all.get(name));
        var fields = new LinkedHashMap<String, Shape.Field>();
        for (Shape part : List.of(requireNonNull(all.get(base)), own)) {
            for (Shape.Field field : part.fields().values()) {
                boolean changes = field.name().equals(optional);
                fields.put(
                        field.name(),
                        new Shape.Field(
                                field.name(),
                                changes ? type.apply(field.shape()) : field.shape(),
                                changes || field.optional(),
                                fields.size(),
                                field.doc(),
                                field.absent(),
                                field.keepEmpty(),
                                field.maxItems(),
                                field.date()));
            }
        }
        var whole = new Shape(own.type(), name, own.doc(), null, Collections.unmodifiableMap(fields), List.of());
        all.put(name, whole);
        return whole;
    }
}
