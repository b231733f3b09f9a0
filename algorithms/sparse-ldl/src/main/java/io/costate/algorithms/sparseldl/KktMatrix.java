package io.costate.algorithms.sparseldl;

import io.costate.spi.linear.KktSystem;
import io.costate.spi.program.Pattern;
import java.util.Arrays;

/** A copy of a KKT matrix in the numbering of its factors, with both triangles, which can be scaled. */
final class KktMatrix {
    final int size;
    final int[] starts;
    final int[] neighbors;
    final double[] values;
    final double[] diagonal;
    final boolean[] isVariable;

    private final KktSystem system;
    private final int[] numbers;
    private final int[] entries;

    /** The entries of H, those of J, and a zero. */
    private final double[] inputs;

    private final int firstOfJacobian;
    private final int[] diagonalEntries;

    KktMatrix(KktSystem system, int[] numbers) {
        this.system = system;
        this.numbers = numbers;
        size = numbers.length;
        int variables = system.primalShift().length;
        Pattern hessian = system.hessian().pattern();
        Pattern jacobian = system.jacobian().pattern();
        Adjacency adjacency = new Adjacency(hessian, jacobian, variables, numbers);
        starts = adjacency.starts;
        neighbors = adjacency.neighbors;
        entries = adjacency.entries;
        values = new double[entries.length];
        diagonal = new double[size];
        isVariable = new boolean[size];
        for (int j = 0; j < variables; j++) {
            isVariable[numbers[j]] = true;
        }
        firstOfJacobian = hessian.size();
        inputs = new double[hessian.size() + jacobian.size() + 1];
        diagonalEntries = new int[variables];
        Arrays.fill(diagonalEntries, inputs.length - 1);
        for (int e = 0; e < hessian.size(); e++) {
            inputs[e] = hessian.value(e, system.hessian().values(), 0);
            if (hessian.row(e) == hessian.column(e)) {
                diagonalEntries[hessian.row(e)] = e;
            }
        }
        for (int e = jacobian.varying(); e < jacobian.size(); e++) {
            inputs[firstOfJacobian + e] = jacobian.constant(e);
        }
    }

    /** Copies the system as it stands. Tells whether it is finite. */
    boolean read() {
        double[] hessian = system.hessian().values();
        double[] jacobian = system.jacobian().values();
        System.arraycopy(hessian, 0, inputs, 0, hessian.length);
        System.arraycopy(jacobian, 0, inputs, firstOfJacobian, jacobian.length);
        for (int place = 0; place < values.length; place++) {
            values[place] = inputs[entries[place]];
        }
        int variables = diagonalEntries.length;
        for (int j = 0; j < variables; j++) {
            diagonal[numbers[j]] = inputs[diagonalEntries[j]] + system.primalShift()[j];
        }
        for (int i = variables; i < size; i++) {
            diagonal[numbers[i]] = -system.dualShift()[i - variables];
        }
        return isFinite(inputs) && isFinite(diagonal);
    }

    private static boolean isFinite(double[] array) {
        for (double value : array) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** Replaces K with S K S. */
    void scale(double[] scales) {
        for (int i = 0; i < size; i++) {
            double scale = scales[i];
            diagonal[i] = diagonal[i] * scale * scale;
            for (int place = starts[i]; place < starts[i + 1]; place++) {
                values[place] *= scale * scales[neighbors[place]];
            }
        }
    }

    /** Writes b - K x, and returns the backward error: the largest |b - K x|_i / ((|K||x| + |b|)_i + floor). It is infinite if a term is not finite. */
    double residual(double[] b, double[] x, double floor, double[] residual) {
        double error = 0;
        for (int i = 0; i < size; i++) {
            double sum = b[i] - diagonal[i] * x[i];
            double terms = floor + Math.abs(b[i]) + Math.abs(diagonal[i] * x[i]);
            for (int place = starts[i]; place < starts[i + 1]; place++) {
                double term = values[place] * x[neighbors[place]];
                sum -= term;
                terms += Math.abs(term);
            }
            residual[i] = sum;
            if (!Double.isFinite(terms)) {
                error = Double.POSITIVE_INFINITY;
            } else if (Math.abs(sum) > error * terms) {
                error = Math.abs(sum) / terms;
            }
        }
        return error;
    }
}
