package io.costate.algorithms.compiler;

import io.costate.spi.expr.FunctionCompiler;
import io.costate.spi.expr.Kernel;
import io.costate.spi.expr.KernelSpec;
import java.util.List;

/** Compiles formulas to hidden classes, which are unloaded once their kernels are out of reach. */
public final class BytecodeCompiler implements FunctionCompiler {
    /** For {@link java.util.ServiceLoader}. */
    public BytecodeCompiler() {}

    @Override
    public String id() {
        return "bytecode";
    }

    @Override
    public String description() {
        return "Compiles formulas to straight-line JVM bytecode.";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public Kernel compile(KernelSpec spec) {
        Schedule schedule = new Schedule(spec);
        Partition partition = new Partition(schedule);
        List<Class<? extends Section>> classes = SectionWriter.write(partition).stream()
                .<Class<? extends Section>>map(SectionClasses::of)
                .toList();
        return new CompiledKernel(classes, partition.scratchSize(), schedule.callees());
    }
}
