package dev.hiveline.engine.internal.records;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies records with one component changed, so that a new component needs no edit to the copies that exist. */
public final class Records {
    private record Shape(Constructor<?> constructor, List<RecordComponent> components) {}

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            List<RecordComponent> components = List.of(type.getRecordComponents());
            Class<?>[] types = components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
            try {
                return new Shape(type.getConstructor(types), components);
            } catch (NoSuchMethodException e) {
                throw new IllegalArgumentException(type + " is not a public record", e);
            }
        }
    };

    private Records() {}

    /** The copy passes through the record's constructor, whose exceptions reach the caller as they are. */
    @SuppressWarnings("unchecked")
    public static <R extends Record> R with(R original, String component, @Nullable Object value) {
        Shape shape = SHAPES.get(original.getClass());
        @Nullable Object[] values = new Object[shape.components().size()];
        boolean found = false;
        try {
            for (int i = 0; i < values.length; i++) {
                RecordComponent each = shape.components().get(i);
                boolean changes = each.getName().equals(component);
                values[i] = changes ? value : each.getAccessor().invoke(original);
                found |= changes;
            }
            if (found) {
                return (R) shape.constructor().newInstance(values);
            }
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException refusal ? refusal : new IllegalStateException(e);
        }
        throw new IllegalArgumentException(original.getClass() + " has no component " + component);
    }
}
