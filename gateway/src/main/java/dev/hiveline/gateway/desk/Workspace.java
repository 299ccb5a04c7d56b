package dev.hiveline.gateway.desk;

import jakarta.inject.Singleton;
import java.util.function.Supplier;

/** Keeps large requests and schedules from being unpacked all at once. Small ones never wait. */
@Singleton
public final class Workspace {
    /** Input up to this size is not counted. */
    public static final int SMALL_BYTES = 32 << 10;

    /** Objects take up to this many times the bytes that they are read from. */
    private static final int GROWTH = 40;

    private final Allowance heap = new Allowance(Runtime.getRuntime().maxMemory() / 4);

    Workspace() {}

    /** Does work on input of a size, once there is room for it. */
    public <T> T with(long inputBytes, Supplier<T> work) {
        return heap.spend(inputBytes <= SMALL_BYTES ? 0 : inputBytes * GROWTH, work);
    }
}
