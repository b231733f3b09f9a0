package io.costate.algorithms.rungekutta;

import io.costate.spi.discretize.ControlGrid;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;

/** The c_i are the zeros of P_s - P_(s-1) at 2c - 1, and a_ij integrates the jth Lagrange polynomial from 0 to c_i. */
final class RadauTableau {
    /** No two zeros share one of so many equal parts of the interval, and none lies on a border between them. */
    private static final int PARTS = 101;

    private final double[] fractions;

    RadauTableau(int points) {
        PolynomialFunction radau = PolynomialsUtils.createLegendrePolynomial(points)
                .subtract(PolynomialsUtils.createLegendrePolynomial(points - 1));
        UnivariateFunction shifted = c -> radau.value(2 * c - 1);
        DoubleStream inner = IntStream.range(0, PARTS - 1)
                .mapToObj(part -> new double[] {(double) part / PARTS, (part + 1.0) / PARTS})
                .filter(ends -> shifted.value(ends[0]) * shifted.value(ends[1]) < 0)
                .mapToDouble(ends -> new BisectionSolver(2e-16).solve(100, shifted, ends[0], ends[1]));
        fractions = DoubleStream.concat(inner, DoubleStream.of(1)).toArray();
    }

    double fraction(int point) {
        return fractions[point];
    }

    /** Returns row i of a. */
    double[] weights(int point) {
        ControlGrid grid = ControlGrid.of(fractions);
        double[] weights = new double[fractions.length];
        for (int j = 0; j < weights.length; j++) {
            double[] unit = new double[weights.length];
            unit[j] = 1;
            weights[j] = new GaussIntegratorFactory()
                    .legendre(weights.length, 0, fractions[point])
                    .integrate(c -> grid.control(unit, 0, c));
        }
        return weights;
    }
}
