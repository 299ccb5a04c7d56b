package dev.hiveline.cli;

import dev.hiveline.cli.terminal.Terminal;
import dev.hiveline.engine.InvalidInputException;
import java.util.List;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ends a command into one message and an exit code: 2 for bad input, 1 for the rest. */
record Failures(Terminal terminal) {
    int usage(ParameterException fault) {
        terminal.error(String.valueOf(fault.getMessage()).replaceFirst("^Error: ", ""));
        if (fault instanceof UnmatchedArgumentException unmatched) {
            List<String> near = unmatched.getSuggestions();
            if (!near.isEmpty()) {
                terminal.say("Did you mean " + String.join(" or ", near.subList(0, Math.min(3, near.size()))) + "?");
            }
        }
        terminal.say("See " + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        return ExitCode.USAGE;
    }

    int report(Throwable fault) {
        terminal.error(describe(fault));
        if (Boolean.getBoolean("hiveline.debug")) {
            fault.printStackTrace(terminal.err());
        }
        return fault instanceof InvalidInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    private static String describe(Throwable fault) {
        String message = fault.getMessage();
        if (fault instanceof OutOfMemoryError) {
            return "Java ran out of memory. Give it more, as in JAVA_OPTS=-Xmx2g.";
        }
        if (fault instanceof NoClassDefFoundError
                && message != null
                && message.matches("(kafka|scala|org/apache/kafka)/.*")) {
            return "This installation has no embedded broker: lib/broker is missing. Use the full archive for this command.";
        }
        return message == null || fault instanceof Error
                ? fault + ". JAVA_OPTS=-Dhiveline.debug=true shows where it arose."
                : message;
    }
}
