package dev.hiveline.worker.take;

import java.util.Locale;

/** Why a run goes from one worker to another. */
public enum HandOverReason {
    SHUTDOWN,
    CRASH,
    LONG_RUN,
    URGENT,
    MEMORY;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
