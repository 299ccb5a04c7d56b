package dev.hiveline.engine.run;

import dev.hiveline.engine.InvalidInputException;

/**
 * Why a run failed.
 *
 * @param code a stable name for the kind of fault
 * @param message the cause, for people
 */
public record RunError(String code, String message) {
    public static RunError of(InvalidInputException fault) {
        return new RunError(fault.code(), String.valueOf(fault.getMessage()));
    }
}
