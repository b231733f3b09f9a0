package io.costate.cli.solve;

import io.costate.cli.console.Findings;
import io.costate.cli.flags.SolverFlags;
import io.costate.reports.History;
import io.costate.reports.Result;
import io.costate.reports.SolvePage;
import io.costate.reports.command.OutputFile;
import io.costate.spi.Costate;
import io.costate.spi.Iteration;
import io.costate.spi.Solution;
import io.costate.spi.Trajectory;
import io.costate.verification.Checks;
import io.costate.verification.Evidence;
import io.costate.verification.Finding;
import io.costate.verification.checks.Recorder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** {@code solve --report}: records the first solve, runs every check, and writes the page. */
final class SolveReport implements Consumer<Iteration> {
    private final OutputFile file;
    private final Recorder recorder = new Recorder();
    private final History history = new History();
    private long nanoseconds;
    private boolean finished;

    SolveReport(Path destination, List<Path> inputs) {
        file = OutputFile.at(destination, inputs);
    }

    @Override
    public void accept(Iteration iteration) {
        if (!finished) {
            long start = System.nanoTime();
            recorder.accept(iteration);
            history.accept(iteration);
            nanoseconds += System.nanoTime() - start;
        }
    }

    /** Ends the recording, and returns the time that it took from the solve. */
    Duration finish() {
        finished = true;
        return Duration.ofNanos(nanoseconds);
    }

    /** Writes the page, and returns what the checks found. */
    List<Finding> write(Result result, Costate costate, SolverFlags flags) throws IOException {
        Solution solution = result.solution();
        // A refiner may return another mesh than its last.
        int nodes = solution.discretization().intervals() + 1;
        List<Trajectory> iterates = recorder.iterates().stream()
                .filter(iterate -> iterate.time().length == nodes)
                .toList();
        Evidence.Run run = Evidence.Run.of(solution, costate, plugins -> flags.again(solution, plugins))
                .withIterates(iterates);
        List<Finding> findings = Findings.of(Checks.load(costate), Evidence.of(run));
        file.write(out -> SolvePage.write(result, history, findings, out));
        return findings;
    }
}
