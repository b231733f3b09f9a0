package io.costate.spi;

import io.costate.spi.discretize.ControlGrid;
import io.costate.spi.problem.Problem;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The unknowns of a discretized problem and their multipliers, in the model's own terms. Immutable; arrays are copied.
 *
 * <p>Signs follow the Lagrangian {@code f + sum costate(k+1)'(next(k) - x(k+1)) + sum multiplier*body}, where f is the
 * objective, negated if it is maximized. So a costate is the gradient of the cost to go, and a multiplier is positive
 * at an upper limit and negative at a lower one.
 */
public final class Trajectory {
    private static final int MOST_LISTED = 40;

    private final double[] time;
    private final ControlGrid grid;
    private final Units units;
    private final Map<String, double[]> states;
    private final Map<String, double[]> controls;
    private final Map<String, double[]> costates;
    private final Map<String, Double> variables;
    private final Map<Integer, double[]> multipliers;

    /** If set, it stands in for the variables and the multipliers above. */
    private final @Nullable Numbered numbered;

    /** A general program's numbers, in its own order. */
    private static final class Numbered {
        final Problem problem;
        final double[] variables;
        final double[] multipliers;

        Numbered(Problem problem, double[] variables, double[] multipliers) {
            this.problem = problem;
            this.variables = variables;
            this.multipliers = multipliers;
        }
    }

    private Trajectory(Builder builder, @Nullable Numbered numbered) {
        this.numbered = numbered;
        time = builder.time;
        grid = builder.grid;
        units = builder.units;
        states = new LinkedHashMap<>(builder.states);
        controls = new LinkedHashMap<>(builder.controls);
        costates = new LinkedHashMap<>(builder.costates);
        variables = new LinkedHashMap<>(builder.variables);
        multipliers = new LinkedHashMap<>(builder.multipliers);
    }

    /** Starts a trajectory with these times at its nodes. */
    public static Builder builder(double[] time) {
        return new Builder(time.clone());
    }

    /**
     * Makes the one node of a general program, from its variables and its constraints' multipliers in the problem's order.
     *
     * @throws InputException if the problem has a horizon, or an array has another length
     */
    public static Trajectory of(Problem problem, double[] variables, double[] multipliers, Units units) {
        if (!problem.horizon().isNone()
                || variables.length != problem.variables().size()
                || multipliers.length != problem.constraints().size()) {
            throw new InputException("'" + problem.name() + "' is no general program with " + variables.length
                    + " variables and " + multipliers.length + " constraints");
        }
        return new Trajectory(
                new Builder(new double[1]).units(units), new Numbered(problem, variables.clone(), multipliers.clone()));
    }

    /** Starts a changed copy. */
    public Builder toBuilder() {
        Builder builder = new Builder(time).grid(grid).units(units);
        builder.states.putAll(states);
        builder.controls.putAll(controls);
        builder.costates.putAll(costates);
        builder.variables.putAll(variables);
        builder.multipliers.putAll(multipliers);
        if (numbered != null) {
            for (int j = 0; j < numbered.variables.length; j++) {
                builder.variable(numbered.problem.variables().get(j).name(), numbered.variables[j]);
            }
            for (int i = 0; i < numbered.multipliers.length; i++) {
                builder.multipliers(i, multipliers(i));
            }
        }
        return builder;
    }

    /** Returns the time at nodes 0 to N. */
    public double[] time() {
        return time.clone();
    }

    /** Returns where the controls have their values, and at which points the path constraints hold. */
    public ControlGrid grid() {
        return grid;
    }

    /** Returns the units in which it met the tolerance. Its own numbers are not scaled. */
    public Units units() {
        return units;
    }

    /** Returns the time of each of a control's values. */
    public double[] controlTime() {
        double[] times = new double[(time.length - 1) * grid.size()];
        for (int i = 0; i < times.length; i++) {
            int interval = i / grid.size();
            times[i] = time[interval] + grid.fraction(i % grid.size()) * (time[interval + 1] - time[interval]);
        }
        return times;
    }

    /** Returns a state at nodes 0 to N. */
    public double[] state(String name) {
        return find(states, name, "state").clone();
    }

    /** Returns a control at {@link #controlTime}: one value for each interval, unless the discretizer collocates. */
    public double[] control(String name) {
        return find(controls, name, "control").clone();
    }

    /** Returns the costate of a state at nodes 0 to N. At node 0 it leaves out the terms of {@code initial(.)}. */
    public double[] costate(String name) {
        return find(costates, name, "state").clone();
    }

    /** Returns a variable. Like the other accessors, it throws {@link InputException} for an unknown name. */
    public double variable(String name) {
        if (numbered == null) {
            return find(variables, name, "variable");
        }
        int index = numbered.problem.indexOfVariable(name);
        return index < 0 ? toBuilder().build().variable(name) : numbered.variables[index];
    }

    /** Returns a problem's variables, in its order. */
    public double[] variables(Problem problem) {
        return numbered != null && numbered.problem.equals(problem)
                ? numbered.variables.clone()
                : problem.variables().stream()
                        .mapToDouble(variable -> variable(variable.name()))
                        .toArray();
    }

    /**
     * Returns the multipliers of the constraint with this index in {@code Problem.constraints()}: one if it holds once,
     * else one for each of the grid's points, zero where it does not apply.
     */
    public double[] multipliers(int constraint) {
        if (numbered == null) {
            return find(multipliers, constraint, "constraint").clone();
        }
        return constraint >= 0 && constraint < numbered.multipliers.length
                ? new double[] {numbered.multipliers[constraint]}
                : toBuilder().build().multipliers(constraint);
    }

    /**
     * Returns the multiplier of each of a general program's constraints, in its order.
     *
     * @throws InputException if one is missing, or holds at several points
     */
    public double[] multipliers(Problem problem) {
        if (numbered != null && numbered.problem.equals(problem)) {
            return numbered.multipliers.clone();
        }
        double[] all = new double[problem.constraints().size()];
        for (int i = 0; i < all.length; i++) {
            double[] values = multipliers(i);
            if (values.length != 1) {
                throw new InputException("the result does not fit the problem: the multiplier of "
                        + problem.constraints().get(i) + " has " + values.length + " values, but needs 1");
            }
            all[i] = values[0];
        }
        return all;
    }

    private static <K, V> V find(Map<K, V> values, K key, String kind) {
        V value = values.get(key);
        if (value == null) {
            throw new InputException("unknown " + kind + " '" + key + "'; known: "
                    + values.keySet().stream().limit(MOST_LISTED).toList()
                    + (values.size() > MOST_LISTED ? " and " + (values.size() - MOST_LISTED) + " more" : ""));
        }
        return value;
    }

    /** Collects the parts of a trajectory. A later value replaces an earlier one of the same name. */
    public static final class Builder {
        private final double[] time;
        private final Map<String, double[]> states = new LinkedHashMap<>();
        private final Map<String, double[]> controls = new LinkedHashMap<>();
        private final Map<String, double[]> costates = new LinkedHashMap<>();
        private final Map<String, Double> variables = new LinkedHashMap<>();
        private final Map<Integer, double[]> multipliers = new LinkedHashMap<>();

        private ControlGrid grid = ControlGrid.HELD;
        private Units units = Units.PLAIN;

        private Builder(double[] time) {
            this.time = time;
        }

        public Builder grid(ControlGrid value) {
            grid = value;
            return this;
        }

        public Builder units(Units value) {
            units = value;
            return this;
        }

        public Builder state(String name, double[] values) {
            states.put(name, values.clone());
            return this;
        }

        public Builder control(String name, double[] values) {
            controls.put(name, values.clone());
            return this;
        }

        public Builder costate(String name, double[] values) {
            costates.put(name, values.clone());
            return this;
        }

        public Builder variable(String name, double value) {
            variables.put(name, value);
            return this;
        }

        public Builder multipliers(int constraint, double[] values) {
            multipliers.put(constraint, values.clone());
            return this;
        }

        public Trajectory build() {
            return new Trajectory(this, null);
        }
    }
}
