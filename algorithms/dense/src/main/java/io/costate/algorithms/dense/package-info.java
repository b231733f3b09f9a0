/**
 * The linear solvers that factor a dense matrix: the whole KKT matrix, or what is left of it in the null space of the
 * transitions. Both scale it, count its eigenvalues on each side of zero, and solve by LU with row pivoting.
 */
package io.costate.algorithms.dense;
