package dev.hiveline.wire;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The type of a value in a JSON document, as an {@code .avsc} file gives it.
 *
 * @param type Avro's word for it, such as {@code double}, {@code array} or {@code record}
 * @param name of a record or an enum; else empty
 * @param doc of a record or an enum
 * @param items of an array or a map
 * @param fields of a record, by name and in the order in which they are written
 * @param choices the texts that it may be; empty for any
 */
public record Shape(
        String type, String name, String doc, @Nullable Shape items, Map<String, Field> fields, List<String> choices) {
    /**
     * One field of a record.
     *
     * @param name as in the model
     * @param shape its type, apart from null
     * @param optional whether it may be left out
     * @param index its place in the record, from 0
     * @param doc empty if it has none
     * @param absent the value that leaving it out stands for
     * @param keepEmpty whether a list or map with nothing in it is written
     * @param maxItems the longest list that is read
     * @param date for a point in time, how a date in place of its number is read
     */
    public record Field(
            String name,
            Shape shape,
            boolean optional,
            int index,
            String doc,
            @Nullable Object absent,
            boolean keepEmpty,
            int maxItems,
            @Nullable DateRule date) {}

    /** How a date is read. A date with no time of day is the day's beginning, except for {@code UNTIL}. */
    public enum DateRule {
        /** As it is, even before time 0. */
        AT,
        /** A time from which something holds, so one before time 0 is time 0. */
        FROM,
        /** A time by which something ends, so a date with no time of day is the day's end. */
        UNTIL
    }

    /** Every record and enum of the JSON documents, by name. */
    public static Map<String, Shape> all() {
        return LineShapes.WITH_ALL_OTHERS;
    }

    public static Shape named(String name) {
        Shape common = SchemaFiles.SHAPES.get(name);
        return common != null ? common : Objects.requireNonNull(all().get(name), name);
    }

    /** The type of an array's items or a map's values. */
    public Shape item() {
        return Objects.requireNonNull(items);
    }
}
