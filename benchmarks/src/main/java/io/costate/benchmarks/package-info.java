/** A host that times Costate, alone and beside IPOPT. {@code benchmarks/run --help} gives the usage and the method. */
@NullMarked
package io.costate.benchmarks;

import org.jspecify.annotations.NullMarked;
