/**
 * Compiles loop bodies to JVM classes. A {@code Schedule} orders the operations and stores, a {@code Partition} cuts
 * them into parts that the JIT will take, a {@code PartWriter} writes each part as a method, and a {@code
 * SectionWriter} gathers some parts into a class.
 */
package io.costate.algorithms.compiler;
