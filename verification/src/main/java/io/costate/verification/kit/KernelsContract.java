package io.costate.verification.kit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.costate.spi.linear.DenseKernels;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Holds {@link DenseKernels} to sums of whole numbers, which every order of summation gets exactly. */
public abstract class KernelsContract extends PluginContract<DenseKernels> {
    private static final List<Integer> SIZES = List.of(0, 1, 3, 8, 13, 30, 41);

    protected KernelsContract(DenseKernels kernels) {
        super(DenseKernels.class, kernels);
    }

    @Override
    protected final Object exercise(int job) {
        if (plugin().obstacle().isPresent()) {
            return job;
        }
        double[][] a = filled(20, 20, job);
        double[][] c = filled(20, 20, 2);
        plugin().multiply(c, c, a, a, 20, 20, 20, false);
        return c[19][7];
    }

    @Test
    public void combinesRows() {
        assumeTrue(plugin().obstacle().isEmpty(), "these kernels cannot run in this JVM");
        for (int depth : SIZES) {
            for (int columns : SIZES) {
                double[][] rows = filled(depth, columns, 1);
                double[] x = Arrays.copyOf(filled(1, depth + 2, 2)[0], depth + 2);
                double[] start = filled(1, columns, 3)[0];
                double[] apart = new double[start.length];
                double[] inPlace = start.clone();
                plugin().combine(apart, start, x, 2, rows, depth, columns);
                plugin().combine(inPlace, inPlace, x, 2, rows, depth, columns);
                for (int j = 0; j < columns; j++) {
                    double exact = start[j];
                    for (int k = 0; k < depth; k++) {
                        exact += x[2 + k] * rows[k][j];
                    }
                    expect(
                            apart[j] == exact && inPlace[j] == exact,
                            "combine() of %d rows of %d gives %s, and in place %s, at %d; the sum is %s",
                            depth,
                            columns,
                            apart[j],
                            inPlace[j],
                            j,
                            exact);
                }
            }
        }
    }

    @Test
    public void multipliesMatrices() {
        assumeTrue(plugin().obstacle().isEmpty(), "these kernels cannot run in this JVM");
        for (int depth : SIZES) {
            for (int rows : SIZES) {
                checkProduct(depth, rows, rows, true);
                SIZES.forEach(columns -> checkProduct(depth, rows, columns, false));
            }
        }
    }

    private void checkProduct(int depth, int rows, int columns, boolean isLower) {
        double[][] a = filled(depth, rows, 1);
        double[][] b = filled(depth, columns, 2);
        double[][] start = filled(rows, columns, 3);
        double[][] c = filled(rows, columns, depth % 2 == 0 ? 3 : 4);
        plugin().multiply(c, depth % 2 == 0 ? c : start, a, b, depth, rows, columns, isLower);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < (isLower ? i + 1 : columns); j++) {
                double exact = start[i][j];
                for (int k = 0; k < depth; k++) {
                    exact += a[k][i] * b[k][j];
                }
                expect(
                        c[i][j] == exact,
                        "multiply() of depth %d, %d by %d, gives %s at (%d, %d); start + a'b is %s",
                        depth,
                        rows,
                        columns,
                        c[i][j],
                        i,
                        j,
                        exact);
            }
        }
    }

    /** The padding is NaN, so that it shows wherever it is let in. */
    private static double[][] filled(int rows, int columns, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] matrix = DenseKernels.matrix(rows, columns);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix[i].length; j++) {
                matrix[i][j] = i < rows && j < columns ? random.nextInt(-99, 100) : Double.NaN;
            }
        }
        return matrix;
    }
}
