package io.costate.algorithms.diagnosis;

import io.costate.spi.Trajectory;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.discretize.Equations;
import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The discretizer's step from each node of a trajectory. */
final class Steps {
    private static final int NEWTON_STEPS = 30;
    private static final double CONVERGED = 1e-11;

    private final Discretization discretization;
    private final Equations equations;
    private final Map<Expr, double[]> atNodes = new HashMap<>();
    private final Map<Expr, Double> scope = new HashMap<>();
    private final List<Calculus.Partial> partials;
    private final Formulas guesses;
    private final Formulas system;

    Steps(Discretization discretization, Trajectory trajectory) {
        this.discretization = discretization;
        Problem problem = discretization.problem();
        problem.variables().forEach(v -> scope.put(v.symbol(), trajectory.variable(v.name())));
        problem.states().forEach(x -> atNodes.put(x.symbol(), trajectory.state(x.name())));
        List<Expr> controls = discretization.controls();
        int places = discretization.grid().size();
        for (int i = 0; i < controls.size(); i++) {
            double[] values = trajectory.control(controls.get(i).name());
            int place = i / problem.controls().size();
            double[] own = new double[discretization.intervals()];
            Arrays.setAll(own, k -> values[k * places + place]);
            atNodes.put(controls.get(i), own);
        }
        equations = discretization.equations();
        partials = Calculus.jacobian(equations.residuals(), equations.unknowns());
        guesses = new Formulas(equations.guesses());
        system = new Formulas(
                Stream.concat(equations.residuals().stream(), partials.stream().map(Calculus.Partial::value))
                        .toList());
    }

    /** Returns the values of the step's symbols in an interval, with an implicit step's unknowns at their guesses. */
    ToDoubleFunction<Expr> begun(int interval) {
        atNodes.forEach((symbol, values) -> scope.put(symbol, values[interval]));
        for (int i = 0; i < discretization.clock().size(); i++) {
            scope.put(discretization.clock().get(i), discretization.clock(i, interval));
        }
        guesses.at(this::value);
        for (int i = 0; i < equations.unknowns().size(); i++) {
            scope.put(equations.unknowns().get(i), guesses.output(i));
        }
        return this::value;
    }

    /** Does the same with those unknowns solved for, or NaN if Newton's method does not find them. */
    ToDoubleFunction<Expr> solved(int interval) {
        ToDoubleFunction<Expr> values = begun(interval);
        boolean isSolved = equations.unknowns().isEmpty();
        for (int i = 0; i < NEWTON_STEPS && !isSolved; i++) {
            isSolved = newtonStep();
        }
        if (!isSolved) {
            equations.unknowns().forEach(unknown -> scope.put(unknown, Double.NaN));
        }
        return values;
    }

    /** Tells whether the step was negligible beside the unknowns and the states. */
    private boolean newtonStep() {
        int n = equations.unknowns().size();
        system.at(this::value);
        DMatrixRMaj jacobian = new DMatrixRMaj(n, n);
        DMatrixRMaj residual = new DMatrixRMaj(n, 1);
        DMatrixRMaj step = new DMatrixRMaj(n, 1);
        Arrays.setAll(residual.data, system::output);
        for (int e = 0; e < partials.size(); e++) {
            jacobian.set(partials.get(e).row(), partials.get(e).column(), system.output(n + e));
        }
        if (!CommonOps_DDRM.solve(jacobian, residual, step)) {
            return false;
        }
        double size = 0;
        double change = 0;
        for (int i = 0; i < n; i++) {
            size = Math.max(size, Math.abs(scope.merge(equations.unknowns().get(i), -step.get(i), Double::sum)));
            change = Math.max(change, Math.abs(step.get(i)));
        }
        for (Unknown state : discretization.problem().states()) {
            size = Math.max(size, Math.abs(value(state.symbol())));
        }
        // On a singular matrix EJML reports success, with a step that is infinite or NaN.
        return Double.isFinite(change) && change <= CONVERGED * size;
    }

    private double value(Expr symbol) {
        return scope.getOrDefault(symbol, Double.NaN);
    }
}
