/**
 * The transcription of a problem with a horizon. A {@code Chain} sorts it into spans of like stages, and {@code Places}
 * lays them out in flat vectors. Each kind of stage becomes {@code StageCode}, which a {@code CompiledProgram} runs. An
 * {@code Encoder} and a {@code Decoder} lead between its points and trajectories, and {@code StartingPoint} makes the first.
 */
package io.costate.spi.internal.staged;
