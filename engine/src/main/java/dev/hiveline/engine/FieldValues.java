package dev.hiveline.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values that a {@link Batch.Builder} has collected, one for each {@link BatchField}. */
final class FieldValues {
    private final List<@Nullable Object> values;

    /** Jobs are added one at a time, and join the others when they are next read. */
    private final List<Job> added = new ArrayList<>();

    FieldValues(List<@Nullable Object> values) {
        this.values = new ArrayList<>(values);
    }

    static List<@Nullable Object> absent() {
        return BatchField.all().stream()
                .<@Nullable Object>map(BatchField::absent)
                .toList();
    }

    void add(Job job) {
        added.add(Objects.requireNonNull(job));
    }

    List<@Nullable Object> all() {
        if (!added.isEmpty()) {
            added.addAll(0, BatchField.JOBS.in(values));
            BatchField.JOBS.put(values, added);
            added.clear();
        }
        return values;
    }
}
