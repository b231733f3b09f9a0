package io.costate.spi;

import io.costate.spi.expr.Kernel;
import io.costate.spi.expr.KernelSpec;
import io.costate.spi.linear.DenseKernels;
import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.method.Method;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.plugin.Trait;
import io.costate.spi.plugin.Workers;
import io.costate.spi.program.Program;
import java.util.Set;
import java.util.stream.Stream;

/** Gives each chosen plugin its options and the way to the others. */
final class Assembly {
    private final Components components;
    private final Settings settings;
    private final double tolerance;
    private final Set<Trait> ofProblem;
    private final Supervisor supervisor;
    private final Toolbox tools;

    Assembly(
            Components components,
            Settings settings,
            double tolerance,
            Set<Trait> ofProblem,
            Supervisor supervisor,
            Toolbox tools) {
        this.tools = tools;
        this.supervisor = supervisor;
        this.ofProblem = ofProblem;
        this.components = components;
        this.settings = settings;
        this.tolerance = tolerance;
    }

    Components components() {
        return components;
    }

    Supervisor supervisor() {
        return supervisor;
    }

    Toolbox tools() {
        return tools;
    }

    Context contextOf(Plugin plugin) {
        return new Context() {
            @Override
            public <T> T option(Option<T> option) {
                return settings.value(plugin, option);
            }

            @Override
            public double tolerance() {
                return tolerance;
            }

            @Override
            public boolean isProvided(Trait trait) {
                return ofProblem.contains(trait)
                        || Stream.of(
                                        components.algorithm(),
                                        components.linearSolver(),
                                        components.globalization(),
                                        components.compiler())
                                .anyMatch(other -> !other.equals(plugin)
                                        && other.provides().contains(trait));
            }

            @Override
            public boolean mustStop() {
                return supervisor.isCancelled() || supervisor.isOutOfTime();
            }

            @Override
            public Kernel compile(KernelSpec spec) {
                return tools.compile(spec);
            }

            @Override
            public DenseKernels kernels() {
                return tools.kernels();
            }

            @Override
            public Workers workers() {
                return tools.workers();
            }

            @Override
            public Factorization factorization(KktSystem system) {
                return components.linearSolver().prepare(system, contextOf(components.linearSolver()));
            }

            @Override
            public Method method(Program program) {
                return components.algorithm().prepare(program, contextOf(components.algorithm()));
            }
        };
    }
}
