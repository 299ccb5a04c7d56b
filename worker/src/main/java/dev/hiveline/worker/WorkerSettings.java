package dev.hiveline.worker;

import dev.hiveline.messaging.Setting;
import java.time.Duration;

/** The settings that only a worker reads. */
public final class WorkerSettings {
    public static final Setting<Integer> SLOTS =
            Setting.integer("worker.slots", 0, 0, 256, "How many runs a worker solves at once; 0 is one per core.");
    public static final Setting<String> HOST =
            Setting.text("worker.host", "127.0.0.1", "The address of a worker's probes and metrics.");
    public static final Setting<Integer> PORT = Setting.integer(
            "worker.port", 0, -1, 65_535, "The port of a worker's probes and metrics; 0 is a free one, -1 is none.");
    public static final Setting<String> NAME = Setting.text(
            "worker.name", "", "The name in a worker's messages; empty is its host name and a random suffix.");
    public static final Setting<Boolean> WARM_UP =
            Setting.flag("worker.warm.up", true, "Whether a worker has its kernels compiled before it takes work.");
    public static final Setting<Boolean> HELPERS = Setting.flag(
            "worker.helpers",
            true,
            "Whether a worker invites helpers to its runs that ask for several workers, and lends its own idle slots.");

    public static final Setting<Duration> PROGRESS_INTERVAL = Setting.duration(
            "worker.progress.interval",
            "200ms",
            "The least time between two progress messages of a run. Without improvement it is ten times as long.");
    public static final Setting<Integer> MAX_CRASHES = Setting.integer(
            "worker.max.crashes", 4, 1, 100, "A run fails once this many workers in a row have died holding it.");
    public static final Setting<Integer> MAX_PASSED = Setting.integer(
            "worker.max.passed",
            1_500,
            10,
            1_000_000,
            "How many later requests may pass a run before its record moves to the end of the queue. It is lowered"
                    + " to fit a share group's window.");
    public static final Setting<Duration> URGENT_BUDGET = Setting.duration(
            "worker.urgent.budget",
            "60s",
            "How long each slot may serve urgent runs ahead of the queue before normal ones get their turn. With 0 none jumps the queue here.");
    public static final Setting<Integer> REMEMBERED_RUNS = Setting.integer(
            "worker.remembered.runs",
            200_000,
            1_000,
            100_000_000,
            "How many of the latest runs a worker recognises when their request comes again, at about 200 bytes each.");

    private WorkerSettings() {}
}
