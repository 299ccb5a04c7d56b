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
        if (fault instanceof UnmatchedArgumentException unmatched) {
            terminal.error(describeUnmatched(unmatched));
            List<String> near = unmatched.getSuggestions();
            if (!near.isEmpty()) {
                terminal.say("Did you mean " + String.join(" or ", near.subList(0, Math.min(3, near.size()))) + "?");
            }
        } else {
            terminal.error(String.valueOf(fault.getMessage()));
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

    /** Only the first word is quoted: the next may be the secret that a mistyped flag was meant to carry. */
    private static String describeUnmatched(UnmatchedArgumentException fault) {
        String word = fault.getUnmatched().get(0);
        if (fault.isUnknownOption()) {
            return "Unknown flag " + word.replaceFirst("(?s)=.*", "") + ".";
        }
        return fault.getCommandLine().getParent() == null
                ? "Unknown command " + word + "."
                : "Unexpected argument " + word + ". Put quotes around a name or list that has spaces in it.";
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
