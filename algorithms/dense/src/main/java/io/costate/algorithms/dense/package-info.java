/**
 * The reference linear solver, which uses no structure. It scales the whole KKT matrix, counts its eigenvalues on each
 * side of zero, and solves by LU with row pivoting.
 */
package io.costate.algorithms.dense;
