package io.costate.spi.expr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CalculusTest {
    private final Expr x = Expr.symbol("x");
    private final Expr y = Expr.symbol("y");
    private final Expr z = Expr.symbol("z");

    private static List<String> entries(List<Expr> outputs, Expr... inputs) {
        return Calculus.jacobian(outputs, List.of(inputs)).stream()
                .map(entry -> entry.row() + "," + entry.column() + ": " + entry.value())
                .toList();
    }

    @Test
    void listsOnlyTheNonzeroDerivativesRowByRow() {
        assertThat(entries(List.of(z.times(x), Expr.constant(7), y.times(3), Expr.of(Op.SIGN, x)), x, y, z))
                .containsExactly("0,0: z", "0,2: x", "2,1: 3");
    }

    @Test
    void holdsOtherSymbolsConstant() {
        assertThat(entries(List.of(x.times(y), Expr.of(Op.SIN, y)), x)).containsExactly("0,0: y");
        assertThat(Calculus.gradient(x.times(y), List.of(z, x)))
                .map(Expr::toString)
                .containsExactly("0", "y");
    }

    @Test
    void findsNoCurvatureInALinearFunction() {
        List<Expr> gradient = Calculus.gradient(x.times(2).minus(y.over(3)).plus(z), List.of(x, y, z));
        assertThat(gradient).allMatch(Expr::isConstant);
        assertThat(entries(gradient, x, y, z)).isEmpty();
    }

    @Test
    void keepsTheHessianOfAChainTridiagonal() {
        int size = 500;
        List<Expr> links =
                IntStream.range(0, size).mapToObj(i -> Expr.symbol("link")).toList();
        Expr energy = Expr.ZERO;
        for (int i = 1; i < size; i++) {
            energy = energy.plus(Expr.of(Op.COSH, links.get(i).minus(links.get(i - 1))));
        }
        assertThat(Calculus.jacobian(Calculus.gradient(energy, links), links))
                .hasSize(3 * size - 2)
                .allMatch(entry -> Math.abs(entry.row() - entry.column()) <= 1);
    }

    @Test
    void takesTheMeanSlopeOnAKink() {
        Expr kinks = Expr.of(Op.ABS, x).plus(Expr.of(Op.MAX, y, z));
        Map<Expr, Expr> origin = Map.of(x, Expr.ZERO, y, Expr.ZERO, z, Expr.ZERO);
        assertThat(Calculus.gradient(kinks, List.of(x, y, z)))
                .map(slope -> slope.substitute(origin).value())
                .containsExactly(0.0, 0.5, 0.5);
    }

    @Test
    void differentiatesWholePowersAtZero() {
        List<Expr> gradient = Calculus.gradient(x.pow(2).plus(x.pow(3)), List.of(x));
        Expr curvature = Calculus.jacobian(gradient, List.of(x)).get(0).value();
        assertThat(curvature.substitute(Map.of(x, Expr.ZERO)).value()).isEqualTo(2);
    }
}
