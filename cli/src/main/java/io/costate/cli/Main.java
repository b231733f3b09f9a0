package io.costate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.costate.cli.ampl.AmplCall;
import io.costate.cli.ampl.AmplCommand;
import io.costate.cli.console.Failures;
import io.costate.cli.console.Version;
import io.costate.cli.flags.Arguments;
import io.costate.cli.flags.PluginSupply;
import io.costate.cli.simulate.SimulateCommand;
import io.costate.cli.solve.CheckCommand;
import io.costate.cli.solve.SolveCommand;
import io.costate.cli.sweep.SweepCommand;
import io.costate.cli.verify.VerifyCommand;
import io.costate.spi.Costate;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code costate} command. */
@Command(
        name = "costate",
        description = "Solves optimal control problems, and checks each answer independently.",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:optimal, or all checks passed",
            "1:any other outcome",
            "2:bad input, or a combination that cannot work"
        })
public final class Main {
    /** Each level of the command line has its own copy of this option, so {@link #folders} reads the values. */
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "Also load the plugin JARs in this folder; may be repeated.")
    @SuppressWarnings("UnusedVariable")
    private List<Path> pluginFolders = new ArrayList<>();

    private Main() {}

    public static void main(String[] arguments) {
        // Picocli would load these packages by reflection, for converters that no flag needs.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.exit(run(Costate::load, utf8(FileDescriptor.out), utf8(FileDescriptor.err), arguments));
    }

    /** Runs the command in this process, and returns its exit code. Plugins are loaded only if they are needed. */
    public static int run(Supplier<Costate> onPaths, PrintWriter out, PrintWriter err, String... arguments) {
        int exitCode;
        try (PluginSupply plugins = new PluginSupply(onPaths, err)) {
            Map<String, Supplier<Object>> subcommands = subcommands(plugins, out, err);
            if (AmplCall.isMeant(subcommands.keySet(), arguments)) {
                exitCode = new AmplCommand(out, err).run(onPaths, System.getenv(), arguments);
            } else {
                // Picocli reads each subcommand's flags by reflection, which is slow. So it gets only the one that
                // runs.
                if (arguments.length > 0 && subcommands.containsKey(arguments[0])) {
                    subcommands.keySet().retainAll(Set.of(arguments[0]));
                    plugins.loadAhead();
                }
                exitCode = execute(commandLine(subcommands.values()), plugins, out, err, arguments);
            }
        }
        if (out.checkError()) {
            err.println("standard output could not be written in full");
            exitCode = Math.max(exitCode, Failures.OTHER_OUTCOME);
        }
        err.flush();
        return exitCode;
    }

    private static Map<String, Supplier<Object>> subcommands(PluginSupply plugins, PrintWriter out, PrintWriter err) {
        Map<String, Supplier<Object>> byName = new LinkedHashMap<>();
        byName.put("solve", () -> new SolveCommand(plugins, out, err));
        byName.put("verify", () -> new VerifyCommand(plugins, out, err));
        byName.put("check", () -> new CheckCommand(plugins, out));
        byName.put("simulate", () -> new SimulateCommand(plugins, out, err));
        byName.put("sweep", () -> new SweepCommand(plugins, out, err));
        byName.put("plugins", () -> new PluginsCommand(plugins, out));
        return byName;
    }

    private static CommandLine commandLine(Collection<Supplier<Object>> subcommands) {
        CommandLine command = new CommandLine(new Main());
        for (Supplier<Object> subcommand : subcommands) {
            command.addSubcommand(subcommand.get());
        }
        // Set after they are added, so that they do not inherit it.
        command.getCommandSpec()
                .usageMessage()
                .footer(
                        "%nAs the solver of AMPL, Pyomo or JuMP: " + AmplCall.USAGE,
                        "The launcher reads JAVA_HOME, JAVA_OPTS, COSTATE_ARCHIVE=off and COSTATE_VECTOR=off.");
        return command;
    }

    private static int execute(
            CommandLine command, PluginSupply plugins, PrintWriter out, PrintWriter err, String... arguments) {
        plugins.addFolders(() -> folders(command.getParseResult()));
        try {
            return command.setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .registerConverter(Double.class, Arguments::number)
                    .registerConverter(Integer.class, Arguments::wholeNumber)
                    .setParameterExceptionHandler((e, unused) -> Failures.report(e, err))
                    .setExecutionExceptionHandler((e, failed, unused) -> Failures.report(e, plugins::faultBehind, err))
                    .execute(arguments);
        } catch (OutOfMemoryError | LinkageError e) {
            return Failures.report(e, plugins::faultBehind, err);
        }
    }

    private static List<Path> folders(ParseResult parsed) {
        List<Path> folders = new ArrayList<>();
        for (ParseResult level = parsed; level != null; level = level.subcommand()) {
            if (level.hasMatchedOption("--plugins")) {
                level.matchedOption("--plugins").stringValues().forEach(folder -> folders.add(Path.of(folder)));
            }
        }
        return folders;
    }

    /** System.out would encode by the locale. */
    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), false, UTF_8);
    }
}
