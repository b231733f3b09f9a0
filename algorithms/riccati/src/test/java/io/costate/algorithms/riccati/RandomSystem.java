package io.costate.algorithms.riccati;

import io.costate.spi.linear.KktSystem;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.Segment;
import io.costate.spi.program.StageLayout;
import io.costate.spi.program.StageShape;
import java.util.Random;

/** A seeded staged KKT system whose segments differ in sizes, sparsity and kinds of row. */
final class RandomSystem {
    /** What is planted in the system. */
    enum Kind {
        CONVEX,
        INDEFINITE,
        /** Some controls have no cost, so that their pivots vanish. */
        FLAT_CONTROLS,
        /** An equality is stated twice. */
        DEPENDENT,
        /** An equality is stated twice, and all have a dual shift. */
        REGULARIZED
    }

    final KktSystem system;
    private final Random random;
    private final Kind kind;

    RandomSystem(long seed, Kind kind, int mostStates) {
        this(seed, kind, mostStates, 3, 1);
    }

    RandomSystem(long seed, Kind kind, int mostStates, int mostControls, int leastStages) {
        this.random = new Random(seed);
        this.kind = kind;
        int states = 1 + random.nextInt(mostStates);
        boolean repeats = kind == Kind.DEPENDENT || kind == Kind.REGULARIZED;
        int repeatedIn = repeats ? random.nextInt(3) : -1;
        StageLayout.Builder builder = StageLayout.builder().add(shape(0, random.nextInt(3), states, 0, false), 1);
        builder.add(shape(states, states, states, 0, false), 1);
        for (int segment = 0; segment < 2; segment++) {
            int controls = 1 + random.nextInt(mostControls);
            int equalities = mostControls > 3 ? 0 : random.nextInt(controls);
            builder.add(
                    shape(states, controls, states, equalities, repeatedIn == segment),
                    leastStages + random.nextInt(6));
            if (random.nextInt(4) == 0) {
                int next = 1 + random.nextInt(mostStates);
                builder.add(shape(states, next, next, 0, false), 1);
                states = next;
            }
        }
        StageLayout layout = builder.add(shape(states, 0, 0, random.nextInt(states + 1), repeatedIn == 2), 1)
                .build();
        system = new KktSystem(layout.newDerivatives(), layout);
        layout.segments().forEach(this::fill);
    }

    private StageShape shape(int states, int controls, int transitions, int distinct, boolean repeated) {
        int width = states + controls;
        int inequalities = width == 0 ? 0 : random.nextInt(3);
        int equalities = distinct + (repeated ? 2 : 0);
        Pattern.Builder jacobian = Pattern.builder();
        for (int row = 0; row < transitions + distinct; row++) {
            boolean statesOnly = row >= transitions && states > 0 && random.nextInt(4) == 0;
            addRow(jacobian, row, statesOnly ? states : width);
            if (row < transitions) {
                jacobian.constant(row, width + row, -1);
            }
        }
        for (int column = 0; repeated && column < width; column++) {
            double value = entry();
            jacobian.constant(transitions + distinct, column, value);
            jacobian.constant(transitions + distinct + 1, column, -3 * value);
        }
        for (int i = 0; i < inequalities; i++) {
            addRow(jacobian, transitions + equalities + i, width);
        }
        Pattern.Builder hessian = Pattern.builder();
        for (int i = 0; i < (kind == Kind.FLAT_CONTROLS ? states : width); i++) {
            for (int j = 0; j <= i; j++) {
                if (random.nextBoolean()) {
                    hessian.varying(i, j);
                }
            }
        }
        return new StageShape(
                states, controls, transitions, equalities, inequalities, jacobian.build(), hessian.build());
    }

    private void addRow(Pattern.Builder jacobian, int row, int columns) {
        for (int column = 0; column < columns; column++) {
            int choice = random.nextInt(6);
            if (choice == 0) {
                jacobian.constant(row, column, entry());
            } else if (choice > 1 || column == row % columns) {
                jacobian.varying(row, column);
            }
        }
    }

    private void fill(Segment segment) {
        StageShape shape = segment.shape();
        for (int v = segment.jacobianValue(0); v < segment.jacobianValue(segment.count()); v++) {
            system.jacobian().values()[v] = entry();
        }
        for (int v = segment.hessianValue(0); v < segment.hessianValue(segment.count()); v++) {
            system.hessian().values()[v] = entry();
        }
        for (int k = 0; k < segment.count(); k++) {
            for (int j = 0; j < shape.variables(); j++) {
                boolean isFlat = kind == Kind.FLAT_CONTROLS && j >= shape.states();
                double dominant = kind == Kind.INDEFINITE ? 1.2 * random.nextDouble() : shape.variables();
                system.primalShift()[segment.variable(k) + j] = isFlat ? 0 : dominant + 0.5;
            }
            for (int i = shape.transitions(); i < shape.rows(); i++) {
                boolean isEquality = i < shape.transitions() + shape.equalities();
                system.dualShift()[segment.row(k) + i] =
                        isEquality && kind != Kind.REGULARIZED ? 0 : Math.pow(10, random.nextDouble(-3, 2));
            }
        }
    }

    /** Gives a third of the variables, and every inequality, a barrier term from 1e-14 to 1e14. */
    RandomSystem withBarriers() {
        double[] primal = system.primalShift();
        for (int j = 0; j < primal.length; j++) {
            primal[j] += random.nextInt(3) == 0 ? Math.pow(10, random.nextDouble(-14, 14)) : 0;
        }
        double[] dual = system.dualShift();
        for (int i = 0; i < dual.length; i++) {
            dual[i] = dual[i] > 0 ? Math.pow(10, random.nextDouble(-14, 14)) : 0;
        }
        return this;
    }

    private double entry() {
        return (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.2, 1);
    }

    double[] vector(int size) {
        return random.doubles(size, -1, 1).toArray();
    }
}
