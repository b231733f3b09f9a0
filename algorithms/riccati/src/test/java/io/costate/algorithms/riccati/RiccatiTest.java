package io.costate.algorithms.riccati;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.Verdict;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.StageLayout;
import io.costate.spi.program.StageShape;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;

/** Holds each linear solver for staged programs to the dense one. */
class RiccatiTest {
    private static final TestContext GENERATED = new TestContext("bytecode", 100_000);
    private static final TestContext LOOPS = new TestContext("bytecode", 0);
    private static final Choice BANDED = new Choice("banded", LOOPS);
    private static final Choice NULL_SPACE = new Choice("null-space", LOOPS);
    private static final Choice SPARSE = new Choice("sparse-ldl", LOOPS);
    private static final List<Choice> LOOPED = List.of(new Choice("riccati", LOOPS), BANDED, NULL_SPACE, SPARSE);
    private static final List<Choice> ALL = Stream.concat(
                    Stream.of(
                            new Choice("riccati", GENERATED),
                            new Choice("riccati", new TestContext("bytecode", 100_000, "plain", 2))),
                    LOOPED.stream())
            .toList();

    private record Choice(String solver, TestContext context) {
        Factorization prepare(KktSystem system) {
            return context.prepare(solver, system);
        }
    }

    @Property(tries = 600, seed = "1")
    void agreesWithDenseOnSmallStages(@ForAll int seed, @ForAll RandomSystem.Kind kind) {
        Verdict verdict = compareWithDense(new RandomSystem(seed, kind, 4), ALL);
        Statistics.collect(verdict);
        Statistics.coverage(seen -> {
            seen.check(Verdict.FACTORED).percentage(share -> share > 25);
            seen.check(Verdict.WRONG_INERTIA).percentage(share -> share > 3);
            seen.check(Verdict.SINGULAR).percentage(share -> share > 15);
        });
    }

    @Property(tries = 60, seed = "2")
    void agreesWithDenseOnLargeStages(@ForAll int seed, @ForAll RandomSystem.Kind kind) {
        compareWithDense(new RandomSystem(seed, kind, 14), LOOPED);
    }

    /** So many controls without a cost leave pivots that are small but real, and errors that take refinement. */
    @Property(tries = 40, seed = "6")
    void agreesWithDenseOnStagesOfSeveralPanels(@ForAll int seed, @ForAll RandomSystem.Kind kind) {
        Assume.that(kind != RandomSystem.Kind.FLAT_CONTROLS);
        compareWithDense(
                new RandomSystem(seed, kind, 20, 11, 2),
                Stream.of("plain", "multiply-add")
                        .map(kernels -> new Choice("riccati", new TestContext("bytecode", 0, kernels, 1)))
                        .toList());
    }

    @Property(tries = 150, seed = "7")
    void agreesWithDenseInPartitions(@ForAll int seed, @ForAll RandomSystem.Kind kind, @ForAll boolean inThree) {
        TestContext context = new TestContext("interpreter", 100_000, "plain", inThree ? 3 : 2);
        Statistics.collect(
                compareWithDense(new RandomSystem(seed, kind, 3, 3, 12), List.of(new Choice("riccati", context))));
        Statistics.coverage(seen -> {
            seen.check(Verdict.FACTORED).percentage(share -> share > 25);
            seen.check(Verdict.WRONG_INERTIA).percentage(share -> share > 3);
        });
    }

    /** The copy of a repeated equality cancels, but keeps the rounding of all the stages that it was carried through. */
    @Test
    void findsARepeatedEqualityUnderGatheredRounding() {
        for (int seed : new int[] {444, 574, 979_142}) {
            assertThat(LOOPS.prepare("riccati", new RandomSystem(seed, RandomSystem.Kind.DEPENDENT, 14).system)
                            .factor())
                    .isEqualTo(Verdict.SINGULAR);
        }
    }

    /**
     * Where more constraints are active than the controls can meet, the multipliers are huge and rest on the last digits
     * of the matrix, so those systems are left out. The Riccati recursion adds each barrier term to its cost to go, and
     * leaves the digits that this loses to its caller's refinement.
     */
    @Property(tries = 200, seed = "4")
    void theOthersAgreeWithDenseUnderBarriers(@ForAll int seed, @ForAll RandomSystem.Kind kind) {
        RandomSystem random = new RandomSystem(seed, kind, 4).withBarriers();
        Assume.that(hasModestSteps(random));
        Statistics.collect(compareWithDense(random, List.of(BANDED, NULL_SPACE, SPARSE)));
        Statistics.coverage(seen -> seen.check(Verdict.FACTORED).percentage(share -> share > 40));
    }

    @Property(tries = 300, seed = "5")
    void agreeWithDenseOnceTheStagesAreShuffledAway(
            @ForAll int seed, @ForAll RandomSystem.Kind kind, @ForAll boolean barriers) {
        RandomSystem random = new RandomSystem(seed, kind, 4);
        Assume.that(!barriers || hasModestSteps(random.withBarriers()));
        compareWithDense(random, Shuffled.of(random.system, seed), List.of(BANDED, SPARSE));
    }

    private static boolean hasModestSteps(RandomSystem random) {
        Factorization dense = LOOPS.prepare("dense", random.system);
        if (dense.factor() != Verdict.FACTORED) {
            return true;
        }
        double[] rx = random.vector(random.system.primalShift().length);
        double[] ry = random.vector(random.system.dualShift().length);
        return Arrays.stream(solve(dense, rx, ry)).allMatch(value -> Math.abs(value) < 1e6);
    }

