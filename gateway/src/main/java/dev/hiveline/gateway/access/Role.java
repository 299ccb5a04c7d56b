package dev.hiveline.gateway.access;

/** What a caller may do. */
public enum Role {
    READ_ONLY("read-only"),
    /** May read, and send the events of live lines. */
    EVENTS("events"),
    READ_WRITE("read-write");

    private final String label;

    Role(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
