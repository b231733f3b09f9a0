package io.costate.verification.measure;

import io.costate.spi.Trajectory;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the {@link LocalShape} in one pass along the nodes. The Lagrangian is a part for each node, plus a timeless part
 * in the functionals and variables; the functionals' changes are summed on the way.
 */
final class Reduction {
    /** The work grows with the cube of the number of controls, variables and initial states. */
    private static final int MOST_UNKNOWNS = 640;

    /** The relative error of the differenced Hessian, with room to spare. */
    private static final double DIFFERENCE_ERROR = 1e-6;

    private final Discretization discretization;
    private final Problem problem;
    private final double accuracy;
    private final Cursor cursor;
    private final Mesh mesh;
    private final Sweep next;
    private final Sweep equations;
    private final double[][] costates;
    private final List<Functionals> functionals;
    private final List<ConstraintCheck> constraints = new ArrayList<>();
    private final int firstControl;
    private final int firstVariable;
    private final int firstFunctional;
    private final int width;
    private final Tangents tangents;
    private final List<String> dependent = new ArrayList<>();
    private final List<String> degenerate = new ArrayList<>();
    private double largestEntry;

    /** The place of the first active constraint whose gradient is not finite, if any. */
    private String undefined = "";

    /** The gradient of a constraint that directions must keep. */
    private static final class Held {
        final String name;
        final double[] row;

        Held(String name, double[] row) {
            this.name = name;
            this.row = row;
        }
    }

    private Reduction(Discretization discretization, Trajectory trajectory, double accuracy, int unknowns) {
        this.discretization = discretization;
        this.accuracy = accuracy;
        problem = discretization.problem();
        cursor = new Cursor(discretization, trajectory);
        mesh = new Mesh(discretization, trajectory, cursor);
        next = new Sweep(discretization.next(), cursor);
        equations = new Sweep(discretization.equations().residuals(), cursor);
        costates =
                Cursor.series("the costate of", problem.states(), trajectory::costate, discretization.intervals() + 1);
        functionals = Stream.of(Functional.Kind.values())
                .map(kind -> new Functionals(kind, discretization, cursor))
                .toList();
        for (int i = 0; i < problem.constraints().size(); i++) {
            constraints.add(new ConstraintCheck(i, trajectory, discretization, mesh, cursor));
        }
        firstControl = problem.states().size();
        firstVariable = firstControl + discretization.controls().size();
        firstFunctional = firstVariable + problem.variables().size();
        width = firstFunctional + problem.functionals().size();
        tangents = new Tangents(width, unknowns);
    }

    /** Takes the bound that the point's first-order residuals are claimed to meet. */
    static LocalShape of(Discretization discretization, Trajectory trajectory, double accuracy) {
        Problem problem = discretization.problem();
        long unknowns =
                (long) discretization.intervals() * discretization.controls().size()
                        + problem.states().size()
                        + problem.variables().size();
        return unknowns > MOST_UNKNOWNS
                ? LocalShape.unknown("there are " + unknowns
                        + (problem.horizon().isNone() ? " variables" : " controls, variables and initial states")
                        + ", and the reduced Hessian is formed for at most "
                        + MOST_UNKNOWNS)
                : new Reduction(discretization, trajectory, accuracy, (int) unknowns).run();
    }

    private LocalShape run() {
        functionals.forEach(Functionals::evaluate);
        Expansion timeless = new Expansion(cursor, width);
        Sweep objective =
                new Sweep(List.of(discretization.atNode(problem.objective().expr())), cursor);
        timeless.add(objective, problem.maximizes() ? -1 : 1);
        List<ConstraintCheck.Row> rows = addConstraints(timeless, Worst.NO_NODE);
        double[][] barrier = new double[width][width];
        List<Held> once = classify(rows, timeless, Worst.NO_NODE, barrier);
        Gradient weights = timeless.gradient();
        double[][] hessian = timeless.hessian(firstVariable, width);
        for (int node = 0; node <= discretization.intervals(); node++) {
            visit(
                    node,
                    weights,
                    node == 0 ? once.stream().filter(this::isInitial).toList() : List.of());
        }
        curve(hessian, barrier);
        once.stream().filter(held -> !isInitial(held)).forEach(held -> hold(held, Worst.NO_NODE));

        if (!undefined.isEmpty()) {
            return LocalShape.unknown("there is no finite gradient of " + undefined);
        }
        double[] eigenvalues = Arrays.stream(tangents.eigenvalues())
                .map(value -> value / cursor.objectiveUnit())
                .toArray();
        // A point whose residuals are E may lie sqrt(E) from the solution, and its Hessian is off by as much.
        double margin =
                Math.sqrt(accuracy) * Vectors.largest(eigenvalues) + DIFFERENCE_ERROR * largestEntry + 100 * accuracy;
        if (!Double.isFinite(margin)) {
            return LocalShape.unknown("the model has no finite second derivatives at this point");
        }
        double least = eigenvalues.length == 0 ? Double.POSITIVE_INFINITY : eigenvalues[0];
        return new LocalShape("", eigenvalues.length, least, margin, dependent, degenerate);
    }

