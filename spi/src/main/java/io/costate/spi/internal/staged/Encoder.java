package io.costate.spi.internal.staged;

import io.costate.spi.Trajectory;
import io.costate.spi.discretize.ControlGrid;
import io.costate.spi.discretize.Mesh;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a trajectory on any mesh into a point of the program. Times are matched as fractions of the horizon. */
final class Encoder {
    private final Chain chain;
    private final Places places;
    private final Program program;
    private final Problem problem;
    private final int intervals;
    private final ControlGrid grid;
    private final Trajectory trajectory;
    private final Point point;
    private final Mesh mesh;
    private final Mesh theirMesh;

    Encoder(Chain chain, Places places, Program program, Trajectory trajectory, Point point) {
        this.chain = chain;
        this.places = places;
        this.program = program;
        this.trajectory = trajectory;
        this.point = point;
        problem = chain.discretization().problem();
        intervals = chain.discretization().intervals();
        grid = chain.discretization().grid();
        mesh = chain.discretization().mesh();
        theirMesh = meshOf(trajectory.time());
    }

    /** A horizon that has collapsed says nothing of its nodes. */
    private static Mesh meshOf(double[] time) {
        int last = time.length - 1;
        double[] fractions = Arrays.stream(time)
                .map(t -> (t - time[0]) / (time[last] - time[0]))
                .toArray();
        boolean rises = IntStream.range(0, last).allMatch(k -> fractions[k] < fractions[k + 1]);
        boolean isEqual = IntStream.range(0, last).allMatch(k -> Math.abs(fractions[k] * last - k) < 1e-6);
        return rises && !isEqual ? Mesh.of(fractions) : Mesh.equal(last);
    }

    /** Returns the position on their mesh of one on ours. */
    private double theirs(double position) {
        return mesh.isEqual() && theirMesh.isEqual()
                ? position * ((double) theirMesh.intervals() / intervals)
                : theirMesh.position(mesh.fraction(position));
    }

    void encode() {
        Stream.of(point.x(), point.y(), point.z()).forEach(values -> Arrays.fill(values, 0));
        for (int i = 0; i < problem.states().size(); i++) {
            String name = problem.states().get(i).name();
            scatter(i, 0, interpolant(trajectory.state(name), node -> node));
            DoubleUnaryOperator costate = interpolant(trajectory.costate(name), node -> node);
            for (Places.Place place : places.all()) {
                for (int k = 0; k < place.span().count() && place.node(k) < intervals; k++) {
                    point.y()[place.transition(k, i)] = costate.applyAsDouble(place.node(k) + 1);
                }
            }
        }
        encodeControls();
        for (Unknown variable : problem.variables()) {
            point.x()[chain.openStart().controls().indexOf(variable.symbol())] = trajectory.variable(variable.name());
        }
        ExtraStates.fill(chain, places, program, point.x());
        places.all().forEach(this::encodeMultipliers);
        ExtraStates.fillCostates(chain, places, program, point);
    }

    private void encodeControls() {
        ControlGrid theirs = trajectory.grid();
        int width = chain.openStart().transitions().size();
        for (int j = 0; j < problem.controls().size(); j++) {
            DoubleUnaryOperator control = interpolant(
                    trajectory.control(problem.controls().get(j).name()),
                    i -> Math.floorDiv(i, theirs.size()) + standsFor(theirs, i % theirs.size()));
            for (int place = 0; place < grid.size(); place++) {
                scatter(width + place * problem.controls().size() + j, standsFor(grid, place), control);
            }
        }
    }

    /** A held value is best taken for the middle of its interval. */
    private static double standsFor(ControlGrid grid, int place) {
        return grid.isHeld() ? 0.5 : grid.fraction(place);
    }

    private void scatter(int index, double fraction, DoubleUnaryOperator values) {
        for (Places.Place place : places.nodes()) {
            for (int k = 0; k < place.span().count() && index < place.span().variables(); k++) {
                point.x()[place.variable(k, index)] = values.applyAsDouble(place.node(k) + fraction);
            }
        }
    }

    private void encodeMultipliers(Places.Place place) {
        place.span().bounds().forEach((index, bound) -> put(bound, place, point.z(), k -> place.variable(k, index)));
        for (int i = 0; i < place.span().rows().size(); i++) {
            int row = i;
            put(place.span().rows().get(i), place, point.y(), k -> place.row(k, row));
        }
    }

    /** A path constraint's multiplier is a density times the distance between points, and shrinks with it. */
    private void put(Condition condition, Places.Place place, double[] out, IntUnaryOperator index) {
        for (Condition.Source source : new HashSet<>(List.of(condition.ofLower(), condition.ofUpper()))) {
            double[] values = source.constraint() < 0 ? new double[1] : trajectory.multipliers(source.constraint());
            DoubleUnaryOperator density = interpolant(values, trajectory.grid()::position);
            double perPoint = (double) trajectory.grid().pointsPerInterval() / grid.pointsPerInterval();
            for (int k = 0; k < place.span().count(); k++) {
                double position = place.node(k) + grid.position(source.point());
                double value = values.length == 1
                        ? values[0]
                        : perPoint
                                * mesh.width((int) position)
                                / theirMesh.width((int) theirs(position))
                                * density.applyAsDouble(position);
                if (condition.source(value * source.slope()).equals(source)) {
                    out[index.applyAsInt(k)] += value * source.slope();
                }
            }
        }
    }

    /** Returns the broken line through values at these positions in their intervals, as a function of ours. */
    private DoubleUnaryOperator interpolant(double[] values, IntToDoubleFunction position) {
        double[] knots = IntStream.range(0, values.length).mapToDouble(position).toArray();
        return ours -> {
            double at = theirs(ours);
            int found = Arrays.binarySearch(knots, at);
            int above = -found - 1;
            if (found >= 0 || above == 0 || above == knots.length) {
                return values[found >= 0 ? found : Math.max(0, above - 1)];
            }
            double beyond = (at - knots[above - 1]) / (knots[above] - knots[above - 1]);
            return (1 - beyond) * values[above - 1] + beyond * values[above];
        };
    }
}
