package io.costate.algorithms.stagewise;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.Segment;
import java.util.Arrays;

/** Products and shifted solves with the Hessian of f(u), each in O(N). A vector has a place for every variable. */
final class ReducedHessian {
    private final Nominal nominal;
    private final KktSystem system;
    private final Factorization factorization;
    private final double[] rightHandSide;
    private final double[] product;
    private final double[] noDefects;
    private final double[] adjointChange;

    ReducedHessian(Nominal nominal, Context context) {
        this.nominal = nominal;
        system = new KktSystem(nominal.derivatives, nominal.layout);
        factorization = context.factorization(system);
        rightHandSide = new double[nominal.layout.variables()];
        product = new double[rightHandSide.length];
        noDefects = new double[nominal.layout.rows()];
        adjointChange = new double[noDefects.length];
    }

    Factorization factorization() {
        return factorization;
    }

    /** Sets the same shift on all controls, and returns the diagonal that holds it. */
    double[] shift(double shift) {
        double[] diagonal = system.primalShift();
        for (int i : nominal.controls) {
            diagonal[i] = shift;
        }
        return diagonal;
    }

    /** Writes {@code factor (H + shift)^-1 h}, with the change in the states that goes with it. */
    void solve(double factor, double[] h, double[] d) {
        for (int i : nominal.controls) {
            rightHandSide[i] = factor * h[i];
        }
        factorization.solve(rightHandSide, noDefects, d, adjointChange);
    }

    /** Fills in the change in the states that the linearized dynamics give for that in the controls. */
    void propagate(double[] d) {
        double[] values = nominal.derivatives.jacobian().values();
        for (int s = 0; s < nominal.layout.segments().size(); s++) {
            Segment segment = nominal.layout.segments().get(s);
            Pattern jacobian = segment.shape().jacobian();
            for (int k = 0; k < segment.count(); k++) {
                int next = segment.variable(k + 1);
                Arrays.fill(d, next, next + segment.shape().transitions(), 0);
                for (int e = 0; e < jacobian.size(); e++) {
                    if (jacobian.column(e) < segment.shape().variables()) {
                        d[next + jacobian.row(e)] += jacobian.value(e, values, segment.jacobianValue(k))
                                * d[segment.variable(k) + jacobian.column(e)];
                    }
                }
            }
        }
    }

    /** Returns d'Hd, without the shift, for a d whose states follow its controls. */
    double curvature(double[] d) {
        Arrays.fill(product, 0);
        system.hessian().symmetricMultiplyAdd(d, product);
        double sum = 0;
        for (int i = 0; i < d.length; i++) {
            sum += d[i] * product[i];
        }
        return sum;
    }
}
