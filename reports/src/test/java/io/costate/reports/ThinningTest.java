package io.costate.reports;

import static org.assertj.core.api.Assertions.assertThat;

import io.costate.reports.internal.Thinning;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThinningTest {
    @Test
    void keepsEndsSpikesAndGaps() {
        double[] values =
                IntStream.range(0, 100_001).mapToDouble(i -> Math.sin(i / 1e4)).toArray();
        values[12_345] = 9;
        values[54_321] = -9;
        values[77_777] = Double.NaN;
        assertThat(Thinning.indices(values, 100))
                .isSorted()
                .hasSizeLessThanOrEqualTo(102)
                .contains(0, 12_345, 54_321, 77_777, 100_000);
    }

    @Test
    void leavesAShortSeriesWhole() {
        assertThat(Thinning.indices(new double[4], 4)).containsExactly(0, 1, 2, 3);
    }
}
