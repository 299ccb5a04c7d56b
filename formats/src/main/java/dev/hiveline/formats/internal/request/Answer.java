package dev.hiveline.formats.internal.request;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.internal.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The role that the caller gives one column or row.
 *
 * @param key which one
 * @param role as typed
 * @param saved whether it comes from a profile, so that today's file need not have it
 */
public record Answer(String key, String role, boolean saved) {
    private static final int MOST = 10_000;

    /** The answers of a profile and then of the option, the last for each key. */
    public static List<Answer> all(ReadOptions options, ReadOption option) {
        var answers = new LinkedHashMap<String, Answer>();
        add(SavedAnswers.in(options).getOrDefault(option.key(), ""), option, true, answers);
        add(options.get(option).orElse(""), option, false, answers);
        return List.copyOf(answers.values());
    }

    /** One item of such an option. */
    public static String item(String key, String role) {
        return NameList.join(List.of(key + "=" + role));
    }

    private static void add(String list, ReadOption option, boolean saved, Map<String, Answer> answers) {
        List<String> items = NameList.split(list, List.of());
        Words.atMost(option.key(), items.size(), "items in --" + option.flag(), MOST);
        String pending = "";
        for (String item : items) {
            String whole = pending + item;
            int mark = whole.lastIndexOf('=');
            // A name may hold a comma without quotes.
            pending = mark < 0 && !whole.isEmpty() ? whole + ", " : "";
            if (mark >= 0) {
                String key = whole.substring(0, mark).strip();
                answers.remove(key);
                answers.put(key, new Answer(key, whole.substring(mark + 1).strip(), saved));
            }
        }
        if (!pending.isEmpty()) {
            throw Words.fault(
                    option,
                    "has %s with no role. Write NAME=ROLE, such as Crew=left-out.",
                    quote(pending.substring(0, pending.length() - 2)));
        }
    }
}
