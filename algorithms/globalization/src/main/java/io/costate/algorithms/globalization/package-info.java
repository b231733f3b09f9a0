/**
 * The globalizations. Each sees an algorithm only through its local models and steps.
 *
 * <p>All but one run the loop {@code Descent} around a {@code Strategy}, which chooses one iteration's shift and length.
 * When it is stuck, {@code Restoration} has the same algorithm solve an {@code ElasticProgram}. {@code barrier-centers} has
 * a loop of its own, {@code MethodOfCenters}, in which the {@code CenterFinder} descends on a {@code CenterProgram}.
 */
package io.costate.algorithms.globalization;
