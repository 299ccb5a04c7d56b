package dev.hiveline.cli.run;

import dev.hiveline.engine.run.RunRequest;
import dev.hiveline.engine.run.RunResult;

/** A place to have batches solved: this process, or the fleet behind a gateway. Several threads may share one. */
public interface Runner {
    /** Waits for the final result, which is the best schedule so far if the user interrupts. */
    RunResult run(RunRequest request, Watcher watcher);
}
