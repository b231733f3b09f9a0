package io.costate.cli.solve;

import io.costate.reports.Result;
import io.costate.spi.InputException;
import io.costate.spi.Solution;
import io.costate.spi.Solver;
import io.costate.spi.SolverBuilder;
import io.costate.spi.Status;
import io.costate.spi.problem.Parameter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** {@code solve --sensitivity}: the derivative of the optimal objective in each parameter, on the solution's mesh. */
final class Sensitivities {
    private final Solution solution;
    private final Supplier<SolverBuilder> again;
    private final Map<String, Double> slopes = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    private Sensitivities(Solution solution, Supplier<SolverBuilder> again) {
        this.solution = solution;
        this.again = again;
    }

    /** Returns the result with its sensitivities, and with a warning for any that cannot be had. */
    static Result addedTo(Result result, Supplier<SolverBuilder> again) {
        Sensitivities found = new Sensitivities(result.solution(), again);
        List<String> names = result.solution().discretization().problem().parameters().stream()
                .filter(parameter -> !parameter.isStructural())
                .map(Parameter::symbol)
                .map(symbol -> symbol.name())
                .toList();
        if (!isSolved(result.assessment().status())) {
            found.warnings.add("there are no sensitivities, as there is no optimum");
        } else if (names.isEmpty()) {
            found.warnings.add("there are no sensitivities, as the model has no adjustable parameter");
        } else {
            found.add(names);
        }
        return result.withSensitivities(found.slopes).withWarnings(found.warnings);
    }

    /** If the parameters cannot all be adjusted together, halves of them are tried. */
    private void add(List<String> names) {
        try {
            Solver solver = again.get().adjustable(names.toArray(String[]::new)).prepare();
            Status status = solver.solve(solution.trajectory()).status();
            if (isSolved(status)) {
                names.forEach(name -> slopes.put(name, solver.sensitivity().objective(name)));
            } else {
                warnings.add("no sensitivity to " + String.join(", ", names) + ": the solve ended " + status.id());
            }
        } catch (InputException refusal) {
            if (names.size() == 1) {
                warnings.add("no sensitivity to " + names.get(0) + ": " + refusal.getMessage());
            } else {
                add(names.subList(0, names.size() / 2));
                add(names.subList(names.size() / 2, names.size()));
            }
        }
    }

    private static boolean isSolved(Status status) {
        return status == Status.OPTIMAL || status == Status.ACCEPTABLE;
    }
}
