package io.costate.algorithms.sqp;

import io.costate.spi.Costate;
import io.costate.spi.PluginKind;
import io.costate.spi.expr.Kernel;
import io.costate.spi.expr.KernelSpec;
import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.LinearSolver;
import io.costate.spi.method.Method;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Program;

/** Default options and the dense solver, for a linear-quadratic problem. */
final class DenseContext implements Context {
    static final double TOLERANCE = 1e-8;
    private static final LinearSolver DENSE = (LinearSolver) Costate.load().plugin(PluginKind.LINEAR_SOLVER, "dense");

    @Override
    public Factorization factorization(KktSystem system) {
        return DENSE.prepare(system, this);
    }

    @Override
    public boolean isProvided(Trait trait) {
        return trait.equals(Trait.LINEAR_QUADRATIC);
    }

    @Override
    public Method method(Program program) {
        return new PotentialReduction().prepare(program, this);
    }

    @Override
    public Kernel compile(KernelSpec spec) {
        throw new AssertionError("the dense solver generates no code");
    }

    @Override
    public double tolerance() {
        return TOLERANCE;
    }

    @Override
    public <T> T option(Option<T> option) {
        return option.defaultValue();
    }
}
