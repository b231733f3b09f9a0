package io.costate.algorithms.primaldual;

import io.costate.spi.plugin.Workers;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** The loops over whole vectors that every iteration makes. A long vector is shared out, so each thread keeps its stages. */
final class Passes {
    /** An entry that comes from another core's cache costs about so many operations. */
    private static final int OPERATIONS = 12;

    private enum Kind {
        FILL,
        COPY,
        MOVE,
        NEGATE,
        SUBTRACT_FROM,
        DISTANCE,
        DOT
    }

    private final Workers workers;
    private final int tasks;
    private final double[] results;
    private final IntConsumer task = this::runShare;
    private Kind kind = Kind.MOVE;
    private double[] a = {};
    private double[] b = {};
    private double[] out = {};
    private double factor;

    Passes(Workers workers, int variables) {
        this.workers = workers;
        tasks = tasksFor(workers, variables);
        results = new double[tasks];
    }

    static int tasksFor(Workers workers, int entries) {
        return workers.tasksFor((double) OPERATIONS * entries);
    }

    static int firstOf(int share, int shares, int entries) {
        return (int) ((long) share * entries / shares);
    }

    void fill(double value, double[] to) {
        factor = value;
        run(Kind.FILL, to, to, to);
    }

    /** Writes from + length*change. */
    void move(double[] from, double length, double[] change, double[] to) {
        factor = length;
        run(Kind.MOVE, from, change, to);
    }

    void copy(double[] from, double[] to) {
        run(Kind.COPY, from, from, to);
    }

    void negate(double[] values, double[] to) {
        run(Kind.NEGATE, values, values, to);
    }

    /** Replaces a product by what it misses of the right-hand side, and returns the largest miss, or NaN. */
    double subtractFrom(double[] rhs, double[] product) {
        run(Kind.SUBTRACT_FROM, rhs, product, product);
        return Vectors.largest(results);
    }

    /** Returns the 1-norm of the difference. */
    double distance(double[] one, double[] other) {
        run(Kind.DISTANCE, one, other, other);
        return Vectors.sum(results);
    }

    double dot(double[] one, double[] other) {
        run(Kind.DOT, one, other, other);
        return Vectors.sum(results);
    }

    private void run(Kind what, double[] first, double[] second, double[] result) {
        kind = what;
        a = first;
        b = second;
        out = result;
        if (tasks == 1) {
            runShare(0);
        } else {
            workers.run(tasks, task);
        }
    }

    private void runShare(int share) {
        int from = firstOf(share, tasks, out.length);
        int end = firstOf(share + 1, tasks, out.length);
        switch (kind) {
            case FILL -> Arrays.fill(out, from, end, factor);
            case COPY -> System.arraycopy(a, from, out, from, end - from);
            case MOVE -> move(a, factor, b, out, from, end);
            case NEGATE -> negate(a, out, from, end);
            case SUBTRACT_FROM -> results[share] = subtractFrom(a, b, from, end);
            case DISTANCE -> results[share] = distance(a, b, from, end);
            case DOT -> results[share] = dot(a, b, from, end);
        }
    }

    private static void move(double[] start, double length, double[] change, double[] to, int from, int end) {
        for (int i = from; i < end; i++) {
            to[i] = start[i] + length * change[i];
        }
    }

    private static void negate(double[] values, double[] to, int from, int end) {
        for (int i = from; i < end; i++) {
            to[i] = -values[i];
        }
    }

    private static double subtractFrom(double[] rhs, double[] product, int from, int end) {
        double largest = 0;
        for (int i = from; i < end; i++) {
            product[i] = rhs[i] - product[i];
            largest = Vectors.larger(largest, product[i]);
        }
        return largest;
    }

    private static double distance(double[] one, double[] other, int from, int end) {
        double sum = 0;
        for (int i = from; i < end; i++) {
            sum += Math.abs(one[i] - other[i]);
        }
        return sum;
    }

    private static double dot(double[] one, double[] other, int from, int end) {
        double sum = 0;
        for (int i = from; i < end; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
