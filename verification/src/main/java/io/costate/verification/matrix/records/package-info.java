/** The results of the matrix as values. It is exported to the reports alone, whose test kit makes some up. */
package io.costate.verification.matrix.records;
