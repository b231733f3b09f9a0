/** The formats in which a run of the verification matrix is written. They are reached as plugins only. */
package io.costate.reports.matrix;
