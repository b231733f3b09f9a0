package io.costate.algorithms.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.Verdict;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** Dense systems whose reduced Hessian has chosen eigenvalues, with each row and variable scaled by 1e-7 to 1e7. */
class PlantedSpectrumTest {
    @Property(seed = "1", tries = 200)
    void solvesWhenTheLeastCurvatureIsPositive(@ForAll long seed) {
        Planted planted = new Planted(seed, 0.5);
        int variables = planted.variableScales.length;
        int rows = planted.rowScales.length;
        double[] x = new double[variables];
        double[] y = new double[rows];
        Arrays.setAll(x, i -> (i + 1) / planted.variableScales[i]);
        Arrays.setAll(y, i -> (i + 1) / planted.rowScales[i]);
        double[] rx = new double[variables];
        double[] ry = new double[rows];
        planted.system.multiply(x, y, rx, ry);

        Factorization factors = new DenseFactorization(planted.system);
        assertThat(factors.factor()).isEqualTo(Verdict.FACTORED);
        factors.solve(rx, ry, x, y);
        for (int i = 0; i < variables; i++) {
            assertThat(x[i] * planted.variableScales[i]).isCloseTo(i + 1, within(1e-9));
        }
        for (int i = 0; i < rows; i++) {
            assertThat(y[i] * planted.rowScales[i]).isCloseTo(i + 1, within(1e-9));
        }
    }

    @Property(seed = "2", tries = 200)
    void tellsTheSignOfASmallCurvature(@ForAll long seed) {
        assertThat(new Planted(seed, 1e-9).verdict()).isEqualTo(Verdict.FACTORED);
        assertThat(new Planted(seed, 0).verdict()).isEqualTo(Verdict.SINGULAR);
        assertThat(new Planted(seed, -1e-9).verdict()).isEqualTo(Verdict.WRONG_INERTIA);
    }

    /** H = Q' diag(eigenvalues) Q, and J is the first rows of Q, along which the curvature has any sign. */
    private static final class Planted {
        private final double[] variableScales;
        private final double[] rowScales;
        private final KktSystem system;

        Planted(long seed, double leastCurvature) {
            Random random = new Random(seed);
            int rows = random.nextInt(15);
            int variables = rows + 2 + random.nextInt(15);
            variableScales = scales(random, variables);
            rowScales = scales(random, rows);
            DMatrixRMaj basis = RandomMatrices_DDRM.orthogonal(variables, variables, random);
            double[][] hessian = new double[variables][variables];
            double[][] jacobian = new double[rows][variables];
            for (int k = 0; k < variables; k++) {
                double curvature =
                        k < rows ? random.nextGaussian() : k == rows ? leastCurvature : 1 + random.nextDouble();
                for (int i = 0; i < variables; i++) {
                    double entry = basis.get(k, i) * variableScales[i];
                    for (int j = 0; j <= i; j++) {
                        hessian[i][j] += entry * curvature * basis.get(k, j) * variableScales[j];
                    }
                    if (k < rows) {
                        jacobian[k][i] = rowScales[k] * entry;
                    }
                }
            }
            system = Systems.of(hessian, jacobian);
        }

        private static double[] scales(Random random, int count) {
            return random.doubles(count, -7, 7)
                    .map(digits -> Math.pow(10, digits))
                    .toArray();
        }

        Verdict verdict() {
            return new DenseFactorization(system).factor();
        }
    }
}
