package io.costate.verification.checks;

import io.costate.spi.Status;
import io.costate.verification.Assessment;
import io.costate.verification.Check;
import io.costate.verification.Evidence;
import io.costate.verification.Finding;
import io.costate.verification.Finding.Grade;
import io.costate.verification.KktResiduals;
import io.costate.verification.Residual;
import java.util.Optional;

/** The check {@code kkt}: an {@link Assessment} as a finding. */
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
        Assessment assessment = Assessment.of(evidence);
        KktResiduals residuals = assessment.residuals();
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
