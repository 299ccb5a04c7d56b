package dev.hiveline.engine.run;

/** Where a run stands. */
public enum RunStatus {
    QUEUED,
    RUNNING,
    COMPLETED,
    STOPPED,
    FAILED;

    /** Whether the run has its result. */
    public boolean isFinal() {
        return this != QUEUED && this != RUNNING;
    }
}
