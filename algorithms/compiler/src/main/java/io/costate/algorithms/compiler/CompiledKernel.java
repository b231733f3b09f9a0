package io.costate.algorithms.compiler;

import io.costate.spi.expr.ExternalFunction;
import io.costate.spi.expr.Kernel;
import java.util.List;
import java.util.Optional;

/** The generated classes of one body, with scratch space for one thread. Hidden classes cannot call each other, so this does. */
final class CompiledKernel implements Kernel {
    private final List<Class<? extends Section>> classes;
    private final int scratchSize;
    private final List<ExternalFunction> functions;
    private final Section[] sections;

    CompiledKernel(List<Class<? extends Section>> classes, int scratchSize, List<ExternalFunction> functions) {
        this.classes = classes;
        this.scratchSize = scratchSize;
        this.functions = functions;
        double[] scratch = new double[scratchSize];
        Callee[] callees = functions.stream().map(Callee::new).toArray(Callee[]::new);
        sections = new Section[classes.size()];
        try {
            for (int i = 0; i < sections.length; i++) {
                sections[i] = classes.get(i)
                        .getDeclaredConstructor(double[].class, Callee[].class)
                        .newInstance(scratch, callees);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("a generated class cannot be used; try the compiler 'interpreter'", e);
        }
    }

    @Override
    public void run(double[][] buffers, int[] starts, int passes) {
        if (sections.length == 1) {
            sections[0].run(buffers, starts, passes);
            return;
        }
        for (int pass = 0; pass < passes; pass++) {
            for (Section section : sections) {
                section.pass(buffers, starts, pass);
            }
        }
    }

    @Override
    public Optional<Kernel> copy() {
        return functions.stream().allMatch(ExternalFunction::allowsThreads)
                ? Optional.of(new CompiledKernel(classes, scratchSize, functions))
                : Optional.empty();
    }
}
