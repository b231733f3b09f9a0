/** What several commands print: progress, summaries, and failures with their exit codes. */
package io.costate.cli.console;
