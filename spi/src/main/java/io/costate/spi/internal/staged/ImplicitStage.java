package io.costate.spi.internal.staged;

import io.costate.spi.expr.Kernel;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.StageShape;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A stage whose formulas use the solution K(w) of G(w, K) = 0, differentiated by the implicit function theorem. With S =
 * -G_K^-1 G_w and Z = (I; S), a row's gradient is its open gradient times Z, and the Hessian is Z'HZ, where H is that of
 * the open Lagrangian with the multipliers on G that make it flat in K.
 */
final class ImplicitStage implements StageCode {
    private static final int USUAL_STEPS = 4;

    private final Stage stage;
    private final OpenStage open;
    private final int width;
    private final StageShape shape;

    /** The columns of S, for the variables that G depends on; the others are zero. */
    private final int[] reached;

    private final double[][] sensitivities;
    private final double[] adjoint;
    private final double[][] reduced;
    private final double[] column;
    private final double[] product;
    private final Kernel values = this::evaluate;
    private final Kernel derivatives = this::differentiate;

    ImplicitStage(Stage stage, OpenStage open) {
        this.stage = stage;
        this.open = open;
        width = open.width;
        reached = entries(open.jacobian)
                .filter(e -> open.jacobian.row(e) >= open.height && open.jacobian.column(e) < width)
                .map(open.jacobian::column)
                .distinct()
                .sorted()
                .toArray();
        shape = stage.shape(jacobianPattern(), hessianPattern());
        sensitivities = new double[width][open.unknowns];
        adjoint = new double[open.unknowns];
        reduced = new double[open.height][width];
        column = new double[width + open.unknowns];
        product = new double[column.length];
    }

    private static IntStream entries(Pattern pattern) {
        return IntStream.range(0, pattern.size());
    }

    private boolean isUnknown(int index) {
        return index >= width && index < width + open.unknowns;
    }

    /** A row that uses K is dense in all that K depends on. Any other keeps its entries. */
    private Pattern jacobianPattern() {
        Pattern from = open.jacobian;
        boolean[][] varies = new boolean[open.height][width];
        for (int e : entries(from).filter(e -> from.row(e) < open.height).toArray()) {
            if (isUnknown(from.column(e))) {
                IntStream.of(reached).forEach(j -> varies[from.row(e)][j] = true);
            } else if (e < from.varying()) {
                varies[from.row(e)][from.column(e)] = true;
            }
        }
        Pattern.Builder to = Pattern.builder();
        for (int e = from.varying(); e < from.size(); e++) {
            int j = from.column(e);
            if (from.row(e) < open.height && !isUnknown(j) && (j >= width || !varies[from.row(e)][j])) {
                to.constant(from.row(e), j < width ? j : j - open.unknowns, from.constant(e));
            }
        }
        for (int i = 0; i < open.height; i++) {
            for (int j = 0; j < width; j++) {
                if (varies[i][j]) {
                    to.varying(i, j);
                }
            }
        }
        return to.build();
    }

    private Pattern hessianPattern() {
        int[] curved = entries(open.hessian)
                .flatMap(e -> IntStream.of(open.hessian.row(e), open.hessian.column(e)))
                .distinct()
                .flatMap(j -> isUnknown(j) ? IntStream.of(reached) : IntStream.of(j))
                .distinct()
                .sorted()
                .toArray();
        Pattern.Builder to = Pattern.builder();
        for (int b = 0; b < curved.length; b++) {
            for (int a = b; a < curved.length; a++) {
                to.varying(curved[a], curved[b]);
            }
        }
        return to.build();
    }

    @Override
    public StageShape shape() {
        return shape;
    }

    @Override
    public Kernel values() {
        return values;
    }

    @Override
    public Kernel derivatives() {
        return derivatives;
    }

    @Override
    public int operations() {
        return USUAL_STEPS * open.operations();
    }

    @Override
    public Optional<ImplicitStage> copy() {
        return open.copy().map(other -> new ImplicitStage(stage, other));
    }

    private void evaluate(double[][] buffers, int[] starts, int passes) {
        for (int pass = 0; pass < passes; pass++) {
            int variable = starts[X] + pass * width;
            buffers[SCALAR][0] += open.solveAt(buffers, starts, pass);
            for (int i = 0; i < open.height; i++) {
                double next = i < shape.transitions() ? buffers[X][variable + width + i] : 0;
                buffers[ROWS][starts[ROWS] + pass * open.height + i] = open.rows[i] - next;
            }
        }
    }

