package dev.hiveline.messaging.serde;

import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** A record that no retry will make readable. The message says why, in words fit for its author. */
public final class BadRecordException extends SerializationException {
    public static final String NULL_RECORD = "NULL_RECORD";
    public static final String NOT_AVRO = "NOT_AVRO";
    public static final String UNKNOWN_SCHEMA = "UNKNOWN_SCHEMA";
    public static final String INCOMPATIBLE_SCHEMA = "INCOMPATIBLE_SCHEMA";
    public static final String MALFORMED = "MALFORMED";

    private static final long serialVersionUID = 1;
    private static final int LONGEST_MESSAGE = 1_000;

    private final String code;

    BadRecordException(String code, String message) {
        this(code, message, null);
    }

    BadRecordException(String code, String message, @Nullable Throwable cause) {
        super(message.length() > LONGEST_MESSAGE ? message.substring(0, LONGEST_MESSAGE) + "..." : message, cause);
        this.code = code;
    }

    /** One of the constants of this class, or for JSON the code of the fault in it. */
    public String code() {
        return code;
    }
}
