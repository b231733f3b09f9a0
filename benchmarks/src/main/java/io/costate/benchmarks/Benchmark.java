package io.costate.benchmarks;

import java.io.PrintStream;

/** Something to measure. */
interface Benchmark {
    /** Prints the figures, and tells whether every answer was right. A slow answer is never a wrong one. */
    boolean run(PrintStream out);
}