    private void differentiate(double[][] buffers, int[] starts, int passes) {
        for (int pass = 0; pass < passes; pass++) {
            open.solveAt(buffers, starts, pass);
            open.factor();
            findSensitivities();
            for (int j = 0; j < width; j++) {
                buffers[GRADIENT][starts[GRADIENT] + pass * width + j] = alongZ(open.gradient, j);
            }
            writeJacobian(
                    buffers[JACOBIAN],
                    starts[JACOBIAN] + pass * shape.jacobian().varying());
            System.arraycopy(buffers[ROWS], starts[ROWS] + pass * open.height, open.multipliers, 0, open.height);
            flattenInK(buffers[SCALAR][0]);
            writeHessian(
                    buffers[HESSIAN], starts[HESSIAN] + pass * shape.hessian().varying());
        }
    }

    private void findSensitivities() {
        for (int j : reached) {
            Arrays.fill(sensitivities[j], 0);
        }
        for (int e = 0; e < open.jacobian.size(); e++) {
            if (open.jacobian.row(e) >= open.height && open.jacobian.column(e) < width) {
                sensitivities[open.jacobian.column(e)][open.jacobian.row(e) - open.height] = -open.jacobianEntry(e);
            }
        }
        for (int j : reached) {
            open.equationsInK.solve(sensitivities[j]);
        }
    }

    /** Returns the product of a vector over (w, K) with column j of Z. */
    private double alongZ(double[] vector, int j) {
        double sum = vector[j];
        for (int i = 0; i < open.unknowns; i++) {
            sum += vector[width + i] * sensitivities[j][i];
        }
        return sum;
    }

    private void writeJacobian(double[] out, int start) {
        for (double[] row : reduced) {
            Arrays.fill(row, 0);
        }
        for (int e = 0; e < open.jacobian.size(); e++) {
            int i = open.jacobian.row(e);
            int index = open.jacobian.column(e);
            if (i < open.height && index < width) {
                reduced[i][index] += open.jacobianEntry(e);
            } else if (i < open.height && isUnknown(index)) {
                for (int j : reached) {
                    reduced[i][j] += open.jacobianEntry(e) * sensitivities[j][index - width];
                }
            }
        }
        for (int e = 0; e < shape.jacobian().varying(); e++) {
            out[start + e] = reduced[shape.jacobian().row(e)][shape.jacobian().column(e)];
        }
    }

    private void flattenInK(double objectiveWeight) {
        for (int i = 0; i < open.unknowns; i++) {
            adjoint[i] = -objectiveWeight * open.gradient[width + i];
        }
        for (int e = 0; e < open.jacobian.size(); e++) {
            if (open.jacobian.row(e) < open.height && isUnknown(open.jacobian.column(e))) {
                adjoint[open.jacobian.column(e) - width] -=
                        open.multipliers[open.jacobian.row(e)] * open.jacobianEntry(e);
            }
        }
        open.equationsInK.solveTransposed(adjoint);
        System.arraycopy(adjoint, 0, open.multipliers, open.height, open.unknowns);
        open.differentiate(objectiveWeight);
    }

    /** The pattern goes column by column, and each column needs one product H Z_j. */
    private void writeHessian(double[] out, int start) {
        Pattern pattern = shape.hessian();
        for (int e = 0; e < pattern.size(); e++) {
            if (pattern.row(e) == pattern.column(e)) {
                multiplyByColumnOfZ(pattern.column(e));
            }
            out[start + e] = alongZ(product, pattern.row(e));
        }
    }

    private void multiplyByColumnOfZ(int j) {
        Arrays.fill(column, 0);
        column[j] = 1;
        System.arraycopy(sensitivities[j], 0, column, width, open.unknowns);
        Arrays.fill(product, 0);
        for (int e = 0; e < open.hessian.size(); e++) {
            int a = open.hessian.row(e);
            int b = open.hessian.column(e);
            product[a] += open.hessianEntry(e) * column[b];
            product[b] += a == b ? 0 : open.hessianEntry(e) * column[a];
        }
    }
}
