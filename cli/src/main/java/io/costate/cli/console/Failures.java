package io.costate.cli.console;

import io.costate.spi.InputException;
import io.costate.spi.PluginFault;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what was thrown into a message and an exit code. Only a defect in the code gets a stack trace. */
public final class Failures {
    public static final int OTHER_OUTCOME = 1;
    static final int BAD_INPUT = 2;
    private static final int MOST_WARNINGS = 10;

    private Failures() {}

    public static int report(Throwable failure, PrintWriter err) {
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

    /** Says what was not loaded. The command goes on without it. */
    public static void warn(List<PluginFault> faults, PrintWriter err) {
        faults.stream().limit(MOST_WARNINGS).forEach(fault -> err.println("warning: " + fault));
        if (faults.size() > MOST_WARNINGS) {
            err.println("warning: and " + (faults.size() - MOST_WARNINGS) + " more; 'costate plugins' lists them all");
        }
        err.flush();
    }

    /** Reports a failure that may have come from a plugin. A class that does not link is a fault of the set-up. */
    public static int report(Throwable failure, Function<Throwable, Optional<PluginFault>> blame, PrintWriter err) {
        boolean isDefect = !(failure instanceof InputException || failure instanceof OutOfMemoryError);
        Optional<PluginFault> source = isDefect ? blame.apply(failure) : Optional.empty();
        source.ifPresent(err::println);
        return source.isPresent() && failure instanceof LinkageError ? BAD_INPUT : report(failure, err);
    }

    private static String suggestion(ParameterException misuse) {
        if (misuse instanceof UnmatchedArgumentException stray
                && misuse.getCommandLine().getParent() == null
                && stray.getUnmatched().stream().findFirst().orElse("").endsWith(".ocp")) {
            return "a command comes first, as in 'costate solve "
                    + stray.getUnmatched().get(0) + "'; ";
        }
        List<String> near = misuse instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
        return near.isEmpty() ? "" : "did you mean " + String.join(" or ", near) + "? If not, ";
    }
}
