package dev.hiveline.engine;

/** Input that cannot be scheduled. The message names the offending value and is fit to show to its author. */
public final class InvalidInputException extends IllegalArgumentException {
    /** The code of input that breaks a rule of the model. */
    public static final String INVALID_REQUEST = "INVALID_REQUEST";

    /** The code of input that is past a size limit. */
    public static final String LIMIT_EXCEEDED = "LIMIT_EXCEEDED";

    private static final long serialVersionUID = 1;

    private final String code;
    private final String field;

    public InvalidInputException(String field, String message) {
        this(INVALID_REQUEST, field, message);
    }

    public InvalidInputException(String code, String field, String message) {
        super(message);
        this.code = code;
        this.field = field;
    }

    public static InvalidInputException limit(String field, String message) {
        return new InvalidInputException(LIMIT_EXCEEDED, field, message);
    }

    /** A stable name for the kind of fault. */
    public String code() {
        return code;
    }

    /** Where the fault is: a path such as {@code jobs[2].durations[1]}, a cell, or empty for the whole input. */
    public String field() {
        return field;
    }
}
