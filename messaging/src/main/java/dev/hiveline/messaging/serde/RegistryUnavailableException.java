package dev.hiveline.messaging.serde;

import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** The registry did not serve us. That says nothing about the record at hand: keep it and try again. */
public final class RegistryUnavailableException extends SerializationException {
    private static final long serialVersionUID = 1;

    private final boolean needsOperator;

    RegistryUnavailableException(String message, boolean needsOperator, @Nullable Throwable cause) {
        super(message, cause);
        this.needsOperator = needsOperator;
    }

    /** Whether the registry answered with a refusal, such as of our credentials, which waiting alone will not end. */
    public boolean needsOperator() {
        return needsOperator;
    }
}
