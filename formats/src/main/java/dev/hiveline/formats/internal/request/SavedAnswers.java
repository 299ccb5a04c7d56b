package dev.hiveline.formats.internal.request;

import static dev.hiveline.formats.internal.text.Words.quote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOptions;
import dev.hiveline.formats.Source;
import dev.hiveline.formats.internal.json.ReadingWriter;
import dev.hiveline.formats.internal.text.Warnings;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A profile: the options that hold for every file of one kind, as a JSON object of texts. */
public final class SavedAnswers {
    private static final String HEADERS = "headers";
    private static final Set<ReadOption> BY_NAME = EnumSet.of(ReadOption.ROLES, ReadOption.ROWS);
    private static final List<ReadOption> KEPT =
            Arrays.stream(ReadOption.values()).filter(ReadOption::lasts).toList();

    private SavedAnswers() {}

    /** The options, with those of their profile wherever they are silent. */
    public static ReadOptions underlay(ReadOptions options) {
        ReadOptions all = options;
        for (var saved : in(options).entrySet()) {
            Optional<ReadOption> option = ReadOption.find(saved.getKey());
            if (option.isPresent() && KEPT.contains(option.get())) {
                all = ChosenGoals.leaveOpen(options, option.get()) ? all.with(option.get(), saved.getValue()) : all;
            } else if (!saved.getKey().equals(HEADERS)
                    && option.filter(BY_NAME::contains).isEmpty()) {
                throw notOne("it has the field " + quote(saved.getKey()));
            }
        }
        return all;
    }

    /**
     * The profile of these options. A saved list of columns hides new ones, so that warns.
     *
     * @param lasting for a column's letter or a row's number, the name that holds in tomorrow's file
     */
    public static Map<String, String> profile(
            ReadOptions given, Source source, UnaryOperator<String> lasting, Warnings warnings) {
        ReadOptions options = underlay(given);
        var profile = new LinkedHashMap<String, String>();
        KEPT.forEach(option -> options.get(option).ifPresent(value -> profile.put(option.key(), value)));
        for (ReadOption option : BY_NAME) {
            var items = new LinkedHashMap<String, String>();
            for (Answer answer : Answer.all(options, option)) {
                boolean numbered = answer.key().matches("#\\d+");
                String key = answer.saved() || numbered != (option == ReadOption.ROWS)
                        ? answer.key()
                        : lasting.apply(answer.key());
                if (option == ReadOption.ROLES || !key.matches("#\\d+")) {
                    items.put(key, Answer.item(key, answer.role()));
                } else if (given.get(ReadOption.PROFILE).isPresent()) {
                    warnings.add(
                            "The answer for row " + key
                                    + " was not saved, as tomorrow another row may have that number. Give the row a label or its table a title.");
                }
            }
            if (option == ReadOption.ROLES) {
                NameList.split(
                                options.get(ReadOption.IGNORE).orElse(""),
                                source.columns().stream()
                                        .map(Source.Column::name)
                                        .toList())
                        .stream()
                        .map(lasting)
                        .forEach(name -> items.put(name, Answer.item(name, "left-out")));
            }
            if (!items.isEmpty()) {
                profile.put(option.key(), String.join(",", items.values()));
            }
        }
        String now = source.decisions().signature();
        if (now != null && profile.containsKey(ReadOption.COLUMNS.key())) {
            String then =
                    given.get(ReadOption.COLUMNS).isPresent() ? now : in(given).getOrDefault(HEADERS, now);
            profile.put(HEADERS, then);
            if (!then.equals(now)) {
                warnings.add("The headers have changed since the profile listed the machines, and any new column"
                        + " was left out. Settle it with --columns.");
            }
        }
        if (now != null && given.get(ReadOption.PROFILE).isPresent()) {
            profile.putIfAbsent(HEADERS, now);
        }
        return profile;
    }

    /** The options with more answers beneath those of their profile. */
    public static ReadOptions adding(ReadOptions options, ReadOption option, String answers) {
        var all = new LinkedHashMap<>(in(options));
        all.merge(option.key(), answers, (saved, added) -> added + "," + saved);
        return options.with(ReadOption.PROFILE, ReadingWriter.profile(all));
    }

    static Map<String, String> in(ReadOptions options) {
        String text = options.get(ReadOption.PROFILE).orElse("").replace("\ufeff", "");
        return text.isBlank() ? Map.of() : parse(text);
    }

    private static Map<String, String> parse(String text) {
        var fields = new LinkedHashMap<String, String>();
        try (JsonParser json = new JsonFactory().createParser(text)) {
            boolean object = json.nextToken() == JsonToken.START_OBJECT;
            while (object && json.nextToken() == JsonToken.FIELD_NAME) {
                String name = json.currentName();
                if (json.nextToken() != JsonToken.VALUE_STRING) {
                    throw notOne("its field " + quote(name) + " is not text");
                }
                fields.put(name, json.getText());
            }
            if (!object || json.nextToken() != null) {
                throw notOne("it is not one JSON object");
            }
        } catch (IOException fault) {
            throw notOne("it is not valid JSON");
        }
        return fields;
    }

    private static InvalidInputException notOne(String cause) {
        return new InvalidInputException("profile", "The profile is not one that Hiveline saved: " + cause + ".");
    }
}
