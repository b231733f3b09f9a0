package io.costate.spi.linear;

/**
 * The factors of one {@link KktSystem}, renewed as its values change. It reads the system and never writes it, and
 * serves one thread. After the first few calls it should allocate nothing.
 */
public interface Factorization {
    /** Factors the system as it stands. It never shifts the system by itself. */
    Verdict factor();

    /**
     * Solves for one right-hand side, which is left unchanged. The last verdict must have been {@link
     * Verdict#FACTORED}, and the system must not have changed since. The four arrays are distinct, and may be longer
     * than needed.
     */
    void solve(double[] rx, double[] ry, double[] dx, double[] dy);
}
