package io.costate.problems.catalogue;

import io.costate.spi.problem.PublishedResult;
import io.costate.spi.problem.PublishedResult.Claim;
import io.costate.spi.problem.Setting;
import java.util.List;
import java.util.Map;

/** Growth, marketing and the use of a resource. A result names the authors of the problem, and its claim where the figure was read. */
public final class Economics {
    private Economics() {}

    public static final class Advertising extends Example {
        public Advertising() {
            super("advertising", "Sethi's advertising model, discounted over a long horizon");
        }

        /** On this horizon even 10 intervals follow the rise of the share. */
        @Override
        public Setting small() {
            return new Setting(Map.of("T", 20.0), 20);
        }

        @Override
        public List<PublishedResult> published() {
            // The value is linear in the share. Its slope m solves (0.3 m)^2/4 + (0.1 + 0.1) m = 2.
            double m = (Math.sqrt(0.2 * 0.2 + 0.3 * 0.3 * 2) - 0.2) / (0.3 * 0.3 / 2);
            double value = 0.1 * m + Math.pow(0.3 * m, 2) / (4 * 0.1);
            Claim profit = Claims.objective(value, Claims.AGREEMENT, "the closed form for an endless horizon");
            return List.of(ContinuousOptimum.of("Sethi (1983)", "advertising", 4000, profit)
                    .build());
        }
    }

    public static final class Fishing extends Example {
        public Fishing() {
            super("fishing", "Fishing in Lotka and Volterra's model, with a singular arc");
        }

        /** On fewer intervals, the spiral of Euler's rule outgrows what the fleet can damp. */
        @Override
        public Setting small() {
            return new Setting(Map.of(), 40);
        }

        @Override
        public List<PublishedResult> published() {
            return List.of(ContinuousOptimum.of(
                            "Sager (2005)", "fishing", 1000, Claims.printed(1.34408, 1e-5, "the mintOC library"))
                    .build());
        }
    }

    public static final class RamseyGrowth extends Example {
        public RamseyGrowth() {
            super("ramsey-growth", "Ramsey's optimal saving, in discrete time");
        }

        @Override
        public List<PublishedResult> published() {
            return List.of(PublishedResult.builder("Manne (1986)", "Discrete optima, ramsey-growth")
                    .claim(Claims.printed(2.4875, 5e-5, "the GAMS model library"))
                    .build());
        }
    }
}
