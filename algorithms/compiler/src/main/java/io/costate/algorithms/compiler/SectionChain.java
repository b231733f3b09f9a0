package io.costate.algorithms.compiler;

import io.costate.spi.expr.Kernel;

/** A body too long for one class. Hidden classes cannot name each other, so their calls are made here. */
final class SectionChain implements Kernel {
    private final Section[] sections;

    SectionChain(Section[] sections) {
        this.sections = sections;
    }

    @Override
    public void run(double[][] buffers, int[] starts, int passes) {
        for (int pass = 0; pass < passes; pass++) {
            for (Section section : sections) {
                section.pass(buffers, starts, pass);
            }
        }
    }
}
