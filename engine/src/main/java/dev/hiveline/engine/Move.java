package dev.hiveline.engine;

import dev.hiveline.engine.internal.validation.Labels;
import java.util.List;

/**
 * How one job differs from an earlier plan.
 *
 * @param job the job's name
 * @param kind whether both plans have it
 * @param startBy how much later it starts; negative for earlier
 * @param endBy how much later it ends
 * @param from the resources that it no longer uses
 * @param to those that it uses in their place
 */
public record Move(String job, Kind kind, double startBy, double endBy, List<String> from, List<String> to) {
    /** Only a job that is {@code MOVED} has times and resources. */
    public enum Kind {
        MOVED,
        ADDED,
        REMOVED;

        /** The name in results. */
        public String label() {
            return Labels.of(this);
        }

        /** The kind with this label in any letter case; an unknown one is an {@link InvalidInputException}. */
        public static Kind parse(String text) {
            return Labels.choose("moves.kind", text, values(), Kind::label);
        }
    }

    public Move {
        from = List.copyOf(from);
        to = List.copyOf(to);
    }
}
