package io.costate.cli.sweep;

import io.costate.reports.Result;
import io.costate.spi.InputException;
import io.costate.spi.Solution;
import io.costate.spi.Solver;
import io.costate.spi.SolverBuilder;
import io.costate.spi.Status;
import io.costate.spi.problem.Problem;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Solves the cases of one thread. Each starts from the model's guess, and a shared solver is prepared from the model's own
 * values and never from a row's, so no result depends on the rows before it.
 */
final class SweepSolver {
    private final SweepModel model;
    private final List<String> parameters;
    private final Function<Problem, SolverBuilder> builder;
    private boolean mayShare;
    private @Nullable Solver shared;

    SweepSolver(
            SweepModel model, List<String> parameters, Function<Problem, SolverBuilder> builder, boolean hasFixedMesh) {
        this.model = model;
        this.parameters = parameters;
        this.builder = builder;
        mayShare = hasFixedMesh;
    }

    /**
     * Solves and checks a case.
     *
     * @throws InputException if the model or the components refuse its values
     */
    Result solve(Map<String, Double> values) {
        Problem problem = model.with(values);
        Solver solver = Collections.disjoint(parameters, SweepModel.shaping(problem)) ? take() : null;
        if (solver != null) {
            values.forEach(solver::set);
            Solution solution = solver.solve();
            shared = solver;
            // An adjustable bound is an inequality row, which is harder. So what fails here gets a solver of its own.
            if (solution.status() == Status.OPTIMAL || solution.status().isCutShort()) {
                Result result = Result.of(solution);
                if (result.assessment().status() == solution.status()) {
                    return result;
                }
            }
        }
        return Result.of(builder.apply(problem).solve());
    }

    /** Takes the shared solver away while it works, so that one that has thrown is not used again. */
    private @Nullable Solver take() {
        Solver solver = shared;
        shared = null;
        if (solver == null && mayShare) {
            try {
                return builder.apply(model.base())
                        .adjustable(parameters.toArray(String[]::new))
                        .prepare();
            } catch (InputException e) {
                mayShare = false;
            }
        }
        return solver;
    }
}
