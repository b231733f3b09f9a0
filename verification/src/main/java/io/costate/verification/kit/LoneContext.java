package io.costate.verification.kit;

import io.costate.spi.expr.FunctionCompiler;
import io.costate.spi.expr.Kernel;
import io.costate.spi.expr.KernelSpec;
import io.costate.spi.linear.DenseKernels;
import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.method.Method;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Options;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Program;
import java.util.Comparator;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The context of a linear solver that is tested by itself: its options, and the best compiler and kernels on the path. */
final class LoneContext implements Context {
    private final Options options;
    private final Set<Trait> provided;
    private final ClassLoader loader;
    private final FunctionCompiler compiler;
    private @Nullable DenseKernels kernels;

    LoneContext(PluginContract<?> contract) {
        options = contract.options();
        provided = contract.plugin().needs();
        loader = contract.plugin().getClass().getClassLoader();
        compiler = bestFirst(FunctionCompiler.class).findFirst().orElseThrow();
    }

    private <P extends Plugin> Stream<P> bestFirst(Class<P> service) {
        return Declarations.providers(service, loader)
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparingInt(Plugin::priority).reversed());
    }

    @Override
    public <T> T option(Option<T> option) {
        return options.option(option);
    }

    @Override
    public double tolerance() {
        return 1e-8;
    }

    @Override
    public boolean isProvided(Trait trait) {
        return provided.contains(trait);
    }

    @Override
    public Kernel compile(KernelSpec spec) {
        return compiler.compile(spec);
    }

    @Override
    public DenseKernels kernels() {
        if (kernels == null) {
            kernels = bestFirst(DenseKernels.class)
                    .filter(candidate -> candidate.obstacle().isEmpty())
                    .findFirst()
                    .orElseGet(Context.super::kernels);
        }
        return kernels;
    }

    @Override
    public Factorization factorization(KktSystem system) {
        throw new AssertionError("a linear solver must not ask its context for a factorization: that is itself");
    }

    @Override
    public Method method(Program program) {
        throw new AssertionError("a linear solver must not ask its context for a method: that calls it in turn");
    }
}
