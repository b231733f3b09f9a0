/**
 * The modelling rules, and the way from statements to the plain form that solvers read. The Java builder and the reader
 * of {@code .ocp} files both drive a {@link io.costate.problems.draft.ModelDraft}. Not exported.
 */
package io.costate.problems.draft;
