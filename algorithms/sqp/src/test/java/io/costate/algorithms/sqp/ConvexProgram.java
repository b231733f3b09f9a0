package io.costate.algorithms.sqp;

import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.Program;
import io.costate.spi.program.SparseMatrix;
import io.costate.spi.program.StageLayout;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * A seeded convex quadratic program with a singular Hessian, bounds, equalities, and inequalities of one and two sides. It
 * is built around a point that meets the optimality conditions, so its least value is known.
 */
final class ConvexProgram implements Program {
    private final SparseMatrix jacobian;
    private final SparseMatrix hessian;
    private final Limits variables;
    private final Limits rows;
    private final double[] linear;
    private final double optimum;

    /** The rows have about the given size, and their multipliers its inverse. */
    ConvexProgram(int seed, double size) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = 8 + random.nextInt(8);
        int m = 4 + random.nextInt(4);
        double[][] factor = new double[n][];
        Arrays.setAll(factor, i -> random.doubles(n - 2, -1, 1).toArray());
        Pattern.Builder lower = Pattern.builder();
        Pattern.Builder full = Pattern.builder();
        for (int column = 0; column < n; column++) {
            for (int row = column; row < n; row++) {
                lower.constant(row, column, Vectors.dot(factor[row], factor[column]));
            }
            for (int row = 0; row < m; row++) {
                full.constant(row, column, random.nextDouble(-size, size));
            }
        }
        hessian = SparseMatrix.of(n, n, lower.build());
        jacobian = SparseMatrix.of(m, n, full.build());
        double[] x = random.doubles(n, -1, 1).toArray();
        double[] c = new double[m];
        double[] y = new double[m];
        jacobian.multiplyAdd(x, c);
        linear = new double[n];
        variables = around(x, 0, linear, 1, random);
        rows = around(c, 2, y, size, random);
        hessian.symmetricMultiplyAdd(x, linear);
        jacobian.transposeMultiplyAdd(y, linear);
        Vectors.set(linear, -1, linear);
        optimum = evaluate(x, c);
    }

    /** After the equalities, every fourth entry is active at its upper limit and every third has no lower one. */
    private static Limits around(
            double[] values, int equalities, double[] multipliers, double size, SplittableRandom random) {
        double[] lower = values.clone();
        double[] upper = values.clone();
        for (int i = 0; i < values.length; i++) {
            if (i >= equalities) {
                lower[i] -= i % 3 == 0 ? Double.POSITIVE_INFINITY : size * random.nextDouble(0.5, 2);
            }
            if (i < equalities || i % 4 == 3) {
                multipliers[i] = random.nextDouble(0.5, 2) / size;
            } else {
                upper[i] += size * random.nextDouble(0.5, 2);
            }
        }
        return new Limits(lower, upper);
    }

    double optimum() {
        return optimum;
    }

    @Override
    public double evaluate(double[] x, double[] c) {
        Arrays.fill(c, 0);
        jacobian.multiplyAdd(x, c);
        double[] product = new double[x.length];
        hessian.symmetricMultiplyAdd(x, product);
        return Vectors.dot(x, linear) + Vectors.dot(x, product) / 2;
    }

    @Override
    public void differentiate(double[] x, double objectiveWeight, double[] y, Derivatives out) {
        Vectors.set(out.gradient(), 1, linear);
        hessian.symmetricMultiplyAdd(x, out.gradient());
    }

    @Override
    public Derivatives newDerivatives() {
        return new Derivatives(jacobian, hessian);
    }

    @Override
    public Optional<StageLayout> layout() {
        return Optional.empty();
    }

    @Override
    public Limits rows() {
        return rows;
    }

    @Override
    public Limits variables() {
        return variables;
    }
}
