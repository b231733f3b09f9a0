/**
 * Dense products for large stages. {@code VectorKernels} cover them with register {@code Tiles} of the Vector API. Without
 * that module {@code RowArrays} do the same sums with the same roundings, and without FMA, {@code MultiplyAdd}.
 */
package io.costate.algorithms.kernels;
