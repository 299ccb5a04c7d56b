package dev.hiveline.cli.run;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Repeats a call to a gateway through an outage.
 *
 * @param patience how long one outage may last
 * @param interrupt ends the waiting
 * @param notice is told once per outage
 */
public record Retries(Duration patience, CompletableFuture<Void> interrupt, Consumer<String> notice) {
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 2_000;

    <T> T call(Predicate<GatewayException> mayPass, Supplier<T> call) {
        long deadline = 0;
        for (long pause = 0; ; ) {
            try {
                return call.get();
            } catch (GatewayException fault) {
                boolean first = pause == 0;
                if (first) {
                    deadline = System.nanoTime() + patience.toNanos();
                }
                long left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
                if (!mayPass.test(fault) || left <= 0 || interrupt.isDone()) {
                    throw fault;
                }
                if (first) {
                    notice.accept(fault.getMessage() + " Trying again for " + patience.toSeconds() + " s.");
                }
                pause = Math.min(Math.max(FIRST_PAUSE_MILLIS, 2 * pause), LONGEST_PAUSE_MILLIS);
                pause(Math.min(Math.max(pause, fault.retryAfter().toMillis()), left));
                if (interrupt.isDone()) {
                    throw fault;
                }
            }
        }
    }

    /** Waits this long, or until the user interrupts. */
    void pause(long millis) {
        interrupt.copy().completeOnTimeout(null, millis, TimeUnit.MILLISECONDS).join();
    }
}
