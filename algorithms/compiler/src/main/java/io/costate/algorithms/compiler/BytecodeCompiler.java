package io.costate.algorithms.compiler;

import io.costate.spi.expr.FunctionCompiler;
import io.costate.spi.expr.Kernel;
import io.costate.spi.expr.KernelSpec;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** Compiles formulas to hidden classes, which are unloaded once their kernel is out of reach. */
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
        Partition partition = new Partition(new Schedule(spec));
        List<byte[]> classes = SectionWriter.write(partition);
        double[] scratch = new double[partition.scratchSize()];
        Section[] sections = new Section[classes.size()];
        for (int i = 0; i < sections.length; i++) {
            sections[i] = load(classes.get(i), scratch);
        }
        return sections.length == 1 ? sections[0] : new SectionChain(sections);
    }

    private static Section load(byte[] classFile, double[] scratch) {
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(classFile, true)
                    .lookupClass()
                    .asSubclass(Section.class)
                    .getDeclaredConstructor(double[].class)
                    .newInstance(scratch);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("a generated class cannot be loaded; try the compiler 'interpreter'", e);
        }
    }
}
