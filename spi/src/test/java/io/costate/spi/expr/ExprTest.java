package io.costate.spi.expr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExprTest {
    private final Expr x = Expr.symbol("x");
    private final Expr y = Expr.symbol("y");

    @Test
    void foldsConstants() {
        assertThat(Expr.of(Op.SQRT, Expr.constant(3).pow(2).plus(16)).value()).isEqualTo(5);
    }

    @Test
    void dropsOperationsThatChangeNothing() {
        assertThat(List.of(
                        x.plus(0),
                        Expr.ZERO.plus(x),
                        x.minus(0),
                        x.times(1),
                        x.over(1),
                        x.pow(1),
                        x.negate().negate()))
                .containsOnly(x);
        assertThat(List.of(x.times(0), Expr.ZERO.over(x))).allMatch(product -> product.is(0));
        assertThat(x.pow(0).value()).isEqualTo(1);
    }

    @Test
    void movesSignsOutwardAndConstantsLeft() {
        assertThat(x.plus(y.negate())).hasToString("x - y");
        assertThat(x.negate().plus(y)).hasToString("y - x");
        assertThat(x.minus(y.negate())).hasToString("x + y");
        assertThat(x.negate().minus(y)).hasToString("-(x + y)");
        assertThat(x.negate().times(y)).hasToString("-x*y");
        assertThat(x.negate().times(y.negate())).hasToString("x*y");
        assertThat(x.times(2).times(3)).hasToString("6*x");
    }

    @Test
    void multipliesByAReciprocalOnlyIfItIsExact() {
        assertThat(x.over(4)).hasToString("0.25*x");
        assertThat(x.over(3)).hasToString("x/3");
        assertThat(x.over(0)).hasToString("x/0");
    }

    @Test
    void printsOnlyTheBracketsThatMatter() {
        assertThat(x.plus(y).times(x.minus(y))).hasToString("(x + y)*(x - y)");
        assertThat(x.minus(y.minus(1))).hasToString("x - (y - 1)");
        assertThat(x.over(y.times(x))).hasToString("x/(y*x)");
        assertThat(x.pow(y.pow(2))).hasToString("x^y^2");
        assertThat(x.pow(y).pow(2)).hasToString("(x^y)^2");
        assertThat(x.negate().pow(-2)).hasToString("(-x)^(-2)");
        assertThat(Expr.of(Op.ATAN2, x.plus(1), Expr.of(Op.SIN, y))).hasToString("atan2(x + 1, sin(y))");
    }

    @Test
    void cutsALongFormulaShort() {
        Expr doubled = x;
        for (int i = 0; i < 1000; i++) {
            doubled = doubled.plus(doubled);
        }
        assertThat(doubled.toString()).hasSizeLessThan(210).endsWith("...");
    }

    @Test
    void tellsSymbolsApartByIdentity() {
        Expr namesake = Expr.symbol("x");
        assertThat(x.plus(namesake).times(x).symbols()).containsExactly(x, namesake);
    }

    @Test
    void substitutesAllAtOnceAndSimplifies() {
        assertThat(x.minus(y).substitute(Map.of(x, y, y, x))).hasToString("y - x");
        assertThat(x.times(y).plus(x).substitute(Map.of(y, Expr.ZERO))).isSameAs(x);
    }

    @Test
    void refusesTheWrongNumberOfOperands() {
        assertThatIllegalArgumentException().isThrownBy(() -> Expr.of(Op.ADD, x));
        assertThatIllegalArgumentException().isThrownBy(() -> Expr.of(Op.SIN, x, y));
    }
}
