package dev.hiveline.gateway.runs;

/** The gateway will not or cannot do what it was asked. The message is fit to show to the caller. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The cause. Its name is the {@code code} of the problem document. */
    public enum Kind {
        UNAUTHORIZED(401),
        FORBIDDEN(403),
        NOT_FOUND(404),
        ID_TAKEN(409),
        NOT_FINISHED(409),
        NO_SCHEDULE(409),
        LINE_REFUSED(409),
        GONE(410),
        LIMIT_EXCEEDED(413),
        BACKLOG_FULL(429),
        UNAVAILABLE(503);

        private final int status;

        Kind(int status) {
            this.status = status;
        }

        public int status() {
            return status;
        }
    }

    private final Kind kind;
    private final String field;

    public Refusal(Kind kind, String message) {
        this(kind, "", message);
    }

    public Refusal(Kind kind, String field, String message) {
        super(message, null, false, false);
        this.kind = kind;
        this.field = field;
    }

    public static Refusal unavailable(String message) {
        return new Refusal(Kind.UNAVAILABLE, message);
    }

    /** For a thread that was interrupted while it waited, which stays interrupted. */
    public static Refusal shuttingDown() {
        Thread.currentThread().interrupt();
        return unavailable("The gateway is shutting down.");
    }

    public Kind kind() {
        return kind;
    }

    /** The request field at fault, or empty. */
    public String field() {
        return field;
    }
}
