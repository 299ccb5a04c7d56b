package dev.hiveline.formats.internal.request;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.text.Words;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The roles that the caller gives rows and tables. It notes which of them found their row. */
public final class RowAnswers {
    private final Map<String, Answer> byKey = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();

    public RowAnswers(ReadOptions options) {
        include(options);
    }

    /** Takes in the answers of options that a file's own settings have added to. */
    public void include(ReadOptions options) {
        Answer.all(options, ReadOption.ROWS)
                .forEach(answer -> byKey.put(answer.key().toLowerCase(Locale.ROOT), answer));
    }

    public boolean has(String key) {
        return byKey.containsKey(key);
    }

    /** The role for the last of these keys that has one. */
    public Optional<String> role(String... keys) {
        List<String> found = Stream.of(keys)
                .map(key -> key.toLowerCase(Locale.ROOT))
                .filter(byKey::containsKey)
                .toList();
        used.addAll(found);
        return found.stream().reduce((first, last) -> last).map(byKey::get).map(Answer::role);
    }

    public void refuseUnused() {
        byKey.forEach((key, answer) -> {
            if (!answer.saved() && !used.contains(key)) {
                throw Words.fault(ReadOption.ROWS, "names %s, but the table has no such row.", quote(answer.key()));
            }
        });
    }
}
