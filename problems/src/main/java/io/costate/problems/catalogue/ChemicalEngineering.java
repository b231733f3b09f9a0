package io.costate.problems.catalogue;

import io.costate.spi.problem.PublishedResult;
import io.costate.spi.problem.Setting;
import java.util.List;
import java.util.Map;

/** Reactors, steered by temperature, catalyst or coolant. A result names the authors of the problem, and its claim where the figure was read. */
public final class ChemicalEngineering {
    private ChemicalEngineering() {}

    public static final class BatchReactor extends Example {
        public BatchReactor() {
            super("batch-reactor", "The temperature that yields the most of an intermediate product");
        }

        @Override
        public List<PublishedResult> published() {
            return List.of(ContinuousOptimum.of(
                            "Renfro, Morshedi and Asbjornsen (1987)",
                            "batch-reactor",
                            500,
                            Claims.printed(0.610799, 1e-5, "the PROPT manual"),
                            "The figure is from 30 collocation points, with residuals of 6e-6. Fine meshes give 0.610803.")
                    .build());
        }
    }

    public static final class CatalystMixing extends Example {
        public CatalystMixing() {
            super("catalyst-mixing", "Blending two catalysts along a tube, with a singular arc");
        }

        @Override
        public List<PublishedResult> published() {
            return List.of(ContinuousOptimum.of(
                            "Gunn and Thomas (1965)",
                            "catalyst-mixing",
                            200,
                            Claims.printed(0.0480556, 1e-7, "COPS, as the tests of COPSBenchmark.jl quote it"))
                    .build());
        }
    }

    public static final class StirredTank extends Example {
        public StirredTank() {
            super("stirred-tank", "Cooling an unstable stirred tank; two local minima");
        }

        /** From this upset the uncooled tank does not ignite. Where it does, a coarse explicit rule has false minima. */
        @Override
        public Setting small() {
            return new Setting(Map.of("upset", 0.005), 20);
        }

        @Override
        public List<PublishedResult> published() {
            return List.of(ContinuousOptimum.of(
                            "Luus, Iterative Dynamic Programming",
                            "stirred-tank",
                            1000,
                            Claims.printed(0.133094, 1e-5, "Luus and Cormack's global minimum"),
                            "Five decimals are sure: fine meshes give 0.133096. The other minimum is printed as 0.24425.")
                    .build());
        }
    }

    public static final class TubularReactor extends Example {
        public TubularReactor() {
            super("tubular-reactor", "The best yield of two competing reactions");
        }

        @Override
        public List<PublishedResult> published() {
            return List.of(ContinuousOptimum.of(
                            "Logsdon and Biegler (1989)",
                            "tubular-reactor",
                            500,
                            Claims.printed(0.573541, 1e-5, "the PROPT manual"),
                            "The figure is from 30 collocation points. Fine meshes give 0.573545.")
                    .build());
        }
    }
}
