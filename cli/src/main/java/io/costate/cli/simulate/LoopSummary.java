package io.costate.cli.simulate;

import io.costate.spi.problem.Unknown;
import io.costate.verification.loop.Latency;
import io.costate.verification.loop.LoopResult;
import io.costate.verification.loop.LoopStep;
import io.costate.verification.loop.Plant;
import java.io.PrintWriter;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints a closed loop for people to read. */
final class LoopSummary {
    private static final int MOST_LISTED = 10;

    private final PrintWriter out;

    LoopSummary(PrintWriter out) {
        this.out = out;
    }

    void print(LoopResult result) {
        Plant plant = result.plant();
        String time = plant.problem().horizon().time().name();
        line("ending", "%s%s", result.ending().id(), result.remark().isEmpty() ? "" : ": " + result.remark());
        line(
                "steps",
                "%d, to %s = %s: %s",
                result.steps().size(),
                time,
                brief(plant.time()),
                result.statuses().entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().id())
                        .collect(Collectors.joining(", ")));
        if (result.steps().size() > 1 || result.ending() != LoopResult.Ending.STOPPED) {
            line("closed-loop cost", "%.10g", plant.cost());
            violation("violation", plant, false);
            if (plant.limits().stream().anyMatch(Plant.Limit::isSoft)) {
                violation("soft violation", plant, true);
            }
            line("final states", "%s", states(plant));
        }
        work(result);
        List<LoopStep> failures = result.failures();
        for (LoopStep step : failures.subList(0, Math.min(MOST_LISTED, failures.size()))) {
            line(
                    "step " + step.number(),
                    "%s at %s = %s: %s",
                    step.status().id(),
                    time,
                    brief(step.time()),
                    step.message());
        }
        if (failures.size() > MOST_LISTED) {
            line("", "and %d more that failed, which --csv and --json list", failures.size() - MOST_LISTED);
        }
        out.flush();
    }

    private void violation(String label, Plant plant, boolean ofSoft) {
        String time = plant.problem().horizon().time().name();
        plant.largestViolation(ofSoft)
                .ifPresentOrElse(
                        worst -> line(
                                label,
                                "%.2e in %s at %s = %s",
                                worst.amount(),
                                worst.limit().constraint(),
                                time,
                                brief(worst.time())),
                        () -> line(label, "none"));
    }

    private static String states(Plant plant) {
        List<Unknown> names = plant.problem().states();
        double[] values = plant.states();
        return IntStream.range(0, Math.min(MOST_LISTED, values.length))
                .mapToObj(i -> names.get(i).name() + " = " + brief(values[i]))
                .collect(Collectors.joining(", ", "", values.length > MOST_LISTED ? ", ..." : ""));
    }

    private void work(LoopResult result) {
        LoopStep cold = result.steps().get(0);
        line("first step", "%d iterations, %.3f ms", cold.iterations(), 1e3 * cold.seconds());
        Latency warm = result.warmLatency();
        if (warm.count() > 0) {
            IntSummaryStatistics iterations = result.steps().stream()
                    .skip(1)
                    .mapToInt(LoopStep::iterations)
                    .summaryStatistics();
            line("warm steps", "%.1f iterations on average, %d at most", iterations.getAverage(), iterations.getMax());
            line(
                    "warm latency",
                    "p50 %.3f ms, p90 %.3f ms, p99 %.3f ms, max %.3f ms",
                    1e3 * warm.percentile(50),
                    1e3 * warm.percentile(90),
                    1e3 * warm.percentile(99),
                    1e3 * warm.percentile(100));
        }
    }

    /** Writes six digits, without the zeros at their end. */
    private static String brief(double value) {
        return String.format(Locale.ROOT, "%.6g", value).replaceFirst("(?:\\.0*|(\\.\\d*?[1-9])0+)(?=e|$)", "$1");
    }

    private void line(String label, String format, Object... values) {
        out.format(Locale.ROOT, "%-16s ", label)
                .format(Locale.ROOT, format, values)
                .println();
    }
}
