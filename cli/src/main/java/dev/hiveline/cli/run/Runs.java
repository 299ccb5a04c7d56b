package dev.hiveline.cli.run;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.run.RunError;
import dev.hiveline.engine.run.RunResult;
import java.util.Set;

/** What a failed run means for the command that waited for it. */
public final class Runs {
    private static final Set<String> BAD_INPUT =
            Set.of(InvalidInputException.INVALID_REQUEST, InvalidInputException.LIMIT_EXCEEDED);

    private Runs() {}

    /** Throws an {@link InvalidInputException} if the request was at fault, and another exception if the fleet was. */
    public static void throwIfFailed(RunResult result) {
        RunError error = result.error();
        if (error == null) {
            return;
        }
        String message = "The run " + result.id() + " failed (" + error.code() + "): " + error.message();
        throw BAD_INPUT.contains(error.code())
                ? new InvalidInputException(error.code(), "", message)
                : new IllegalStateException(message);
    }
}
