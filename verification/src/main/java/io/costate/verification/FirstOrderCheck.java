package io.costate.verification;

import io.costate.spi.Status;
import io.costate.verification.Finding.Grade;
import java.util.Optional;

/** The check {@code kkt}: the residuals of {@link KktCheck}, weighed by {@link Assessment}. */
public final class FirstOrderCheck implements Check {
    public FirstOrderCheck() {}

    @Override
    public String id() {
        return "kkt";
    }

    @Override
    public String description() {
        return "The first-order conditions and the objective, from the model's own formulas.";
    }

    @Override
    public int priority() {
        return 80;
    }

    @Override
    public Optional<Finding> examine(Evidence evidence) {
        KktResiduals residuals = KktCheck.of(evidence.discretization(), evidence.trajectory());
        Assessment assessment =
                Assessment.of(evidence.status(), "", evidence.objective(), evidence.tolerance(), residuals);
        Finding finding = assessment.status() == evidence.status()
                ? Finding.of(
                        this,
                        Grade.PASSED,
                        "the first-order conditions hold to %.1e",
                        residuals.worst().value())
                : Finding.of(
                        this,
                        assessment.status() == Status.FAILED ? Grade.FAILED : Grade.NOTED,
                        "%s",
                        assessment.message());
        for (Residual residual : residuals.all()) {
            finding = finding.with(residual.name(), residual.value());
        }
        return Optional.of(finding.with("objective", residuals.objective()));
    }
}
