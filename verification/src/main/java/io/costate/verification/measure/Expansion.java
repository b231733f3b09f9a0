package io.costate.verification.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * One part of the Lagrangian, a weighted sum of formulas, to second order at the cursor. An implicit step's unknowns K
 * follow the others, w, by {@code dK = -G_K^-1 G_w dw}, and its equations join the sum with the weights that make it
 * flat in K. So the results are in w alone: the slots before K.
 */
final class Expansion {
    private static final double STEP = 1e-7;

    /** A callback's gradient may itself be a difference, with a thousand times the rounding error. */
    private static final double STEP_WITH_CALLS = 3e-6;

    private static final double SMALLEST_SIZE = 0.1;

    private final Cursor cursor;
    private final int width;
    private final List<Term> terms = new ArrayList<>();

    /** dK/dw, with a row for each of K. */
    private double[][] following = new double[0][];

    private static final class Term {
        final Sweep formulas;
        final double[] weights;

        Term(Sweep formulas, double[] weights) {
            this.formulas = formulas;
            this.weights = weights;
        }
    }

    Expansion(Cursor cursor, int width) {
        this.cursor = cursor;
        this.width = width;
    }

    void add(Sweep formulas, double... weights) {
        formulas.evaluate();
        terms.add(new Term(formulas, weights));
    }

    /** Adds the equations of an implicit step, after all other terms. */
    void follow(Sweep equations, int count) {
        Gradient before = gradient();
        equations.evaluate();
        DMatrixRMaj inOwn = new DMatrixRMaj(count, count);
        DMatrixRMaj inOthers = new DMatrixRMaj(count, width);
        for (int i = 0; i < count; i++) {
            Gradient row = gradientOf(equations, i);
            for (int j = 0; j < width; j++) {
                inOthers.set(i, j, -row.sum(j));
            }
            for (int j = 0; j < count; j++) {
                inOwn.set(i, j, row.sum(width + j));
            }
        }
        DMatrixRMaj inverse = inverse(inOwn);
        following = CommonOps_DDRM.mult(inverse, inOthers, null).get2DData();
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                weights[j] -= before.sum(width + i) * inverse.get(i, j);
            }
        }
        terms.add(new Term(equations, weights));
    }

    /**
     * Inverts by LU. {@code CommonOps_DDRM.invert} takes cofactors up to size 5, which cancel to nothing on a stiff step. A
     * singular matrix gives entries that are not finite.
     */
    private static DMatrixRMaj inverse(DMatrixRMaj matrix) {
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(matrix.numRows);
        DMatrixRMaj inverse = matrix.createLike();
        if (solver.setA(matrix)) {
            solver.invert(inverse);
        } else {
            inverse.fill(Double.NaN);
        }
        return inverse;
    }

    /** Returns the derivatives of one formula that was added. Call it before {@link #hessian}, which moves the values. */
    double[] row(Sweep formulas, int formula) {
        return total(gradientOf(formulas, formula));
    }

    Gradient gradient() {
        Gradient gradient = new Gradient(cursor.slotCount());
        for (Term term : terms) {
            term.formulas.evaluate();
            for (int i = 0; i < term.weights.length; i++) {
                term.formulas.weigh(i, term.weights[i], Math.abs(term.weights[i]));
            }
            term.formulas.addTo(gradient);
        }
        return gradient;
    }

    /** Returns the Hessian in a range of slots, by differences of the exact gradient; zero outside the range. */
    double[][] hessian(int first, int end) {
        double[] here = total(gradient());
        double[][] hessian = new double[width][width];
        double relativeStep = terms.stream().anyMatch(term -> term.formulas.hasVaryingCalls()) ? STEP_WITH_CALLS : STEP;
        for (int slot = first; slot < end; slot++) {
            double step = relativeStep * Math.max(SMALLEST_SIZE, Math.abs(cursor.value(slot)));
            double[] there = gradientAfter(slot, step);
            if (!Double.isFinite(Vectors.dot(there, there, width))) {
                // On a bound, the model may be defined to one side only.
                step = -step;
                there = gradientAfter(slot, step);
            }
            for (int other = first; other < end; other++) {
                double half = (there[other] - here[other]) / (2 * step);
                hessian[slot][other] += half;
                hessian[other][slot] += half;
            }
        }
        return hessian;
    }

    private double[] gradientAfter(int slot, double step) {
        double[] saved = new double[width + following.length];
        Arrays.setAll(saved, cursor::value);
        move(slot, saved[slot] + step);
        for (int i = 0; i < following.length; i++) {
            move(width + i, saved[width + i] + step * following[i][slot]);
        }
        double[] gradient = total(gradient());
        for (int i = 0; i < saved.length; i++) {
            move(i, saved[i]);
        }
        return gradient;
    }

    private void move(int slot, double value) {
        cursor.set(slot, value, cursor.size(slot));
    }

    private Gradient gradientOf(Sweep formulas, int formula) {
        Gradient gradient = new Gradient(cursor.slotCount());
        formulas.weigh(formula, 1, 1);
        formulas.addTo(gradient);
        return gradient;
    }

    private double[] total(Gradient gradient) {
        double[] total = new double[width];
        Arrays.setAll(total, gradient::sum);
        for (int i = 0; i < following.length; i++) {
            Vectors.add(gradient.sum(width + i), following[i], total, width);
        }
        return total;
    }
}