    private static Verdict compareWithDense(RandomSystem random, List<Choice> choices) {
        return compareWithDense(random, random.system, choices);
    }

    private static Verdict compareWithDense(RandomSystem random, KktSystem system, List<Choice> choices) {
        Factorization dense = LOOPS.prepare("dense", system);
        Verdict expected = dense.factor();
        for (Choice choice : choices) {
            Factorization other = choice.prepare(system);
            Verdict verdict = other.factor();
            if (expected == Verdict.FACTORED) {
                assertThat(verdict).as(choice.solver()).isEqualTo(expected);
                assertSameStep(random, dense, other);
                assertSameStep(random, dense, other);
            } else if (verdict != expected) {
                assertThat(verdict).isIn(Verdict.SINGULAR, Verdict.WRONG_INERTIA);
                assertThat(isSingularAndIndefinite(system))
                        .as("%s against %s", verdict, expected)
                        .isTrue();
            }
        }
        return expected;
    }

    /** Only such a system may get either verdict. Its eigenvalues decide. */
    private static boolean isSingularAndIndefinite(KktSystem system) {
        int n = system.primalShift().length;
        int size = n + system.dualShift().length;
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        for (int j = 0; j < size; j++) {
            double[] unit = new double[size];
            unit[j] = 1;
            double[] top = new double[n];
            double[] bottom = new double[size - n];
            system.multiply(Arrays.copyOf(unit, n), Arrays.copyOfRange(unit, n, size), top, bottom);
            System.arraycopy(top, 0, matrix.data, j * size, n);
            System.arraycopy(bottom, 0, matrix.data, j * size + n, size - n);
        }
        var decomposition = DecompositionFactory_DDRM.eig(size, false, true);
        decomposition.decompose(matrix);
        double[] values = IntStream.range(0, size)
                .mapToDouble(i -> decomposition.getEigenvalue(i).real)
                .toArray();
        long zero =
                Arrays.stream(values).filter(value -> Math.abs(value) < 1e-11).count();
        long positive = Arrays.stream(values).filter(value -> value >= 1e-11).count();
        return zero > 0 && positive < n;
    }

    private static void assertSameStep(RandomSystem random, Factorization dense, Factorization other) {
        double[] rx = random.vector(random.system.primalShift().length);
        double[] ry = random.vector(random.system.dualShift().length);
        double[] expected = solve(dense, rx, ry);
        double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        assertThat(solve(other, rx, ry)).containsExactly(expected, within(1e-7 * size));
    }

    private static double[] solve(Factorization factorization, double[] rx, double[] ry) {
        double[] dx = new double[rx.length];
        double[] dy = new double[ry.length];
        factorization.solve(rx, ry, dx, dy);
        return DoubleStream.concat(Arrays.stream(dx), Arrays.stream(dy)).toArray();
    }

    @Property(tries = 40, seed = "3")
    void findsAnEntryThatIsNotFinite(@ForAll int seed) {
        KktSystem system = new RandomSystem(seed, RandomSystem.Kind.CONVEX, 4).system;
        Random random = new Random(seed);
        double[] values = random.nextBoolean() ? system.jacobian().values() : system.primalShift();
        values[random.nextInt(values.length)] = random.nextBoolean() ? Double.NaN : Double.POSITIVE_INFINITY;
        for (Choice choice : ALL) {
            assertThat(choice.prepare(system).factor()).as(choice.solver()).isEqualTo(Verdict.NOT_FINITE);
        }
    }

    /** x+ = 1.5 x + u, with a cost on u alone and the end fixed: the free response grows by 1.5^2000, which the null-space basis cannot hold. */
    @Test
    void holdsUnstableDynamicsByTheEndAlone() {
        Pattern none = Pattern.builder().build();
        Pattern dynamics = Pattern.builder()
                .constant(0, 0, 1.5)
                .constant(0, 1, 1)
                .constant(0, 2, -1)
                .build();
        StageLayout layout = StageLayout.builder()
                .add(
                        new StageShape(
                                0,
                                0,
                                1,
                                0,
                                0,
                                Pattern.builder().constant(0, 0, -1).build(),
                                none),
                        1)
                .add(
                        new StageShape(
                                1,
                                1,
                                1,
                                0,
                                0,
                                dynamics,
                                Pattern.builder().constant(1, 1, 1).build()),
                        2000)
                .add(
                        new StageShape(
                                1,
                                0,
                                0,
                                1,
                                0,
                                Pattern.builder().constant(0, 0, 1).build(),
                                none),
                        1)
                .build();
        KktSystem system = new KktSystem(layout.newDerivatives(), layout);
        for (Choice choice :
                ALL.stream().filter(other -> !other.equals(NULL_SPACE)).toList()) {
            Factorization factors = choice.prepare(system);
            assertThat(factors.factor()).isEqualTo(Verdict.FACTORED);
            double[] ry = new double[layout.rows()];
            ry[0] = -1;
            double[] step = solve(factors, new double[layout.variables()], ry);
            // The least effort mirrors the pole: x+ = x/1.5.
            assertThat(step[1]).isCloseTo(1 / 1.5 - 1.5, within(1e-12));
            assertThat(step[20]).isCloseTo(Math.pow(1.5, -10), within(1e-12));
        }
    }
}
