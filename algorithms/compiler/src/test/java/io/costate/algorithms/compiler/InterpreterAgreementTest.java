package io.costate.algorithms.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import io.costate.spi.Costate;
import io.costate.spi.PluginKind;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.FunctionCompiler;
import io.costate.spi.expr.KernelSpec;
import io.costate.spi.expr.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Without powers to lower, both compilers do the same arithmetic, so they must agree to the last bit. */
class InterpreterAgreementTest {
    private static final int PASSES = 3;
    private static final int BUFFERS = 12;
    private static final List<Op> OPERATIONS =
            Stream.of(Op.values()).filter(op -> op.arity() > 0).toList();
    private static final List<Op> BOUNDED = List.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.SIN, Op.COS, Op.ATAN2);

    @Property(seed = "1", tries = 300)
    void onShortBodiesOfEveryOperation(@ForAll long seed, @ForAll @IntRange(max = 60) int operations) {
        Random random = new Random(seed);
        int width = 1 + random.nextInt(4);
        assertAgreement(randomBody(random, width, operations, OPERATIONS), width);
    }

    @Property(seed = "2", tries = 25)
    void acrossMethods(@ForAll long seed) {
        Random random = new Random(seed);
        int width = 20 + random.nextInt(100);
        KernelSpec spec = randomBody(random, width, 4000, BOUNDED);
        assertThat(new Partition(new Schedule(spec)).size()).isGreaterThan(1);
        assertAgreement(spec, width);
    }

    @Property(seed = "3", tries = 5)
    void withCallsAcrossMethods(@ForAll long seed) {
        KernelSpec spec = randomBody(new Random(seed), 50, 3000, List.of(Op.ADD, Op.SIN, Op.ATAN2, Op.CALL));
        assertThat(new Partition(new Schedule(spec)).size()).isGreaterThan(1);
        assertAgreement(spec, 50);
    }

    @Example
    void acrossClasses() {
        KernelSpec spec = randomBody(new Random(3), 3000, 100_000, BOUNDED);
        assertThat(classes(spec)).hasSizeGreaterThan(2);
        assertAgreement(spec, 3000);
    }

    @Example
    void withMoreConstantsThanAPoolHolds() {
        KernelSpec spec = new KernelSpec("horner", 0);
        Expr sum = spec.load(0, 0);
        for (int i = 1; i <= 50_000; i++) {
            sum = sum.times(1 - 1e-10 * i).plus(1.0 / i);
        }
        spec.store(0, 0, sum);
        assertAgreement(spec, 1);
    }

    @Example
    void reusesScratchCellsAlongAChain() {
        KernelSpec spec = new KernelSpec("chain", 0);
        Expr value = spec.load(0, 0);
        for (int i = 0; i < 20_000; i++) {
            value = Expr.of(Op.COS, value).times(value).plus(1);
        }
        spec.store(0, 0, value);
        assertThat(new Partition(new Schedule(spec)).scratchSize() - 2 * Partition.MARGIN)
                .isBetween(1, 4);
        assertAgreement(spec, 1);
    }

    /** Buffers run forward, backward or not at all. Loads reach into the neighbouring passes and the slots stored. */
    private static KernelSpec randomBody(Random random, int width, int operations, List<Op> choices) {
        KernelSpec spec = new KernelSpec(
                "random", random.ints(BUFFERS, -1, 2).map(sign -> sign * width).toArray());
        List<Expr> values = new ArrayList<>();
        for (int i = 0; i < 2 + operations / 4; i++) {
            values.add(spec.load(random.nextInt(BUFFERS), random.nextInt(3 * width) - width));
        }
        for (int i = 0; i < operations; i++) {
            Op op = choices.get(random.nextInt(choices.size()));
            Expr left = pick(random, values);
            Expr right = random.nextInt(5) == 0 ? Expr.constant(random.nextGaussian()) : pick(random, values);
            if (op.isExternal()) {
                values.addAll(Expr.call(HiddenFormulas.SAMPLE, List.of(left, right)));
            } else {
                values.add(op.arity() == 1 ? Expr.of(op, left) : Expr.of(op, left, right));
            }
        }
        for (int buffer = 0; buffer < BUFFERS; buffer++) {
            for (int offset = 0; offset < width; offset++) {
                if (random.nextBoolean()) {
                    spec.store(buffer, offset, pick(random, values));
                }
            }
        }
        return spec;
    }

    private static Expr pick(Random random, List<Expr> values) {
        int reach = random.nextBoolean() ? values.size() : Math.min(4, values.size());
        return values.get(values.size() - 1 - random.nextInt(reach));
    }

    private static void assertAgreement(KernelSpec spec, int width) {
        FunctionCompiler interpreter = (FunctionCompiler) Costate.load().plugin(PluginKind.COMPILER, "interpreter");
        assertThat(run(new BytecodeCompiler(), spec, width)).isEqualTo(run(interpreter, lowered(spec), width));
        for (byte[] classFile : classes(spec)) {
            assertThat(ClassFiles.methodSizes(classFile)).allMatch(size -> size <= Partition.MAX_METHOD_BYTES);
        }
    }

    /** The cheaper operations round otherwise, and have tests of their own. With them, all bits must agree. */
    private static KernelSpec lowered(KernelSpec spec) {
        KernelSpec twin = new KernelSpec(
                "lowered", IntStream.range(0, spec.buffers()).map(spec::stride).toArray());
        Map<Expr, Expr> loads = new HashMap<>();
        spec.loads().forEach((slot, symbol) -> loads.put(symbol, twin.load(slot.buffer(), slot.offset())));
        Iterator<Expr> values = Lowering.lowered(List.copyOf(spec.stores().values()))
                .substitute(loads)
                .iterator();
        spec.stores().keySet().forEach(slot -> twin.store(slot.buffer(), slot.offset(), values.next()));
        return twin;
    }

    private static List<byte[]> classes(KernelSpec spec) {
        return SectionWriter.write(new Partition(new Schedule(spec)));
    }

    /** Binds every buffer to a region of the same array. */
    private static double[] run(FunctionCompiler compiler, KernelSpec spec, int width) {
        int region = (2 * PASSES + 1) * width;
        double[] memory =
                new Random(0).doubles((long) region * spec.buffers(), -1, 1).toArray();
        double[][] buffers = new double[spec.buffers()][];
        int[] starts = new int[spec.buffers()];
        Arrays.fill(buffers, memory);
        Arrays.setAll(starts, buffer -> buffer * region + PASSES * width);
        compiler.compile(spec).run(buffers, starts, PASSES);
        return memory;
    }
}
