package io.costate.benchmarks;

import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.Solution;
import io.costate.spi.Status;
import io.costate.spi.Trajectory;
import io.costate.spi.problem.Problem;
import io.costate.verification.Assessment;
import io.costate.verification.Check;
import io.costate.verification.Checks;
import io.costate.verification.Evidence;
import io.costate.verification.Finding;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Solves a folder of .nl files with the default options, and holds each result to the independent checks and to IPOPT's
 * objective. A file may be missed only where IPOPT misses as many.
 */
final class NlSet implements Benchmark {
    /** IPOPT widens each limit by 1e-8, which moves its objective by that times the multipliers. */
    private static final double SAME = 1e-6;

    private static final double WIDENING = 1e-8;

    /** From this many variables on, a model counts as large. Every large one must solve. */
    private static final int LARGE = 20;

    private final Costate costate;
    private final Checks checks;
    private final Path folder;
    private final List<Reference> references;

    enum Verdict {
        AT_IPOPT("at IPOPT's objective"),
        BELOW_IPOPT("below it"),
        ABOVE_IPOPT("above it"),
        BEYOND_IPOPT("solved where IPOPT fails"),
        NOT_SOLVED("not solved"),
        FALSE_OPTIMUM("at a false optimum");

        private final String words;

        Verdict(String words) {
            this.words = words;
        }

        boolean isSolved() {
            return this != NOT_SOLVED && this != FALSE_OPTIMUM;
        }
    }

    /** A line of reference.tsv. The objective is NaN where IPOPT fails. */
    private record Reference(String name, int variables, int iterations, double objective) {}

    private record Run(Reference reference, Verdict verdict, int iterations, double objective, String remark) {}

    /** Reads the folder's reference.tsv, and throws {@link InputException} if it or a model is missing. */
    NlSet(Costate costate, Path folder) {
        this.costate = costate;
        this.folder = folder;
        checks = Checks.of(Checks.load(costate).all().stream()
                .filter(check -> check.coverage() == Check.Coverage.EVERY_CELL)
                .toArray(Check[]::new));
        references = references(folder.resolve("reference.tsv"));
        for (Reference reference : references) {
            if (!Files.isRegularFile(file(reference))) {
                throw new InputException(file(reference) + ": reference.tsv lists this file, but it is not there");
            }
        }
    }

    private Path file(Reference reference) {
        return folder.resolve(reference.name + ".nl");
    }

