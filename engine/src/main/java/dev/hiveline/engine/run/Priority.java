package dev.hiveline.engine.run;

import dev.hiveline.engine.internal.validation.Labels;

/** How soon a fleet takes a run up. It changes no schedule. */
public enum Priority {
    NORMAL,
    URGENT;

    /** The name in requests. */
    public String label() {
        return Labels.of(this);
    }

    /** The priority with this label in any letter case; an unknown one is an invalid input. */
    public static Priority parse(String text) {
        return Labels.choose("priority", text, values(), Priority::label);
    }
}
