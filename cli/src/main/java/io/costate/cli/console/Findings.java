package io.costate.cli.console;

import io.costate.spi.Status;
import io.costate.verification.Checks;
import io.costate.verification.Evidence;
import io.costate.verification.Finding;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Runs every check on one result, and prints what they find. */
public final class Findings {
    private Findings() {}

    /** The checks are defined only for a result that claims a solution. */
    public static List<Finding> of(Checks checks, Evidence evidence) {
        boolean claimsSolution = evidence.status() == Status.OPTIMAL || evidence.status() == Status.ACCEPTABLE;
        return claimsSolution ? checks.examine(evidence) : List.of();
    }

    public static List<Finding> failed(List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.grade() == Finding.Grade.FAILED)
                .toList();
    }

    public static void print(List<Finding> findings, PrintWriter out) {
        if (!findings.isEmpty()) {
            out.println();
            out.println("Checks");
        }
        for (Finding finding : findings) {
            out.format(
                    Locale.ROOT,
                    "%-16s %s: %s%n",
                    finding.check(),
                    finding.grade().id(),
                    finding.detail());
        }
        out.flush();
    }
}
