/**
 * Writes checked results for people and programs, and reads them back.
 *
 * <ul>
 *   <li>One solve: a {@link Result} goes to {@link ResultJson} or {@link SolvePage}, and its trajectory to
 *       {@link TrajectoryCsv}. {@link StoredResult} reads the JSON.
 *   <li>A closed loop: {@link LoopJson}, {@link LoopCsv} and {@link LoopPage}.
 *   <li>A verification: {@link Reports} has each {@link ReportFormat} write its file.
 * </ul>
 *
 * <p>Nothing depends on the locale. A writer that is passed in should encode UTF-8; it is flushed and stays open. The
 * static methods keep no state, so any thread may call them. JSON documents have a {@code formatVersion}; within one
 * version fields may be added, so a reader must pass over those that it does not know.
 */
package io.costate.reports;
