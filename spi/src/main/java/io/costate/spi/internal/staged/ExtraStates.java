package io.costate.spi.internal.staged;

import io.costate.spi.expr.Expr;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import java.util.List;

/** Makes the first stage and the extra states of a chain agree with the model's own unknowns. */
final class ExtraStates {
    private ExtraStates() {}

    /** The variables, and the model's states and controls at each node, are in x. */
    static void fill(Chain chain, Places places, Program program, double[] x) {
        int own = chain.discretization().problem().states().size();
        Places.Place nodeZero = places.nodes().get(0);
        List<Expr> atNodeZero = nodeZero.span().stage().variables();
        List<Expr> freedom = places.start().span().stage().controls();
        for (int i = 0; i < atNodeZero.size(); i++) {
            Expr symbol = atNodeZero.get(i);
            Expr copy = chain.ends().initialCopies().get(symbol);
            int free = copy == null ? -1 : freedom.indexOf(i < own ? symbol : copy);
            if (free >= 0) {
                x[free] = program.variables().nearest(free, x[nodeZero.variable(0, i)]);
            }
        }
        // The first round gives the variables their copies, which the integrals of the second need.
        double[] c = new double[program.rows().size()];
        for (int round = 0; round < 2; round++) {
            program.evaluate(x, c);
            closeDefects(own, places, c, x);
        }
    }

    /** An extra state's transition is a copy or a sum, so adding up the defects makes it hold. */
    private static void closeDefects(int own, Places places, double[] c, double[] x) {
        Stage interval = places.nodes().get(0).span().stage();
        for (int i = 0; i < interval.states().size(); i++) {
            boolean persists = i >= own && persists(interval, i);
            double change = 0;
            for (Places.Place place :
                    places.all().subList(0, i >= own ? places.all().size() - 1 : 1)) {
                for (int k = 0; k < place.span().count(); k++) {
                    double defect = c[place.transition(k, i)];
                    change = (persists ? change : 0) + (Double.isFinite(defect) ? defect : 0);
                    x[place.variable(k + 1, i)] += change;
                }
            }
        }
    }

    private static boolean persists(Stage interval, int state) {
        return interval.transitions()
                .get(state)
                .symbols()
                .contains(interval.states().get(state));
    }

    /** Sets the extra states' costates so that the Lagrangian is flat in them. Integrals settle first, then variables. */
    static void fillCostates(Chain chain, Places places, Program program, Point point) {
        Stage interval = places.nodes().get(0).span().stage();
        int own = chain.discretization().problem().states().size();
        Derivatives derivatives = program.newDerivatives();
        for (int round = 0; round < 2 && interval.states().size() > own; round++) {
            program.differentiate(point.x(), 1, point.y(), derivatives);
            double[] slope = derivatives.gradient().clone();
            derivatives.jacobian().transposeMultiplyAdd(point.y(), slope);
            for (int i = own; i < interval.states().size(); i++) {
                boolean persists = persists(interval, i);
                double change = 0;
                for (int p = places.all().size() - 2; p >= 0; p--) {
                    Places.Place place = places.all().get(p);
                    for (int k = place.span().count() - 1; k >= 0; k--) {
                        int next = place.variable(k + 1, i);
                        change = (persists ? change : 0) + slope[next] + point.z()[next];
                        point.y()[place.transition(k, i)] += change;
                    }
                }
            }
        }
    }
}
