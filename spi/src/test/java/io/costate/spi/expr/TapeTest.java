package io.costate.spi.expr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TapeTest {
    private final Expr x = Expr.symbol("x");
    private final Expr y = Expr.symbol("y");

    @Test
    void recordsEqualSubexpressionsOnce() {
        Tape tape = Tape.of(List.of(
                Expr.of(Op.SIN, x.times(y).plus(2)),
                Expr.of(Op.SIN, Expr.constant(2).plus(y.times(x)))));
        assertThat(tape.output(0)).isEqualTo(tape.output(1));
        assertThat(tape.size()).isEqualTo(6);
    }

    @Test
    void keepsApartWhatDiffers() {
        Tape tape = Tape.of(
                List.of(x.minus(y), y.minus(x), x.over(y), Expr.symbol("x").minus(y)));
        assertThat(List.of(tape.output(0), tape.output(1), tape.output(2), tape.output(3)))
                .doesNotHaveDuplicates();
    }

    @Test
    void putsOperandsBeforeTheirUses() {
        Tape tape = Tape.of(List.of(Expr.of(Op.EXP, x.over(y)).minus(x), y));
        for (int step = 0; step < tape.size(); step++) {
            assertThat(Math.max(tape.left(step), tape.right(step))).isLessThan(step);
        }
        assertThat(tape.symbols()).containsExactly(x, y);
    }

    @Test
    void takesASumOfAHundredThousandTerms() {
        int terms = 100_000;
        Expr sum = Expr.ZERO;
        for (int i = 1; i <= terms; i++) {
            sum = sum.plus(x.times(i));
        }
        double slope = terms * (terms + 1.0) / 2;
        Tape tape = Tape.of(List.of(sum));
        double[] values = new double[tape.size()];
        Arrays.fill(values, 2);
        tape.evaluate(values);
        assertThat(values[tape.output(0)]).isEqualTo(2 * slope);
        assertThat(tape.substitute(Map.of(x, Expr.ONE)).get(0).value()).isEqualTo(slope);
        assertThat(Calculus.gradient(sum, List.of(x)).get(0).value()).isEqualTo(slope);
    }
}
