package io.costate.algorithms.primaldual;

import io.costate.spi.program.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The finite bounds of one vector, or of one thread's share of it. The paper's X and Z are their d and z, and its step s
 * becomes the change in d.
 */
class Bounds implements Barrier {
    /** A lone bound's barrier falls for ever away from it, so it gets the linear term DAMPING mu d. An
     * unknown that nothing else holds then rests at 1/DAMPING, and is not mistaken for one that runs away. */
    private static final double DAMPING = 1e-2;

    /** The terms add up in the measure of stationarity. Beyond this sum, no barrier problem would count as solved. */
    private static final double ALL_DAMPING = 1e3;

    /** z is held within this factor of mu/d. */
    private static final double SPREAD = 1e10;

    final boolean isSafeguarded;
    final double damping;

    /** The first {@link #lone} bounds are their entries' only ones. The rest come in pairs, the lower one first. */
    final int[] indices;

    final int lone;
    final double[] signs;
    final double[] multipliers;
    final double[] inverses;
    double[] distances;
    double leastProduct;
    double greatestProduct;
    private final double[] limits;

    /** What each d z aims at beyond mu, over d: Mehrotra's second-order term, or zero. */
    final double[] corrections;

    /** The change in each d along the step last gathered. */
    final double[] changes;

    private double[] trialDistances;
    private double barrier;
    private double trialBarrier;

    /** Of the step last measured. */
    private double distanceFall;

    private double multiplierFall;
    private double barrierSlope;

    Bounds(Limits all, IntToDoubleFunction relaxation, boolean isSafeguarded, int share, int shares) {
        int from = Passes.firstOf(share, shares, all.size());
        int end = Passes.firstOf(share + 1, shares, all.size());
        this.isSafeguarded = isSafeguarded;
        int[] twoSided =
                IntStream.range(from, end).filter(i -> sides(all, i) == 2).toArray();
        int[] oneSided =
                IntStream.range(from, end).filter(i -> sides(all, i) == 1).toArray();
        lone = oneSided.length;
        long allLone =
                IntStream.range(0, all.size()).filter(i -> sides(all, i) == 1).count();
        damping = isSafeguarded ? Math.min(DAMPING, ALL_DAMPING / allLone) : 0;
        indices = Arrays.copyOf(oneSided, lone + 2 * twoSided.length);
        signs = new double[indices.length];
        limits = new double[indices.length];
        for (int b = 0; b < indices.length; b++) {
            int i = b < lone ? oneSided[b] : twoSided[(b - lone) / 2];
            boolean isLower = b < lone ? Double.isFinite(all.lower(i)) : (b - lone) % 2 == 0;
            indices[b] = i;
            signs[b] = isLower ? 1 : -1;
            limits[b] = (isLower ? all.lower(i) : all.upper(i)) - signs[b] * relaxation.applyAsDouble(i);
        }
        multipliers = new double[indices.length];
        inverses = new double[indices.length];
        corrections = new double[indices.length];
        changes = new double[indices.length];
        distances = new double[indices.length];
        trialDistances = new double[indices.length];
    }

    private static int sides(Limits all, int i) {
        return all.isEquality(i)
                ? 0
                : (Double.isFinite(all.lower(i)) ? 1 : 0) + (Double.isFinite(all.upper(i)) ? 1 : 0);
    }

    @Override
    public List<Bounds> pieces() {
        return List.of(this);
    }

    @Override
    public int count() {
        return indices.length;
    }

    @Override
    public void start(double[] values, double least, double mu, double[] net) {
        for (int b = 0; b < indices.length; b++) {
            double floor = Math.ulp(Math.max(Math.abs(limits[b]), 1e-100));
            distances[b] = Math.max(floor, signs[b] * (values[indices[b]] - limits[b]));
            multipliers[b] = least + mu / distances[b];
        }
        barrier = barrierAt(distances);
        publish(net);
    }

    @Override
    public void adopt(double[] known, double[] net) {
        for (int b = 0; b < indices.length; b++) {
            multipliers[b] = Math.max(multipliers[b], -signs[b] * known[indices[b]]);
        }
        publish(net);
    }

    @Override
    public double barrier() {
        return barrier;
    }

    @Override
    public double leastProduct() {
        return leastProduct;
    }

    @Override
    public double greatestProduct() {
        return greatestProduct;
    }

    @Override
    public void addCurvature(double[] diagonal) {
        for (int b = 0; b < lone; b++) {
            diagonal[indices[b]] += multipliers[b] * inverses[b];
        }
        for (int b = lone; b < indices.length; b += 2) {
            diagonal[indices[b]] += multipliers[b] * inverses[b] + multipliers[b + 1] * inverses[b + 1];
        }
    }

