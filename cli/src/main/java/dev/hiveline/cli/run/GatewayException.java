package dev.hiveline.cli.run;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A call to a gateway that failed for a reason other than bad input. */
final class GatewayException extends RuntimeException {
    /** The status of a call that got no answer. */
    static final int NO_ANSWER = 0;

    private static final long serialVersionUID = 1;

    private final int status;
    private final Duration retryAfter;

    GatewayException(int status, String message, Duration retryAfter, @Nullable Throwable cause) {
        super(message, cause);
        this.status = status;
        this.retryAfter = retryAfter;
    }

    GatewayException(int status, String message) {
        this(status, message, Duration.ZERO, null);
    }

    int status() {
        return status;
    }

    Duration retryAfter() {
        return retryAfter;
    }

    /** Whether the gateway, or a proxy before it, said that a later try may work. */
    boolean isBusy() {
        return status == 429 || status == 502 || status == 503 || status == 504;
    }

    /** Behind a load balancer, the next gateway may not have heard of an accepted run yet. */
    boolean mayPassForAcceptedRun() {
        return isBusy() || status == NO_ANSWER || status == 404;
    }
}
