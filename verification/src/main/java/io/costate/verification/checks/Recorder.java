package io.costate.verification.checks;

import io.costate.spi.Iteration;
import io.costate.spi.Trajectory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** A listener that keeps what checks and reports want to know of one solve's iterates. */
public final class Recorder implements Consumer<Iteration> {
    private static final int KEPT_ITERATES = 12;

    private final Deque<Trajectory> iterates = new ArrayDeque<>();
    private final List<Double> errors = new ArrayList<>();

    /** Makes a recorder for one solve. */
    public Recorder() {}

    @Override
    public void accept(Iteration iteration) {
        errors.add(Math.max(Math.max(iteration.stationarity(), iteration.feasibility()), iteration.complementarity()));
        if (iteration.shift() > 0 || iteration.stepLength() < 1) {
            // No rate is claimed for a step that the globalization damped.
            iterates.clear();
        }
        iteration.trajectory().ifPresentOrElse(iterates::addLast, iterates::clear);
        if (iterates.size() > KEPT_ITERATES) {
            iterates.removeFirst();
        }
    }

    /** Returns the last iterates since any auxiliary phase, and any step that was shifted or shortened. */
    public List<Trajectory> iterates() {
        return List.copyOf(iterates);
    }

    /** Returns the largest residual that the solver gave at each iterate. */
    public List<Double> errors() {
        return List.copyOf(errors);
    }
}
