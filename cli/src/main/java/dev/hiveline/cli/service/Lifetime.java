package dev.hiveline.cli.service;

import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/** Keeps a service running until the process is told to stop, then stops it in order and exits with 0. */
final class Lifetime {
    private Lifetime() {}

    /** Leaves only by throwing what {@code start} throws, once the parts that did start have stopped. */
    static int serve(Consumer<Running> start) throws InterruptedException {
        var running = new Running();
        var stop = new Thread(
                () -> {
                    running.close();
                    // The JVM's own code after a signal is 128 plus its number, which supervisors take for a crash.
                    Runtime.getRuntime().halt(0);
                },
                "hiveline-stop");
        Runtime.getRuntime().addShutdownHook(stop);
        try {
            start.accept(running);
        } catch (RuntimeException | Error failure) {
            if (withdraw(stop)) {
                running.close();
                throw failure;
            }
        }
        new CountDownLatch(1).await();
        return 0;
    }

    /** False when a signal came first, so that the failure is just start-up being cut short. */
    private static boolean withdraw(Thread hook) {
        try {
            return Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            return false;
        }
    }
}
