package io.costate.algorithms.riccati;

import io.costate.spi.Costate;
import io.costate.spi.PluginKind;
import io.costate.spi.expr.FunctionCompiler;
import io.costate.spi.expr.Kernel;
import io.costate.spi.expr.KernelSpec;
import io.costate.spi.linear.DenseKernels;
import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.LinearSolver;
import io.costate.spi.method.Method;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Trait;
import io.costate.spi.plugin.Workers;
import io.costate.spi.program.Program;
import java.util.function.IntConsumer;

/** Gives a linear solver the compilers on the class path, and one choice of {@code generate-below}. */
record TestContext(String compiler, int generateBelow, String dense, int partitions) implements Context {
    TestContext(String compiler, int generateBelow) {
        this(compiler, generateBelow, "multiply-add", 1);
    }

    @Override
    public DenseKernels kernels() {
        return (DenseKernels) COSTATE.plugin(PluginKind.KERNELS, dense);
    }

    /** Cuts every job, however small, and runs the tasks from the last to the first. */
    @Override
    public Workers workers() {
        return new Workers() {
            @Override
            public int count() {
                return partitions;
            }

            @Override
            public int tasksFor(double operations) {
                return partitions;
            }

            @Override
            public void run(int tasks, IntConsumer task) {
                for (int i = tasks - 1; i >= 0; i--) {
                    task.accept(i);
                }
            }
        };
    }

    static final Costate COSTATE = Costate.load();

    Factorization prepare(String solver, KktSystem system) {
        return ((LinearSolver) COSTATE.plugin(PluginKind.LINEAR_SOLVER, solver)).prepare(system, this);
    }

    @Override
    public <T> T option(Option<T> option) {
        return option.parse(Integer.toString(generateBelow));
    }

    @Override
    public double tolerance() {
        return 1e-8;
    }

    @Override
    public boolean isProvided(Trait trait) {
        return false;
    }

    @Override
    public Kernel compile(KernelSpec spec) {
        return ((FunctionCompiler) COSTATE.plugin(PluginKind.COMPILER, compiler)).compile(spec);
    }

    @Override
    public Factorization factorization(KktSystem system) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Method method(Program program) {
        throw new UnsupportedOperationException();
    }
}
