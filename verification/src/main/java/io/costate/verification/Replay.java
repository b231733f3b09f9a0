package io.costate.verification;

import io.costate.spi.Trajectory;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.NotFiniteNumberException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/**
 * What a trajectory's control really costs. The problem's own dynamics run from the initial state,
 * with no discretizer: by Dormand and Prince's adaptive method of order 8, started anew at each jump of the control.
 *
 * <p>Only this class uses Commons Math, so a solve that replays nothing loads none of it.
 */
final class Replay {
    private static final double TOLERANCE = 1e-12;
    private static final int MOST_EVALUATIONS_AN_INTERVAL = 1_000_000;

    private final Problem problem;
    private final Trajectory trajectory;
    private final double[] time;
    private final List<Functional> integrals;
    private final Formulas rates;

    /** The states, and after them the integrals so far. */
    private final double[] state;

    private Replay(Problem problem, Trajectory trajectory) {
        this.problem = problem;
        this.trajectory = trajectory;
        time = trajectory.time();
        integrals = functionals(Functional.Kind.INTEGRAL);
        List<Expr> formulas = new ArrayList<>();
        problem.dynamics().forEach(dynamics -> formulas.add(dynamics.expr()));
        formulas.addAll(operands(integrals));
        rates = new Formulas(problem, trajectory, formulas);
        state = Arrays.copyOf(Formulas.statesByNode(problem, trajectory)[0], formulas.size());
    }

    /** Returns the objective in the user's sign, or NaN if the states cannot be followed to the end. */
    static double objective(Problem problem, Trajectory trajectory) {
        try {
            return new Replay(problem, trajectory).run();
        } catch (MathIllegalArgumentException | MathIllegalStateException e) {
            return Double.NaN;
        }
    }

    private double run() {
        Formulas objective =
                new Formulas(problem, trajectory, List.of(problem.objective().expr()));
        int last = time.length - 1;
        observe(Functional.Kind.INITIAL, 0, objective);
        for (int node = 0; node < last; node++) {
            if (problem.horizon().discrete()) {
                step(node);
            } else if (time[node + 1] != time[node]) {
                integrate(node);
            }
        }
        observe(Functional.Kind.FINAL, last, objective);
        for (int j = 0; j < integrals.size(); j++) {
            objective.set(integrals.get(j).symbol(), state[problem.states().size() + j]);
        }
        return objective.evaluate()[0];
    }

    private void observe(Functional.Kind end, int node, Formulas objective) {
        List<Functional> functionals = functionals(end);
        double[] values = new Formulas(problem, trajectory, operands(functionals)).at(node, time[node], state);
        for (int j = 0; j < values.length; j++) {
            objective.set(functionals.get(j).symbol(), values[j]);
        }
    }

    /** In discrete time the dynamics give the next states, and an integral is a sum. */
    private void step(int node) {
        double[] values = rates.at(node, time[node], state);
        for (int i = 0; i < state.length; i++) {
            state[i] = i < problem.states().size() ? values[i] : state[i] + values[i];
        }
    }

    private void integrate(int node) {
        double length = Math.abs(time[node + 1] - time[node]);
        FirstOrderIntegrator integrator =
                new DormandPrince853Integrator(TOLERANCE * length, length, TOLERANCE, TOLERANCE);
        integrator.setMaxEvaluations(MOST_EVALUATIONS_AN_INTERVAL);
        integrator.integrate(new Motion(node), time[node], state, time[node + 1], state);
    }

    private List<Functional> functionals(Functional.Kind kind) {
        return problem.functionals().stream()
                .filter(functional -> functional.kind() == kind)
                .toList();
    }

    private static List<Expr> operands(List<Functional> functionals) {
        return functionals.stream()
                .map(functional -> functional.operand().expr())
                .toList();
    }

    /** The differential equations on the interval after a node. */
    private final class Motion implements FirstOrderDifferentialEquations {
        private final int node;

        Motion(int node) {
            this.node = node;
        }

        @Override
        public int getDimension() {
            return state.length;
        }

        @Override
        public void computeDerivatives(double now, double[] current, double[] out) {
            double[] values = rates.at(node, now, current);
            for (int i = 0; i < out.length; i++) {
                // The integrator would take a step whose error is NaN for a good one.
                if (Double.isNaN(values[i])) {
                    throw new NotFiniteNumberException(values[i]);
                }
                out[i] = values[i];
            }
        }
    }
}
