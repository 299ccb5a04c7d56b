package dev.hiveline.lines;

import static java.util.Objects.requireNonNull;

import dev.hiveline.live.LiveLine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A line and its records in a store: one under its name, and one for each of its parts. Only the parts that have changed
 * are written again, so an event costs the changelog little however large the plan is.
 */
public final class StoredLine {
    /** No line's name holds this. */
    private static final char BEFORE_NUMBER = '\n';

    private final String name;
    private final StateJson json;
    private final Map<String, Integer> sizes = new HashMap<>();
    private long bytes;
    private LiveLine line;
    private IdentityHashMap<LiveLine.Part, Integer> numbers = new IdentityHashMap<>();

    /** A line of which nothing is stored yet. */
    public StoredLine(String name, StateJson json) {
        this.name = name;
        this.json = json;
        line = LiveLine.named(name);
    }

    static boolean namesLine(String key) {
        return key.indexOf(BEFORE_NUMBER) < 0;
    }

    public static StoredLine load(String name, StateJson json, Function<String, byte[]> store) {
        var stored = new StoredLine(name, json);
        Function<String, byte[]> counted = key -> {
            byte[] value = store.apply(key);
            stored.noteSize(key, value);
            return value;
        };
        try {
            stored.line = json.read(counted.apply(name), (number, type) -> stored.loadPart(number, type, counted));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return stored;
    }

    public LiveLine line() {
        return line;
    }

    /** Writes the next state. A null value deletes its key. Numbers are used again, so a line's keys stay few. */
    public void save(LiveLine next, BiConsumer<String, byte @Nullable []> store) {
        save(next, store, growth -> true);
    }

    /** The same, unless the number of bytes by which the line would grow is not admitted. */
    boolean save(LiveLine next, BiConsumer<String, byte @Nullable []> store, LongPredicate admits) {
        var taken = new BitSet();
        numbers.values().forEach(taken::set);
        var kept = new IdentityHashMap<LiveLine.Part, Integer>(numbers.size());
        var added = new ArrayList<LiveLine.Part>();
        var records = new LinkedHashMap<String, byte @Nullable []>();
        try {
            records.put(
                    name,
                    json.write(
                            next,
                            part -> kept.computeIfAbsent(part, same -> {
                                Integer known = numbers.get(part);
                                int number = known != null ? known : taken.nextClearBit(0);
                                if (known == null) {
                                    taken.set(number);
                                    added.add(part);
                                }
                                return number;
                            })));
            for (LiveLine.Part part : added) {
                records.put(key(requireNonNull(kept.get(part))), json.write(part));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        kept.values().forEach(taken::clear);
        taken.stream().forEach(number -> records.put(key(number), null));
        long growth = records.entrySet().stream()
                .mapToLong(each ->
                        (each.getValue() == null ? 0 : each.getValue().length) - sizes.getOrDefault(each.getKey(), 0))
                .sum();
        if (!admits.test(growth)) {
            return false;
        }
        records.forEach(store.andThen(this::noteSize));
        numbers = kept;
        line = next;
        return true;
    }

    /** Of all its records. */
    long bytes() {
        return bytes;
    }

    private void noteSize(String key, byte @Nullable [] value) {
        Integer old = value == null ? sizes.remove(key) : sizes.put(key, value.length);
        bytes += (value == null ? 0 : value.length) - (old == null ? 0 : old);
    }

    private LiveLine.Part loadPart(int number, Class<?> type, Function<String, byte[]> store) {
        try {
            LiveLine.Part part = json.read(store.apply(key(number)), type);
            numbers.put(part, number);
            return part;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String key(int number) {
        return name + BEFORE_NUMBER + number;
    }
}
