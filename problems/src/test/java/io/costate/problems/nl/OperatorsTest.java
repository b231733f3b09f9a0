package io.costate.problems.nl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Tape;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OperatorsTest {
    /** The values are those of the AMPL solver library at (0.7, 1.3), but from o76 on those of the definitions. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            o0 v0 v1, 2
            o1 v0 v1, -0.6
            o2 v0 v1, 0.91
            o3 v0 v1, 0.538461538461538
            o5 v0 v1, 0.628966409253448
            o48 v0 v1, 0.493941368919581
            o6 v0 v1, 0
            o6 v1 v0, 0.6
            o11 3 v1 v0 n1, 0.7
            o12 3 v0 v1 n1, 1.3
            o15 o16 v0, 0.7
            o37 v0, 0.604367777117164
            o38 v0, 0.842288380463079
            o39 v0, 0.836660026534076
            o40 v0, 0.758583701839533
            o41 v0, 0.644217687237691
            o42 v0, -0.154901959985743
            o43 v0, -0.356674943938732
            o44 v0, 2.01375270747048
            o45 v0, 1.25516900563094
            o46 v0, 0.764842187284488
            o47 v0, 0.867300527694053
            o49 v0, 0.610725964389209
            o50 v0, 0.652666566082356
            o51 v0, 0.775397496610753
            o53 v0, 0.795398830184144
            o77 v0, 0.49
            o52 v1, 0.75643291085696
            o54 3 v0 v1 v1, 3.3
            o64 3 n-1 n-2 n2 n0.5 n5 v0, 2
            o35 o22 v0 v1 n1 n2, 1
            o35 o23 v0 v1 n1 n2, 1
            o35 o24 v0 v1 n1 n2, 2
            o35 o28 v0 v1 n1 n2, 2
            o35 o29 v0 v1 n1 n2, 2
            o35 o30 v0 v1 n1 n2, 1
            o35 o34 o22 v0 v1 n1 n2, 2
            o35 o20 o22 v0 v1 o29 v0 v1 n1 n2, 1
            o35 o21 o22 v0 v1 o29 v0 v1 n1 n2, 2
            o35 o73 o22 v0 v1 o29 v0 v1 n1 n2, 2
            o35 o73 o29 v0 v1 o29 v0 v1 n1 n2, 1
            o35 o72 o22 v0 v1 o28 v0 v1 n1 n1 n2, 2
            o35 o70 3 o22 v0 v1 o22 v0 v1 o29 v0 v1 n1 n2, 2
            o35 o71 3 o22 v0 v1 o22 v0 v1 o29 v0 v1 n1 n2, 1
            o76 v0 n3, 0.343
            o78 n3 v0, 2.15766927997459
            o79 v0, 0.668187772168166
            o79 o16 v0, 0.331812227831834
            o80 v0 n2, 0.49
            o80 o16 v0 v1, -0.628966409253448
            """)
    void haveTheirValues(String formula, double expected) {
        assertThat(jet(NlWriter.minimizing(formula), 0.7)[0]).isCloseTo(expected, within(1e-13));
    }

    @Test
    void comparisonsKnowATie() {
        Map.of(22, 0, 23, 1, 24, 1, 28, 1, 29, 0, 30, 0)
                .forEach((code, truth) -> assertThat(jet(NlWriter.minimizing("o" + code + " v0 v1"), 1.3)[0])
                        .isCloseTo(truth, within(0.0)));
    }

    @Test
    void asinhIsAccurateAtZeroAndFarOut() {
        NlWriter file = NlWriter.minimizing("o50 v0");

        assertThat(jet(file, 0)).containsExactly(new double[] {0, 1, 0}, within(1e-15));
        assertThat(jet(file, -1e10)[0]).isCloseTo(-Math.log(2e10), within(1e-13));
    }

    @Test
    void theLogisticFunctionIsAccurateAtZeroAndFarOut() {
        NlWriter file = NlWriter.minimizing("o79 v0");

        assertThat(jet(file, 0)).containsExactly(new double[] {0.5, 0.25, 0}, within(1e-15));
        assertThat(jet(file, -100)[0] / Math.exp(-100)).isCloseTo(1, within(1e-14));
        assertThat(jet(file, -1000)).containsExactly(new double[] {0, 0, 0}, within(0.0));
        assertThat(jet(file, 1000)).containsExactly(new double[] {1, 0, 0}, within(0.0));
    }

    @Test
    void aSignedPowerHasItsSlopeOnBothSidesAndAtZero() {
        NlWriter file = NlWriter.minimizing("o80 v0 n1.5");

        assertThat(jet(file, -4)).containsExactly(new double[] {-8, 3, -0.375}, within(1e-14));
        assertThat(jet(file, 0)[1]).isCloseTo(0, within(1e-14));
    }

    /** Each is not finite at -2, and lies in a branch that is taken only for positive numbers. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "o43 v0",
                "o42 v0",
                "o39 v0",
                "o51 v0",
                "o53 v0",
                "o47 v0",
                "o52 v0",
                "o5 v0 n1.5",
                "o5 v0 v1",
                "o80 o0 v0 n2 n-1",
                "o5 n1e-200 v0",
                "o3 v1 o0 v0 n2",
                "o3 v1 n0",
                "o44 o2 n-1000 v0",
                "o48 o0 v0 n2 o0 v0 n2",
                "o43 n-1",
                "nInfinity",
                "o35 o22 o43 v0 n1 o39 v0 n-Infinity",
                "v2"
            })
    void theBranchThatIsNotTakenDoesNoHarm(String branch) {
        for (String form : List.of("o35 o29 v0 n0 %s o5 v0 n3", "o35 o23 v0 n0 o5 v0 n3 %s")) {
            assertThat(jet(withLogarithmDefined(form.formatted(branch)), -2)).containsExactly(-8, 12, -12);
        }
    }

    @Test
    void theBranchThatIsTakenIsExact() {
        assertThat(jet(withLogarithmDefined("o35 o29 v0 n0 v2 o39 o16 v0"), 2))
                .containsExactly(Math.log(2), 0.5, -0.25);
        assertThat(jet(withLogarithmDefined("o35 o22 v0 n0 v2 n1"), -2)[0]).isNaN();
    }

    @Test
    void conjunctionsAndDisjunctionsStopWhenTheyAreSettled() {
        assertThat(jet(NlWriter.minimizing("o35 o21 o29 v0 n0 o22 o43 v0 n1 n5 v0"), -2))
                .containsExactly(new double[] {-2, 1, 0}, within(0.0));
        assertThat(jet(NlWriter.minimizing("o35 o71 3 n0 o23 v0 n0 o22 o43 v0 n1 v0 n5"), -2))
                .containsExactly(new double[] {-2, 1, 0}, within(0.0));
    }

    private static NlWriter withLogarithmDefined(String objective) {
        NlWriter file = new NlWriter(2, 0, 1).header(10, "0 0 1 0 0");
        file.add('V', 2, 0, 0).formula("o43 v0");
        return file.add('O', 0, 0).formula(objective).add('b').add('3').add('3');
    }

    /** Returns the objective at (x, 1.3), and its first two derivatives in x. The sweeps go both ways. */
    private static double[] jet(NlWriter file, double x) {
        Problem problem = file.read();
        List<Expr> symbols = problem.variables().stream().map(Unknown::symbol).toList();
        Expr f = problem.objective().expr();
        Expr slope = Calculus.gradient(f, symbols).get(0);
        Expr curvature = Calculus.jacobian(List.of(slope), symbols.subList(0, 1)).stream()
                .map(Calculus.Partial::value)
                .findAny()
                .orElse(Expr.ZERO);
        return new double[] {at(f, symbols, x), at(slope, symbols, x), at(curvature, symbols, x)};
    }

    /** Substituting would fold 0*NaN away, and so hide what compiled code meets. */
    private static double at(Expr formula, List<Expr> symbols, double x) {
        Tape tape = Tape.of(List.of(formula, symbols.get(0), symbols.get(1)));
        double[] values = new double[tape.size()];
        values[tape.output(1)] = x;
        values[tape.output(2)] = 1.3;
        tape.evaluate(values);
        return values[tape.output(0)];
    }
}
