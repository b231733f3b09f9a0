package io.costate.docs;

import io.costate.problems.callbacks.Callback;
import io.costate.spi.Costate;
import io.costate.spi.Solution;
import io.costate.spi.Solver;
import io.costate.spi.problem.Problem;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Logger;

/** What the statements in the manual may use without declaring it. The model has the names that the pages use. */
public abstract class Given {
    private static final String MODEL = """
            parameter mass = 1
            time t in [0, 2]
            series target from "target.csv" hold
            state th, w
            control u
            th' = w
            w' = u/mass - sin(th)
            initial(th) = 1
            initial(w) = 0
            minimize integral((th - target)^2 + u^2)
            """;

    protected final Costate costate = Command.COSTATE;
    protected final Callback dynamics = Callback.of("dynamics", 3, 2, (in, out) -> out[1] = in[0]);
    protected final double[] valuesAtNodes = new double[51];
    protected final double[] x = {1, 0};
    protected final double[] u = new double[1];
    protected final Logger log = Logger.getAnonymousLogger();
    protected final Writer writer = new StringWriter();
    protected Path folder;
    protected Problem problem;
    protected Solver solver;
    protected Solution last;

    private Path readersFolder;
    private int turns;

    /** Makes statements find their files in the reader's folder, and leave an endless loop. */
    static String adapted(String statements) {
        return statements.replace("Path.of(", "file(").replace("(running)", "(running())");
    }

    Given runIn(Path readers) throws Exception {
        readersFolder = readers;
        folder = file("plugins");
        Files.writeString(file("target.csv"), "t,target\n0,0\n2,0.5\n");
        problem = costate.read(Files.writeString(file("given.ocp"), MODEL));
        solver = costate.solver(problem).intervals(50).allAdjustable().prepare();
        last = solver.solve();
        run();
        return this;
    }

    protected Path file(String name) {
        return readersFolder.resolve(name);
    }

    protected boolean running() {
        return turns++ < 3;
    }

    public abstract void run() throws Exception;
}
