package io.costate.benchmarks;

import io.costate.spi.Trajectory;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Calculus.Partial;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A discrete problem as {@code driver.c} reads it: the functions of one stage and of the end, with their derivatives.
 * It takes a weighted sum of integrals and final values as the objective, the constraints of {@link Bounds}, and no
 * variables. Anything else is refused.
 */
final class Transcription {
    private final Discretization discretization;
    private final Problem problem;
    private final List<Expr> states;
    private final List<Expr> stageVariables;
    private final List<Expr> multipliers;
    private final Expr weight = Expr.symbol("weight");
    private final Bounds bounds;
    private Expr stageCost = Expr.ZERO;
    private Expr endCost = Expr.ZERO;

    Transcription(Discretization discretization) {
        this.discretization = discretization;
        problem = discretization.problem();
        if (!problem.variables().isEmpty()) {
            throw refusal("the variable " + problem.variables().get(0).name());
        }
        states = problem.states().stream().map(Unknown::symbol).toList();
        stageVariables = Stream.concat(
                        states.stream(), problem.controls().stream().map(Unknown::symbol))
                .toList();
        multipliers = states.stream().map(state -> Expr.symbol("multiplier")).toList();
        bounds = new Bounds(discretization, stageVariables);
        splitObjective();
    }

    static BenchmarkException refusal(String what) {
        return new BenchmarkException("the transcription for IPOPT cannot take " + what);
    }

    private int sense() {
        return problem.maximizes() ? -1 : 1;
    }

    private void splitObjective() {
        Expr objective = discretization.atNode(problem.objective().expr()).times(sense());
        List<Functional> functionals = problem.functionals();
        List<Expr> slopes = Calculus.gradient(
                objective, functionals.stream().map(Functional::symbol).toList());
        Map<Expr, Expr> zeros = new HashMap<>();
        for (int i = 0; i < functionals.size(); i++) {
            Functional functional = functionals.get(i);
            Expr slope = slopes.get(i);
            zeros.put(functional.symbol(), Expr.ZERO);
            if (!slope.isConstant() || (functional.kind() == Functional.Kind.INITIAL && !slope.is(0))) {
                throw refusal("an objective other than a weighted sum of integrals and final values");
            }
            if (functional.kind() == Functional.Kind.INTEGRAL) {
                stageCost = stageCost.plus(slope.times(discretization.increment(functional)));
            } else {
                endCost = endCost.plus(
                        slope.times(discretization.atNode(functional.operand().expr())));
            }
        }
        endCost = endCost.plus(objective.substitute(zeros));
        if (problem.controls().stream().map(Unknown::symbol).anyMatch(endCost.symbols()::contains)) {
            throw refusal("a control's final value in the objective");
        }
    }

    /** Returns the text of {@code problem.h}. */
    String header(Trajectory start) {
        Expr lagrangian = weight.times(stageCost);
        for (int i = 0; i < states.size(); i++) {
            lagrangian = lagrangian.plus(
                    multipliers.get(i).times(discretization.next().get(i)));
        }
        List<Partial> jacobian = Calculus.jacobian(discretization.next(), stageVariables);
        List<Partial> stageHessian = lowerHessian(lagrangian, stageVariables);
        List<Partial> endHessian = lowerHessian(weight.times(endCost), states);
        boolean isLinearQuadratic = Stream.of(jacobian, stageHessian, endHessian)
                .flatMap(List::stream)
                .allMatch(entry -> entry.value().symbols().stream().allMatch(weight::equals));

        CSource source = new CSource(discretization.node(), stageVariables, multipliers, weight);
        source.define("STATES", states.size());
        source.define("CONTROLS", problem.controls().size());
        source.define("INTERVALS", discretization.intervals());
        source.define("SENSE", sense());
        source.define("LINEAR_QUADRATIC", isLinearQuadratic ? 1 : 0);
        source.function("stage_cost", List.of(stageCost));
        source.function("stage_gradient", Calculus.gradient(stageCost, stageVariables));
        source.function("stage_next", discretization.next());
        source.matrix("stage_jacobian", jacobian);
        source.matrix("stage_hessian", stageHessian);
        source.function("end_cost", List.of(endCost));
        source.function("end_gradient", Calculus.gradient(endCost, states));
        source.matrix("end_hessian", endHessian);
        source.array("lower", bounds.lower());
        source.array("upper", bounds.upper());
        source.array("start", flatten(start));
        return source.toString();
    }

    private static List<Partial> lowerHessian(Expr function, List<Expr> inputs) {
        return Calculus.jacobian(Calculus.gradient(function, inputs), inputs).stream()
                .filter(entry -> entry.column() <= entry.row())
                .toList();
    }

    private double[] flatten(Trajectory trajectory) {
        List<double[]> series = new ArrayList<>();
        problem.states().forEach(state -> series.add(trajectory.state(state.name())));
        problem.controls().forEach(control -> series.add(trajectory.control(control.name())));
        double[] flat = new double[bounds.lower().length];
        for (int i = 0; i < flat.length; i++) {
            flat[i] = series.get(i % series.size())[i / series.size()];
        }
        return flat;
    }
}