    private static List<Reference> references(Path table) {
        List<String> lines;
        try {
            lines = Files.readAllLines(table).stream()
                    .filter(line -> !line.isBlank())
                    .toList();
        } catch (IOException e) {
            throw new InputException(table + ": cannot be read; give a folder with .nl files and this table");
        }
        if (lines.size() < 2) {
            throw new InputException(table + ": it lists no model");
        }
        List<String> headings = List.of(lines.get(0).split("\t"));
        List<Reference> references = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            List<String> cells = List.of(line.split("\t", -1));
            try {
                references.add(new Reference(
                        cells.get(headings.indexOf("name")),
                        Integer.parseInt(cells.get(headings.indexOf("variables"))),
                        Integer.parseInt(cells.get(headings.indexOf("ipopt_iterations"))),
                        cells.get(headings.indexOf("ipopt_status")).equals("optimal")
                                ? Double.parseDouble(cells.get(headings.indexOf("ipopt_objective")))
                                : Double.NaN));
            } catch (IndexOutOfBoundsException | NumberFormatException e) {
                throw new InputException(table + ": the line '" + line + "' needs a name, variables, ipopt_status,"
                        + " ipopt_iterations and ipopt_objective, under these headings");
            }
        }
        return references;
    }

    @Override
    public boolean run(PrintStream out) {
        List<Run> runs = references.stream().map(this::run).toList();
        MarkdownTable table = new MarkdownTable();
        runs.stream()
                .filter(run -> run.verdict != Verdict.AT_IPOPT || run.reference.variables >= LARGE)
                .forEach(run -> table.add(cells(run)));
        table.print(out);
        List<Run> small =
                runs.stream().filter(run -> run.reference.variables < LARGE).toList();
        List<Run> large =
                runs.stream().filter(run -> run.reference.variables >= LARGE).toList();
        out.println();
        long needed = small.stream()
                .filter(run -> !Double.isNaN(run.reference.objective))
                .count();
        boolean areSmallRight = summarize("small", small, needed, out);
        return summarize("large", large, large.size(), out) && areSmallRight;
    }

    private static boolean summarize(String kind, List<Run> runs, long needed, PrintStream out) {
        Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
        runs.forEach(run -> counts.merge(run.verdict, 1, Integer::sum));
        long solved = runs.stream().filter(run -> run.verdict.isSolved()).count();
        out.printf("%d of %d %s models end at a verified optimum, and %d must.%n", solved, runs.size(), kind, needed);
        for (Verdict verdict : Verdict.values()) {
            out.printf("  %4d %s%n", counts.getOrDefault(verdict, 0), verdict.words);
        }
        out.printf(
                "  %4d iterations in all, and IPOPT takes %d%n",
                runs.stream().mapToInt(Run::iterations).sum(),
                runs.stream().mapToInt(run -> run.reference.iterations).sum());
        return solved >= needed && !counts.containsKey(Verdict.FALSE_OPTIMUM);
    }

    private static Map<String, String> cells(Run run) {
        Map<String, String> cells = new LinkedHashMap<>();
        boolean hasReference = !Double.isNaN(run.reference.objective);
        cells.put("model", run.reference.name);
        cells.put(
                "result",
                run.verdict.name().toLowerCase(Locale.ROOT).replace('_', ' ').replace("ipopt", "IPOPT"));
        cells.put("objective", String.format("%.10g", run.objective));
        cells.put("IPOPT's", hasReference ? String.format("%.10g", run.reference.objective) : "");
        cells.put("iterations", run.iterations + " (" + run.reference.iterations + ")");
        cells.put("remark", run.remark);
        return cells;
    }

    private Run run(Reference reference) {
        Problem problem;
        Solution solution;
        try {
            problem = costate.read(file(reference));
            solution = costate.solver(problem).solve();
        } catch (InputException e) {
            return new Run(reference, Verdict.NOT_SOLVED, 0, Double.NaN, String.valueOf(e.getMessage()));
        }
        int iterations = solution.iterations();
        double objective = solution.objective();
        if (solution.status() != Status.OPTIMAL) {
            return new Run(
                    reference,
                    Verdict.NOT_SOLVED,
                    iterations,
                    objective,
                    solution.status().id() + ": " + solution.reason());
        }
        Optional<String> objection = objection(solution);
        String remark = solution.components().linearSolver().id()
                + solution.components().structure().map(": "::concat).orElse("");
        return objection
                .map(text -> new Run(reference, Verdict.FALSE_OPTIMUM, iterations, objective, text))
                .orElseGet(
                        () -> new Run(reference, compare(problem, solution, reference), iterations, objective, remark));
    }

    private Optional<String> objection(Solution solution) {
        Assessment assessment = Assessment.of(solution);
        if (assessment.status() != Status.OPTIMAL) {
            return Optional.of(assessment.message());
        }
        Evidence evidence = Evidence.of(
                solution.discretization(),
                solution.trajectory(),
                Status.OPTIMAL,
                solution.objective(),
                solution.tolerance());
        return checks.examine(evidence).stream()
                .filter(finding -> finding.grade() == Finding.Grade.FAILED)
                .map(Finding::detail)
                .findFirst();
    }

    /** Below means better, also where the objective is maximized. */
    private static Verdict compare(Problem problem, Solution solution, Reference reference) {
        if (Double.isNaN(reference.objective)) {
            return Verdict.BEYOND_IPOPT;
        }
        double excess = (problem.maximizes() ? -1 : 1) * (solution.objective() - reference.objective);
        double allowance = SAME * Math.max(1, Math.abs(reference.objective));
        if (excess < -allowance) {
            return Verdict.BELOW_IPOPT;
        }
        return excess <= allowance + gainOfWidening(problem, solution.trajectory())
                ? Verdict.AT_IPOPT
                : Verdict.ABOVE_IPOPT;
    }

    private static double gainOfWidening(Problem problem, Trajectory trajectory) {
        double[] multipliers = trajectory.multipliers(problem);
        double gain = 0;
        for (int i = 0; i < multipliers.length; i++) {
            double lower = problem.constraints().get(i).lower().value();
            double upper = problem.constraints().get(i).upper().value();
            double limit = multipliers[i] > 0 ? upper : lower;
            if (lower < upper && Double.isFinite(limit)) {
                gain += WIDENING * Math.abs(multipliers[i]) * Math.max(1, Math.abs(limit));
            }
        }
        return gain;
    }
}
