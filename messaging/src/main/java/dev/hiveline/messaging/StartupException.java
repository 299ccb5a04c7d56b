package dev.hiveline.messaging;

import org.jspecify.annotations.Nullable;

/** A service cannot start. The message names the cause and the remedy, and is fit to show without a stack trace. */
public final class StartupException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StartupException(String message) {
        super(message);
    }

    public StartupException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
