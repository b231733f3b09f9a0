package io.costate.cli.ampl;

import io.costate.spi.InputException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The command line of the AMPL protocol, whose flags and phrases follow none of picocli's rules. */
public final class AmplCall {
    public static final String USAGE = "costate STUB[.nl] [-AMPL | -s] [KEY=VALUE ...]";

    private static final Set<String> FLAGS = Set.of("-AMPL", "-s", "-v", "-=", "-e");

    /** Pyomo and JuMP make each option one argument, and do not quote a value that has spaces. */
    private static final Pattern UNQUOTED = Pattern.compile("([^\\s=]+)=([^\\s\"'=][^=]*)");

    private final Set<String> flags = new HashSet<>();
    private final List<String> phrases = new ArrayList<>();
    private @Nullable String stub;

    AmplCall(String... arguments) {
        for (Iterator<String> rest = List.of(arguments).iterator(); rest.hasNext(); ) {
            String argument = rest.next();
            if (FLAGS.contains(argument)) {
                flags.add(argument);
            } else if (argument.equals("--plugins") && rest.hasNext()) {
                phrases.add(quoted("plugins", rest.next()));
            } else if (argument.matches("--?\\p{Alpha}.*")) {
                throw new InputException(
                        "unknown flag '" + argument + "'; call " + USAGE + ", and see 'costate -=' for the keys");
            } else if (stub == null) {
                stub = argument;
            } else {
                Matcher one = UNQUOTED.matcher(argument);
                phrases.add(one.matches() ? quoted(one.group(1), one.group(2)) : argument);
            }
        }
    }

    /** Tells a call by the protocol from one of the subcommands. A stub may have a subcommand's name. */
    public static boolean isMeant(Set<String> subcommands, String... arguments) {
        List<String> all = List.of(arguments);
        if (all.isEmpty() || all.stream().anyMatch(subcommands::contains)) {
            return all.indexOf("-AMPL") == 1;
        }
        return all.stream().anyMatch(FLAGS::contains) || all.get(0).endsWith(".nl");
    }

    private static String quoted(String key, String value) {
        return key + "=\"" + value.replace("\"", "\"\"") + "\"";
    }

    boolean has(String flag) {
        return flags.contains(flag);
    }

    /** Returns the options, in the notation of the environment variable. */
    String options() {
        return String.join(" ", phrases);
    }

    /** Returns the file with this ending. AMPL names the stub, and Pyomo and JuMP the .nl file. */
    public Path file(String ending) {
        if (stub == null) {
            throw new InputException("the model is missing; call " + USAGE);
        }
        try {
            boolean hasEnding =
                    stub.endsWith(".nl") && (Files.exists(Path.of(stub)) || Files.notExists(Path.of(stub + ".nl")));
            return Path.of((hasEnding ? stub.substring(0, stub.lastIndexOf('.')) : stub) + ending);
        } catch (InvalidPathException e) {
            throw new InputException("'" + stub + "' cannot be the name of a file: " + e.getReason());
        }
    }
}
