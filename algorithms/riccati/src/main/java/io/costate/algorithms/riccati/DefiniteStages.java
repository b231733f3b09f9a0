package io.costate.algorithms.riccati;

import io.costate.spi.linear.DenseKernels;
import io.costate.spi.program.Segment;
import java.util.Arrays;

/**
 * The factors of a segment's large stages whose controls all have positive pivots. The controls are filled up to whole
 * {@link Panel}s with idle ones. Each panel is brought up to date in one product with those before it, and the states'
 * block in one product with all.
 */
final class DefiniteStages {
    private final DenseKernels kernels;
    private final Front front;
    private final int states;
    private final int variables;

    /** The size of the front with the idle controls. */
    private final int size;

    /** For each stage: its panels from the last to the first, and their rows of N in that order. */
    private final Panel[][] panels;

    private final double[][][] multipliers;

    /** For each panel, its rows of the front. */
    private final double[][][] rows;

    private final double[][] pivotRows;
    private final double[][] columnsOfPanel;
    private final double[][] weights = DenseKernels.matrix(Panel.SIZE, 2 * Panel.SIZE);
    private final double[][] zeros = new double[2 * Panel.SIZE][];
    private final double[] floors;
    private final double[] small = new double[DenseKernels.padded(Panel.SIZE)];

    DefiniteStages(Segment segment, Front front, DenseKernels kernels) {
        this.kernels = kernels;
        this.front = front;
        states = segment.shape().states();
        variables = segment.shape().variables();
        int count = (variables - states + Panel.SIZE - 1) / Panel.SIZE;
        size = states + count * Panel.SIZE;
        pivotRows = DenseKernels.matrix(size - states, size);
        columnsOfPanel = DenseKernels.matrix(size - states, Panel.SIZE);
        floors = new double[size];
        Arrays.fill(zeros, new double[DenseKernels.padded(size)]);
        rows = new double[count][][];
        for (int n = 0; n < count; n++) {
            rows[n] = DenseKernels.matrix(Panel.SIZE, size);
            System.arraycopy(front.matrix(), place(n), rows[n], 0, Panel.SIZE);
        }
        panels = new Panel[segment.count()][count];
        multipliers = new double[segment.count()][pivotRows.length][];
        for (int k = 0; k < panels.length; k++) {
            Arrays.fill(multipliers[k], zeros[0]);
            for (int n = 0; n < count; n++) {
                panels[k][n] = new Panel(place(n), pivotRows, n * Panel.SIZE);
                System.arraycopy(panels[k][n].multipliers, 0, multipliers[k], n * Panel.SIZE, Panel.SIZE);
            }
        }
    }

    private int place(int panel) {
        return size - (panel + 1) * Panel.SIZE;
    }

    /** Makes a vector with room for the idle controls. */
    double[] newVector() {
        return new double[DenseKernels.padded(size)];
    }

    /** Eliminates the controls of stage k and writes V, or tells that this takes pivoting. It spoils the front either way. */
    boolean factor(int k, double[][] v) {
        double[][] m = front.matrix();
        for (int i = states; i < variables; i++) {
            floors[i] = front.noiseOfPivot(i);
        }
        for (int i = variables; i < size; i++) {
            System.arraycopy(zeros[0], 0, m[i], 0, i);
            m[i][i] = 1;
        }
        for (int n = 0; n < rows.length; n++) {
            Panel panel = panels[k][n];
            update(n, multipliers[k]);
            if (!panel.factor(rows[n], floors)) {
                return false;
            }
            panel.finishRows(rows[n], weights, zeros, kernels);
        }
        kernels.multiply(v, m, multipliers[k], pivotRows, size - states, states, states, true);
        for (int i = 0; i < states; i++) {
            if (!(m[i][i] - v[i][i] <= Front.CONTROL_GROWTH * Math.abs(m[i][i]))) {
                return false;
            }
        }
        Rows.mirror(v, states);
        return true;
    }

    private void update(int panel, double[][] ofStage) {
        int depth = panel * Panel.SIZE;
        int place = place(panel);
        for (int n = 0; n < depth; n++) {
            for (int a = 0; a < Panel.SIZE; a++) {
                columnsOfPanel[n][a] = ofStage[n][place + a];
            }
        }
        if (depth > 0) {
            kernels.multiply(
                    rows[panel], rows[panel], columnsOfPanel, pivotRows, depth, Panel.SIZE, place + Panel.SIZE, false);
        }
    }

    /** Applies the eliminations of stage k to a right-hand side, which leaves v in the states' places. */
    void reduce(int k, double[] rhs) {
        for (int i = variables; i < size; i++) {
            rhs[i] = 0;
        }
        for (Panel panel : panels[k]) {
            panel.reduce(rhs, small, kernels);
        }
    }

    /** Extends the states in w by the controls: their feedback, and their shares of the last right-hand side if asked. */
    void expand(int k, double[] w, boolean withShares) {
        for (int n = rows.length - 1; n >= 0; n--) {
            panels[k][n].expand(w, withShares, small);
        }
    }
}
