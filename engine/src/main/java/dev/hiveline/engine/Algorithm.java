package dev.hiveline.engine;

import dev.hiveline.engine.internal.validation.Labels;

/** How to search. An algorithm honours every field of a {@link Batch}, or refuses it by name. */
public enum Algorithm {
    /** The tuned colony. It proves small batches optimal and returns at once. */
    BEE_COLONY,
    /** The colony as Khorramizadeh and Riahi published it. It refuses a {@linkplain Batch#isPlant() plant}. */
    BEE_COLONY_2015,
    /** The insertion heuristic of Nawaz, Enscore and Ham: one quick pass. */
    NEH,
    /** Branch and bound. It reports a true bound when time runs out. */
    EXACT;

    /** The name in requests and results. */
    public String label() {
        return Labels.of(this);
    }

    /** The algorithm with this label in any letter case; an unknown one is an {@link InvalidInputException}. */
    public static Algorithm parse(String text) {
        return Labels.choose("algorithm", text, values(), Algorithm::label);
    }
}
