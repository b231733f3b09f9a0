package io.costate.cli.solve;

import io.costate.cli.console.Failures;
import io.costate.cli.console.Findings;
import io.costate.cli.console.Summary;
import io.costate.cli.flags.ModelFlags;
import io.costate.reports.StoredResult;
import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.Status;
import io.costate.spi.problem.Problem;
import io.costate.verification.Assessment;
import io.costate.verification.Checks;
import io.costate.verification.Evidence;
import io.costate.verification.Finding;
import io.costate.verification.Residual;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code costate check}: holds a stored result against its model, without solving. */
@Command(name = "check", description = "Check a stored result again, without solving.")
public final class CheckCommand implements Callable<Integer> {
    private static final double USUAL_TOLERANCE = 1e-8;

    private final Supplier<Costate> plugins;
    private final PrintWriter out;

    @Parameters(index = "0", paramLabel = "MODEL", description = "A model file, or the id of a catalogue problem.")
    private Path model = Path.of("");

    @Parameters(index = "1", paramLabel = "RESULT.json", description = "What 'costate solve --json' wrote.")
    private Path file = Path.of("");

    @Option(names = "--tolerance", paramLabel = "E", description = "Bound on the KKT residuals (the file's).")
    private @Nullable Double tolerance;

    public CheckCommand(Supplier<Costate> plugins, PrintWriter out) {
        this.plugins = plugins;
        this.out = out;
    }

    @Override
    public Integer call() {
        if (tolerance != null && (tolerance <= 0 || tolerance >= 1)) {
            throw new InputException("the tolerance is " + tolerance + ", but must be above 0 and below 1");
        }
        if (model.toString().endsWith(".json") && !file.toString().endsWith(".json")) {
            throw new InputException("the model comes first; write 'costate check " + file + " " + model + "'");
        }
        Costate costate = plugins.get();
        StoredResult claim = StoredResult.read(file);
        double stored = claim.tolerance();
        Problem problem = problem(costate, claim.parameters());
        Evidence evidence = claim.evidence(costate, problem, tolerance == null ? stored : tolerance);
        Assessment assessment = Assessment.of(evidence);
        List<Finding> findings = Findings.of(Checks.load(costate), evidence);
        String objection = objection(evidence, assessment, findings);

        line("verdict", objection.isEmpty() ? "confirmed" + caveat(stored) : "not confirmed: " + objection);
        line(
                "claim",
                String.format(
                        Locale.ROOT, "%s, objective %.10g", evidence.status().id(), evidence.objective()));
        line(
                "tolerance",
                brief(evidence.tolerance())
                        + (tolerance == null ? ", from the file" : "; the file has " + brief(stored)));
        if (problem.horizon().isNone()) {
            line("size", Summary.size(problem));
        } else {
            line(
                    "intervals",
                    evidence.discretization().intervals()
                            + (evidence.discretization().mesh().isEqual() ? "" : ", unequal")
                            + claim.discretizer().map(id -> ", by " + id).orElse(""));
        }
        printParameters(costate, claim.parameters());
        for (Residual residual : assessment.residuals().all()) {
            line(
                    residual.name(),
                    brief(residual.value()) + (residual.place().isEmpty() ? "" : "  in " + residual.place()));
        }
        Findings.print(findings, out);
        return objection.isEmpty() ? 0 : Failures.OTHER_OUTCOME;
    }

    private Problem problem(Costate costate, Map<String, Double> parameters) {
        try {
            return ModelFlags.load(costate, model, parameters);
        } catch (InputException e) {
            // If the model itself is at fault, this throws its own complaint.
            String name = ModelFlags.load(costate, model, Map.of()).name();
            throw new InputException(file + ": this is not a result of " + name + ": " + e.getMessage());
        }
    }

    /** Returns why the file is no verified optimum, or the empty string. */
    private static String objection(Evidence evidence, Assessment assessment, List<Finding> findings) {
        List<Finding> failed = Findings.failed(findings);
        if (!assessment.message().isEmpty()) {
            return assessment.message();
        }
        if (!failed.isEmpty()) {
            return failed.stream()
                    .map(finding -> finding.check() + ": " + finding.detail())
                    .collect(Collectors.joining("; "));
        }
        return evidence.status() == Status.OPTIMAL
                ? ""
                : "the file's status is " + evidence.status().id() + ", not optimal";
    }

    /** Whoever edits a value can loosen the tolerance too, so a loose one is part of the verdict. */
    private String caveat(double stored) {
        return tolerance == null && stored > USUAL_TOLERANCE
                ? ", but only to the file's own loose tolerance of " + brief(stored) + "; set yours with --tolerance"
                : "";
    }

    /** The result is an optimum for the file's values, so the reader must see where the model's differ. */
    private void printParameters(Costate costate, Map<String, Double> stored) {
        Map<String, Double> own = stored.isEmpty() ? Map.of() : ownParameters(costate);
        stored.forEach((name, value) -> {
            if (!value.equals(own.get(name))) {
                line(
                        "parameter",
                        name + " = " + value + ", from the file"
                                + (own.containsKey(name) ? "; the model has " + own.get(name) : ""));
            }
        });
    }

    private Map<String, Double> ownParameters(Costate costate) {
        try {
            Map<String, Double> values = new HashMap<>();
            ModelFlags.load(costate, model, Map.of())
                    .parameterValues()
                    .forEach((symbol, value) -> values.put(symbol.name(), value.value()));
            return values;
        } catch (InputException e) {
            // A model may need --set to be valid at all.
            return Map.of();
        }
    }

    private static String brief(double value) {
        return String.format(Locale.ROOT, "%.2e", value);
    }

    private void line(String label, String text) {
        out.format(Locale.ROOT, "%-16s %s%n", label, text);
    }
}
