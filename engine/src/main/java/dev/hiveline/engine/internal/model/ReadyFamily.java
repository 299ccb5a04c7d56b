package dev.hiveline.engine.internal.model;

import org.jspecify.annotations.Nullable;

/** The made-up family by which a re-plan says that a resource needs no further setup for the next job of a real one. */
public final class ReadyFamily {
    private static final String PREFIX = "ready for ";

    private ReadyFamily() {}

    public static String of(@Nullable String family) {
        return PREFIX + family;
    }

    /** The real family that a name stands for, which is mostly the name itself. */
    public static String plain(String name) {
        return name.startsWith(PREFIX) ? name.substring(PREFIX.length()) : name;
    }
}
