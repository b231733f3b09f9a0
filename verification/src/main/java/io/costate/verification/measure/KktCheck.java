package io.costate.verification.measure;

import io.costate.spi.InputException;
import io.costate.spi.Trajectory;
import io.costate.spi.Units;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Recomputes the first-order optimality conditions from the model's formulas, in O(N) time.
 *
 * <p>The unknowns are the states at nodes 0 to N, the controls of intervals 0 to N-1, and the variables. The Lagrangian is that of
 * {@link Trajectory}. Bounds and initial conditions are constraints like any other.
 */
public final class KktCheck {
    private final Discretization discretization;
    private final Problem problem;
    private final Cursor cursor;
    private final Mesh mesh;
    private final DynamicsCheck dynamics;
    private final Functionals[] functionals;
    private final List<ConstraintCheck> onceConstraints = new ArrayList<>();
    private final List<ConstraintCheck> pathConstraints = new ArrayList<>();
    private final String[] unknownNames;
    private final Gradient gradient;
    private final Worst stationarity = new Worst();
    private final Worst feasibility = new Worst();
    private final Worst complementarity = new Worst();

    private KktCheck(Discretization discretization, Trajectory trajectory) {
        this.discretization = discretization;
        problem = discretization.problem();
        cursor = new Cursor(discretization, trajectory);
        mesh = new Mesh(discretization, trajectory, cursor);
        dynamics = new DynamicsCheck(discretization, trajectory, cursor);
        functionals = Stream.of(Functional.Kind.values())
                .map(kind -> new Functionals(kind, discretization, cursor))
                .toArray(Functionals[]::new);
        for (int i = 0; i < problem.constraints().size(); i++) {
            ConstraintCheck constraint = new ConstraintCheck(i, trajectory, discretization, mesh, cursor);
            (constraint.holdsOnce() ? onceConstraints : pathConstraints).add(constraint);
        }
        unknownNames = new String[cursor.slotCount()];
        name("state ", problem.states());
        discretization.controls().forEach(control -> unknownNames[cursor.slot(control)] = "control " + control.name());
        name("variable ", problem.variables());
        gradient = new Gradient(cursor.slotCount());
    }

    /**
     * Checks any trajectory, in its own units. If those are far from its sizes, it must pass in suitable ones too.
     *
     * @throws InputException if it lacks an unknown or a constraint's multipliers, or a series has the wrong length
     */
    public static Residuals of(Discretization discretization, Trajectory trajectory) {
        Residuals claimed = inItsUnits(discretization, trajectory);
        Units suited = trajectory.units().suitedTo(discretization.problem(), trajectory, claimed.objective());
        return suited.equals(trajectory.units())
                ? claimed
                : claimed.orWorse(inItsUnits(
                        discretization, trajectory.toBuilder().units(suited).build()));
    }

    /** Checks a trajectory in its own units alone. The caller answers for those. */
    public static Residuals inItsUnits(Discretization discretization, Trajectory trajectory) {
        return discretization.problem().horizon().isNone()
                ? new FlatKktCheck(discretization, trajectory).run()
                : new KktCheck(discretization, trajectory).run();
    }

    private void name(String kind, List<Unknown> unknowns) {
        unknowns.forEach(unknown -> unknownNames[cursor.slot(unknown.symbol())] = kind + unknown.name());
    }

    private Residuals run() {
        int firstControl = problem.states().size();
        int firstVariable = firstControl + discretization.controls().size();
        double objective = checkTimelessPart();
        for (int node = 0; node <= discretization.intervals(); node++) {
            checkNode(node);
            settle(0, firstControl, node);
            // The last control also serves final(.), so its derivative is complete only after node N.
            int lastInterval = discretization.intervals() - 1;
            if (node != lastInterval) {
                settle(firstControl, firstVariable, Math.min(node, lastInterval));
            }
        }
        settle(firstVariable, firstVariable + problem.variables().size(), Worst.NO_NODE);
        pathConstraints.forEach(constraint -> constraint.checkOtherPoints(complementarity));
        if (!Double.isFinite(objective)) {
            stationarity.offer(Double.NaN, "the objective", Worst.NO_NODE);
        }
        return new Residuals(
                stationarity.toResidual("stationarity", mesh::inWords),
                feasibility.toResidual("feasibility", mesh::inWords),
                complementarity.toResidual("complementarity", mesh::inWords),
                objective,
                cursor.objectiveUnit());
    }

    /** Returns the objective, and leaves the Lagrangian's derivative with respect to each functional in the gradient. */
    private double checkTimelessPart() {
        for (Functionals ofOneKind : functionals) {
            ofOneKind.evaluate();
        }
        Sweep objective =
                new Sweep(List.of(discretization.atNode(problem.objective().expr())), cursor);
        objective.evaluate();
        objective.weigh(0, problem.maximizes() ? -1 : 1, 1);
        objective.addTo(gradient);
        onceConstraints.forEach(constraint -> constraint.check(Worst.NO_NODE, gradient, feasibility, complementarity));
        return objective.value(0);
    }

    private void checkNode(int node) {
        cursor.moveTo(node);
        mesh.check(node, feasibility);
        dynamics.check(node, gradient, feasibility);
        for (int i = 0; i < pathConstraints.size(); i++) {
            pathConstraints.get(i).check(node, gradient, feasibility, complementarity);
        }
        for (Functionals ofOneKind : functionals) {
            ofOneKind.chain(node, gradient);
        }
        cursor.eliminateImplicitUnknowns(gradient);
    }

    /** Counts the derivatives of some unknowns, to which no term is left to add, and clears their slots. */
    private void settle(int firstSlot, int endSlot, int node) {
        for (int slot = firstSlot; slot < endSlot; slot++) {
            stationarity.offer(stationarity(slot, gradient, cursor), unknownNames[slot], node);
            gradient.clear(slot);
        }
    }

    /** Returns the Lagrangian's derivative in an unknown as a residual. */
    static double stationarity(int slot, Gradient gradient, Cursor cursor) {
        double weight = cursor.unit(slot) / cursor.objectiveUnit();
        return Double.isFinite(cursor.value(slot))
                ? Worst.scaled(weight * Math.abs(gradient.sum(slot)), weight * gradient.magnitude(slot))
                : Double.NaN;
    }
}
