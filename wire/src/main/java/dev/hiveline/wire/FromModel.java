package dev.hiveline.wire;

import dev.hiveline.engine.Plan;
import dev.hiveline.engine.run.CalendarText;
import java.lang.reflect.Method;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the model's values as a document spells them. */
public final class FromModel {
    private FromModel() {}

    /**
     * The value to write for a field: text, a number, a truth value, a list, a map or a record. Null leaves it out.
     *
     * @param absent the value that leaving the field out stands for, if there is one
     * @param keepEmpty whether a list or map with nothing in it is written
     */
    public static @Nullable Object value(Fields fields, String name, @Nullable Object absent, boolean keepEmpty) {
        Object value = fields.get(name);
        if (value == null || value instanceof Double || value instanceof String || value instanceof Boolean) {
            return value == null || same(value, absent) ? null : value;
        }
        if (value instanceof Plan plan) {
            value = plan.orders();
        } else if (value instanceof Duration time) {
            value = time.toNanos() / 1e9;
        }
        boolean empty = (value instanceof Collection<?> list && list.isEmpty())
                || (value instanceof Map<?, ?> map && map.isEmpty());
        return (empty && !keepEmpty) || same(value, absent) ? null : value;
    }

    /** The fields of a value whose type is a record. */
    public static Fields fields(Object value) {
        return value instanceof Fields fields ? fields : Fields.of(value);
    }

    /** A value whose type is text: its label if it has one. */
    public static String text(Object value) {
        if (value instanceof String text) {
            return text;
        }
        if (value instanceof DayOfWeek day) {
            return CalendarText.label(day);
        }
        Method label = Methods.accessors(value.getClass()).get("label");
        return String.valueOf(label == null ? value : Methods.call(label, value));
    }

    static @Nullable Object part(@Nullable Object[] models, String name) {
        boolean anyNull = false;
        for (Object model : models) {
            Method accessor =
                    model == null ? null : Methods.accessors(model.getClass()).get(name);
            if (accessor != null) {
                return Methods.call(accessor, model);
            }
            anyNull |= model == null;
        }
        if (anyNull) {
            return null;
        }
        throw new IllegalStateException("The schema has the field " + name + ", and the model has not.");
    }

    private static boolean same(Object value, @Nullable Object absent) {
        if (absent instanceof Number number) {
            return ((Number) value).doubleValue() == number.doubleValue();
        }
        return absent instanceof String label ? label.equals(text(value)) : value.equals(absent);
    }
}
