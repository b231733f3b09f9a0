package io.costate.spi.internal.staged;

import io.costate.spi.Trajectory;
import io.costate.spi.discretize.ControlGrid;
import io.costate.spi.discretize.Mesh;
import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Tape;
import io.costate.spi.internal.Evaluator;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Problem;
import io.costate.spi.program.Point;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns a point of the program back into the model's terms. */
final class Decoder {
    private final Chain chain;
    private final Places places;
    private final Problem problem;
    private final int intervals;
    private final ControlGrid grid;
    private final Evaluator span;
    private final Evaluator fixedSlopes;
    private final int[] variableIndices;
    private final boolean[] holdsOnce;

    Decoder(Chain chain, Places places) {
        this.chain = chain;
        this.places = places;
        problem = chain.discretization().problem();
        intervals = chain.discretization().intervals();
        grid = chain.discretization().grid();
        Stage start = chain.openStart();
        List<Expr> ends = List.of(problem.horizon().start(), problem.horizon().end());
        span = new Evaluator(start.controls(), Tape.of(ends).substitute(problem.parameterValues()), chain.open());
        variableIndices = problem.variables().stream()
                .mapToInt(variable -> start.controls().indexOf(variable.symbol()))
                .toArray();
        holdsOnce = new boolean[problem.constraints().size()];
        for (int i = 0; i < holdsOnce.length; i++) {
            holdsOnce[i] = problem.scope(problem.constraints().get(i)) == Constraint.Scope.ONCE;
        }

        List<Expr> y = Stream.generate(() -> Expr.symbol("multiplier"))
                .limit(places.start().span().height())
                .toList();
        List<Expr> fixed = List.copyOf(chain.fixed().keySet());
        Map<Expr, Expr> values = new HashMap<>();
        chain.fixed().forEach((state, pin) -> values.put(state, pin.value()));
        List<Expr> slopes = Calculus.gradient(StageFormulas.lagrangian(start, Expr.ONE, y), fixed);
        fixedSlopes = new Evaluator(
                Stream.concat(start.controls().stream(), y.stream()).toList(),
                Tape.of(slopes).substitute(values),
                chain.open());
    }

    Trajectory decode(Point point) {
        Trajectory.Builder trajectory = Trajectory.builder(times(point.x())).grid(grid);
        double[] values = new double[intervals + 1];
        for (int i = 0; i < problem.states().size(); i++) {
            String name = problem.states().get(i).name();
            trajectory.state(name, gather(point.x(), i, values, 0, 1));
            trajectory.costate(name, gatherCostate(point.y(), i, values));
        }
        int width = chain.openStart().transitions().size();
        double[] controls = new double[intervals * grid.size()];
        for (int j = 0; j < problem.controls().size(); j++) {
            for (int place = 0; place < grid.size(); place++) {
                gather(point.x(), width + place * problem.controls().size() + j, controls, place, grid.size());
            }
            trajectory.control(problem.controls().get(j).name(), controls);
        }
        for (int v = 0; v < variableIndices.length; v++) {
            trajectory.variable(problem.variables().get(v).name(), point.x()[variableIndices[v]]);
        }
        double[][] multipliers = multipliers(point);
        for (int i = 0; i < multipliers.length; i++) {
            trajectory.multipliers(i, multipliers[i]);
        }
        return trajectory.build();
    }

    double[] times(double[] x) {
        findHorizon(x);
        double[] times = new double[intervals + 1];
        Arrays.setAll(times, this::time);
        return times;
    }

    double time(double[] x, int node) {
        findHorizon(x);
        return time(node);
    }

    private void findHorizon(double[] x) {
        for (int j = 0; j < chain.openStart().controls().size(); j++) {
            span.set(j, x[j]);
        }
        span.evaluate();
    }

    private double time(int node) {
        Mesh mesh = chain.discretization().mesh();
        double length = span.output(1) - span.output(0);
        // In this order, stage numbers come out whole.
        double offset = mesh.isEqual() ? length * node / intervals : length * mesh.fraction(node);
        return node == intervals ? span.output(1) : span.output(0) + offset;
    }

    private double[] gather(double[] x, int index, double[] out, int offset, int stride) {
        for (Places.Place place : places.nodes()) {
            for (int k = 0; k < place.span().count() && place.node(k) * stride < out.length; k++) {
                out[place.node(k) * stride + offset] = x[place.variable(k, index)];
            }
        }
        return out;
    }

    private double[] gatherCostate(double[] y, int state, double[] out) {
        for (Places.Place place : places.all()) {
            for (int k = 0; k < place.span().count() && place.node(k) < intervals; k++) {
                out[place.node(k) + 1] = y[place.transition(k, state)];
            }
        }
        return out;
    }

    private double[][] multipliers(Point point) {
        double[][] multipliers = new double[holdsOnce.length][];
        Arrays.setAll(multipliers, i -> new double[holdsOnce[i] ? 1 : grid.points(intervals)]);
        for (Places.Place place : places.all()) {
            int count = place.span().count();
            place.span().bounds().forEach((index, bound) -> {
                for (int k = 0; k < count; k++) {
                    credit(bound, point.z()[place.variable(k, index)], place.node(k), multipliers);
                }
            });
            for (int i = 0; i < place.span().rows().size(); i++) {
                for (int k = 0; k < count; k++) {
                    credit(place.span().rows().get(i), point.y()[place.row(k, i)], place.node(k), multipliers);
                }
            }
        }
        creditFixedStates(point, multipliers);
        return multipliers;
    }

    /** A fixed initial state is no variable of the program. Its multiplier is what makes the Lagrangian flat in it. */
    private void creditFixedStates(Point point, double[][] multipliers) {
        int input = 0;
        for (int j = 0; j < chain.openStart().controls().size(); j++) {
            fixedSlopes.set(input++, point.x()[j]);
        }
        for (int i = 0; i < places.start().span().height(); i++) {
            fixedSlopes.set(input++, point.y()[i]);
        }
        fixedSlopes.evaluate();
        int output = 0;
        for (Pin pin : chain.fixed().values()) {
            credit(pin.source(), -fixedSlopes.output(output++), 0, multipliers);
        }
    }

    private void credit(Condition condition, double multiplier, int node, double[][] multipliers) {
        credit(condition.source(multiplier), multiplier, node, multipliers);
    }

    private void credit(Condition.Source source, double multiplier, int node, double[][] multipliers) {
        if (source.constraint() >= 0) {
            int at = holdsOnce[source.constraint()] ? 0 : node * grid.pointsPerInterval() + source.point();
            multipliers[source.constraint()][at] += multiplier / source.slope();
        }
    }
}
