package io.costate.spi.internal;

import io.costate.spi.Trajectory;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Turns a trajectory on any mesh into a point of the program. Times are matched as fractions of the horizon. */
final class Encoder {
    private final Chain chain;
    private final Places places;
    private final Program program;
    private final Problem problem;
    private final int intervals;
    private final Trajectory trajectory;
    private final Point point;
    private final double[] time;

    Encoder(Chain chain, Places places, Program program, Trajectory trajectory, Point point) {
        this.chain = chain;
        this.places = places;
        this.program = program;
        this.trajectory = trajectory;
        this.point = point;
        problem = chain.discretization().problem();
        intervals = chain.discretization().intervals();
        time = trajectory.time();
    }

    void encode() {
        Stream.of(point.x(), point.y(), point.z()).forEach(values -> Arrays.fill(values, 0));
        int width = chain.openStart().transitions().size();
        for (int i = 0; i < problem.states().size(); i++) {
            String name = problem.states().get(i).name();
            scatter(trajectory.state(name), i);
            double[] costate = trajectory.costate(name);
            for (Places.Place place : places.all()) {
                for (int k = 0; k < place.span().count() && place.node(k) < intervals; k++) {
                    point.y()[place.transition(k, i)] = at(costate, place.node(k) + 1);
                }
            }
        }
        for (int j = 0; j < problem.controls().size(); j++) {
            scatter(trajectory.control(problem.controls().get(j).name()), width + j);
        }
        for (Unknown variable : problem.variables()) {
            point.x()[chain.openStart().controls().indexOf(variable.symbol())] = trajectory.variable(variable.name());
        }
        ExtraStates.fill(chain, places, program, point.x());
        places.all().forEach(this::encodeMultipliers);
        ExtraStates.fillCostates(chain, places, program, point);
    }

    private void scatter(double[] values, int index) {
        for (Places.Place place : places.nodes()) {
            for (int k = 0; k < place.span().count() && index < place.span().variables(); k++) {
                point.x()[place.variable(k, index)] = at(values, place.node(k));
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

    /** A path constraint's multiplier is a density times the step, so it shrinks with the step. */
    private void put(Condition condition, Places.Place place, double[] out, IntUnaryOperator index) {
        for (Condition.Source source : new HashSet<>(List.of(condition.ofLower(), condition.ofUpper()))) {
            double[] values = source.constraint() < 0 ? new double[1] : trajectory.multipliers(source.constraint());
            for (int k = 0; k < place.span().count(); k++) {
                double value =
                        values.length == 1 ? values[0] : at(values, place.node(k)) * (time.length - 1) / intervals;
                if (condition.source(value * source.slope()).equals(source)) {
                    out[index.applyAsInt(k)] += value * source.slope();
                }
            }
        }
    }

    /** Interpolates linearly to one of our nodes. Values of intervals stand for their middles, and ours too. */
    private double at(double[] values, int node) {
        double middle = values.length < time.length ? 0.5 : 0;
        double position =
                Math.max(0, Math.min(values.length - 1, (node + middle) * (time.length - 1) / intervals - middle));
        int below = (int) position;
        double beyond = position - below;
        return beyond == 0 ? values[below] : (1 - beyond) * values[below] + beyond * values[below + 1];
    }
}
