/**
 * A linear solver that orders a staged KKT matrix into a band (Wright 1993, section 5), and factors it from the first
 * stage to the last with symmetric pivoting inside a front of bounded size.
 */
package io.costate.algorithms.banded;
