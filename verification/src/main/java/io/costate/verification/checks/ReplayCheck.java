package io.costate.verification.checks;

import io.costate.verification.Check;
import io.costate.verification.Evidence;
import io.costate.verification.Finding;
import io.costate.verification.Finding.Grade;
import io.costate.verification.Residual;
import io.costate.verification.measure.Deviations;
import io.costate.verification.measure.Refinement;
import java.util.Locale;
import java.util.Optional;

/**
 * The check {@code replay}: what the control does to the problem's own dynamics. A difference is noted. It fails only
 * where no finer mesh would remove it.
 */
public final class ReplayCheck implements Check {
    private static final double AGREEMENT = 1e-3;

    /** An error that falls with a lower order than this does not fall. */
    private static final double LEAST_ORDER = 0.1;

    public ReplayCheck() {}

    @Override
    public String id() {
        return "replay";
    }

    @Override
    public String description() {
        return "States, cost and constraints under an adaptive integrator.";
    }

    @Override
    public int priority() {
        return 30;
    }

    @Override
    public Coverage coverage() {
        return Coverage.EACH_DISCRETIZATION;
    }

    @Override
    public Optional<Finding> examine(Evidence evidence) {
        if (evidence.discretization().problem().horizon().isNone()) {
            return Optional.empty();
        }
        Deviations deviations = new Deviations(evidence.discretization(), evidence.trajectory());
        double costError = Math.abs(deviations.cost() - evidence.objective())
                / Math.max(evidence.trajectory().units().ofObjective(), Math.abs(evidence.objective()));
        Finding finding = FinerMeshes.unlessRefused(this, () -> judge(evidence, deviations, costError));
        return Optional.of(
                Double.isNaN(deviations.cost())
                        ? finding
                        : finding.with("state-error", deviations.stateError().value())
                                .with("true-cost", deviations.cost())
                                .with("cost-error", costError)
                                .with("violation", deviations.violation().value()));
    }

    private Finding judge(Evidence evidence, Deviations deviations, double costError) {
        Residual state = deviations.stateError();
        Residual violation = deviations.violation();
        boolean follows = Math.max(state.value(), costError) <= AGREEMENT;
        String summary = Double.isNaN(deviations.cost())
                ? "the states cannot be followed to the end under this control"
                : String.format(
                        Locale.ROOT,
                        "the true cost is %.8g, the states are off by %s, and the constraints by %s",
                        deviations.cost(),
                        inWords(state),
                        inWords(violation));
        if (follows) {
            return Finding.of(this, violation.value() <= AGREEMENT ? Grade.PASSED : Grade.NOTED, "%s", summary);
        }
        if (evidence.discretization().problem().horizon().discrete()) {
            Residual step = deviations.stepError();
            if (step.value() > Math.sqrt(evidence.errorBound())) {
                return Finding.of(
                        this, Grade.FAILED, "a single stage of the dynamics misses the states by %s", inWords(step));
            }
        } else if (evidence.run()
                .filter(run -> Math.abs(new Refinement(evidence, run).settledOrder()) < LEAST_ORDER)
                .isPresent()) {
            return Finding.of(this, Grade.FAILED, "the discretizer's error does not fall with its step: %s", summary);
        }
        return Finding.of(this, Grade.NOTED, "%s", summary);
    }

    private static String inWords(Residual residual) {
        return String.format(Locale.ROOT, "%.1e", residual.value())
                + (residual.place().isEmpty() ? "" : " in " + residual.place());
    }
}
