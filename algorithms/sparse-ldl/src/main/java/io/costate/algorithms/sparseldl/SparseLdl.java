package io.costate.algorithms.sparseldl;

import io.costate.spi.InputException;
import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.Forecast;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.LinearSolver;
import io.costate.spi.plugin.Context;
import java.util.Optional;
import java.util.stream.IntStream;

/** The linear solver {@code sparse-ldl}. */
public final class SparseLdl implements LinearSolver {
    // Fitted to the times of bands, grids and full matrices.
    private static final double WORK_PER_UNKNOWN = 43;
    private static final double WORK_PER_ENTRY = 7.5;
    private static final double WORK_PER_UPDATE = 0.2;
    private static final double WORK_PER_ENTRY_PASSED_ON = 19;

    @Override
    public String id() {
        return "sparse-ldl";
    }

    @Override
    public String description() {
        return "Multifrontal LDL' of any sparse KKT matrix, with a minimum-degree ordering and iterative refinement.";
    }

    @Override
    public int priority() {
        return 40;
    }

    @Override
    public Optional<Forecast> forecast(KktSystem system) {
        AssemblyTree tree = analyze(system);
        double work = WORK_PER_UNKNOWN * tree.numbers.length
                + WORK_PER_ENTRY * tree.entries()
                + WORK_PER_UPDATE * tree.updates()
                + WORK_PER_ENTRY_PASSED_ON * tree.passedOn();
        String structure = "a sparse matrix of order " + tree.numbers.length + ", with " + tree.entries()
                + " entries in its factor and fronts of up to " + tree.largestFront();
        return fits(tree) ? Optional.of(new Forecast(work, structure)) : Optional.empty();
    }

    @Override
    public Factorization prepare(KktSystem system, Context context) {
        AssemblyTree tree = analyze(system);
        if (!fits(tree)) {
            throw refusal(system, tree);
        }
        try {
            return new SparseFactorization(system, tree);
        } catch (OutOfMemoryError e) {
            throw refusal(system, tree);
        }
    }

    static AssemblyTree analyze(KktSystem system) {
        int variables = system.primalShift().length;
        int[] numbers =
                IntStream.range(0, variables + system.dualShift().length).toArray();
        Adjacency graph =
                new Adjacency(system.hessian().pattern(), system.jacobian().pattern(), variables, numbers);
        return new AssemblyTree(MinimumDegree.order(graph));
    }

    /** The factor, the largest front, and what that leaves to its parent. */
    private static long bytes(AssemblyTree tree) {
        return tree.entries() * Factors.BYTES_PER_ENTRY
                + (long) tree.largestFront() * tree.largestFront() * Double.BYTES;
    }

    private static boolean fits(AssemblyTree tree) {
        return tree.entries() <= Factors.MOST_ENTRIES
                && bytes(tree) <= Runtime.getRuntime().maxMemory();
    }

    private static InputException refusal(KktSystem system, AssemblyTree tree) {
        String mend = system.layout().isPresent()
                ? "try 'riccati', which stores less, or fewer intervals"
                : "give Java more memory with -Xmx";
        return new InputException(
                "the linear solver 'sparse-ldl' has no room for factors of " + (bytes(tree) >> 20) + " MB; " + mend);
    }
}
