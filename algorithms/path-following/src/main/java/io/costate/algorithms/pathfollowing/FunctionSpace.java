package io.costate.algorithms.pathfollowing;

import io.costate.spi.Trajectory;
import io.costate.spi.linear.Verdict;
import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Method;
import io.costate.spi.method.Step;
import io.costate.spi.plugin.Context;
import io.costate.spi.problem.Problem;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import io.costate.spi.program.Transcribed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.ode.ContinuousOutputModel;
import org.jspecify.annotations.Nullable;

/** Section 4: follows the central path of the continuous problem, and samples its end for the mesh. */
final class FunctionSpace {
    private static final int MOST_STEPS = 100_000;

    /** The mesh interpolates linearly between samples, so they are closer than its nodes. */
    private static final int SAMPLES_PER_INTERVAL = 4;

    private final Transcribed mesh;
    private final ContinuousForm form;
    private final RiccatiEquation riccati;
    private final @Nullable Trajectory trajectory;
    private double objective = Double.NaN;
    private int steps;

    FunctionSpace(Program program, Context context) {
        mesh = (Transcribed) program;
        form = new ContinuousForm(mesh.discretization().problem());
        riccati = new RiccatiEquation(form);
        SpanProgram span = new SpanProgram(form, riccati);
        Point point = new Point(span);
        if (form.constraints.isEmpty() || follow(span, point, context)) {
            double cost = span.evaluate(point.x(), new double[point.y().length]);
            objective = form.formulas.problem().maximizes() ? -cost : cost;
            trajectory = sample(point.y());
        } else {
            trajectory = null;
        }
    }

    /** Runs the same method as on a mesh, with the steps that it proposes. Tells whether it reached the optimum. */
    private boolean follow(SpanProgram span, Point point, Context context) {
        Iterate iterate = new Iterate(span, new ExtraStates(span, 0));
        Method method = new PathMethod(iterate, new NewtonSystem(iterate, SmallSystem::new), context, null);
        method.start(point);
        for (; steps < MOST_STEPS; steps++) {
            LocalModel model = method.model();
            if (model.optimality().error() <= context.tolerance()) {
                point.copyFrom(model.point());
                return true;
            }
            if (model.factor(0) != Verdict.FACTORED) {
                return false;
            }
            Step step = model.step();
            if (step.isNegligible()) {
                return false;
            }
            step.trial(step.maxLength()).accept();
        }
        return false;
    }

    /** Samples the trajectory that minimizes the Lagrangian with these multipliers. Its costates are Pz. */
    private Trajectory sample(double[] multipliers) {
        Problem problem = form.formulas.problem();
        ContinuousOutputModel path = riccati.simulate(
                new ArrayRealVector(form.initialStates, multipliers).append(1).toArray());
        int intervals = SAMPLES_PER_INTERVAL * mesh.discretization().intervals();
        double start = form.formulas.startTime();
        double width = (form.formulas.endTime() - start) / intervals;
        double[] times = IntStream.rangeClosed(0, intervals)
                .mapToDouble(k -> start + k * width)
                .toArray();
        List<RealVector> states = new ArrayList<>();
        List<RealVector> costates = new ArrayList<>();
        List<RealVector> controls = new ArrayList<>();
        for (double time : times) {
            states.add(at(path, time));
            costates.add(riccati.costToGo(time).operate(at(path, time)));
            if (controls.size() < intervals) {
                controls.add(riccati.control(time + width / 2, at(path, time + width / 2)));
            }
        }
        Trajectory.Builder builder = Trajectory.builder(times);
        for (int i = 0; i < problem.states().size(); i++) {
            String name = problem.states().get(i).name();
            builder.state(name, entries(states, i)).costate(name, entries(costates, i));
        }
        for (int j = 0; j < problem.controls().size(); j++) {
            builder.control(problem.controls().get(j).name(), entries(controls, j));
        }
        for (int index = 0; index < problem.constraints().size(); index++) {
            int i = form.constraints.indexOf(index);
            builder.multipliers(index, new double[] {i < 0 ? 0 : multipliers[i]});
        }
        return builder.build();
    }

    private static RealVector at(ContinuousOutputModel path, double time) {
        path.setInterpolatedTime(time);
        return new ArrayRealVector(path.getInterpolatedState());
    }

    private static double[] entries(List<RealVector> samples, int index) {
        return samples.stream().mapToDouble(sample -> sample.getEntry(index)).toArray();
    }

    /** Writes the continuous optimum, with its multipliers, over a point of the mesh. Without one, the point stays. */
    void handOver(Point point) {
        if (trajectory != null) {
            mesh.encode(trajectory, point);
        }
    }

    /** The objective is NaN if no optimum was found. */
    void figures(ObjDoubleConsumer<String> byName) {
        byName.accept("function-space-objective", objective);
        byName.accept("function-space-steps", steps);
    }
}
