package dev.hiveline.live;

import org.jspecify.annotations.Nullable;

/** Something that a planner should look at; {@code line-status.avsc} describes the fields. */
public record Problem(
        String at, String code, String message, @Nullable String event) {
    static final String REFUSED = "REFUSED";
    static final String CONFLICT = "CONFLICT";
    static final String PLAN_FAILED = "PLAN_FAILED";
    static final String NO_WORKER = "NO_WORKER";
    static final String WAITING = "WAITING";
}
