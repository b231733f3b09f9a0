package io.costate.verification.checks;

import io.costate.verification.Check;
import io.costate.verification.Evidence;
import io.costate.verification.Finding;
import io.costate.verification.Finding.Grade;
import io.costate.verification.measure.LocalShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The check {@code regularity}: Definitions 2.1 and 3.1 of Vicente 1998. A point is regular if the gradients of the
 * dynamics and the active constraints are independent, and strictly complementary if no active inequality has a zero
 * multiplier. Either is a property of the problem, so its lack is noted.
 */
public final class RegularityCheck implements Check {
    public RegularityCheck() {}

    @Override
    public String id() {
        return "regularity";
    }

    @Override
    public String description() {
        return "The active constraints are independent and strictly complementary.";
    }

    @Override
    public int priority() {
        return 60;
    }

    @Override
    public Optional<Finding> examine(Evidence evidence) {
        LocalShape shape = LocalShape.of(evidence);
        if (!shape.isKnown()) {
            return Optional.of(Finding.of(this, Grade.NOT_MEASURABLE, "%s", shape.obstacle()));
        }
        List<String> lacks = new ArrayList<>();
        if (!shape.dependent().isEmpty()) {
            lacks.add("not regular: the other active constraints imply " + listed(shape.dependent()));
        }
        if (!shape.degenerate().isEmpty()) {
            lacks.add("not strictly complementary: multiplier and slack are both near zero in "
                    + listed(shape.degenerate()));
        }
        Finding finding = lacks.isEmpty()
                ? Finding.of(this, Grade.PASSED, "the solution is regular and strictly complementary")
                : Finding.of(this, Grade.NOTED, "%s", String.join("; ", lacks));
        return Optional.of(finding.with("dependent", shape.dependent().size())
                .with("degenerate", shape.degenerate().size()));
    }

    private static String listed(List<String> places) {
        return places.get(0) + (places.size() > 1 ? " and " + (places.size() - 1) + " more" : "");
    }
}
