/**
 * Dense products for large stages. {@code VectorKernels} cover them with register {@code Tiles} of the Vector API. Without
 * that module {@code RowArrays} do the same sums with the same roundings, and without FMA, {@code MultiplyAdd}.
 * {@code Jvm} tells which can run. Only {@code Tiles}, {@code TallTiles} and {@code Strips} touch the Vector API, so the
 * rest loads without it.
 */
package io.costate.algorithms.kernels;
