package io.costate.problems.catalogue;

import io.costate.spi.problem.PublishedResult;
import java.util.List;

/** Arms, cranes and vehicles that move between given states. A result names the authors of the problem, and its claim where the figure was read. */
public final class Robotics {
    private Robotics() {}

    public static final class ContainerCrane extends Example {
        public ContainerCrane() {
            super("container-crane", "Moving a container with little swing, under speed limits");
        }

        @Override
        public List<PublishedResult> published() {
            return List.of(ContinuousOptimum.of(
                            "Augustin and Maurer (2001)",
                            "container-crane",
                            1000,
                            Claims.printed(0.0375195, 1e-7, "the examples of MAPTOR"))
                    .build());
        }
    }

    public static final class FreeFlyingRobot extends Example {
        public FreeFlyingRobot() {
            super("free-flying-robot", "Docking in the plane on the least fuel; bang-off-bang");
        }

        @Override
        public List<PublishedResult> published() {
            return List.of(ContinuousOptimum.of(
                            "Sakawa (1999)",
                            "free-flying-robot",
                            1000,
                            Claims.printed(7.910154646, 1e-4, "SOS, as the tests of Pycollo quote it"),
                            "The same tests quote 7.9101902 from GPOPS-II, so four decimals are sure.")
                    .build());
        }
    }

    public static final class RobotArm extends Example {
        public RobotArm() {
            super("robot-arm", "The quickest turn of a sliding arm; three bang-bang controls");
        }

        @Override
        public List<PublishedResult> published() {
            return List.of(ContinuousOptimum.of(
                            "Dolan and Moré (2000)",
                            "robot-arm",
                            500,
                            Claims.printed(9.1409362, 1e-4, "the examples of MAPTOR"),
                            "Four decimals are sure: fine meshes give 9.140912, and COPS has 9.14108 on 400 intervals.")
                    .build());
        }
    }
}
