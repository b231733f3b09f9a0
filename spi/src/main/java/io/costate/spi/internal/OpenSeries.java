package io.costate.spi.internal;

import io.costate.spi.InputException;
import io.costate.spi.discretize.Mesh;
import io.costate.spi.expr.ExternalFunction;
import io.costate.spi.expr.Jacobian;
import io.costate.spi.expr.Series;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Stands in a solver's formulas for a series whose values can be replaced. It serves one solver. */
final class OpenSeries implements ExternalFunction {
    private final String name;
    private final Jacobian jacobian = Jacobian.of(new int[1], new int[1], new Slope());

    /** Null while the values are given at the nodes. */
    private @Nullable Series table;

    private Mesh mesh = Mesh.equal(1);
    private double[] atNodes = new double[0];
    private double start;
    private double span;

    OpenSeries(Series first) {
        name = first.name();
        table = first;
    }

    void set(Series series) {
        table = series;
    }

    /** Takes a value for each node of a mesh that runs from one time to another. */
    void set(double[] values, Mesh nodes, double from, double to) {
        if (values.length != nodes.intervals() + 1) {
            throw new InputException("'" + name + "' needs a value for each of the " + (nodes.intervals() + 1)
                    + " nodes, but the array has " + values.length);
        }
        for (int k = 0; k < values.length; k++) {
            if (!Double.isFinite(values[k])) {
                throw new InputException(
                        "'" + name + "' is " + values[k] + " at node " + k + "; give it a finite value");
            }
        }
        atNodes = atNodes.length == values.length ? atNodes : new double[values.length];
        System.arraycopy(values, 0, atNodes, 0, values.length);
        table = null;
        mesh = nodes;
        start = from;
        span = to - from;
    }

    /** Returns the present values, in a form that does not change. */
    Series frozen() {
        if (table != null) {
            return table;
        }
        double[] times = new double[atNodes.length];
        Arrays.setAll(times, k -> start + span * mesh.fraction(k));
        return Series.of(name, times, atNodes);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int inputs() {
        return 1;
    }

    @Override
    public int outputs() {
        return 1;
    }

    @Override
    public boolean allowsThreads() {
        return true;
    }

    @Override
    public void evaluate(double[] in, double[] out) {
        if (table != null) {
            table.evaluate(in, out);
            return;
        }
        double position = mesh.position(Math.max(0, Math.min(1, (in[0] - start) / span)));
        int k = Math.min((int) position, mesh.intervals() - 1);
        out[0] = atNodes[k] + (position - k) * (atNodes[k + 1] - atNodes[k]);
    }

    @Override
    public Jacobian jacobian() {
        return jacobian;
    }

    private final class Slope implements ExternalFunction {
        @Override
        public String name() {
            return name + "'";
        }

        @Override
        public int inputs() {
            return 1;
        }

        @Override
        public int outputs() {
            return 1;
        }

        @Override
        public boolean allowsThreads() {
            return true;
        }

        @Override
        public void evaluate(double[] in, double[] out) {
            if (table != null) {
                table.jacobian().values().evaluate(in, out);
                return;
            }
            double fraction = (in[0] - start) / span;
            int k = (int) mesh.position(fraction);
            out[0] = fraction >= 0 && k < mesh.intervals() ? (atNodes[k + 1] - atNodes[k]) / (span * mesh.width(k)) : 0;
        }

        @Override
        public Jacobian jacobian() {
            return Jacobian.zero(this);
        }
    }
}
