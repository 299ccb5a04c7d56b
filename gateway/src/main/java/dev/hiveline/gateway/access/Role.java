package dev.hiveline.gateway.access;

/** What a caller may do. */
public enum Role {
    READ_ONLY("read-only"),
    READ_WRITE("read-write");

    private final String label;

    Role(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
