package io.costate.cli.console;

import io.costate.reports.Result;
import io.costate.spi.Accuracy;
import io.costate.spi.Components;
import io.costate.spi.Solution;
import io.costate.spi.Trajectory;
import io.costate.spi.discretize.Mesh;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import io.costate.verification.Assessment;
import io.costate.verification.Residual;
import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Prints a result for people to read. */
public final class Summary {
    private static final int MOST_VARIABLES = 20;

    private final PrintWriter out;

    public Summary(PrintWriter out) {
        this.out = out;
    }

    public void print(Result result, int solves) {
        Solution solution = result.solution();
        Assessment assessment = result.assessment();
        line("status", "%s", assessment.status().id());
        if (!assessment.message().isEmpty()) {
            line("message", "%s", assessment.message());
        }
        result.warnings().forEach(warning -> line("warning", "%s", warning));
        line("objective", "%.10g", solution.objective());
        solution.accuracy().ifPresent(this::print);
        line("iterations", "%d", solution.iterations());
        solution.figures().forEach((name, value) -> line(name, "%s", IterationLog.figure(value, 10)));
        Problem problem = solution.discretization().problem();
        Mesh mesh = solution.discretization().mesh();
        if (problem.horizon().isNone()) {
            line("size", "%s", size(problem));
        } else {
            line("intervals", "%d%s", mesh.intervals(), mesh.isEqual() ? "" : widths(mesh));
        }
        line("components", "%s", inWords(solution.components()));
        solution.kernels().ifPresent(kernels -> line("kernels", "%s", kernels));
        solution.components().structure().ifPresent(structure -> line("structure", "%s", structure));
        printVariables(problem, solution.trajectory());
        String label = "sensitivities";
        for (Map.Entry<String, Double> slope :
                result.sensitivities().orElse(Map.of()).entrySet()) {
            line(label, "d objective / d %s = %.7g", slope.getKey(), slope.getValue());
            label = "";
        }
        line(
                "seconds",
                "%.3f setup, %.6f solve%s",
                result.setupTime().toNanos() / 1e9,
                result.solveTime().toNanos() / 1e9,
                solves > 1 ? " (median of the later half of " + solves + ")" : "");
        out.println();
        out.format(Locale.ROOT, "KKT residuals, recomputed independently (tolerance %.2e)%n", solution.tolerance());
        for (Residual residual : assessment.residuals().all()) {
            line(
                    residual.name(),
                    "%.2e%s",
                    residual.value(),
                    residual.place().isEmpty() ? "" : "  in " + residual.place());
        }
        out.flush();
    }

    /** A general program may have very many, and has a table of its own for them. */
    private void printVariables(Problem problem, Trajectory trajectory) {
        List<Unknown> variables = problem.variables();
        int shown = problem.horizon().isNone() ? Math.min(variables.size(), MOST_VARIABLES) : variables.size();
        for (int j = 0; j < shown; j++) {
            String name = variables.get(j).name();
            line(j == 0 ? "variables" : "", "%s = %.10g", name, trajectory.variable(name));
        }
        if (shown < variables.size()) {
            line("", "and %d more, which --csv and --json give", variables.size() - shown);
        }
    }

    /** Returns the size of a general program. Its bounds are among its constraints. */
    public static String size(Problem problem) {
        int variables = problem.variables().size();
        int constraints = problem.constraints().size();
        return variables
                + (variables == 1 ? " variable, " : " variables, ")
                + constraints
                + (constraints == 1 ? " constraint" : " constraints");
    }

    private void print(Accuracy accuracy) {
        line(
                "estimated error",
                "%.1e of the objective, %.1e between nodes (accuracy %.1e)",
                accuracy.objectiveError(),
                accuracy.violation(),
                accuracy.wanted());
        if (accuracy.isReached() && !accuracy.remark().isEmpty()) {
            line("remark", "%s", accuracy.remark());
        }
    }

    /** Returns the number of intervals, as in {@code 240 unequal}. */
    static String inWords(Mesh mesh) {
        return mesh.intervals() + (mesh.isEqual() ? " equal" : " unequal");
    }

    private static String widths(Mesh mesh) {
        DoubleSummaryStatistics widths =
                IntStream.range(0, mesh.intervals()).mapToDouble(mesh::width).summaryStatistics();
        return String.format(Locale.ROOT, ", from %.1e to %.1e of the horizon", widths.getMin(), widths.getMax());
    }

    private static String inWords(Components components) {
        return components.discretizer().map(rule -> rule.id() + ", ").orElse("")
                + String.join(
                        ", ",
                        components.algorithm().id(),
                        components.linearSolver().id(),
                        components.globalization().id(),
                        components.compiler().id());
    }

    private void line(String label, String format, Object... values) {
        out.format(Locale.ROOT, "%-16s ", label)
                .format(Locale.ROOT, format, values)
                .println();
    }
}
