package dev.hiveline.engine;

import dev.hiveline.engine.internal.validation.Labels;
import org.jspecify.annotations.Nullable;

/**
 * A limit that a schedule breaks.
 *
 * @param job the job's name
 * @param kind which limit
 * @param by how much too late, too long or too old
 * @param after for a wait, the step that the job has left; for an age, the step at whose end it is too old
 */
public record Violation(
        String job, Kind kind, double by, @Nullable String after) {

    /** The limits that give way when no plan keeps them all. */
    public enum Kind {
        DEADLINE("deadline"),
        MAX_WAIT("maxWait"),
        MAX_AGE("maxAge");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        /** The name in results, which is that of the request's field. */
        public String label() {
            return label;
        }

        /** The kind with this label in any letter case; an unknown one is an {@link InvalidInputException}. */
        public static Kind parse(String text) {
            return Labels.choose("kind", text, values(), Kind::label);
        }
    }
}
