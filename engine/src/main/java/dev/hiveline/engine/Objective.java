package dev.hiveline.engine;

import dev.hiveline.engine.internal.validation.Labels;

/** What the search minimises. A job's end is its end on its last step. Ties go to the lower makespan. */
public enum Objective {
    /** The end of the last job. */
    MAKESPAN,
    /** The sum of weight × (end − readyAt). */
    FLOW_TIME,
    /** The sum of weight × max(0, end − dueAt) over the jobs that have a due time. */
    TARDINESS,
    /** The summed weight of the jobs that end after their due time. */
    LATE_JOBS;

    /** The name in requests and results. */
    public String label() {
        return Labels.of(this);
    }

    /** The objective with this label in any letter case; an unknown one is an {@link InvalidInputException}. */
    public static Objective parse(String text) {
        return Labels.choose("objective", text, values(), Objective::label);
    }
}
