package io.costate.cli.ampl;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.costate.reports.Result;
import io.costate.spi.Solution;
import io.costate.spi.Status;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Problem;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The .sol file that answers a .nl file. It is text, which the tools also take for a binary model.
 *
 * <p>A dual is the slope of the optimal objective in the limit that binds: minus the multiplier, and the multiplier
 * itself if the objective is maximized.
 */
final class SolFile {
    /** The kind of a suffix that has real values on variables. */
    private static final int REAL_ON_VARIABLES = 4;

    /** The AMPL solver library reads so many bytes at once, and takes a line feed that is left over for a blank line. */
    private static final int MESSAGE_PIECE = 511;

    private final NlHeading heading;
    private final int objectiveNumber;

    SolFile(NlHeading heading, int objectiveNumber) {
        this.heading = heading;
        this.objectiveNumber = objectiveNumber;
    }

    /** The hundreds are the protocol's: solved, solved with doubt, infeasible, unbounded, a limit, a failure. */
    static int code(Status status) {
        return switch (status) {
            case OPTIMAL -> 0;
            case ACCEPTABLE -> 100;
            case INFEASIBLE -> 200;
            case UNBOUNDED -> 300;
            case ITERATION_LIMIT -> 400;
            case TIME_LIMIT -> 401;
            case CANCELLED -> 402;
            case FAILED -> 500;
            case EVALUATION_ERROR -> 501;
        };
    }

    void write(String solver, Result result, Writer out) throws IOException {
        Solution solution = result.solution();
        Problem problem = solution.discretization().problem();
        double[] primals = solution.trajectory().variables(problem);
        double[] multipliers = solution.trajectory().multipliers(problem);
        double sign = problem.maximizes() ? 1 : -1;
        // Adding zero turns -0 into 0.
        double[] duals = Arrays.stream(multipliers).map(y -> sign * y + 0.0).toArray();
        boolean hasDuals = isFinite(duals);
        int dualCount = hasDuals ? heading.rows() : 0;
        int primalCount = isFinite(primals) ? primals.length : 0;

        List<Object> lines = new ArrayList<>(message(solver, result));
        lines.addAll(List.of("", "Options"));
        // A count that is 2 too high announces the tolerance.
        lines.add(heading.options().size() + (heading.boundTolerance().isPresent() ? 2 : 0));
        lines.addAll(heading.options());
        lines.addAll(List.of(heading.rows(), dualCount, primals.length, primalCount));
        heading.boundTolerance().ifPresent(lines::add);
        Arrays.stream(duals, 0, dualCount).forEach(lines::add);
        Arrays.stream(primals, 0, primalCount).forEach(lines::add);
        // Objectives count from 0 here, so -1 is none.
        lines.add("objno " + (objectiveNumber - 1) + " "
                + code(result.assessment().status()));
        if (hasDuals) {
            lines.addAll(boundDuals(problem, multipliers, duals));
        }
        for (Object line : lines) {
            out.write(line + "\n");
        }
    }

    /** A blank line ends the message, so it may have none. */
    private static List<String> message(String solver, Result result) {
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "%s: %s; objective %.10g; %d iterations",
                solver,
                result.assessment().status().id(),
                result.solution().objective(),
                result.solution().iterations()));
        lines.add(result.assessment().message());
        result.warnings().forEach(warning -> lines.add("warning: " + warning));
        return lines.stream()
                .map(line -> line.replaceAll("\\p{Cc}+", " ").strip())
                .filter(line -> !line.isEmpty())
                .map(line -> line.getBytes(UTF_8).length % MESSAGE_PIECE == 0 ? line + " " : line)
                .toList();
    }

    /** They go by IPOPT's names, which the tools know. */
    private List<String> boundDuals(Problem problem, double[] multipliers, double[] duals) {
        List<String> atLower = new ArrayList<>();
        List<String> atUpper = new ArrayList<>();
        for (int i = heading.rows(); i < duals.length; i++) {
            Constraint bounds = problem.constraints().get(i);
            int variable = problem.indexOfVariable(bounds.body().name());
            if (Double.isFinite(bounds.lower().value())) {
                atLower.add(variable + " " + (multipliers[i] < 0 ? duals[i] : 0));
            }
            if (Double.isFinite(bounds.upper().value())) {
                atUpper.add(variable + " " + (multipliers[i] > 0 ? duals[i] : 0));
            }
        }
        List<String> lines = new ArrayList<>();
        addSuffix("ipopt_zL_out", atLower, lines);
        addSuffix("ipopt_zU_out", atUpper, lines);
        return lines;
    }

    /** The length of the name counts its end. The two zeros say that no table names the values. */
    private static void addSuffix(String name, List<String> values, List<String> lines) {
        if (!values.isEmpty()) {
            lines.add("suffix " + REAL_ON_VARIABLES + " " + values.size() + " " + (name.length() + 1) + " 0 0");
            lines.add(name);
            lines.addAll(values);
        }
    }

    private static boolean isFinite(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }
}
