package dev.hiveline.worker;

import dev.hiveline.messaging.Settings;
import dev.hiveline.messaging.serde.MessageCodec;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * What the slots of one worker share.
 *
 * @param threads runs attempts and searches, off the polling threads
 * @param leaving set when the worker is closing and must hand its runs over
 */
record Workshop(
        String name,
        Settings settings,
        MessageCodec codec,
        Outbox outbox,
        History history,
        ControlTail control,
        Cores cores,
        WorkerMetrics metrics,
        ExecutorService threads,
        AtomicBoolean leaving) {

    static Workshop open(Settings settings) {
        String name = name(settings);
        MessageCodec codec = MessageCodec.open(settings);
        var metrics = new WorkerMetrics();
        var history = new History(settings, codec);
        return new Workshop(
                name,
                settings,
                codec,
                new Outbox(settings, codec, metrics, name),
                history,
                new ControlTail(settings, codec, history),
                new Cores(Runtime.getRuntime().availableProcessors()),
                metrics,
                Executors.newCachedThreadPool(task -> daemon("hiveline-run", task)),
                new AtomicBoolean());
    }

    static Thread daemon(String name, Runnable task) {
        var thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    void close() {
        threads.shutdownNow();
        control.close();
        outbox.close();
        history.close();
        codec.close();
        metrics.close();
    }

    private static String name(Settings settings) {
        String given = settings.get(WorkerSettings.NAME);
        String host = Objects.requireNonNullElse(System.getenv("HOSTNAME"), "worker");
        return given.isEmpty()
                ? String.format(
                        Locale.ROOT,
                        "%s-%06x",
                        host,
                        ThreadLocalRandom.current().nextInt(1 << 24))
                : given;
    }
}
