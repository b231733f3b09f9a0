package io.costate.algorithms.primaldual;

import io.costate.spi.plugin.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** The bounds of a long vector, cut where {@link Passes} cuts it, so that its entries stay in one core's cache. */
final class SharedBarrier implements Barrier {
    private enum Kind {
        ADD_CURVATURE,
        SUBTRACT_GRADIENT,
        MEASURE,
        TRY,
        ACCEPT
    }

    private final Workers workers;
    private final Bounds[] pieces;
    private final double[] trialBarriers;
    private final IntConsumer task = this::runPiece;
    private Kind kind = Kind.MEASURE;
    private double[] vector = {};
    private double[] trial = {};
    private double mu;
    private double length;

    private SharedBarrier(Bounds[] pieces, Workers workers) {
        this.pieces = pieces;
        this.workers = workers;
        trialBarriers = new double[pieces.length];
    }

    /** Leaves the bounds of a short vector in one piece. */
    static Factory factory(Workers workers) {
        return (all, relaxation, isSafeguarded) -> {
            Bounds[] pieces = new Bounds[Passes.tasksFor(workers, all.size())];
            Arrays.setAll(pieces, share -> new Bounds(all, relaxation, isSafeguarded, share, pieces.length));
            if (pieces.length == 1) {
                return pieces[0];
            }
            SharedBarrier shared = new SharedBarrier(pieces, workers);
            return shared.count() > 0 ? shared : pieces[0];
        };
    }

    @Override
    public List<Bounds> pieces() {
        return List.of(pieces);
    }

    @Override
    public int count() {
        int count = 0;
        for (Bounds piece : pieces) {
            count += piece.count();
        }
        return count;
    }

    @Override
    public void start(double[] values, double least, double mu, double[] net) {
        for (Bounds piece : pieces) {
            piece.start(values, least, mu, net);
        }
    }

    @Override
    public void adopt(double[] known, double[] net) {
        for (Bounds piece : pieces) {
            piece.adopt(known, net);
        }
    }

    @Override
    public double barrier() {
        double sum = 0;
        for (Bounds piece : pieces) {
            sum += piece.barrier();
        }
        return sum;
    }

    @Override
    public double leastProduct() {
        double least = Double.POSITIVE_INFINITY;
        for (Bounds piece : pieces) {
            least = Math.min(least, piece.leastProduct());
        }
        return least;
    }

    @Override
    public double greatestProduct() {
        double greatest = 0;
        for (Bounds piece : pieces) {
            greatest = Math.max(greatest, piece.greatestProduct());
        }
        return greatest;
    }

    @Override
    public void addCurvature(double[] diagonal) {
        run(Kind.ADD_CURVATURE, diagonal);
    }

    @Override
    public void subtractGradient(double mu, double[] out) {
        this.mu = mu;
        run(Kind.SUBTRACT_GRADIENT, out);
    }

    @Override
    public void measure(double[] step, double mu, Direction direction) {
        this.mu = mu;
        run(Kind.MEASURE, step);
        for (Bounds piece : pieces) {
            piece.reportTo(direction);
        }
    }

    @Override
    public double tryAt(double[] values, double[] step, double length) {
        trial = values;
        this.length = length;
        run(Kind.TRY, step);
        return Vectors.sum(trialBarriers);
    }

    @Override
    public void accept(double multiplierLength, double mu, double[] net) {
        length = multiplierLength;
        this.mu = mu;
        run(Kind.ACCEPT, net);
    }

    private void run(Kind what, double[] on) {
        kind = what;
        vector = on;
        workers.run(pieces.length, task);
    }

    private void runPiece(int i) {
        switch (kind) {
            case ADD_CURVATURE -> pieces[i].addCurvature(vector);
            case SUBTRACT_GRADIENT -> pieces[i].subtractGradient(mu, vector);
            case MEASURE -> pieces[i].measure(vector, mu);
            case TRY -> trialBarriers[i] = pieces[i].tryAt(trial, vector, length);
            case ACCEPT -> pieces[i].accept(length, mu, vector);
        }
    }
}
