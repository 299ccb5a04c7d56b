package dev.hiveline.wire;

import dev.hiveline.engine.InvalidInputException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values of one record by name, on their way from a document to the model or back. */
@FunctionalInterface
public interface Fields {
    /** Null for a field without a value. The value of a nested record is itself {@code Fields}, or of the model. */
    @Nullable
    Object get(String name);

    /**
     * The accessors of model objects, of which the first with a name answers. A name that none has means that schema and
     * model disagree, unless one of the objects is null.
     */
    static Fields of(@Nullable Object... models) {
        return name -> FromModel.part(models, name);
    }

    default Fields with(String name, @Nullable Object value) {
        return wanted -> wanted.equals(name) ? value : get(wanted);
    }

    /** A field as a type of the model. */
    default <T> @Nullable T optional(String name, Class<T> type) {
        return type.cast(ToModel.convert(get(name), type, name));
    }

    default <T> T required(String name, Class<T> type) {
        T value = optional(name, type);
        if (value == null) {
            throw missing(name);
        }
        return value;
    }

    /** A list as items of the model; empty if it has no value. */
    default <T> List<T> list(String name, Class<T> type) {
        List<?> items = (List<?>) Objects.requireNonNullElse(get(name), List.of());
        return items.stream()
                .map(item -> type.cast(ToModel.convert(item, type, name)))
                .toList();
    }

    /** The model's record whose components are the fields of the same names. */
    default <T> T as(Class<T> type) {
        return type.cast(Objects.requireNonNull(ToModel.convert(this, type, "")));
    }

    static InvalidInputException missing(String path) {
        return new InvalidInputException(path, "The field " + path + " is missing.");
    }
}
