/**
 * Compiles loop bodies to JVM classes. {@code Lowering} puts cheaper operations in place of slow ones, a {@code Schedule}
 * orders the operations and stores, a {@code Partition} cuts them into parts that the JIT will take, a {@code PartWriter}
 * writes each part as a method, and a {@code SectionWriter} gathers some parts into a class. A {@code CompiledKernel} runs
 * those classes on one thread.
 */
package io.costate.algorithms.compiler;
