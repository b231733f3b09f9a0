package io.costate.problems.catalogue;

import io.costate.spi.PluginKind;
import io.costate.spi.problem.PublishedResult;
import io.costate.spi.problem.PublishedResult.Claim;
import io.costate.spi.problem.Setting;
import java.util.List;
import java.util.Map;

/** Flight in the atmosphere and in space. A result names the authors of the problem, and its claim where the figure was read. */
public final class Aerospace {
    private Aerospace() {}

    public static final class HangGlider extends Example {
        public HangGlider() {
            super("hang-glider", "The longest glide through a thermal");
        }

        /** A short glide. Over the whole one, a coarse explicit rule gains energy from the glider's oscillation. */
        @Override
        public Setting small() {
            return new Setting(Map.of("drop", 8.0, "radius", 15.0), 30);
        }

        @Override
        public List<PublishedResult> published() {
            return List.of(ContinuousOptimum.of(
                            "Betts",
                            "hang-glider",
                            2000,
                            Claims.printed(1248.03103, 1e-3, "Betts's book, as an example for opty quotes it"))
                    .build());
        }
    }

    public static final class MoonLanding extends Example {
        public MoonLanding() {
            super("moon-landing", "A soft landing on the least fuel; bang-bang, with a free final time");
        }

        @Override
        public List<PublishedResult> published() {
            // From the speed w, the net thrust g stops the lander in w/g. So w^2 = 2^2/2 + 10 g = 17, and the fuel is 2
            // w.
            Claim fuel = Claims.objective(2 * Math.sqrt(17), Claims.AGREEMENT, "the closed form 2 sqrt(17)");
            return List.of(ContinuousOptimum.of("Meditch (1964)", "moon-landing", 500, fuel)
                    .build());
        }
    }

    public static final class OrbitRaising extends Example {
        public OrbitRaising() {
            super("orbit-raising", "The largest orbit that a low thrust reaches");
        }

        @Override
        public List<PublishedResult> published() {
            return List.of(ContinuousOptimum.of(
                            "Bryson and Ho (1975)",
                            "orbit-raising",
                            1000,
                            Claims.printed(1.5252777, 1e-6, "the tests of YAPSS"))
                    .build());
        }
    }

    public static final class ShuttleReentry extends Example {
        public ShuttleReentry() {
            super("shuttle-reentry", "The space shuttle's greatest cross-range, in feet and seconds");
        }

        /** The upper part of the descent, where the flight path oscillates slowly enough for the explicit rules. */
        @Override
        public Setting small() {
            return new Setting(Map.of("last_height", 190_000.0, "last_speed", 15_000.0, "last_slope", -1.0), 30);
        }

        @Override
        public List<PublishedResult> published() {
            Claim free = Claims.printed(34.1412, 1e-4, "the tests of Dymos");
            Claim heated = Claims.printed(30.6255, 1e-4, "the tests of Dymos");
            return List.of(
                    ContinuousOptimum.of("Betts (2010)", "shuttle-reentry", 300, free)
                            .build(),
                    PublishedResult.builder("Betts (2010)", "Continuous optima, shuttle-reentry with a heating limit")
                            .parameter("heating_limit", 70)
                            .component(PluginKind.DISCRETIZER, "radau")
                            .intervals(100)
                            .claim(heated)
                            .remark(
                                    "The mesh is not the origin's. A control held over each interval meets the limit to order 1 only.")
                            .build());
        }
    }
}
