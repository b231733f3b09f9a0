package io.costate.verification.checks;

import io.costate.spi.method.Rate;
import io.costate.verification.Check;
import io.costate.verification.Evidence;
import io.costate.verification.Finding;
import io.costate.verification.Finding.Grade;
import io.costate.verification.measure.LocalShape;
import io.costate.verification.measure.Steps;
import java.util.Optional;

/** The check {@code rate}: the convergence that the last iterates show, against the one that is claimed. */
public final class RateCheck implements Check {
    private static final int FEWEST_STEPS = 3;

    public RateCheck() {}

    @Override
    public String id() {
        return "rate";
    }

    @Override
    public String description() {
        return "The last iterates converge as fast as the combination claims.";
    }

    @Override
    public int priority() {
        return 50;
    }

    @Override
    public Optional<Finding> examine(Evidence evidence) {
        return evidence.run().map(run -> {
            Steps steps = new Steps(evidence.discretization().problem(), run.iterates());
            return judge(steps, run.solution().claimedRate(), evidence)
                    .with("order", steps.order(1))
                    .with("ratio", steps.ratio())
                    .with("steps", steps.count());
        });
    }

    private Finding judge(Steps steps, Rate claim, Evidence evidence) {
        if (steps.count() < FEWEST_STEPS) {
            return Finding.of(
                    this,
                    Grade.NOT_MEASURABLE,
                    "a rate needs %d undamped, shrinking steps near the solution, and the solve ended with %d",
                    FEWEST_STEPS,
                    steps.count());
        }
        LocalShape shape = LocalShape.of(evidence);
        if (!shape.dependent().isEmpty() || !shape.degenerate().isEmpty()) {
            return Finding.of(
                    this,
                    Grade.NOT_MEASURABLE,
                    "no rate is claimed at a solution that is not %s",
                    shape.dependent().isEmpty() ? "strictly complementary" : "regular");
        }
        if (claim == Rate.LINEAR) {
            return Finding.of(
                    this, Grade.PASSED, "the steps shrink by a factor of %.2g; the claim is linear", steps.ratio());
        }
        if (steps.areSteady()) {
            // Where the reduced Hessian is singular, Newton's method itself is linear.
            return shape.curvature() > shape.margin()
                    ? Finding.of(
                            this,
                            Grade.FAILED,
                            "the steps shrink by a steady factor of %.2g, but the claim is %s",
                            steps.ratio(),
                            claim.id())
                    : Finding.of(
                            this,
                            Grade.NOT_MEASURABLE,
                            "the steps shrink linearly, at a minimum that is not known to be strict");
        }
        boolean isShown = switch (claim) {
            case QUADRATIC -> steps.order(1) >= 1.7;
            case TWO_STEP_SUPERLINEAR -> steps.order(1) >= 1.2 || steps.order(2) >= 1.2;
            default -> steps.order(1) >= 1.2;
        };
        return isShown
                ? Finding.of(
                        this, Grade.PASSED, "the observed order is %.2f; the claim is %s", steps.order(1), claim.id())
                : Finding.of(
                        this,
                        Grade.NOT_MEASURABLE,
                        "an order of %.2f over %d steps neither shows nor refutes the claim, %s",
                        steps.order(1),
                        steps.count(),
                        claim.id());
    }
}
