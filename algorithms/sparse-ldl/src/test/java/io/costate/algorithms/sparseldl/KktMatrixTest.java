package io.costate.algorithms.sparseldl;

import static org.assertj.core.api.Assertions.assertThat;

import io.costate.spi.linear.KktSystem;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.SparseMatrix;
import org.junit.jupiter.api.Test;

class KktMatrixTest {
    @Test
    void aSolutionThatIsNotFiniteHasNoSmallResidual() {
        Pattern identity = Pattern.builder().constant(0, 0, 1).constant(1, 1, 1).build();
        Derivatives derivatives =
                new Derivatives(SparseMatrix.of(0, 2, Pattern.builder().build()), SparseMatrix.of(2, 2, identity));
        KktMatrix matrix = new KktMatrix(new KktSystem(derivatives, null), new int[] {0, 1});
        matrix.read();
        double[] ones = {1, 1};
        assertThat(matrix.residual(ones, ones, 0, new double[2])).isZero();
        assertThat(matrix.residual(ones, new double[] {Double.NaN, 1}, 0, new double[2]))
                .isInfinite();
    }
}