    @Override
    public void subtractGradient(double mu, double[] out) {
        for (int b = 0; b < lone; b++) {
            out[indices[b]] += signs[b] * (target(b, mu) - mu * damping);
        }
        for (int b = lone; b < indices.length; b += 2) {
            out[indices[b]] += target(b, mu) - target(b + 1, mu);
        }
    }

    /** Returns the z that would center a bound at its present distance. */
    private double target(int b, double mu) {
        return mu * inverses[b] + corrections[b];
    }

    @Override
    public void measure(double[] step, double mu, Direction direction) {
        measure(step, mu);
        reportTo(direction);
    }

    final void reportTo(Direction direction) {
        direction.include(distanceFall, multiplierFall, barrierSlope);
    }

    final void measure(double[] step, double mu) {
        gather(step);
        double distanceRate = 0;
        double multiplierRate = 0;
        double slope = 0;
        for (int b = 0; b < changes.length; b++) {
            double relative = changes[b] * inverses[b];
            slope -= relative;
            if (-relative > distanceRate) {
                distanceRate = -relative;
            }
            double fall = -multiplierStep(b, mu);
            if (fall > multiplierRate * multipliers[b]) {
                multiplierRate = fall / multipliers[b];
            }
        }
        for (int b = 0; b < lone; b++) {
            slope += damping * changes[b];
        }
        distanceFall = distanceRate;
        multiplierFall = multiplierRate;
        barrierSlope = slope;
    }

    /** Takes the change in each d from a step. Loops over these alone are ones that the JIT can vectorize. */
    final void gather(double[] step) {
        for (int b = 0; b < lone; b++) {
            changes[b] = signs[b] * step[indices[b]];
        }
        for (int b = lone; b < indices.length; b += 2) {
            changes[b] = step[indices[b]];
            changes[b + 1] = -changes[b];
        }
    }

    /** (5.5): dz = mu/d - z - z dd/d. */
    final double multiplierStep(int b, double mu) {
        return target(b, mu) - multipliers[b] * (1 + changes[b] * inverses[b]);
    }

    @Override
    public double tryAt(double[] values, double[] step, double length) {
        for (int b = 0; b < indices.length; b++) {
            double measured = signs[b] * (values[indices[b]] - limits[b]);
            // A distance below the spacing of the doubles near its limit can be followed but not measured.
            changes[b] = signs[b] * step[indices[b]];
            double followed = distances[b] + length * changes[b];
            trialDistances[b] = Math.abs(measured - followed) < 0x1p-50 * Math.abs(limits[b]) || measured <= 0
                    ? followed
                    : measured;
        }
        trialBarrier = barrierAt(trialDistances);
        return trialBarrier;
    }

    /** Logarithms are slow, so distances are multiplied for as long as the product stays in range. */
    private double barrierAt(double[] d) {
        double sum = 0;
        double product = 1;
        int first = 0;
        for (; first + 4 <= d.length; first += 4) {
            double next = product * ((d[first] * d[first + 1]) * (d[first + 2] * d[first + 3]));
            if (next > 1e-150 && next < 1e150) {
                product = next;
            } else {
                sum -= Math.log(product)
                        + Math.log(d[first])
                        + Math.log(d[first + 1])
                        + Math.log(d[first + 2])
                        + Math.log(d[first + 3]);
                product = 1;
            }
        }
        for (; first < d.length; first++) {
            sum -= Math.log(d[first]);
        }
        double loneDistances = 0;
        for (int b = 0; b < lone; b++) {
            loneDistances += d[b];
        }
        return sum - Math.log(product) + damping * loneDistances;
    }

    @Override
    public void accept(double multiplierLength, double mu, double[] net) {
        double[] z = multipliers;
        for (int b = 0; b < z.length; b++) {
            z[b] += multiplierLength * multiplierStep(b, mu);
        }
        takeTrial();
        publish(net);
        if (isSafeguarded && (greatestProduct > SPREAD * mu || leastProduct * SPREAD < mu)) {
            for (int b = 0; b < z.length; b++) {
                z[b] = Math.max(mu / SPREAD * inverses[b], Math.min(z[b], SPREAD * mu * inverses[b]));
            }
            publish(net);
        }
    }

    final void takeTrial() {
        double[] old = distances;
        distances = trialDistances;
        trialDistances = old;
        barrier = trialBarrier;
    }

    private void publish(double[] net) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        double[] d = distances;
        for (int b = 0; b < d.length; b++) {
            inverses[b] = 1 / d[b];
        }
        for (int b = 0; b < indices.length; b++) {
            double product = multipliers[b] * distances[b];
            least = product < least ? product : least;
            greatest = product > greatest ? product : greatest;
        }
        leastProduct = least;
        greatestProduct = greatest;
        for (int b = 0; b < lone; b++) {
            net[indices[b]] = -signs[b] * multipliers[b];
        }
        for (int b = lone; b < indices.length; b += 2) {
            net[indices[b]] = multipliers[b + 1] - multipliers[b];
        }
    }
}
