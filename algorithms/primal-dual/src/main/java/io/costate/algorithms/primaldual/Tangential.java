package io.costate.algorithms.primaldual;

/**
 * The part of the Newton direction that lies along the constraints: the direction for a residual of zero. Only this part
 * shrinks to nothing as the shift grows, so it is what a trust region bounds. It costs a solve, made when first asked for.
 */
final class Tangential {
    private final NewtonSystem newton;
    private final Passes passes;
    private final double[] dx;
    private final double[] response;
    private final double[] dy;
    private final double[] noResidual;
    private boolean known;
    private double norm;

    Tangential(NewtonSystem newton, Passes passes, int variables, int rows) {
        this.newton = newton;
        this.passes = passes;
        dx = new double[variables];
        response = new double[variables];
        dy = new double[rows];
        noResidual = new double[rows];
    }

    /** Marks the beginning of another step. */
    void forget() {
        known = false;
    }

    double norm(double mu) {
        if (!known) {
            newton.solve(noResidual, mu, dx, dy);
            norm = Math.sqrt(passes.dot(dx, dx));
            known = true;
        }
        return norm;
    }

    /** Returns d'(H + shift)^-1 d, with the inverse taken along the constraints. */
    double inverseCurvature(double mu) {
        if (norm(mu) == 0) {
            return 0;
        }
        newton.solveFor(dx, noResidual, response, dy);
        return passes.dot(dx, response);
    }
}