    private void visit(int node, Gradient weights, List<Held> initial) {
        boolean hasStep = node < discretization.intervals();
        cursor.moveTo(node);
        if (hasStep || node == 0) {
            IntStream.range(node == 0 ? 0 : firstControl, node == 0 ? firstFunctional : firstVariable)
                    .forEach(slot -> tangents.free(slot, scale(slot, cursor.value(slot))));
        }
        Expansion part = new Expansion(cursor, width);
        List<ConstraintCheck.Row> rows = addConstraints(part, node);
        List<Functionals> summed =
                functionals.stream().filter(kind -> kind.hasTermAt(node)).toList();
        summed.forEach(kind -> part.add(
                kind.terms(),
                IntStream.of(kind.slots()).mapToDouble(weights::sum).toArray()));
        if (hasStep) {
            part.add(
                    next,
                    Stream.of(costates)
                            .mapToDouble(costate -> costate[node + 1])
                            .toArray());
            if (!discretization.equations().unknowns().isEmpty()) {
                part.follow(equations, discretization.equations().unknowns().size());
            }
        }
        for (Functionals kind : summed) {
            int[] slots = kind.slots();
            for (int j = 0; j < slots.length; j++) {
                tangents.accumulate(slots[j], part.row(kind.terms(), j));
            }
        }
        double[][] barrier = new double[width][width];
        List<Held> held = classify(rows, part, node, barrier);
        double[][] step = new double[hasStep ? firstControl : 0][];
        Arrays.setAll(step, i -> part.row(next, i));
        initial.forEach(condition -> hold(condition, Worst.NO_NODE));
        held.forEach(constraint -> hold(constraint, node));
        curve(part.hessian(0, firstFunctional), barrier);
        tangents.advance(
                step,
                IntStream.range(0, step.length)
                        .mapToDouble(i -> scale(i, cursor.state(i, node + 1)))
                        .toArray());
    }

    private List<ConstraintCheck.Row> addConstraints(Expansion part, int node) {
        List<ConstraintCheck.Row> rows = new ArrayList<>();
        for (ConstraintCheck constraint : constraints) {
            if (constraint.holdsOnce() == (node == Worst.NO_NODE)) {
                rows.addAll(constraint.rows(node));
            }
        }
        for (ConstraintCheck.Row row : rows) {
            if (row.multiplier() == 0) {
                row.body().evaluate();
            } else {
                part.add(row.body(), row.multiplier());
            }
        }
        return rows;
    }

    /**
     * Returns the active constraints. A degenerate one counts among them, since half its directions are infeasible. An
     * inactive one that still has a multiplier gets the curvature of the barrier which that multiplier stands for.
     */
    private List<Held> classify(List<ConstraintCheck.Row> rows, Expansion part, int node, double[][] barrier) {
        List<Held> held = new ArrayList<>();
        double nearZero = 10 * Math.sqrt(accuracy);
        for (ConstraintCheck.Row row : rows) {
            double value = row.body().value(0);
            double slack = Math.max(0, Math.min(value - row.lower(), row.upper() - value)) / row.unit();
            double force = Math.abs(row.multiplier()) * row.unit() / cursor.objectiveUnit();
            // A path constraint's multiplier is a density times the step.
            double density = node == Worst.NO_NODE
                    ? force
                    : force / discretization.mesh().width(node);
            boolean isDegenerate = row.lower() != row.upper() && slack <= nearZero && density <= nearZero;
            if (isDegenerate) {
                degenerate.add(place(row.name(), node));
            }
            if (isDegenerate || slack <= force) {
                held.add(new Held(row.name(), part.row(row.body(), 0)));
            } else if (force > 0) {
                double[] gradient = part.row(row.body(), 0);
                for (int slot = 0; slot < width; slot++) {
                    Vectors.add(
                            Math.abs(row.multiplier()) / (slack * row.unit()) * gradient[slot],
                            gradient,
                            barrier[slot],
                            width);
                }
            }
        }
        return held;
    }

    private void curve(double[][] hessian, double[][] barrier) {
        for (int slot = 0; slot < width; slot++) {
            largestEntry =
                    Math.max(largestEntry, largestInUnits(hessian[slot]) * cursor.unit(slot) / cursor.objectiveUnit());
            Vectors.add(1, barrier[slot], hessian[slot], width);
        }
        tangents.curve(hessian);
    }

    private void hold(Held held, int node) {
        double size = largestInUnits(held.row);
        if (!Double.isFinite(size)) {
            undefined = undefined.isEmpty() ? place(held.name, node) : undefined;
        } else if (!tangents.hold(held.row, size)) {
            dependent.add(place(held.name, node));
        }
    }

    /** Tells whether a condition is known after node 0. Holding it there keeps the basis small. */
    private boolean isInitial(Held condition) {
        return problem.functionals().stream()
                .allMatch(functional -> functional.kind() == Functional.Kind.INITIAL
                        || condition.row[cursor.slot(functional.symbol())] == 0);
    }

    private double largestInUnits(double[] row) {
        return Vectors.largest(IntStream.range(0, width)
                .mapToDouble(slot -> row[slot] * cursor.unit(slot))
                .toArray());
    }

    private String place(String name, int node) {
        return node == Worst.NO_NODE ? name : name + " at " + mesh.inWords(node);
    }

    private double scale(int slot, double value) {
        return Math.max(cursor.unit(slot), Math.abs(value));
    }
}
