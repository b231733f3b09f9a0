package io.costate.spi.program;

/**
 * Variables and multipliers of a program, for the Lagrangian {@code f(x) + y'c(x) + z'x}. A multiplier is positive at
 * an upper limit and negative at a lower one. The accessors return the arrays themselves, so it serves one
 * thread. There is a y for each row, and a z for each variable.
 */
public final class Point {
    private final double[] x;
    private final double[] y;
    private final double[] z;

    /** Makes the zero point of a program. */
    public Point(Program program) {
        x = new double[program.variables().size()];
        y = new double[program.rows().size()];
        z = new double[x.length];
    }

    public double[] x() {
        return x;
    }

    public double[] y() {
        return y;
    }

    public double[] z() {
        return z;
    }

    public void copyFrom(Point other) {
        System.arraycopy(other.x, 0, x, 0, x.length);
        System.arraycopy(other.y, 0, y, 0, y.length);
        System.arraycopy(other.z, 0, z, 0, z.length);
    }
}
