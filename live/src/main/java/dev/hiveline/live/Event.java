package dev.hiveline.live;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Lock;
import dev.hiveline.engine.run.RunRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a line says has happened. {@code line-event.avsc} describes the fields. An event is well-formed by construction;
 * whether it makes sense is for its line to say.
 */
public record Event(
        @Nullable String id,
        Type type,
        @Nullable String at,
        List<OrderedJob> jobs,
        @Nullable String job,
        @Nullable String machine,
        @Nullable String resource,
        @Nullable String expectedEnd,
        List<String> on,
        @Nullable String until,
        @Nullable String family,
        List<Lock> locks,
        @Nullable String run,
        @Nullable String definition) {

    /** The kinds of event, each with the fields that it needs and those that it may have. */
    public enum Type {
        ORDER("jobs", ""),
        CANCEL("job", ""),
        STARTED("job machine", "resource expectedEnd"),
        FINISHED("job machine", "resource"),
        INTERRUPTED("job machine", "resource"),
        DOWN("on", "until"),
        UP("on", ""),
        SET_UP("resource family", "expectedEnd"),
        LOCK("", "locks"),
        RELEASE("run", ""),
        TICK("", ""),
        DEFINE("definition", ""),
        END("", "");

        private final String needed;
        private final String allowed;

        Type(String needed, String allowed) {
            this.needed = needed;
            this.allowed = allowed;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public static Type parse(String text) {
            return Words.choose("type", text, values(), Type::label);
        }

        private void check(String field, boolean given) {
            boolean needs = List.of(needed.split(" ")).contains(field);
            if (needs && !given) {
                throw new InvalidInputException(field, "An event of the type " + label() + " needs " + field + ".");
            }
            if (given && !needs && !List.of(allowed.split(" ")).contains(field)) {
                throw new InvalidInputException(field, "An event of the type " + label() + " has no " + field + ".");
            }
        }
    }

    public Event {
        if (type == null) {
            throw new InvalidInputException("type", "The field type is missing.");
        }
        if (id != null) {
            RunRequest.checkId(id);
        }
        jobs = List.copyOf(jobs);
        on = List.copyOf(on);
        locks = List.copyOf(locks);
        type.check("jobs", !jobs.isEmpty());
        type.check("job", job != null);
        type.check("machine", machine != null);
        type.check("resource", resource != null);
        type.check("expectedEnd", expectedEnd != null);
        type.check("on", !on.isEmpty());
        type.check("until", until != null);
        type.check("family", family != null);
        type.check("locks", !locks.isEmpty());
        type.check("run", run != null);
        type.check("definition", definition != null);
        Times.check("at", at);
        Times.check("expectedEnd", expectedEnd);
        Times.check("until", until);
    }

    /** Starts an event of a type. */
    public static Builder of(Type type) {
        return new Builder(type);
    }

    /** Collects the fields of an event. */
    public static final class Builder {
        private final Type type;
        private final Map<String, @Nullable String> texts = new HashMap<>();
        private List<OrderedJob> jobs = List.of();
        private List<String> on = List.of();
        private List<Lock> locks = List.of();

        private Builder(Type type) {
            this.type = type;
        }

        /** Sets a field that holds one text, by its name. */
        public Builder with(String field, @Nullable String text) {
            texts.put(field, text);
            return this;
        }

        public Builder jobs(List<OrderedJob> all) {
            jobs = all;
            return this;
        }

        public Builder on(String... names) {
            on = List.of(names);
            return this;
        }

        public Builder locks(List<Lock> all) {
            locks = all;
            return this;
        }

        public Event build() {
            return new Event(
                    texts.get("id"),
                    type,
                    texts.get("at"),
                    jobs,
                    texts.get("job"),
                    texts.get("machine"),
                    texts.get("resource"),
                    texts.get("expectedEnd"),
                    on,
                    texts.get("until"),
                    texts.get("family"),
                    locks,
                    texts.get("run"),
                    texts.get("definition"));
        }
    }
}
