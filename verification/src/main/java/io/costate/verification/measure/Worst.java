package io.costate.verification.measure;

import io.costate.verification.Residual;
import java.util.function.IntFunction;

/** The largest residual of one kind so far, and its place. The first NaN beats every number. */
final class Worst {
    /** Stands for the node of something that does not depend on time. */
    static final int NO_NODE = -1;

    private static final double LARGE_TERMS = 100;
    private static final double LARGE_VALUES = 1e5;

    private double value;
    private String subject = "";
    private int node = NO_NODE;

    /** Divides a residual by a hundredth of its terms, if they exceed 100. Infinite terms excuse nothing. */
    static double scaled(double residual, double terms) {
        return terms > LARGE_TERMS && Double.isFinite(terms) ? residual / (terms / LARGE_TERMS) : residual;
    }

    /** Does the same for a violation, from 100,000 on: a large offset excuses its rounding and no more. */
    static double scaledViolation(double violation, double terms) {
        return scaled(violation, terms * (LARGE_TERMS / LARGE_VALUES));
    }

    /** Tells whether a residual would be the new worst. Scaling only shrinks it, so callers ask before they scale. */
    boolean isBeatenBy(double residual) {
        return !(residual <= value) && !Double.isNaN(value);
    }

    void offer(double residual, String itsSubject, int itsNode) {
        if (isBeatenBy(residual)) {
            value = residual;
            subject = itsSubject;
            node = itsNode;
        }
    }

    Residual toResidual(String name, IntFunction<String> nodeInWords) {
        return new Breach(name, value, node == NO_NODE ? subject : subject + " at " + nodeInWords.apply(node));
    }
}
