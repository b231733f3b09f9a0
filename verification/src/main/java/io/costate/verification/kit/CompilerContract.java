package io.costate.verification.kit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.ExternalFunction;
import io.costate.spi.expr.FunctionCompiler;
import io.costate.spi.expr.Jacobian;
import io.costate.spi.expr.Kernel;
import io.costate.spi.expr.KernelSpec;
import io.costate.spi.expr.Op;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds a {@link FunctionCompiler} to {@link Op#apply}, and its loops to closed forms. */
public abstract class CompilerContract extends PluginContract<FunctionCompiler> {
    private static final List<Double> OPERANDS =
            List.of(-2.5, -1.0, -0.3, 0.0, 0.5, 1.0, 2.0, 3.0, 40.0, Double.NaN, Double.POSITIVE_INFINITY);

    protected CompilerContract(FunctionCompiler compiler) {
        super(FunctionCompiler.class, compiler);
    }

    @Override
    protected final Object exercise(int job) {
        double[][] buffers = {{0.5}};
        plugin().compile(chain(20 + job)).run(buffers, new int[1], 1000);
        return buffers[0][0];
    }

    /** The second operand is a load, and then a constant, which compilers like to treat apart. */
    @Test
    public void computesEveryOperation() {
        for (Op op : Stream.of(Op.values())
                .filter(op -> op.arity() > 0 && !op.isExternal())
                .toList()) {
            KernelSpec spec = new KernelSpec("operation", 0, 0);
            Expr a = spec.load(0, 0);
            spec.store(1, 0, op.arity() == 1 ? Expr.of(op, a) : Expr.of(op, a, spec.load(0, 1)));
            List<Double> constants = op.arity() == 1 ? List.of() : List.of(-2.5, -1.0, 0.5, 2.0, 3.0);
            for (int i = 0; i < constants.size(); i++) {
                spec.store(1, 1 + i, Expr.of(op, a, Expr.constant(constants.get(i))));
            }
            Kernel kernel = plugin().compile(spec);
            for (double left : OPERANDS) {
                for (double right : OPERANDS) {
                    double[] out = new double[1 + constants.size()];
                    kernel.run(new double[][] {{left, right}, out}, new int[2], 1);
                    for (int i = 0; i < out.length; i++) {
                        double second = i == 0 ? right : constants.get(i - 1);
                        double exact = op.apply(left, second);
                        expect(
                                isClose(out[i], exact),
                                "%s of %s and %s gives %s; compute it as Op.apply does, which gives %s",
                                op,
                                left,
                                second,
                                out[i],
                                exact);
                    }
                }
            }
        }
    }

    @Test
    public void followsStartsAndStrides() {
        KernelSpec spec = new KernelSpec("reverse", 2, -1);
        spec.store(1, 1, spec.load(0, 0).minus(spec.load(0, -1)));
        double[][] buffers = {{0, 1, 4, 9, 16, 25, 36}, {-1, -1, -1, -1, -1}};
        int[] starts = {2, 2};
        Kernel kernel = plugin().compile(spec);
        kernel.run(buffers, starts, 0);
        expect(Arrays.stream(buffers[1]).allMatch(value -> value == -1), "zero passes must store nothing");
        kernel.run(buffers, starts, 3);
        expectStored(buffers[1], "a slot is starts[buffer] + pass*stride + offset, of any signs", -1, 11, 7, 3, -1);
        expect(Arrays.equals(starts, new int[] {2, 2}), "run() changed starts; advance a copy");
    }

    @Test
    public void seesEarlierPassesButNotItsOwnStores() {
        KernelSpec spec = new KernelSpec("fibonacci", 0, 1);
        spec.store(0, 0, spec.load(0, 1));
        spec.store(0, 1, spec.load(0, 0).plus(spec.load(0, 1)));
        spec.store(1, 1, spec.load(1, 0).plus(spec.load(0, 0)));
        double[][] buffers = {{0, 1}, new double[6]};
        plugin().compile(spec).run(buffers, new int[2], 5);
        String mend = "in each pass, read all loads anew and before any store";
        expectStored(buffers[0], mend, 5, 8);
        expectStored(buffers[1], mend, 0, 0, 1, 2, 4, 7);
    }

    @Test
    public void callsAnExternalFunctionOnceAPass() {
        Division division = new Division(new AtomicInteger());
        KernelSpec spec = new KernelSpec("euclid", 0);
        List<Expr> outputs = Expr.call(division, List.of(spec.load(0, 0), spec.load(0, 1)));
        spec.store(0, 0, spec.load(0, 1));
        spec.store(0, 1, outputs.get(1));
        spec.store(0, 2, spec.load(0, 2).plus(outputs.get(0)));
        double[][] buffers = {{47, 13, 0}};
        plugin().compile(spec).run(buffers, new int[1], 3);
        expectStored(buffers[0], "pass a call's arguments in their order, and pick outputs by Expr.index()", 5, 3, 5);
        expect(
                division.calls().get() == 3,
                "three passes made %d calls; evaluate a call once, however many outputs are used",
                division.calls().get());
    }

    /** Gives the whole quotient and the remainder. */
    private record Division(AtomicInteger calls) implements ExternalFunction {
        @Override
        public String name() {
            return "divide";
        }

        @Override
        public int inputs() {
            return 2;
        }

        @Override
        public int outputs() {
            return 2;
        }

        @Override
        public void evaluate(double[] in, double[] out) {
            calls.incrementAndGet();
            out[0] = Math.floor(in[0] / in[1]);
            out[1] = in[0] % in[1];
        }

        @Override
        public Jacobian jacobian() {
            throw new AssertionError("a compiler has no use for derivatives");
        }
    }

    @Test
    public void givesNoCopyThatCallsAFunctionOfOneThread() {
        KernelSpec spec = new KernelSpec("confined", 0);
        spec.store(
                0,
                0,
                Expr.call(new Division(new AtomicInteger()), List.of(spec.load(0, 0), spec.load(0, 1)))
                        .get(0));
        expect(
                plugin().compile(spec).copy().isEmpty(),
                "copy() gives a kernel that calls a function whose allowsThreads() is false; return Optional.empty()");
    }

    /** The copy runs a whole body while the original waits in a call, so shared scratch space shows without a race. */
    @Test
    public void givesACopyScratchSpaceOfItsOwn() {
        Pause pause = new Pause(new AtomicReference<>(() -> {}));
        KernelSpec spec = new KernelSpec("copied", 0);
        Expr before = Expr.of(Op.SIN, spec.load(0, 0));
        spec.store(0, 1, Expr.call(pause, List.of(before)).get(0).plus(before.times(2)));
        Kernel kernel = plugin().compile(spec);
        Optional<Kernel> copy = kernel.copy();
        assumeTrue(copy.isPresent(), "its kernels give no copy");
        double[][] ours = {{1, 0}};
        double[][] theirs = {{2, 0}};
        pause.meanwhile().set(() -> copy.orElseThrow().run(theirs, new int[1], 1));
        kernel.run(ours, new int[1], 1);
        expectStored(theirs[0], "copy() must give a kernel with the same code", 2, 3 * Math.sin(2));
        expectStored(ours[0], "its copy ran meanwhile; give each copy scratch space of its own", 1, 3 * Math.sin(1));
    }

    /** Gives its input back, but runs something else first, once. */
    private record Pause(AtomicReference<Runnable> meanwhile) implements ExternalFunction {
        @Override
        public String name() {
            return "pause";
        }

        @Override
        public int inputs() {
            return 1;
        }

        @Override
        public int outputs() {
            return 1;
        }

        @Override
        public void evaluate(double[] in, double[] out) {
            meanwhile.getAndSet(() -> {}).run();
            out[0] = in[0];
        }

        @Override
        public Jacobian jacobian() {
            throw new AssertionError("a compiler has no use for derivatives");
        }

        @Override
        public boolean allowsThreads() {
            return true;
        }
    }

    @Test
    public void readsNoSlotThatIsNotUsed() {
        KernelSpec spec = new KernelSpec("unused", 0);
        spec.load(0, 1000);
        spec.store(0, 0, Expr.constant(7));
        double[][] buffers = {{0}};
        try {
            plugin().compile(spec).run(buffers, new int[1], 1);
        } catch (IndexOutOfBoundsException e) {
            expect(
                    false,
                    "it reads a slot that no store uses, and that need not exist; read only what the stores need");
        }
        expectStored(buffers[0], "a store may be a constant", 7);
    }

    @Test
    public void refusesASymbolThatIsNoLoad() {
        KernelSpec spec = new KernelSpec("foreign", 0);
        spec.store(0, 0, spec.load(0, 0).plus(Expr.symbol("stranger")));
        expect(
                Refusals.thrownBy(() -> plugin().compile(spec)).orElse(null) instanceof IllegalArgumentException,
                "throw IllegalArgumentException from compile() if a store uses a symbol that is not among the loads");
    }

    /** The body is too deep for recursion, too long for one JVM method, and exponential if written out as a tree. */
    @Test
    public void compilesALongBodyWithSharedTerms() {
        int links = 5000;
        double exact = 0.5;
        for (int i = 0; i < links; i++) {
            exact = Math.sin(exact) * 0.5 + exact * 0.25 + i;
        }
        double[][] buffers = {{0.5}};
        try {
            plugin().compile(chain(links)).run(buffers, new int[1], 1);
        } catch (StackOverflowError e) {
            expect(false, "a deep formula overflows the stack; walk a Tape, and do not recurse");
        }
        expectStored(buffers[0], "keep the values that cross from one part of a long body to the next", exact);
    }

    @Test
    public void allocatesNothing() {
        assumeTrue(
                ManagementFactory.getThreadMXBean() instanceof ThreadMXBean bean
                        && bean.isThreadAllocatedMemoryEnabled(),
                "this JVM does not count allocations");
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Kernel kernel = plugin().compile(chain(5));
        double[][] buffers = {{0.5}};
        int[] starts = {0};
        int runs = 100;
        long least = Long.MAX_VALUE;
        // The least of several rounds leaves out what the JVM allocates as it links and compiles.
        for (int round = 0; round < 5; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < runs; i++) {
                kernel.run(buffers, starts, 2);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        expect(least < runs, "each run() allocates %d bytes; set scratch space aside in compile()", least / runs);
    }

    private static KernelSpec chain(int links) {
        KernelSpec spec = new KernelSpec("chain", 0);
        Expr value = spec.load(0, 0);
        for (int i = 0; i < links; i++) {
            value = Expr.of(Op.SIN, value).times(0.5).plus(value.times(0.25)).plus(i);
        }
        spec.store(0, 0, value);
        return spec;
    }

    private void expectStored(double[] stored, String mend, double... exact) {
        expect(
                IntStream.range(0, exact.length).allMatch(i -> isClose(stored[i], exact[i])),
                "a kernel stored %s in place of %s; %s",
                Arrays.toString(stored),
                Arrays.toString(exact),
                mend);
    }

    private static boolean isClose(double value, double exact) {
        return Double.isFinite(exact)
                ? Math.abs(value - exact) <= 1e-12 * Math.abs(exact)
                : Double.compare(value, exact) == 0;
    }
}
