package io.costate.verification.replay;

import io.costate.spi.Trajectory;
import io.costate.spi.discretize.ControlGrid;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Op;
import io.costate.spi.expr.Tape;
import io.costate.spi.problem.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The values of some of a problem's own formulas at any time and state, under a trajectory's controls and variables. */
public final class Formulas {
    private final Problem problem;
    private final double[][] controls;
    private final ControlGrid grid;
    private final double[] nodes;
    private final int count;
    private final Tape tape;
    private final double[] values;
    private final Map<Expr, Integer> steps = new HashMap<>();

    public Formulas(Problem problem, Trajectory trajectory, List<Expr> formulas) {
        this.problem = problem;
        controls = problem.controls().stream()
                .map(control -> trajectory.control(control.name()))
                .toArray(double[][]::new);
        grid = trajectory.grid();
        nodes = trajectory.time();
        count = formulas.size();
        tape = Tape.of(Tape.of(formulas).substitute(problem.parameterValues()));
        values = new double[tape.size()];
        for (int step = 0; step < tape.size(); step++) {
            if (tape.node(step).op() == Op.SYMBOL) {
                steps.put(tape.node(step), step);
            }
        }
        problem.variables().forEach(variable -> set(variable.symbol(), trajectory.variable(variable.name())));
    }

    /** Returns the states at each node, with the node as the first index. */
    public static double[][] statesByNode(Problem problem, Trajectory trajectory) {
        List<double[]> series = problem.states().stream()
                .map(state -> trajectory.state(state.name()))
                .toList();
        return IntStream.range(0, trajectory.time().length)
                .mapToObj(node ->
                        series.stream().mapToDouble(state -> state[node]).toArray())
                .toArray(double[][]::new);
    }

    /** Gives a symbol its value, if any of the formulas uses it. */
    public void set(Expr symbol, double value) {
        Integer step = steps.get(symbol);
        if (step != null) {
            values[step] = value;
        }
    }

    /** Evaluates with the controls of the interval after a node; at the last node, with those before it. */
    public double[] at(int node, double time, double[] states) {
        set(problem.horizon().time(), time);
        for (int i = 0; i < problem.states().size(); i++) {
            set(problem.states().get(i).symbol(), states[i]);
        }
        int interval = Math.min(node, nodes.length - 2);
        double fraction = (time - nodes[interval]) / (nodes[interval + 1] - nodes[interval]);
        for (int j = 0; j < controls.length; j++) {
            set(problem.controls().get(j).symbol(), grid.control(controls[j], interval, fraction));
        }
        return evaluate();
    }

    public double[] evaluate() {
        tape.evaluate(values);
        double[] outputs = new double[count];
        for (int i = 0; i < count; i++) {
            outputs[i] = values[tape.output(i)];
        }
        return outputs;
    }
}
