package dev.hiveline.lines;

import dev.hiveline.messaging.Setting;
import java.time.Duration;

/** The settings that only the service for live lines reads. */
public final class LineSettings {
    public static final Setting<String> HOST =
            Setting.text("lines.host", "127.0.0.1", "The address of the service's probes and metrics.");
    public static final Setting<Integer> PORT = Setting.integer(
            "lines.port", 0, -1, 65_535, "The port of the service's probes and metrics; 0 is a free one, -1 is none.");
    public static final Setting<Integer> THREADS =
            Setting.integer("lines.threads", 1, 1, 64, "How many threads of one instance share its lines.");
    public static final Setting<Duration> TRANSACTION_TIMEOUT = Setting.duration(
            "lines.transaction.timeout",
            "4s",
            "How long what a killed instance was writing can hold up its lines and the queue of runs. A step that takes longer is done again.");
    public static final Setting<Integer> MAX_STATE = Setting.integer(
            "lines.max.state",
            0,
            0,
            1 << 20,
            "The most MiB of stored state that the lines of one instance may grow to; 0 is a sixteenth of the heap.");

    private LineSettings() {}
}
