package io.costate.algorithms.primaldual;

import io.costate.spi.InputException;
import io.costate.spi.method.Rate;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Optimality;

/**
 * The paper's rule: mu = sigma min d z afresh at each iterate, with sigma and 1 - tau of the order of the residual F, as
 * Theorems 4.1, 5.1 and 5.2 ask.
 */
final class TheoremCentering implements Centering {
    private static final double GREATEST_SIGMA = 0.2;

    private final double greatestSigma;
    private final boolean isBarrier;
    private final double tolerance;
    private double mu;
    private double tau;

    private TheoremCentering(double greatestSigma, boolean isBarrier, Context context) {
        if (!context.option(InteriorOptions.INITIAL_BARRIER).equals(InteriorOptions.INITIAL_BARRIER.defaultValue())) {
            throw new InputException("option initial-barrier has no effect under the paper's rules, which take mu from"
                    + " the iterate; leave it out, or set rules=safeguarded");
        }
        this.greatestSigma = greatestSigma;
        this.isBarrier = isBarrier;
        tolerance = context.tolerance();
    }

    static Centering ofPrimalDual(Context context) {
        return new TheoremCentering(GREATEST_SIGMA, true, context);
    }

    /** The term of Remark 5.1 is the gradient of no one function, so the cost stays the bare objective. */
    static Centering ofAffineScaling(boolean centered, Context context) {
        return new TheoremCentering(centered ? GREATEST_SIGMA : 0, false, context);
    }

    @Override
    public void startCold() {
        mu = 0;
    }

    @Override
    public void startWarm(double product) {
        mu = 0;
    }

    @Override
    public void update(Iterate iterate, Optimality optimality, boolean stuck) {
        double residual = Centering.residual(optimality, iterate.greatestProduct());
        double least = iterate.leastProduct();
        mu = Double.isFinite(least) ? Math.min(greatestSigma, residual) * least : 0;
        tau = Centering.tauShortOfOneBy(residual);
    }

    @Override
    public double mu() {
        return mu;
    }

    @Override
    public double positiveMu() {
        return Math.max(mu, tolerance);
    }

    @Override
    public double weight() {
        return isBarrier ? mu : 0;
    }

    @Override
    public double tau() {
        return tau;
    }

    @Override
    public Rate rate() {
        return Rate.QUADRATIC;
    }
}
