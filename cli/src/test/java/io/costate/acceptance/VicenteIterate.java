package io.costate.acceptance;

import static io.costate.acceptance.Matrix.beside;
import static io.costate.acceptance.Matrix.column;
import static io.costate.acceptance.Matrix.stack;

import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * An iterate of a program of Vicente's class (1.1), as dense matrices in his notation and order: the states y, then the
 * controls u. The fixed first states have no bounds, and get X = 1, Z = 0 and e = 0.
 */
final class VicenteIterate {
    final int m;
    final int n;
    final Matrix x;
    final Matrix lambda;
    final Matrix z;
    final Matrix e;
    final Matrix distances;
    final Matrix residual;
    final Matrix gradient;
    final Matrix jacobian;
    final Matrix hessian;

    VicenteIterate(Program program, Point point) {
        int[] controls = program.layout().orElseThrow().controls();
        n = point.x().length;
        m = n - controls.length;
        int[] order = IntStream.concat(
                        IntStream.range(0, n).filter(i -> Arrays.binarySearch(controls, i) < 0), IntStream.of(controls))
                .toArray();
        double[] rows = new double[m];
        program.evaluate(point.x(), rows);
        Derivatives derivatives = program.newDerivatives();
        program.differentiate(point.x(), 1, point.y(), derivatives);
        x = column(n, i -> point.x()[order[i]]);
        lambda = column(m, i -> point.y()[i]);
        z = column(n, i -> -point.z()[order[i]]);
        e = column(n, i -> program.variables().lower(order[i]) == 0 ? 1 : 0);
        distances = column(n, i -> e.at(i) > 0 ? x.at(i) : 1);
        residual = column(m, i -> rows[i]);
        gradient = column(n, i -> derivatives.gradient()[order[i]]);
        jacobian = Matrix.of(derivatives.jacobian()).transposed().rows(order).transposed();
        hessian = Matrix.ofLowerTriangle(derivatives.hessian())
                .rows(order)
                .transposed()
                .rows(order);
    }

    Matrix lagrangianGradient() {
        return gradient.plus(jacobian.transposed().times(lambda));
    }

    /** Returns -C_y^-T times the states' part of a vector. */
    Matrix adjoint(Matrix vector) {
        return jacobian.transposed().rows(0, m).solve(vector.rows(0, m)).times(-1);
    }

    /** (4.8). */
    Matrix normalStep() {
        return stack(solveStates(residual), Matrix.zero(n - m, 1));
    }

    /** (4.9). */
    Matrix basis() {
        return stack(solveStates(jacobian.transposed().rows(m, n).transposed()), Matrix.identity(n - m));
    }

    private Matrix solveStates(Matrix right) {
        return jacobian.transposed().rows(0, m).transposed().solve(right).times(-1);
    }

    /** (4.7) with s_u from (4.10), (5.7) or (5.15), which differ only in the augmented Hessian and the gradient. */
    Matrix reducedStep(Matrix augmented, Matrix slope) {
        Matrix w = basis();
        Matrix right = w.transposed().times(augmented.times(normalStep()).plus(slope));
        return normalStep()
                .minus(w.times(w.transposed().times(augmented).times(w).solve(right)));
    }

    /** (4.4) or (5.6), for a scaling D, a diagonal E and a scaled gradient. Returns s above the change in lambda. */
    Matrix scaledStep(Matrix scaling, Matrix diagonal, Matrix scaledGradient) {
        Matrix matrix = stack(
                beside(scaling.times(hessian).times(scaling).plus(diagonal), scaling.times(jacobian.transposed())),
                beside(jacobian.times(scaling), Matrix.zero(m, m)));
        Matrix scaled = matrix.solve(stack(scaledGradient, residual).times(-1));
        return stack(scaling.times(scaled.rows(0, n)), scaled.rows(n, n + m));
    }

    /** Returns the size of F_1, F_2 or F_3 in the maximum norm. */
    double error() {
        double products = distances.diagonal().times(z).largest();
        return Math.max(Math.max(lagrangianGradient().minus(z).largest(), residual.largest()), products);
    }

    /** Returns sigma times the least positive x_i z_i. */
    double mu() {
        IntPredicate isPositive = i -> z.at(i) > 0;
        return Math.min(0.2, error())
                * IntStream.range(0, n)
                        .filter(isPositive)
                        .mapToDouble(i -> x.at(i) * z.at(i))
                        .min()
                        .orElseThrow();
    }

    /** Step 2.2 for one vector: -tau / min(V^-1 change, -1). */
    double alpha(Matrix values, Matrix change) {
        double least = IntStream.range(0, n)
                .filter(i -> e.at(i) > 0)
                .mapToDouble(i -> change.at(i) / values.at(i))
                .reduce(-1, Math::min);
        return -Math.max(0.99, 1 - error()) / least;
    }
}
