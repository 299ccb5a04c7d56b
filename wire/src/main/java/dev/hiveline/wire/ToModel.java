package dev.hiveline.wire;

import dev.hiveline.engine.CrewShift;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.LineClock;
import dev.hiveline.engine.Plan;
import dev.hiveline.engine.ResourceOrder;
import dev.hiveline.engine.Shift;
import dev.hiveline.engine.run.CalendarText;
import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the values of a document into the model's types. A value that already has its type stays as it is. */
final class ToModel {
    private record Maker(List<RecordComponent> components, Executable constructor) {}

    private static final ClassValue<Maker> MAKERS = new ClassValue<>() {
        @Override
        protected Maker computeValue(Class<?> type) {
            RecordComponent[] components = type.getRecordComponents();
            try {
                return new Maker(
                        List.of(components),
                        type.getConstructor(Arrays.stream(components)
                                .map(RecordComponent::getType)
                                .toArray(Class<?>[]::new)));
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException(type + " is not a public record.", e);
            }
        }
    };

    private ToModel() {}

    /** No value gives an empty list, map or plan, a zero or false, or else null. */
    static @Nullable Object convert(@Nullable Object value, Type target, String path) {
        if (!(target instanceof Class<?> type)) {
            var generic = (ParameterizedType) target;
            return generic.getRawType() == Map.class
                    ? texts((Map<?, ?>) Objects.requireNonNullElse(value, Map.of()))
                    : list(value, generic.getActualTypeArguments()[0], path);
        }
        if (type.isInstance(value) || (type == double.class && value instanceof Double)) {
            return value;
        }
        if (type == Plan.class) {
            return new Plan(((Fields) name -> value).list(path, ResourceOrder.class));
        }
        if (value == null) {
            return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
        }
        if (value instanceof Fields fields) {
            return record(fields, type, path);
        }
        if (value instanceof Number number && type == Double.class) {
            return number.doubleValue();
        }
        if (value instanceof Double number && type == String.class) {
            return Double.isFinite(number) ? BigDecimal.valueOf(number).toPlainString() : number.toString();
        }
        if (value instanceof CharSequence text) {
            return type == String.class ? text.toString() : parse(text.toString(), type, path);
        }
        return value;
    }

    private static List<@Nullable Object> list(@Nullable Object value, Type type, String path) {
        List<?> items = (List<?>) Objects.requireNonNullElse(value, List.of());
        var list = new ArrayList<@Nullable Object>(items.size());
        for (Object item : items) {
            list.add(convert(item, type, item instanceof Fields ? path + "[" + list.size() + "]" : path));
        }
        return list;
    }

    private static Map<String, String> texts(Map<?, ?> given) {
        var texts = new LinkedHashMap<String, String>();
        given.forEach((name, text) -> texts.put(name.toString(), text.toString()));
        return texts;
    }

    private static @Nullable Object record(Fields fields, Class<?> type, String path) {
        if (type == LineClock.class) {
            return CalendarText.clock(
                    fields.required("start", String.class),
                    fields.optional("unit", String.class),
                    fields.optional("zone", String.class));
        }
        if (type == Shift.class) {
            return CalendarText.shift(
                    path,
                    fields.list("on", String.class),
                    fields.list("days", String.class),
                    fields.required("from", String.class),
                    fields.required("to", String.class));
        }
        if (type == CrewShift.class) {
            var hours = (Shift) Objects.requireNonNull(record(fields.with("on", null), Shift.class, path));
            return new CrewShift(hours.days(), hours.from(), hours.to(), fields.required("size", Integer.class));
        }
        Maker maker = MAKERS.get(type);
        var arguments = new Object[maker.components().size()];
        for (int i = 0; i < arguments.length; i++) {
            String name = maker.components().get(i).getName();
            Object value = fields.get(name);
            String where = value instanceof List && !path.isEmpty() ? path + "." + name : name;
            arguments[i] = convert(value, maker.components().get(i).getGenericType(), where);
        }
        return Methods.call(maker.constructor(), null, arguments);
    }

    /** A type with labels has a method {@code parse}. The constants of any other go by their names. */
    private static @Nullable Object parse(String text, Class<?> type, String path) {
        try {
            return Methods.call(type.getMethod("parse", String.class), null, text);
        } catch (NoSuchMethodException unlabelled) {
            return Arrays.stream(type.getEnumConstants())
                    .filter(constant -> constant.toString().equals(text))
                    .findFirst()
                    .orElseThrow(() -> new InvalidInputException(path, "The " + path + " is not a known one."));
        }
    }
}
