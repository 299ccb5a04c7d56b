package dev.hiveline.messaging.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Avro's generated classes hold text as {@link CharSequence}, and the model as {@link String}. */
final class Texts {
    private Texts() {}

    static @Nullable String string(@Nullable CharSequence text) {
        return text == null ? null : text.toString();
    }

    static List<String> strings(@Nullable List<CharSequence> texts) {
        return texts == null
                ? List.of()
                : texts.stream().map(CharSequence::toString).toList();
    }

    static List<CharSequence> avro(List<String> strings) {
        return List.copyOf(strings);
    }
}
