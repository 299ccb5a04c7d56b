package dev.hiveline.cli.embedded;

/** A refusal with one of Confluent's error codes, whose first three digits are the HTTP status. */
final class RegistryError extends RuntimeException {
    static final int NO_ROUTE = 404;
    static final int SUBJECT_NOT_FOUND = 40401;
    static final int VERSION_NOT_FOUND = 40402;
    static final int SCHEMA_NOT_FOUND = 40403;
    static final int NO_SUBJECT_LEVEL = 40408;
    static final int INCOMPATIBLE = 40901;
    static final int INVALID_SCHEMA = 42201;
    static final int INVALID_VERSION = 42202;
    static final int INVALID_LEVEL = 42203;
    static final int STORE_FAILED = 50001;

    private static final long serialVersionUID = 1;

    private final int code;

    RegistryError(int code, String message) {
        super(message);
        this.code = code;
    }

    int code() {
        return code;
    }

    int status() {
        return code < 1000 ? code : code / 100;
    }
}
