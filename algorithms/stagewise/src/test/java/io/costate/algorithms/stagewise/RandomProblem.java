package io.costate.algorithms.stagewise;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Op;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A seeded problem with x+ = a'w + sin(b'w) for each state and the cost |w|^2/2 + cos(c'w), where w = (x, u). It is stated
 * twice: for the solver, and as f(u) on Commons Math's own derivatives.
 */
final class RandomProblem {
    private static final Location NOWHERE = new Location("random", 0, 0);

    private final int states;
    private final int controls;
    private final int stages;
    private final double[][] coefficients;
    private final double[] start;
    private final double guess;

    RandomProblem(long seed) {
        Random random = new Random(seed);
        states = 1 + random.nextInt(3);
        controls = 1 + random.nextInt(2);
        stages = 2 + random.nextInt(6);
        coefficients = Stream.generate(
                        () -> random.doubles(states + controls, -0.8, 0.8).toArray())
                .limit(2L * states + 1)
                .toArray(double[][]::new);
        start = random.doubles(states, -2, 2).toArray();
        guess = random.nextDouble(-1, 1);
    }

    Problem problem() {
        Expr k = Expr.symbol("k");
        Problem.Builder builder =
                Problem.builder("random", new Horizon(k, Expr.ZERO, Expr.constant(stages), true, NOWHERE));
        List<Expr> w = IntStream.range(0, states + controls)
                .mapToObj(i -> Expr.symbol("w" + i))
                .toList();
        IntFunction<Expr> form = row -> IntStream.range(0, w.size())
                .mapToObj(j -> w.get(j).times(coefficients[row][j]))
                .reduce(Expr.ZERO, Expr::plus);
        for (int i = 0; i < states; i++) {
            builder.state(
                    new Unknown(w.get(i), NOWHERE, null),
                    at(form.apply(2 * i).plus(Expr.of(Op.SIN, form.apply(2 * i + 1)))));
            Expr initial = Expr.symbol("initial");
            Expr value = Expr.constant(start[i]);
            builder.functional(new Functional(initial, Functional.Kind.INITIAL, at(w.get(i))));
            builder.constraint(Constraint.of(value, at(initial), value, "start"));
        }
        w.subList(states, w.size())
                .forEach(u ->
                        builder.control(new Unknown(u, NOWHERE, at(k.times(0.1).plus(guess)))));
        Expr cost = w.stream().map(v -> v.pow(2).over(2)).reduce(Expr.of(Op.COS, form.apply(2 * states)), Expr::plus);
        Expr total = Expr.symbol("total");
        return builder.functional(new Functional(total, Functional.Kind.INTEGRAL, at(cost)))
                .minimize(at(total))
                .build();
    }

    private static Formula at(Expr expr) {
        return new Formula(expr, NOWHERE);
    }

    int size() {
        return stages * controls;
    }

    /** Returns f(u) at the guess. Linearized dynamics make its Hessian Gauss-Newton's. */
    DerivativeStructure reduced(boolean linearized) {
        DerivativeStructure zero = new DerivativeStructure(size(), 2, 0.0);
        DerivativeStructure[] w = new DerivativeStructure[states + controls];
        Arrays.setAll(w, i -> zero.add(i < states ? start[i] : 0));
        DerivativeStructure f = zero;
        for (int k = 0; k < stages; k++) {
            for (int j = 0; j < controls; j++) {
                w[states + j] = new DerivativeStructure(size(), 2, k * controls + j, 0.1 * k + guess);
            }
            f = Stream.of(w)
                    .map(v -> v.pow(2).divide(2))
                    .reduce(f.add(form(2 * states, w).cos()), DerivativeStructure::add);
            DerivativeStructure[] now = w.clone();
            for (int i = 0; i < states; i++) {
                DerivativeStructure angle = form(2 * i + 1, now);
                double value = angle.getValue();
                w[i] = form(2 * i, now)
                        .add(linearized ? angle.compose(Math.sin(value), Math.cos(value), 0) : angle.sin());
            }
        }
        return f;
    }

    private DerivativeStructure form(int row, DerivativeStructure[] w) {
        return w[0].linearCombination(coefficients[row], w);
    }

    RealVector gradient(DerivativeStructure f) {
        return MatrixUtils.createRealVector(
                IntStream.range(0, size()).mapToDouble(i -> partial(f, i)).toArray());
    }

    RealMatrix hessian(DerivativeStructure f) {
        double[][] entries = new double[size()][size()];
        IntStream.range(0, size()).forEach(i -> Arrays.setAll(entries[i], j -> partial(f, i, j)));
        return MatrixUtils.createRealMatrix(entries);
    }

    private double partial(DerivativeStructure f, int... variables) {
        int[] orders = new int[size()];
        IntStream.of(variables).forEach(i -> orders[i]++);
        return f.getPartialDerivative(orders);
    }
}
