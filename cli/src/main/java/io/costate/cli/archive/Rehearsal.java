package io.costate.cli.archive;

import io.costate.cli.Main;
import io.costate.spi.Costate;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs the usual commands on tiny models, so that Java can list the classes for a {@link ClassArchive}. */
final class Rehearsal {
    private static final String MODEL = """
            parameter drag = 0.1
            time t in [0, 2]
            state x, v
            control u
            let force = u - drag*sin(v)
            x' = v
            v' = force
            initial(x) = 1
            initial(v) = 0
            final(v) = 0
            -9 <= u <= 9
            v >= -5
            x^2 + v^2 <= 20
            minimize integral(x^2 + u^2) + final(x)^2
            guess x = 1 - t/4
            """;

    /** Linear-quadratic, and with enough states for the kernels of large stages. */
    private static final String LARGE_MODEL = """
            parameter n = 16
            time t in [0, 1]
            state y[1..n]
            control u
            y[i]' = u - i*y[i] + sum(y[j] for j in 1..n)/n for i in 1..n
            initial(y[i]) = 1 for i in 1..n
            -1 <= u <= 1
            minimize integral(sum(y[i]^2 for i in 1..n) + u^2)
            """;

    /** Minimizes x^2 for x >= 1. */
    private static final String NL_MODEL = """
            g3 1 1 0
             1 0 1 0 0
             0 1
             0 0
             0 1 0
             0 0 0 1
             0 0 0 0 0
             0 1
             0 0
             0 0 0 0 0
            O0 0
            o5
            v0
            n2
            b
            2 1
            k0
            G0 1
            0 0
            """;

    /** A word with a dot is a file in the folder. What each command prints is the next one's {@code last.json}. */
    private static final List<String> COMMANDS = List.of(
            "solve model.ocp --intervals 8 --csv trajectory.csv",
            "solve model.ocp --accuracy 1e-4 --json",
            "check model.ocp last.json",
            "solve large.ocp --intervals 3 --discretizer euler",
            "simulate model.ocp --steps 2 --intervals 4",
            "sweep model.ocp --over cases.csv --intervals 4",
            "flat.nl -AMPL",
            "plugins",
            "solve --help");

    private Rehearsal() {}

    /** Takes an empty folder. A command may fail, as when a plugin was taken out; it then adds fewer classes. */
    public static void main(String[] arguments) throws IOException {
        run(Path.of(arguments[0]), new PrintWriter(Writer.nullWriter()));
        // Last, since it exits.
        Main.main(new String[] {"--version"});
    }

    /** Returns the commands that failed. */
    static List<String> run(Path folder, PrintWriter err) throws IOException {
        Files.writeString(folder.resolve("model.ocp"), MODEL);
        Files.writeString(folder.resolve("large.ocp"), LARGE_MODEL);
        Files.writeString(folder.resolve("flat.nl"), NL_MODEL);
        Files.writeString(folder.resolve("cases.csv"), "drag\n0.2\n");
        List<String> failed = new ArrayList<>();
        for (String command : COMMANDS) {
            String[] words = Stream.of(command.split(" ", -1))
                    .map(word -> word.contains(".") ? folder.resolve(word).toString() : word)
                    .toArray(String[]::new);
            Writer out = new StringWriter();
            if (Main.run(Costate::load, new PrintWriter(out), err, words) != 0) {
                failed.add(command);
            }
            Files.writeString(folder.resolve("last.json"), out.toString());
        }
        return failed;
    }
}
