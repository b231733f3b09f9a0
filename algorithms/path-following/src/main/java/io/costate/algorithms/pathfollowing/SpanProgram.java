package io.costate.algorithms.pathfollowing;

import io.costate.spi.problem.Constraint;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.Program;
import io.costate.spi.program.SparseMatrix;
import io.costate.spi.program.StageLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The continuous problem, exactly, in m unknowns. The least value of the Lagrangian is f0 + l0'lambda - lambda'G
 * lambda/2. The trajectories that attain it form a plane, which holds the central path and every Newton step from one of
 * its points. In coordinates w that are orthonormal for Q, f = f0 + |w|^2/2 and l = l0 + Aw, where AA' = G.
 */
final class SpanProgram implements Program {
    /** An eigenvalue of G below this fraction of the largest is an error of the integration. */
    private static final double DEPENDENT = 1e-13;

    private final int size;
    private final double freeObjective;
    private final double[] freeValues;
    private final RealMatrix slopes;
    private final Limits rows;

    SpanProgram(ContinuousForm form, RiccatiEquation riccati) {
        size = form.constraints.size();
        int states = form.initialStates.length;
        RealMatrix costToGo = riccati.costToGo(form.formulas.startTime());
        double[] start = Arrays.copyOf(form.initialStates, states + size + 1);
        start[states + size] = 1;
        double[] gradient = costToGo.operate(start);
        freeObjective = new ArrayRealVector(start).dotProduct(new ArrayRealVector(gradient)) / 2;
        freeValues = Arrays.copyOfRange(gradient, states, states + size);
        int last = states + size - 1;
        slopes = size == 0
                ? MatrixUtils.createRealMatrix(1, 1)
                : root(costToGo.getSubMatrix(states, last, states, last).scalarMultiply(-1));
        List<Constraint> constraints = form.constraints.stream()
                .map(form.formulas.problem().constraints()::get)
                .toList();
        rows = new Limits(
                constraints.stream()
                        .map(Constraint::lower)
                        .mapToDouble(form.formulas::value)
                        .toArray(),
                constraints.stream()
                        .map(Constraint::upper)
                        .mapToDouble(form.formulas::value)
                        .toArray());
    }

    /** Returns A. The rank of G is judged with its diagonal scaled to 1, so that the constraints' units do not matter. */
    private static RealMatrix root(RealMatrix gram) {
        double[] norms = IntStream.range(0, gram.getRowDimension())
                .mapToDouble(i -> Math.sqrt(Math.max(0, gram.getEntry(i, i))))
                .toArray();
        RealMatrix cosines = gram.copy();
        for (int i = 0; i < norms.length; i++) {
            for (int j = 0; j < norms.length; j++) {
                double product = norms[i] * norms[j];
                cosines.setEntry(i, j, product == 0 ? 0 : gram.getEntry(i, j) / product);
            }
        }
        EigenDecomposition spectrum = new EigenDecomposition(cosines);
        double[] roots = Arrays.stream(spectrum.getRealEigenvalues())
                .map(value -> value > DEPENDENT ? Math.sqrt(value) : 0)
                .toArray();
        return MatrixUtils.createRealDiagonalMatrix(norms)
                .multiply(spectrum.getV())
                .multiply(MatrixUtils.createRealDiagonalMatrix(roots));
    }

    @Override
    public Limits variables() {
        double[] lower = new double[size];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        return new Limits(lower, Arrays.stream(lower).map(Math::abs).toArray());
    }

    @Override
    public Limits rows() {
        return rows;
    }

    @Override
    public Optional<StageLayout> layout() {
        return Optional.empty();
    }

    @Override
    public double evaluate(double[] x, double[] c) {
        double objective = freeObjective;
        for (int i = 0; i < size; i++) {
            objective += x[i] * x[i] / 2;
            c[i] = freeValues[i];
            for (int j = 0; j < size; j++) {
                c[i] += slopes.getEntry(i, j) * x[j];
            }
        }
        return objective;
    }

    @Override
    public Derivatives newDerivatives() {
        Pattern.Builder jacobian = Pattern.builder();
        Pattern.Builder hessian = Pattern.builder();
        for (int i = 0; i < size; i++) {
            hessian.varying(i, i);
            for (int j = 0; j < size; j++) {
                jacobian.constant(i, j, slopes.getEntry(i, j));
            }
        }
        return new Derivatives(
                SparseMatrix.of(size, size, jacobian.build()), SparseMatrix.of(size, size, hessian.build()));
    }

    @Override
    public void differentiate(double[] x, double objectiveWeight, double[] y, Derivatives out) {
        System.arraycopy(x, 0, out.gradient(), 0, size);
        Arrays.fill(out.hessian().values(), objectiveWeight);
    }
}
