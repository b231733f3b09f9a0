package io.costate.spi.method;

import io.costate.spi.plugin.Trait;

/** An optional ability of a {@link LocalModel}, for {@link Trait#GRADIENT_PLANE}: steps between two directions. */
public interface GradientPlane extends ShiftControl {
    /** Returns g'Hg for the gradient g and the unshifted Hessian H. */
    double gradientCurvature();

    /** Returns the step {@code alongStep*d - alongGradient*g}, where d is the last {@link LocalModel#step}. */
    Step combine(double alongStep, double alongGradient);
}
