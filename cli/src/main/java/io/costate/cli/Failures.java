package io.costate.cli;

import io.costate.spi.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what was thrown into a message and an exit code. Only a defect in the code gets a stack trace. */
final class Failures {
    static final int OTHER_OUTCOME = 1;
    static final int BAD_INPUT = 2;

    private Failures() {}

    static int report(Throwable failure, PrintWriter err) {
        if (failure instanceof InputException) {
            err.println(failure.getMessage());
            return BAD_INPUT;
        }
        if (failure instanceof ParameterException misuse) {
            String command = misuse.getCommandLine().getCommandSpec().qualifiedName();
            err.println(misuse.getMessage() + "; " + suggestion(misuse) + "see '" + command + " --help'");
            return BAD_INPUT;
        }
        if (failure instanceof OutOfMemoryError) {
            err.println("out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB; give Java a larger one, as in JAVA_OPTS=-Xmx8g, or use fewer intervals");
        } else if (failure instanceof IOException) {
            err.println(failure.getMessage());
        } else {
            err.println("internal error in Costate or in a plugin; please report it with this trace:");
            failure.printStackTrace(err);
        }
        return OTHER_OUTCOME;
    }

    private static String suggestion(ParameterException misuse) {
        List<String> near = misuse instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
        return near.isEmpty() ? "" : "did you mean " + String.join(" or ", near) + "? If not, ";
    }
}
