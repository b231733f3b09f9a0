package io.costate.algorithms.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.costate.spi.Costate;
import io.costate.spi.PluginKind;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Kernel;
import io.costate.spi.expr.KernelSpec;
import io.costate.spi.expr.Op;
import io.costate.spi.expr.Tape;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BytecodeCompilerTest {
    private final BytecodeCompiler compiler = new BytecodeCompiler();

    @Test
    void isFoundAndOutranksTheInterpreter() {
        Costate costate = Costate.load();
        assertThat(costate.plugin(PluginKind.COMPILER, "bytecode").priority())
                .isGreaterThan(
                        costate.plugin(PluginKind.COMPILER, "interpreter").priority());
    }

    @Test
    void sweepsBackwardOverWhatEarlierPassesStored() {
        KernelSpec spec = new KernelSpec("fibonacci", -1);
        spec.store(0, 0, spec.load(0, 1).plus(spec.load(0, 2)));
        double[] values = {0, 0, 0, 0, 1, 1};
        int[] starts = {3};
        compiler.compile(spec).run(new double[][] {values}, starts, 4);
        assertThat(values).containsExactly(8, 5, 3, 2, 1, 1);
        assertThat(starts).containsExactly(3);
    }

    @Test
    void accumulatesInTheArrayThatItReads() {
        KernelSpec spec = new KernelSpec("sum of squares", 1, 0);
        spec.store(1, 0, spec.load(1, 0).plus(spec.load(0, 0).pow(2)));
        double[] values = {100, 1, 2, 3};
        compiler.compile(spec).run(new double[][] {values, values}, new int[] {1, 0}, 3);
        assertThat(values).containsExactly(114, 1, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 40_000})
    void rotatesSlotsAllAtOnce(int size) {
        KernelSpec spec = new KernelSpec("rotation", 0);
        for (int i = 0; i < size; i++) {
            spec.store(0, i, spec.load(0, (i + 1) % size));
        }
        double[] values = IntStream.range(0, size).asDoubleStream().toArray();
        compiler.compile(spec).run(new double[][] {values}, new int[1], 5);
        assertThat(values)
                .isEqualTo(IntStream.range(0, size)
                        .mapToDouble(i -> (i + 5) % size)
                        .toArray());
    }

    @Test
    void leavesUnusedBuffersAndLoadsAlone() {
        KernelSpec spec = new KernelSpec("constant", new int[300]);
        spec.load(0, 7);
        spec.store(299, 0, Expr.constant(-0.0));
        double[][] buffers = new double[300][];
        buffers[299] = new double[] {1};
        compiler.compile(spec).run(buffers, new int[300], 1);
        assertThat(Double.doubleToLongBits(buffers[299][0])).isEqualTo(Long.MIN_VALUE);
    }

    @Test
    void doesNothingWithoutStoresOrPasses() {
        KernelSpec spec = new KernelSpec("idle", 1);
        double[][] buffers = {{7}};
        compiler.compile(spec).run(buffers, new int[1], 3);
        spec.store(0, 0, Expr.ONE);
        compiler.compile(spec).run(buffers, new int[1], 0);
        assertThat(buffers[0]).containsExactly(7);
    }

    @Test
    void refusesASymbolThatIsNotALoad() {
        KernelSpec spec = new KernelSpec("stage", 1);
        spec.store(0, 0, Expr.symbol("thrust").plus(1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> compiler.compile(spec))
                .withMessage("'thrust' is not a load of stage");
    }

    @Test
    void makesClassesThatCanBeUnloaded() {
        assertThat(compiler.compile(new KernelSpec("idle")))
                .extracting("sections", InstanceOfAssertFactories.ARRAY)
                .allMatch(section -> section.getClass().isHidden());
    }

    @Test
    void equalCodeSharesItsClassThroughACollection() {
        Class<?> doubling = SectionClasses.of(classFileScalingBy(2));
        System.gc();
        assertThat(SectionClasses.of(classFileScalingBy(2))).isSameAs(doubling);
        assertThat(SectionClasses.of(classFileScalingBy(3))).isNotSameAs(doubling);
    }

    private static byte[] classFileScalingBy(double factor) {
        KernelSpec spec = new KernelSpec("scale", 1);
        spec.store(0, 0, spec.load(0, 0).times(factor));
        return SectionWriter.write(new Partition(new Schedule(spec))).get(0);
    }

    @Test
    void pairsTheSineAndTheCosineOfOneAngle() {
        Expr angle = Expr.symbol("angle");
        Tape tape = Lowering.lowered(List.of(Expr.of(Op.COS, angle), Expr.of(Op.SIN, angle)));
        assertThat(tape.functions()).hasSize(1);
        List<Expr> values = tape.substitute(Map.of(angle, Expr.constant(Math.PI / 3)));
        assertThat(values.get(0).evaluate()).isCloseTo(0.5, within(1e-15));
        assertThat(values.get(1).evaluate()).isCloseTo(Math.sqrt(0.75), within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-16, -3, -1.5, -1, -0.5, 0.5, 1.5, 2, 3, 7, 15.5, 16})
    void lowersSmallPowers(double exponent) {
        KernelSpec spec = new KernelSpec("power", 1);
        Expr power = spec.load(0, 0).pow(exponent);
        spec.store(0, 0, power);
        Tape tape = Lowering.lowered(List.of(power));
        assertThat(IntStream.range(0, tape.size()))
                .noneMatch(step -> tape.node(step).op() == Op.POWER);

        Kernel kernel = compiler.compile(spec);
        for (double base : new double[] {0, 0.3, 1.7, -2.1, Double.POSITIVE_INFINITY, Double.NaN}) {
            double[] value = {base};
            kernel.run(new double[][] {value}, new int[1], 1);
            double expected = Math.pow(base, exponent);
            assertThat(Double.compare(value[0], expected) == 0 || Math.abs(value[0] / expected - 1) < 4e-15)
                    .as("%s^%s is %s, not %s", base, exponent, expected, value[0])
                    .isTrue();
        }
    }
}
